/** Searches for better weights of the solver. */
import {
  InputError,
  lowerBound,
  parseEffort,
  parseInteger,
  print,
  type Problem,
  quote,
  TUNING,
} from "../../solve.ts";
import { note, parseSeed, runCommand } from "../common/cli.ts";
import { Descent } from "./descent.ts";
import { sample } from "./samples.ts";
import { Solvers } from "./solvers.ts";

const NAMES = Object.keys(TUNING.weights);
const KINDS = TUNING.weights[NAMES[0]].length;

/** The trials that share one table. The result does not depend on the number of cores. */
const ROUND = 16;

const help = `Usage: deno task tune [WEIGHT...] [OPTION...]

Tunes the named weights (default: all), starting from those in solve.ts, and prints
the table to paste there. Ctrl-C ends the round and prints the table so far.

  --trials N   inputs to try, each solved twice (default: 4000)
  --kinds K,…  only inputs of these kinds: columns of the table, from 0 (default: all)
  --effort X   the solver's effort (default: 1)
  --seed NAME  names the stream of inputs; none has a seed that results use (default: 1)
  --jobs N     threads (default: one for each core)

Example: deno task tune heat noise --trials 200
`;

interface Settings {
  readonly trials: number;
  readonly kinds: readonly number[] | undefined;
  readonly effort: number;
  readonly stream: string;
}

/** One input, named by its place in the stream. */
interface Trial {
  readonly name: string;
  readonly problem: Problem;
  readonly kind: number;
}

/** The stream's inputs of the wanted kinds, without end. */
function* trialsOf({ stream, kinds }: Settings): Generator<Trial, never> {
  for (let index = 0;; index++) {
    const problem = sample(stream, index);
    const kind = TUNING.kindOf(problem);
    if (kinds?.includes(kind) ?? true) yield { name: `${stream} ${index}`, problem, kind };
  }
}

/** Runs some trials on one table, and returns their mean bound / T. */
async function playRound(
  solvers: Solvers,
  descent: Descent,
  round: Trial[],
  effort: number,
): Promise<number> {
  const jobs = round.flatMap(({ name, problem, kind }) =>
    [1, -1].map((side) => ({ problem, effort, weights: descent.nudged(name, kind, side) }))
  );
  const outcomes = await solvers.solveAll(jobs);
  let score = 0;
  for (const [i, { name, problem, kind }] of round.entries()) {
    const [up, down] = [outcomes[2 * i].ticks, outcomes[2 * i + 1].ticks];
    descent.learn(name, kind, Math.log(down / up));
    score += 2 * lowerBound(problem).ticks / (up + down);
  }
  return score / round.length;
}

await runCommand({
  prefix: "tune:",
  help,
  options: {
    trials: { type: "string" },
    kinds: { type: "string" },
    effort: { type: "string" },
    seed: { type: "string" },
    jobs: { type: "string" },
  },
  maxArguments: NAMES.length,
  failure: 2,
}, async ({ values, positionals }) => {
  const unknown = positionals.find((name) => !NAMES.includes(name));
  if (unknown !== undefined) throw new InputError(`there is no weight ${quote(unknown)}`);
  const settings = {
    trials: parseInteger(values.trials ?? "4000", "--trials", 1, 1e7),
    kinds: values.kinds?.split(",").map((kind) => parseInteger(kind, "a kind", 0, KINDS - 1)),
    effort: parseEffort(values.effort ?? "1"),
    stream: parseSeed(values.seed ?? "1"),
  };
  const descent = new Descent(positionals.length > 0 ? [...new Set(positionals)] : NAMES);
  using solvers = new Solvers(values.jobs);
  let isStopped = false;
  Deno.addSignalListener("SIGINT", () => isStopped = true);
  const trials = trialsOf(settings);
  for (let done = 0; done < settings.trials && !isStopped;) {
    const length = Math.min(ROUND, settings.trials - done);
    const round = Array.from({ length }, () => trials.next().value);
    const score = await playRound(solvers, descent, round, settings.effort);
    done += length;
    note(`${done} of ${settings.trials} trials; bound / T in this round: ${score.toFixed(3)}`);
  }
  print(descent.format());
  return isStopped ? 130 : 0;
});
