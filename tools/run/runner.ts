/** One run from start to end: judges the tests, saves them, and prints the outcome. */
import { print } from "../../solve.ts";
import { note } from "../common/cli.ts";
import { showPath } from "../common/files.ts";
import { formatStored } from "../common/stored.ts";
import { casesOf, type Flags, jobsOf, setupOf } from "./flags.ts";
import type { Run } from "./store/formats.ts";
import { hintFor } from "./show/hints.ts";
import { judgeAll, type Result } from "./judge.ts";
import { Known } from "./store/known.ts";
import { writeReplay } from "./show/pages.ts";
import { progress } from "./show/progress.ts";
import { scoreOf } from "./show/scores.ts";
import type { Store } from "./store/store.ts";
import { summary } from "./show/summary.ts";

/** The exit code of a process that Ctrl-C has ended. */
const INTERRUPTED = 130;

/** The number of a run that is not saved. */
const UNSAVED = 0;

function printRun(store: Store, run: Run, known: Known, flags: Flags): void {
  const errorFile = (result: Result): string => showPath(`${store.stem(run.run, result)}.err`);
  if (flags.json) {
    print(formatStored("run", { ...run, score: scoreOf(run.run, run.results, known) }));
  } else if (!flags.jsonl && run.results.length > 0) {
    print(summary(run, known, run.run === UNSAVED ? undefined : errorFile));
  }
}

/** A run of one picked test gets its pages unasked, as with the jury's runner. */
async function drawLoneTest(store: Store, { run, results }: Run): Promise<void> {
  if (new Set(results.map(({ test }) => test)).size !== 1) return;
  for (const result of results) {
    // The verdicts stand even if no page can be built, as when offline.
    await writeReplay(store, [{ run, result }]).catch((error) => note(`no page: ${error.message}`));
  }
}

/** Runs the tests that the flags pick, and returns the exit code. */
export async function runTests(
  store: Store,
  command: string | undefined,
  flags: Flags,
): Promise<number> {
  const setup = setupOf(command, flags);
  const cases = casesOf(flags);
  const jobs = jobsOf(flags);
  const known = new Known(store, store.loadAll(note), store.readBest());
  const head = {
    date: new Date().toISOString(),
    command: command ?? `solve.ts --effort ${flags.effort ?? 1}`,
    note: flags.note,
    limits: setup.limits,
    wallOnly: setup.wallOnly || undefined,
  };
  const saved = flags["no-save"] ? undefined : store.begin(head);
  using _lock = saved?.lock;
  if (setup.wallOnly) note("processor time and memory are not measured, so no test gets T or M");
  const show = progress(cases.length);
  const hints = new Set<string | undefined>();
  const results = await judgeAll(setup, cases, jobs, (judged) => {
    if (saved) store.keep(saved.run.run, judged);
    if (flags.jsonl) print(`${JSON.stringify(judged.result)}\n`);
    show(judged.result);
    hints.add(hintFor(setup, judged));
  });
  const complete = results.length === cases.length;
  const run = { run: saved?.run.run ?? UNSAVED, ...head, complete, results };
  if (saved) store.finish(run);
  printRun(store, run, known, flags);
  for (const hint of hints) if (hint !== undefined) note(`hint: ${hint}`);
  if (saved) {
    note(
      `run ${run.run} is saved in ${
        showPath(store.runFolder(run.run))
      }; --report ${run.run} draws it`,
    );
  }
  if (!complete) return INTERRUPTED;
  if (saved && flags.test) await drawLoneTest(store, run);
  return results.every(({ verdict }) => verdict === "A") ? 0 : 1;
}
