/** Gives a solver's run on each case its verdict. */
import { check } from "../../lib/checker.ts";
import { type Group, groupOf } from "../../lib/suite.ts";
import { formatProblem, lowerBound } from "../../solve.ts";
import { visible } from "../common/text.ts";
import type { Case } from "./cases.ts";
import { type Data, dataIn } from "./data.ts";
import { execute, type Execution, type Setup } from "./measure/execute.ts";
import { signalName } from "./measure/kernel.ts";
import type { Usage } from "./measure/protocol.ts";
import { stopSignals } from "./measure/signals.ts";

/** The jury's limits, and a wall-clock limit for solvers that sleep. */
export const JURY_LIMITS: Usage = { time: 2, memory: 256, wall: 5 };

/** The outcome of one case, as `--json` prints it and a saved run keeps it. */
export interface Result extends Usage {
  readonly test: Case["test"];
  readonly seed: Case["seed"];
  readonly verdict: "A" | "W" | "P" | "T" | "D" | "M" | "R";
  /** Null unless the verdict is A. */
  readonly T: number | null;
  readonly bound: number;
  readonly group: Group;
  /** The cause of a failure; empty for A. */
  readonly message: string;
  /** The input's text. */
  readonly input: string;
  /** The solver's own numbers. Earlier releases left them in the saved standard error. */
  readonly data?: Data;
}

/** A result with what the solver wrote. */
export interface Judged {
  readonly result: Result;
  readonly plan: Uint8Array;
  readonly stderr: Uint8Array;
}

type Failure = [Result["verdict"], string];

/** The most of a line of standard error that a message repeats. */
const MAX_LINE = 300;

/** A shell reports the signal n that ended its command as the exit code 128 + n. */
const SHELL_SIGNALS = 128;

/** How a solver ended, and its last words. */
function describeCrash({ code, signal, stderr }: Execution): string {
  const reported = signalName(code - SHELL_SIGNALS);
  const exit = reported ? `exit code ${code} (${reported})` : `exit code ${code}`;
  const ending = signal === null ? exit : `killed by ${signal}`;
  const line = new TextDecoder().decode(stderr).trimEnd().split(/[\r\n]/).at(-1)!.trim();
  if (line === "") return ending;
  return `${ending}: ${line.length > MAX_LINE ? "…" : ""}${visible(line.slice(-MAX_LINE))}`;
}

/** The verdict that the process earns whatever its plan says. */
function processFailure(execution: Execution, limits: Usage): Failure | undefined {
  const { usage, code, signal, flooded, plan } = execution;
  if (usage.memory > limits.memory) return ["M", `over ${limits.memory} MB of memory`];
  if (usage.time > limits.time) return ["T", `over ${limits.time} s of processor time`];
  if (usage.wall > limits.wall) return ["D", `over ${limits.wall} s of wall clock`];
  // We stopped a solver that floods, and the checker refuses what it wrote.
  if (!flooded && (code !== 0 || signal !== null)) return ["R", describeCrash(execution)];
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
    data: dataIn(execution.stderr),
  };
  return { result, plan, stderr: execution.stderr };
}

/**
 * Judges the cases, `jobs` at a time, and returns their results in order. A
 * stop signal kills the running solvers and returns only the finished results.
 */
export async function judgeAll(
  setup: Setup,
  cases: readonly Case[],
  jobs: number,
  onJudged: (judged: Judged) => void,
): Promise<Result[]> {
  const stopper = new AbortController();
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
