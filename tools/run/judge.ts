/** Gives a solver's run on each case its verdict. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../lib/checker.ts";
import { readPlanFile, writeWhole } from "../common/files.ts";
import { type Group, groupOf } from "../../lib/suite.ts";
import { about, formatProblem, InputError, lowerBound } from "../../solve.ts";
import type { Case } from "./cases.ts";
import { execute, type Execution, type Setup, type Usage } from "./execute.ts";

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
}

/** A result with what the solver wrote. */
export interface Judged {
  readonly result: Result;
  readonly plan: Uint8Array;
  readonly stderr: Uint8Array;
}

type Failure = [Result["verdict"], string];

/** The verdict that the process earns whatever its plan says. */
function processFailure({ usage, code, flooded }: Execution, limits: Usage): Failure | undefined {
  if (usage.memory > limits.memory) return ["M", `over ${limits.memory} MB of memory`];
  if (usage.time > limits.time) return ["T", `over ${limits.time} s of processor time`];
  if (usage.wall > limits.wall) return ["D", `over ${limits.wall} s of wall clock`];
  if (flooded) return ["P", "the plan is larger than 32 MB"];
  if (code === 0) return undefined;
  return ["R", `exit code ${code}${code > 128 ? ` (signal ${code - 128})` : ""}`];
}

/** The solver's output.txt, unless it is missing, a pipe, or unreadable. */
function readOutput(folder: string): Uint8Array | undefined {
  const path = join(folder, "output.txt");
  try {
    return statSync(path).isFile() ? readPlanFile(path) : undefined;
  } catch {
    return undefined;
  }
}

function rounded({ time, memory, wall }: Usage): Usage {
  const round = (value: number): number => Number(value.toFixed(2));
  return { time: round(time), memory: round(memory), wall: round(wall) };
}

/** Runs the solver on one case, in a scratch folder that is then removed. */
export async function judge(setup: Setup, { test, seed, problem }: Case): Promise<Judged> {
  const folder = about("the scratch folder", () => Deno.makeTempDirSync({ prefix: "pogruzka-" }));
  try {
    const input = formatProblem(problem);
    writeWhole(join(folder, "input.txt"), input);
    const execution = await execute(setup, folder);
    const plan = setup.files ? readOutput(folder) : execution.stdout;
    let failure = processFailure(execution, setup.limits);
    const checked = !failure && plan ? check(problem, plan) : undefined;
    if (checked?.ok === false) failure = [checked.fault === "format" ? "P" : "W", checked.message];
    if (!plan) failure ??= ["P", "the solver left no output.txt"];
    const [verdict, message] = failure ?? ["A", ""];
    const T = checked?.ok ? checked.ticks : null;
    const bound = lowerBound(problem).ticks;
    const group = groupOf(problem, bound);
    const result = {
      test,
      seed,
      verdict,
      T,
      bound,
      ...rounded(execution.usage),
      group,
      message,
      input,
    };
    return { result, plan: plan ?? new Uint8Array(), stderr: execution.stderr };
  } finally {
    await Deno.remove(folder, { recursive: true }).catch(() => {}); // The solver may have.
  }
}

/** The signals that end a run early: Ctrl-C, `kill`, a closed terminal. */
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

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
  if (Deno.build.os !== "linux") {
    throw new InputError("measuring a solver needs Linux's /proc; use WSL or a container");
  }
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  const { signal } = stopper;
  const results: Result[] = [];
  const queue = cases.entries();
  const work = async (): Promise<void> => {
    for (const [index, item] of queue) {
      const judged = await judge({ ...setup, signal }, item);
      if (signal.aborted) return;
      onJudged(judged);
      results[index] = judged.result;
    }
  };
  for (const name of STOP_SIGNALS) Deno.addSignalListener(name, stop);
  const workers = Array.from({ length: Math.min(jobs, cases.length) }, work);
  try {
    await Promise.all(workers);
  } finally {
    stop();
    await Promise.allSettled(workers);
    for (const name of STOP_SIGNALS) Deno.removeSignalListener(name, stop);
  }
  return results.flat();
}
