/** Measures what each part of the solver is worth. */
import { sumOf, table } from "../../common/table.ts";
import { lowerBound, print } from "../../../solve.ts";
import { note, runCommand } from "../../common/cli.ts";
import { PARTS, RETIRED_PARTS, without } from "./parts.ts";
import { type Job, Solvers } from "../solvers.ts";
import { type Case, suiteCases } from "../../run/cases.ts";

const help = `Usage: deno task ablate [PART...] [-i LIST] [--seed LIST] [--jobs N]

Runs solve.ts whole, and then with each PART switched off (default: all of them).
Prints the score per seed, and the points that each part is worth. The parts:

  ${Object.keys(PARTS).join(" ").replace(/(.{60,}?) /g, "$1\n  ")}

Example: deno task ablate squeeze batches -i 28-32 --seed 1,2 --jobs 2
`;

/** The mean score per seed with some weights changed. */
async function scoreOf(solvers: Solvers, cases: Case[], weights: Job["weights"]): Promise<number> {
  const outcomes = await solvers.solveAll(cases.map(({ problem }) => ({ problem, weights })));
  const points = cases.map(({ problem }, i) => lowerBound(problem).ticks / outcomes[i].ticks);
  return sumOf(points, Number) / new Set(cases.map(({ seed }) => seed)).size;
}

await runCommand({
  prefix: "ablate:",
  help,
  options: {
    test: { type: "string", short: "i", multiple: true },
    seed: { type: "string", multiple: true },
    jobs: { type: "string" },
  },
  maxArguments: Object.keys(PARTS).length + RETIRED_PARTS.length,
  failure: 2,
}, async ({ values, positionals }) => {
  const cases = suiteCases(values.test, values.seed);
  const parts = positionals.length > 0 ? positionals : Object.keys(PARTS);
  const changes = parts.map(without);
  using solvers = new Solvers(values.jobs);
  const whole = await scoreOf(solvers, cases, {});
  const rows = [["off", "score", "worth"], ["nothing", whole.toFixed(2)]];
  for (const [i, part] of parts.entries()) {
    const score = await scoreOf(solvers, cases, changes[i]);
    note(`without ${part}: ${score.toFixed(2)}`);
    rows.push([part, score.toFixed(2), (whole - score).toFixed(2)]);
  }
  print(table(rows));
  return 0;
});
