/** The jury's runner as a command: its flags, and the run that they ask for. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../solve.ts";
import {
  about,
  parseEffort,
  parseInteger,
  parseStream,
  parseWeights,
  quote,
} from "../common/io.ts";
import { type Call, describeFlags, note, positive, runCommand } from "../common/cli.ts";
import { SOLVER } from "../common/deno.ts";
import { isSameFile, showPath } from "../common/files.ts";
import { counted } from "../common/table.ts";
import { dueAfter, type Usage } from "../results/result.ts";
import { casesAmong, casesOf, MAX_CASES } from "../cases/cases.ts";
import { filesNamedIn, ownSolver, parseCommand } from "../judge/command.ts";
import { assertNoFilesIn, type Setup } from "../judge/execute.ts";
import { JURY_LIMITS } from "../judge/judge.ts";
import { canMeasure, outliveFileLimit } from "../judge/systems.ts";
import { type Request, runTests } from "../run/runner.ts";
import { say } from "../terminal/width.ts";
import type { Store } from "../store/store.ts";
import { JSON_FLAG, STORE_FLAG, storeOf } from "./saved.ts";

/** Unless it is given, the wall limit is this many times the time limit, and 5 s at least. */
const WALL_PER_TIME = JURY_LIMITS.wall / JURY_LIMITS.time;

/** More solvers at once than any one machine has cores. */
const MAX_JOBS = 1024;

export const options = {
  "test": {
    type: "string",
    short: "i",
    multiple: true,
    value: "LIST",
    help: "tests to run, such as 17, 1-20 or 5,28-32 (default: all)",
  },
  "seed": {
    type: "string",
    multiple: true,
    value: "LIST",
    help: "seeds for the portals, such as 7 or 1-3 (default: 123)",
  },
  "tests": { type: "string", value: "DIR", help: "take a folder's *.in files, not the suite" },
  "group": {
    type: "string",
    multiple: true,
    value: "NAME",
    help: "take only this group: tiny, few-shuttles, one-portal or tight",
  },
  "failed": { type: "boolean", help: "take only the failures that are not yet mended" },
  "files": { type: "boolean", help: "take the plan from output.txt, not from standard output" },
  "cwd": { type: "string", value: "DIR", help: "run COMMAND there, with its words as typed" },
  "jobs": { type: "string", value: "N", help: "tests to run at once (default: 1)" },
  "fail-fast": { type: "boolean", help: "stop at the first failure" },
  "time-limit": {
    type: "string",
    value: "S",
    help: `processor seconds (default: ${JURY_LIMITS.time})`,
  },
  "memory-limit": {
    type: "string",
    value: "MB",
    help: `peak memory, and the stack's limit (default: ${JURY_LIMITS.memory})`,
  },
  "wall-limit": {
    type: "string",
    value: "S",
    help:
      `wall-clock seconds (default: ${WALL_PER_TIME} time limits, ${JURY_LIMITS.wall} at least)`,
  },
  "wall-only": { type: "boolean", help: "measure the wall clock alone, as on macOS" },
  "effort": { type: "string", value: "X", help: "the effort of our own solver (default: 1)" },
  "stream": { type: "string", value: "N", help: "our own solver's random stream (default: 0)" },
  "weight": {
    type: "string",
    multiple: true,
    value: "NAME=VALUE",
    help: "replace a weight of our own solver; may be repeated",
  },
  "note": { type: "string", value: "TEXT", help: "label the run" },
  "no-save": { type: "boolean", help: "write nothing to the store" },
  "no-rival": { type: "boolean", help: "do not let solve.ts solve inputs that have no record" },
  "json": JSON_FLAG,
  "jsonl": { type: "boolean", help: "print each result as it comes, one JSON object a line" },
  "store": STORE_FLAG,
} as const;

export const help = `Usage: pogruzka run ["COMMAND"] [-i LIST] [flags]

Judges a solver, ours if no COMMAND is given. Each test runs in a scratch
folder, with its input on standard input and in input.txt. Exits with 1 if a
test fails. A run has at most ${MAX_CASES} cases: tests times seeds.

${describeFlags(options)}

Example: pogruzka run "python3 sol.py" -i 1-20 --seed 1,2 --jobs 2
`;

type Flags = Call<typeof options>["values"];

function limitsOf(flags: Flags): Usage {
  const limit = (name: keyof Usage, otherwise: number): number =>
    positive(flags[`${name}-limit`] ?? String(otherwise), `--${name}-limit`);
  const time = limit("time", JURY_LIMITS.time);
  const wall = limit("wall", Math.max(JURY_LIMITS.wall, WALL_PER_TIME * time));
  return { time, memory: limit("memory", JURY_LIMITS.memory), wall };
}

function jobsOf(flags: Flags): number {
  return parseInteger(flags.jobs ?? "1", "--jobs", 1, MAX_JOBS);
}

