/** The runner's flags, and the setup and the cases that they ask for. */
import { resolve } from "node:path";
import { about, InputError, parseEffort, parseInteger } from "../../solve.ts";
import { type Call, positive } from "../common/cli.ts";
import { showPath } from "../common/files.ts";
import { type Case, folderCases, suiteCases } from "./cases.ts";
import { ownSolver, parseCommand } from "./measure/command.ts";
import { assertNoFilesIn, type Setup } from "./measure/execute.ts";
import { JURY_LIMITS } from "./judge.ts";
import { canMeasure } from "./measure/kernel.ts";
import type { Usage } from "./measure/protocol.ts";

/** Unless it is given, the wall limit is this many times the time limit, and 5 s at least. */
const WALL_PER_TIME = JURY_LIMITS.wall / JURY_LIMITS.time;

/** More solvers at once than any one machine has cores. */
const MAX_JOBS = 1024;

export const HELP = `Usage: deno run -A tools/run.ts ["COMMAND"] [-i N] [flags]

Judges a solver, ours if no COMMAND is given. Each test runs in a scratch folder,
with its input on standard input and in input.txt. Exits with 1 if a test fails.

  -i LIST            tests to run, such as 17, 1-20 or 5,28-32 (default: all)
  --seed LIST        seeds for the portals, such as 7 or 1-3 (default: 123)
  --tests DIR        take the *.in files of a folder in place of the suite
  --files            take the plan from output.txt, not from standard output
  --cwd DIR          run COMMAND in this folder, with its words as typed
  --jobs N           tests to run at once (default: 1)
  --time-limit S     processor seconds (default: ${JURY_LIMITS.time})
  --memory-limit MB  peak memory, and the stack's limit (default: ${JURY_LIMITS.memory})
  --wall-limit S     wall-clock seconds (default: ${WALL_PER_TIME} times the time limit, ${JURY_LIMITS.wall} at least)
  --wall-only        measure the wall clock alone, as on macOS and Windows
  --effort X         the effort of our own solver (default: 1)
  --note TEXT        label the run
  --no-save          write nothing to the store
  --json             print one JSON object in place of the tables
  --jsonl            print each result as it comes, one JSON object a line
  --store DIR        where runs are saved (default: .pogruzka)

On saved runs, running nothing. A RUN is a number, "last" or "previous".
  --list                       list them with their scores; obeys --json
  --compare RUN,RUN            compare two; obeys --json
  --report RUN[,RUN] [-o FILE] write a page with every test and its replay
  --view N [--run RUN[,RUN]] [--seed S] [-o FILE]
                               write the page of test N (default: of its last run)
  --prune N                    remove all but the last N runs, and keep the best plans

Example: deno run -A tools/run.ts "python3 sol.py" -i 1-20 --seed 1,2 --jobs 2
`;

export const OPTIONS = {
  "test": { type: "string", short: "i", multiple: true },
  "seed": { type: "string", multiple: true },
  "tests": { type: "string" },
  "files": { type: "boolean" },
  "cwd": { type: "string" },
  "jobs": { type: "string" },
  "time-limit": { type: "string" },
  "memory-limit": { type: "string" },
  "wall-limit": { type: "string" },
  "wall-only": { type: "boolean" },
  "effort": { type: "string" },
  "note": { type: "string" },
  "no-save": { type: "boolean" },
  "json": { type: "boolean" },
  "jsonl": { type: "boolean" },
  "store": { type: "string" },
  "list": { type: "boolean" },
  "compare": { type: "string" },
  "report": { type: "string" },
  "view": { type: "string" },
  "run": { type: "string" },
  "output": { type: "string", short: "o" },
  "prune": { type: "string" },
} as const;

export type Flags = Call<typeof OPTIONS>["values"];

/** Refuses flags that would be ignored, or that contradict each other. */
export function checkFlags(flags: Flags): void {
  if (flags.json && flags.jsonl) throw new InputError("--json and --jsonl exclude each other");
  if (flags.run !== undefined && flags.view === undefined) {
    throw new InputError("--run goes with --view");
  }
  if (flags.output !== undefined && flags.view === undefined && flags.report === undefined) {
    throw new InputError("-o goes with --report or --view");
  }
}

function limitsOf(flags: Flags): Usage {
  const limit = (name: keyof Usage, otherwise: number): number =>
    positive(flags[`${name}-limit`] ?? String(otherwise), `--${name}-limit`);
  const time = limit("time", JURY_LIMITS.time);
  const wall = limit("wall", Math.max(JURY_LIMITS.wall, WALL_PER_TIME * time));
  return { time, memory: limit("memory", JURY_LIMITS.memory), wall };
}

export function jobsOf(flags: Flags): number {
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

export function setupOf(command: string | undefined, flags: Flags): Setup {
  const { files = false } = flags;
  if (command !== undefined && flags.effort !== undefined) {
    throw new InputError("--effort is for our own solver; put your flags in COMMAND");
  }
  const effort = parseEffort(flags.effort ?? "1");
  const cwd = folderOf(flags);
  return {
    args: command === undefined ? ownSolver({ files, effort }) : parseCommand(command, cwd),
    limits: limitsOf(flags),
    files,
    cwd,
    wallOnly: flags["wall-only"] ?? !canMeasure(),
  };
}

export function casesOf({ test = [], seed, tests }: Flags): Case[] {
  if (tests === undefined) return suiteCases(test, seed);
  if (seed === undefined) return folderCases(test, tests);
  throw new InputError("--seed and --tests exclude each other");
}
