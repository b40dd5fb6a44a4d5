/** Gives a solver's run on each case its verdict. */
import { check } from "../../lib/checker.ts";
import { groupOf } from "../../lib/suite.ts";
import { formatProblem, lowerBound } from "../../solve.ts";
import type { Result, Usage } from "../results/result.ts";
import type { Case } from "../cases/cases.ts";
import { describeCrash } from "./crash.ts";
import { execute, type Execution, type Setup } from "./execute.ts";
import { stopSignals } from "./signals.ts";

/** The jury's limits, and a wall-clock limit for solvers that sleep. */
export const JURY_LIMITS: Usage = { time: 2, memory: 256, wall: 5 };

/** A result with what the solver wrote. */
export interface Judged {
  readonly result: Result;
  readonly plan: Uint8Array;
  readonly stderr: Uint8Array;
  readonly leftOutput?: Execution["leftOutput"];
}

type Failure = [Result["verdict"], string];

/** The verdict that the process earns whatever its plan says. */
function processFailure(execution: Execution, limits: Usage): Failure | undefined {
  const { usage, code, signal, flooded, plan, stderr } = execution;
  if (usage.memory > limits.memory) return ["M", `over ${limits.memory} MB of memory`];
  if (usage.time > limits.time) return ["T", `over ${limits.time} s of processor time`];
  if (usage.wall > limits.wall) return ["D", `over ${limits.wall} s of wall clock`];
  // We stopped a solver that floods, and the checker refuses what it wrote.
  if (!flooded && (code !== 0 || signal !== null)) return ["R", describeCrash(execution, stderr)];
  return plan === undefined ? ["P", "the solver left no output.txt"] : undefined;
}

function rounded({ time, memory, wall }: Usage): Usage {
  const round = (value: number): number => Number(value.toFixed(2));
  return { time: round(time), memory: round(memory), wall: round(wall) };
}

/** The verdict on what a solver did with a case. */
export function judge({ test, seed, problem }: Case, execution: Execution, limits: Usage): Judged {
  const plan = execution.plan ?? new Uint8Array();
  let failure = processFailure(execution, limits);
  const checked = failure ? undefined : check(problem, plan);
  if (checked?.ok === false) failure = [checked.fault === "format" ? "P" : "W", checked.message];
  const [verdict, message] = failure ?? ["A", ""];
  const bound = lowerBound(problem).ticks;
  const result = {
    test,
    seed,
    verdict,
    T: checked?.ok ? checked.ticks : null,
    bound,
    ...rounded(execution.usage),
    group: groupOf(problem, bound),
    message,
    input: formatProblem(problem),
    data: execution.data,
  };
  return { result, plan, stderr: execution.stderr, leftOutput: execution.leftOutput };
}

/**
 * Judges the cases, `jobs` at a time, and returns their results in order. A
 * stop signal, or `stopper`, kills the running solvers and returns only the finished results.
 */
export async function judgeAll(
  setup: Setup,
  cases: readonly Case[],
  jobs: number,
  onJudged: (judged: Judged) => void,
  stopper = new AbortController(),
): Promise<Result[]> {
  const stop = (): void => stopper.abort();
  const results: Result[] = [];
  const queue = cases.entries();
  const work = async (): Promise<void> => {
    for (const [index, item] of queue) {
      const execution = await execute(setup, formatProblem(item.problem), stopper.signal);
      if (execution === undefined) return;
      const judged = judge(item, execution, setup.limits);
      onJudged(judged);
      results[index] = judged.result;
      if (stopper.signal.aborted) return;
    }
  };
  const signals = stopSignals();
  for (const name of signals) Deno.addSignalListener(name, stop);
  const workers = Array.from({ length: Math.min(jobs, cases.length) }, work);
  try {
    await Promise.all(workers);
  } finally {
    stop();
    await Promise.allSettled(workers);
    for (const name of signals) Deno.removeSignalListener(name, stop);
  }
  return results.flat();
}