function folderOf(flags: Flags): string | undefined {
  const { cwd, files } = flags;
  if (cwd === undefined) return undefined;
  const { isDirectory } = about(showPath(cwd), () => Deno.statSync(cwd));
  if (!isDirectory) throw new InputError(`${showPath(cwd)}: it is not a folder`);
  if (files && jobsOf(flags) > 1) {
    throw new InputError("with --cwd and --files, tests would share input.txt; leave out --jobs");
  }
  if (files) assertNoFilesIn(cwd);
  return resolve(cwd);
}

/** The flags that only our own solver takes. */
const OWN_FLAGS = ["effort", "stream", "weight"] as const;

/** The solver that a call names. */
interface Solver extends Pick<Setup, "args" | "named"> {
  /** Its command, as it is saved. */
  readonly name: string;
  /** Whether it is solve.ts at the default effort, stream and weights, as the rival is. */
  readonly isRival: boolean;
}

function ourSolver({ files, effort: text = "1", stream, weight = [] }: Flags): Solver {
  const effort = parseEffort(text);
  const weights = Object.entries(parseWeights(weight));
  const number = parseStream(stream ?? "0");
  const flags = [
    ...stream === undefined ? [] : ["--stream", String(number)],
    ...weights.flatMap(([name, value]) => ["--weight", `${name}=${value}`]),
  ];
  return {
    name: ["solve.ts", "--effort", text, ...flags].join(" "),
    args: ownSolver({ files, effort, flags }),
    isRival: effort === 1 && number === 0 && weights.length === 0,
  };
}

/** Whoever has another solve.ts in the current folder may well believe that it is judged. */
function noteOtherSolver(): void {
  if (!existsSync("solve.ts") || isSameFile("solve.ts", SOLVER)) return;
  const isClone = existsSync("tools/pogruzka.ts");
  const call = isClone ? "deno task pogruzka run" : 'pogruzka run "deno run solve.ts"';
  note(`judging ${showPath(SOLVER)}, not the solve.ts in this folder; for that one: ${call}`);
}

function usersSolver(command: string, flags: Flags, cwd?: string): Solver {
  const own = OWN_FLAGS.find((flag) => flags[flag] !== undefined);
  if (own) throw new InputError(`--${own} is for our own solver; put your flags in COMMAND`);
  const args = parseCommand(command, cwd);
  return { name: command, args, named: filesNamedIn(command, cwd), isRival: false };
}

/** The cases of `--failed`. It names the solver, which need not be that of the last run. */
function casesAgain(store: Store, solver: string, flags: Flags): Pick<Request, "cases" | "due"> {
  const last = store.load("last");
  const { spoiled } = store.open(last.run);
  // A spoiled line may have held a failure.
  if (spoiled !== undefined) throw new InputError(`${spoiled}; run without --failed`);
  const due = dueAfter(last);
  const cases = casesAmong(due, flags);
  const action = cases.length > 0 ? `judging ${quote(solver, Infinity)} on` : "nothing to run:";
  const hasOlder = due.length > last.results.filter(({ T }) => T === null).length;
  const unfinished = last.complete ? "" : ", which did not reach its end";
  const where = `run ${last.run}${hasOlder ? " or before" : unfinished}`;
  const some = cases.length < due.length ? `${cases.length} of the ` : "";
  say(`${action} ${some}${counted(due.length, "case")} that failed in ${where}`);
  return { cases, due };
}

function rivalOf({ isRival }: Solver, flags: Flags): Request["rival"] {
  if (isRival) return "is judged";
  return flags["no-rival"] || flags["no-save"] ? "rests" : "solves";
}

/** Does the command's work, and returns its exit code. */
export function main({ values, positionals: [command] }: Call<typeof options>): Promise<number> {
  outliveFileLimit();
  if (values.json && values.jsonl) throw new InputError("--json and --jsonl exclude each other");
  const store = storeOf(values);
  const cwd = folderOf(values);
  const solver = command === undefined ? ourSolver(values) : usersSolver(command, values, cwd);
  const setup = {
    args: solver.args,
    named: solver.named,
    limits: limitsOf(values),
    files: values.files ?? false,
    cwd,
    wallOnly: values["wall-only"] ?? !canMeasure(),
  };
  const { cases, due } = values.failed
    ? casesAgain(store, solver.name, values)
    : { cases: casesOf(values), due: undefined };
  if (command === undefined) noteOtherSolver();
  return runTests(store, {
    setup,
    cases,
    due,
    jobs: jobsOf(values),
    command: solver.name,
    note: values.note,
    isSaved: !values["no-save"] && cases.length > 0,
    rival: rivalOf(solver, values),
    failsFast: values["fail-fast"] ?? false,
    isPicked: values.test !== undefined || values.failed === true,
    output: values.json ? "json" : values.jsonl ? "jsonl" : "tables",
  });
}

/** `pogruzka run`. */
export function command(args: string[]): Promise<void> {
  return runCommand({ prefix: "run:", help, options, maxArguments: 1, failure: 2 }, main, args);
}
