/** The jury's runner as a command: judges any solver on any tests. */
import { readPlanFile, showPath } from "./common/files.ts";
import { formatStored } from "./common/stored.ts";
import { sumOf } from "./common/table.ts";
import { InputError, parseEffort, parseInteger, parseProblem, print, quote } from "../solve.ts";
import { type Call, note, positive, runCommand } from "./common/cli.ts";
import { type Case, expandList, folderCases, suiteCases } from "./run/cases.ts";
import { ownSolver, parseCommand } from "./run/command.ts";
import type { Setup } from "./run/execute.ts";
import { judgeAll, JURY_LIMITS, type Result } from "./run/judge.ts";
import { comparison, listRuns, points, progress, scoreAgainstBest, summary } from "./run/report.ts";
import { type Run, Store } from "./run/store.ts";
import { writePage } from "./view/build.ts";

const help = `Usage: deno run -A tools/run.ts ["COMMAND"] [-i N] [flags]

Judges a solver, ours if no COMMAND is given. Each test runs in a scratch folder,
with its input on standard input and in input.txt. Exits with 1 if a test fails.

  -i LIST           tests to run, such as 17, 1-20 or 5,28-32 (default: all)
  --seed LIST       seeds for the portals, such as 7 or 1-3 (default: 123)
  --tests DIR       take the *.in files of a folder in place of the suite
  --files           take the plan from output.txt, not from standard output
  --jobs N          tests to run at once (default: 1)
  --time-limit S    processor seconds (default: ${JURY_LIMITS.time})
  --memory-limit MB peak memory (default: ${JURY_LIMITS.memory})
  --wall-limit S    wall-clock seconds (default: ${JURY_LIMITS.wall})
  --effort X        the effort of our own solver (default: 1)
  --json            print one JSON object in place of the tables
  --store DIR       where runs are saved (default: .pogruzka)

On saved runs, running nothing:
  --list            list them
  --compare A,B     compare two, each a number, "last" or "previous"
  --view N          write the page for test N of the last run that has it

Example: deno run -A tools/run.ts "python3 sol.py" -i 1-20 --seed 1,2 --jobs 2
`;

const options = {
  "test": { type: "string", short: "i", multiple: true },
  "seed": { type: "string", multiple: true },
  "tests": { type: "string" },
  "files": { type: "boolean" },
  "jobs": { type: "string" },
  "time-limit": { type: "string" },
  "memory-limit": { type: "string" },
  "wall-limit": { type: "string" },
  "effort": { type: "string" },
  "json": { type: "boolean" },
  "store": { type: "string" },
  "list": { type: "boolean" },
  "compare": { type: "string" },
  "view": { type: "string" },
} as const;

type Flags = Call<typeof options>["values"];

/** More solvers at once than any one machine has cores. */
const MAX_JOBS = 1024;

/** The exit code of a process that Ctrl-C has ended. */
const INTERRUPTED = 130;

function setupOf(command: string | undefined, flags: Flags): Setup {
  const { files = false } = flags;
  if (command !== undefined && flags.effort !== undefined) {
    throw new InputError("--effort is for our own solver; put your flags in COMMAND");
  }
  const limit = (name: keyof typeof JURY_LIMITS): number =>
    positive(flags[`${name}-limit`] ?? String(JURY_LIMITS[name]), `--${name}-limit`);
  const effort = parseEffort(flags.effort ?? "1");
  return {
    args: command === undefined ? ownSolver({ files, effort }) : parseCommand(command),
    limits: { time: limit("time"), memory: limit("memory"), wall: limit("wall") },
    files,
  };
}

function casesOf({ test = [], seed, tests }: Flags): Case[] {
  if (tests === undefined) return suiteCases(test, seed);
  if (seed === undefined) return folderCases(test, tests);
  throw new InputError("--seed and --tests exclude each other");
}

async function writePageOf(store: Store, run: number, result: Result): Promise<void> {
  const stem = store.stem(run, result);
  const plan = readPlanFile(`${stem}.out`);
  await writePage(`${stem}.html`, `test ${result.test}`, parseProblem(result.input), plan);
  note(`page: ${showPath(`${stem}.html`)}`);
}

async function viewSaved(store: Store, test: string, seeds?: string[]): Promise<void> {
  const matches = (result: Result): boolean =>
    String(result.test) === test && (!seeds || expandList(seeds).includes(String(result.seed)));
  for (const run of store.runs().reverse()) {
    const result = store.load(run).results.find(matches);
    if (result) return await writePageOf(store, run, result);
  }
  throw new InputError(`no saved run has test ${quote(test)}`);
}

function compareSaved(store: Store, pair: string): void {
  const names = pair.split(",");
  if (names.length !== 2) throw new InputError("--compare takes two runs, such as previous,last");
  print(comparison(store.load(names[0]), store.load(names[1])));
}

function printRun(run: Run, best: Map<string, number>, json = false): void {
  const { results } = run;
  const score = { bound: sumOf(results, points), best: scoreAgainstBest(results, best) };
  if (json) print(formatStored("run", { ...run, score }));
  else if (results.length > 0) print(summary(results, best));
}

async function runTests(store: Store, command: string | undefined, flags: Flags): Promise<number> {
  const setup = setupOf(command, flags);
  const cases = casesOf(flags);
  const jobs = parseInteger(flags.jobs ?? "1", "--jobs", 1, MAX_JOBS);
  const best = store.bestKnown();
  const head = {
    run: store.newRun(),
    date: new Date().toISOString(),
    command: command ?? `solve.ts --effort ${flags.effort ?? 1}`,
    limits: setup.limits,
  };
  const show = progress(cases.length);
  const results = await judgeAll(setup, cases, jobs, (judged) => {
    store.keep(head.run, judged);
    show(judged.result);
  });
  const run = { ...head, complete: results.length === cases.length, results };
  store.save(run);
  store.remember(results);
  printRun(run, best, flags.json);
  note(`run ${run.run} is saved in ${showPath(store.runFolder(run.run))}; --view N draws a test`);
  if (!run.complete) return INTERRUPTED;
  if (flags.test && new Set(results.map(({ test }) => test)).size === 1) {
    for (const result of results) {
      // The verdicts stand even if no page can be built, as when offline.
      await writePageOf(store, run.run, result).catch((error) => note(`no page: ${error.message}`));
    }
  }
  return results.every(({ verdict }) => verdict === "A") ? 0 : 1;
}

await runCommand(
  { prefix: "run:", help, options, maxArguments: 1, failure: 2 },
  async ({ values: flags, positionals: [command] }) => {
    const store = new Store(flags.store ?? ".pogruzka");
    if (flags.list) print(listRuns(store.runs().map((run) => store.load(run))));
    else if (flags.compare !== undefined) compareSaved(store, flags.compare);
    else if (flags.view !== undefined) await viewSaved(store, flags.view, flags.seed);
    else return await runTests(store, command, flags);
    return 0;
  },
);
