/** Measures what each part of the solver is worth. */
import { lowerBound, type Problem } from "../../../solve.ts";
import { print } from "../../common/io.ts";
import { note, parseSeed, runCommand } from "../../common/cli.ts";
import { mostOf, percent, sumOf, table } from "../../common/table.ts";
import { expandList, suiteCases } from "../../cases/cases.ts";
import { meanWithMargin } from "../../results/interval.ts";
import { membersOf } from "../inputs/families.ts";
import { type Order, Solvers } from "../../common/pool/solvers.ts";
import { withoutRetired } from "../retired.ts";
import { PARTS, presentName, RETIRED_PARTS, without } from "./parts.ts";

const help = `Usage: deno task ablate [PART...] [-i LIST] [--seed LIST] [--jobs N]

Runs solve.ts whole, and then with each PART switched off (default: all of them), on
the inputs that the part is for: 40 for each seed, scored out of 100. With -i it takes
those tests instead, scored per seed. Prints the points that each part is worth, their
95% interval, and the most that a plan grows without it. The parts:

  ${Object.keys(PARTS).join(" ").replace(/(.{60,}?) /g, "$1\n  ")}

Example: deno task ablate squeeze batches -i 28-32 --seed 1,2 --jobs 2
`;

/** Some inputs, and the score that they would have if each met its bound. */
interface Inputs {
  readonly name: string;
  readonly problems: readonly Problem[];
  readonly outOf: number;
}

function inputsFor(part: string, tests?: string[], seeds?: string[]): Inputs {
  if (tests === undefined) {
    const name = PARTS[presentName(part)].family;
    const problems = expandList(seeds ?? ["1"]).flatMap((seed) => membersOf(name, parseSeed(seed)));
    return { name, problems, outOf: 100 };
  }
  const cases = suiteCases(tests, seeds);
  const outOf = new Set(cases.map(({ test }) => test)).size;
  return { name: "picked", problems: cases.map(({ problem }) => problem), outOf };
}

/** Each input's T with some weights changed, and the score if all inputs were like it. */
async function solveWith(
  solvers: Solvers,
  { problems, outOf }: Inputs,
  weights: Order["weights"],
): Promise<{ ticks: number; score: number }[]> {
  const outcomes = await solvers.solveAll(problems.map((problem) => ({ problem, weights })));
  return outcomes.map(({ ticks }, i) => ({
    ticks,
    score: outOf * lowerBound(problems[i]).ticks / ticks,
  }));
}

/** The table's rows for some inputs: the whole solver, and each part. */
async function rowsOf(solvers: Solvers, inputs: Inputs, parts: string[]): Promise<string[][]> {
  const whole = await solveWith(solvers, inputs, {});
  const score = sumOf(whole, ({ score }) => score) / whole.length;
  const rows = [["nothing", score.toFixed(2)]];
  for (const part of parts) {
    const lesser = await solveWith(solvers, inputs, without(part));
    const { mean, margin } = meanWithMargin(whole.map(({ score }, i) => score - lesser[i].score));
    const growth = mostOf([...whole.keys()], (i) => lesser[i].ticks / whole[i].ticks - 1);
    const left = (score - mean).toFixed(2);
    note(`without ${part}: ${left}`);
    rows.push([
      part,
      left,
      mean.toFixed(2),
      margin?.toFixed(2) ?? "-",
      percent(growth),
      inputs.name,
    ]);
  }
  return rows;
}

await runCommand({
  prefix: "ablate:",
  help,
  options: {
    test: { type: "string", short: "i", multiple: true },
    seed: { type: "string", multiple: true },
    jobs: { type: "string" },
  },
  maxArguments: Infinity,
  failure: 2,
}, async ({ values, positionals }) => {
  positionals.forEach(without); // An unknown part is refused before any work.
  const named = positionals.length > 0 ? positionals : Object.keys(PARTS);
  const parts = withoutRetired(named, RETIRED_PARTS);
  if (parts.length === 0) return 0;
  const inputsOf = (part: string): Inputs => inputsFor(part, values.test, values.seed);
  const groups = Map.groupBy(parts, (part) => inputsOf(part).name);
  using solvers = new Solvers(values.jobs);
  const rows = [["off", "score", "worth", "±", "worst", "inputs"]];
  for (const group of groups.values()) {
    rows.push(...await rowsOf(solvers, inputsOf(group[0]), group));
  }
  print(table(rows));
  return 0;
});
