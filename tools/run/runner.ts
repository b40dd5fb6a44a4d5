/** One run from start to end: judges the tests, saves them, and prints the outcome. */
import { statSync } from "node:fs";
import { print } from "../../solve.ts";
import { note } from "../common/cli.ts";
import { readPlanFile, showPath } from "../common/files.ts";
import { formatStored } from "../common/stored.ts";
import type { Case } from "./cases.ts";
import type { Setup } from "./measure/execute.ts";
import type { Run } from "./store/formats.ts";
import { replayCall, reportCall } from "./show/calls.ts";
import { widthOf } from "./show/width.ts";
import { hintFor } from "./show/hints.ts";
import { judgeAll, type Result } from "./judge.ts";
import { runRival } from "./rival/rival.ts";
import { sourceIn } from "./source.ts";
import { Known } from "./store/known.ts";
import { writeReplay } from "./show/pages.ts";
import { progress } from "./show/progress.ts";
import { scoreOf } from "./show/scores.ts";
import type { Store } from "./store/store.ts";
import { summary } from "./show/summary.ts";

/** What the user asks of a run. */
export interface Request {
  readonly setup: Setup;
  readonly cases: readonly Case[];
  readonly jobs: number;
  /** The command as it is recorded, and the user's label. */
  readonly command: string;
  readonly note?: string;
  readonly isSaved: boolean;
  /** Whether the rival solves the inputs that it has not met, or is itself the judged solver. */
  readonly rival: "solves" | "rests" | "is judged";
  /** Whether the user has picked the tests. */
  readonly isPicked: boolean;
  readonly output: "tables" | "json" | "jsonl";
}

/** The exit code of a process that Ctrl-C has ended. */
const INTERRUPTED = 130;

/** The number of a run that is not saved. */
const UNSAVED = 0;

function printRun(store: Store, run: Run, known: Known, { output }: Request): void {
  const leads = (result: Result): string[] => {
    if (run.run === UNSAVED) return [];
    const path = `${store.stem(run.run, result)}.err`;
    const errors = statSync(path, { throwIfNoEntry: false })?.size
      ? [`standard error: ${showPath(path)}`]
      : [];
    return [...errors, `replay: ${replayCall(store, run.run, result)}`];
  };
  if (output === "json") {
    print(formatStored("run", { ...run, score: scoreOf(run.run, run.results, known) }));
  } else if (output === "tables" && run.results.length > 0) {
    print(summary(run, known, leads, widthOf(Deno.stdout)));
  }
}

/** A run of one picked test gets its pages unasked, as with the jury's runner. */
async function drawLoneTest(known: Known, { run, results }: Run): Promise<void> {
  if (new Set(results.map(({ test }) => test)).size !== 1) return;
  for (const result of results) {
    // The verdicts stand even if no page can be built, as when offline.
    await writeReplay(known, [{ run, result }]).catch((error) => note(`no page: ${error.message}`));
  }
}

/** Takes the plans of a run of our own solver for the rival's. */
function adoptAsRival(known: Known, { run, results }: Run): void {
  const { store } = known;
  for (const result of known.unmet(results.filter(({ T }) => T !== null))) {
    known.meet(result.input, result.T!);
    if (run === UNSAVED) continue;
    store.keepRival(result.input, result.T!, readPlanFile(`${store.stem(run, result)}.out`));
  }
}

/** Runs the tests, and returns the exit code. */
export async function runTests(store: Store, request: Request): Promise<number> {
  const { setup, cases, jobs } = request;
  const source = request.isSaved ? sourceIn(setup.cwd) : {}; // Git works while the store is read.
  // Read first, so that a damaged store is refused before any time is spent.
  const [earlier, best, rivals] = [store.loadAll(note), store.readBest(), store.readRivals()];
  const head = {
    date: new Date().toISOString(),
    command: request.command,
    note: request.note,
    ...await source,
    limits: setup.limits,
    wallOnly: setup.wallOnly || undefined,
  };
  const saved = request.isSaved ? store.begin(head) : undefined;
  using _lock = saved?.lock;
  if (setup.wallOnly) note("processor time and memory are not measured, so no test gets T or M");
  const show = progress(cases.length);
  const hints = new Set<string | undefined>();
  const results = await judgeAll(setup, cases, jobs, (judged) => {
    if (saved) store.keep(saved.run.run, judged);
    if (request.output === "jsonl") print(`${JSON.stringify(judged.result)}\n`);
    if (cases.length > 1 || request.output !== "tables") show(judged.result);
    hints.add(hintFor(setup, judged));
  });
  const complete = results.length === cases.length;
  const run = { run: saved?.run.run ?? UNSAVED, ...head, complete, results };
  const known = new Known(store, [...earlier, run], best, rivals);
  let isStopped = !complete;
  try {
    if (saved) store.finish(run);
    if (request.rival === "is judged") adoptAsRival(known, run);
    if (request.rival === "solves" && complete) isStopped = !await runRival(known, results, jobs);
  } finally {
    printRun(store, run, known, request); // The verdicts stand even if the store takes no more.
  }
  for (const hint of hints) if (hint !== undefined) note(`hint: ${hint}`);
  if (saved) {
    const folder = showPath(store.runFolder(run.run));
    note(`run ${run.run} is saved in ${folder}; "${reportCall(store, run.run)}" draws it`);
  }
  if (isStopped) return INTERRUPTED;
  if (saved && request.isPicked) await drawLoneTest(known, run);
  return results.every(({ verdict }) => verdict === "A") ? 0 : 1;
}
