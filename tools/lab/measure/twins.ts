/** Looks for faults of the solver without any record, by solving twins of each input. */
import { formatProblem, type Problem } from "../../../solve.ts";
import { print } from "../../common/io.ts";
import { note, runCommand } from "../../common/cli.ts";
import { sumOf, table } from "../../common/table.ts";
import { seedsIn, suiteCases } from "../../cases/cases.ts";
import { Solvers } from "../../common/pool/solvers.ts";
import { borderline, cluster, deadEnd, wall } from "../inputs/jams.ts";
import { twinsOf } from "../inputs/symmetry.ts";

/** A ratio under the first fails the task, and one under the second has its input named. */
const LEAST = 0.85;
const NOTABLE = 0.93;
const TESTS = "36,40,48,60,67,68,cluster,wall,dead-end,borderline";
const SEEDS = "3001-3020";

/** All twins can share a weakness, which only more work brings to light. */
const AGAIN = { stream: 1, effort: 6 };

/** By the name that -i takes: the floor that a seed draws. */
const DRAWN = new Map(Object.entries({ cluster, wall, "dead-end": deadEnd, borderline }));

const help = `Usage: deno task twins [-i LIST] [--seed LIST] [--jobs N]

Solves each input and its twins: the floor turned and mirrored, with fewer portals,
and with half the fleet. It also solves the input with stream ${AGAIN.stream} at effort ${AGAIN.effort}.
All those plans solve the input, so a much shorter one shows a fault. Prints the
shortest of them / T for each test, and fails if it is under ${LEAST} on any seed.
Beside the tests' numbers, -i takes four kinds of floor:

  cluster     portals that stand close together
  wall        portals in one row or column
  dead-end    strips with a long stretch behind the last portal
  borderline  floors on either side of the solver's thresholds

The default is -i ${TESTS} --seed ${SEEDS}.

Example: deno task twins -i 68,cluster --seed 1-5
`;

/** One seed of a test, or of a kind of floor. */
interface Input {
  readonly test: number | string;
  readonly seed: number | string | null;
  readonly problem: Problem;
}

function inputsOf(lists: string[], seeds: string[]): Input[] {
  const names = lists.flatMap((list) => list.split(","));
  const tests = names.filter((name) => !DRAWN.has(name));
  const drawn = [...DRAWN].filter(([test]) => names.includes(test)).flatMap(([test, draw]) =>
    seedsIn(seeds).map((seed) => ({
      test,
      seed,
      problem: draw(`twins-${test}-${seed}`),
    }))
  );
  return [...(tests.length > 0 ? suiteCases(tests, seeds) : []), ...drawn];
}

async function ratioOf(solvers: Solvers, original: Problem): Promise<number> {
  const twins = twinsOf(original).map((problem) => ({ problem }));
  const jobs = [{ problem: original }, { problem: original, ...AGAIN }, ...twins];
  const ticks = (await solvers.solveAll(jobs)).map((outcome) => outcome.ticks);
  return Math.min(...ticks) / ticks[0];
}

await runCommand({
  prefix: "twins:",
  help,
  options: {
    test: { type: "string", short: "i", multiple: true },
    seed: { type: "string", multiple: true },
    jobs: { type: "string" },
  },
  maxArguments: 0,
  failure: 2,
}, async ({ values }) => {
  const inputs = inputsOf(values.test ?? [TESTS], values.seed ?? [SEEDS]);
  using solvers = new Solvers(values.jobs);
  const results = [];
  for (const { test, seed, problem } of inputs) {
    const ratio = await ratioOf(solvers, problem);
    results.push({ test, seed, ratio });
    if (ratio >= NOTABLE) continue;
    note(`${ratio.toFixed(3)}  ${formatProblem(problem).trim().replaceAll("\n", " ")}`);
  }
  const rows = [...Map.groupBy(results, ({ test }) => test)].map(([test, seeds]) => {
    const [worst] = seeds.toSorted((a, b) => a.ratio - b.ratio);
    const mean = sumOf(seeds, ({ ratio }) => ratio) / seeds.length;
    return [test, mean.toFixed(3), worst.ratio.toFixed(3), String(worst.seed)];
  });
  print(table([["test", "mean", "least", "on seed"], ...rows]));
  return results.every(({ ratio }) => ratio >= LEAST) ? 0 : 1;
});
