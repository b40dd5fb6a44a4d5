/** One run from start to end: judges the tests, saves them, and prints the outcome. */
import { type Ledger, ledgerOfBytes } from "../../lib/explain/ledger.ts";
import { parseProblem } from "../../solve.ts";
import { note } from "../common/cli.ts";
import { showPath } from "../common/files.ts";
import { print } from "../common/io.ts";
import { type NamedInput, nameKeyOf, type Run, UNSAVED } from "../results/result.ts";
import { changedLines } from "../results/words.ts";
import { type Known, readKnown } from "../store/known.ts";
import type { Store } from "../store/store.ts";
import { tellOfBeatenRecords } from "../terminal/beaten.ts";
import { reportCall } from "../terminal/calls.ts";
import { hintFor } from "../terminal/hints.ts";
import { closingLines, type Output, printOutcome } from "../terminal/outcome.ts";
import { endProgress, progress } from "../terminal/progress.ts";
import { say } from "../terminal/width.ts";
import { writeReplay } from "../view/saved/pages.ts";
import type { Case } from "../cases/cases.ts";
import { judgeAll, type Judged } from "../judge/judge.ts";
import type { Setup } from "../judge/execute.ts";
import { warningsFor } from "../judge/systems.ts";
import { adoptAsRival, runRival, staleLines } from "./rival.ts";
import { judgedVersion } from "./version.ts";
import { judgedGitState } from "./commit.ts";
import { FileWatch } from "./watch.ts";

/** What the user asks of a run. */
export interface Request {
  readonly setup: Setup;
  readonly cases: readonly Case[];
  /** With `--failed`: all failures that are due, of which the cases may be only some. */
  readonly due?: readonly NamedInput[];
  readonly jobs: number;
  /** The command as it is recorded, and the user's label. */
  readonly command: string;
  readonly note?: string;
  readonly isSaved: boolean;
  /** Whether the rival solves the inputs that it has not met, or is itself the judged solver. */
  readonly rival: "solves" | "rests" | "is judged";
  /** Whether the first failure ends the run. */
  readonly failsFast: boolean;
  /** Whether the user has picked the tests. */
  readonly isPicked: boolean;
  readonly output: Output;
}

/** What came of judging the cases. */
interface Judging {
  readonly run: Run;
  /** By test and seed. */
  readonly ledgers: Map<string, Ledger>;
  readonly hints: Set<string>;
  /** All of the one test, in a run that has no other. */
  readonly lone?: Judged;
}

/** The exit code of a process that Ctrl-C has ended. */
const INTERRUPTED = 130;

function ledgerOfJudged({ result, plan }: Judged): Ledger | undefined {
  return result.T === null ? undefined : ledgerOfBytes(parseProblem(result.input), plan);
}

/** Judges the cases of a run that has just begun, and keeps and shows each as it comes. */
async function judgeCases(store: Store, begun: Run, request: Request): Promise<Judging> {
  const { setup, cases, jobs, output, isSaved } = request;
  const show = progress(cases.length, setup.wallOnly);
  const watch = new FileWatch(setup);
  const ledgers = new Map<string, Ledger>();
  const hints = new Set<string>();
  const stopper = new AbortController();
  let run = begun;
  let lone: Judged | undefined;
  const lookAtFiles = (): void => {
    const changed = watch.look();
    if (changed.length === (run.changed?.length ?? 0)) return;
    run = { ...run, changed };
    if (isSaved) store.save(run); // At once, since the run may not reach its end.
  };
  const take = (judged: Judged): void => {
    lookAtFiles();
    // --jsonl shows no causes. If they are asked for later, the saved plan gives its ledger.
    const ledger = output === "jsonl" ? undefined : ledgerOfJudged(judged);
    if (ledger !== undefined) ledgers.set(nameKeyOf(judged.result), ledger);
    if (isSaved) store.keep(run.run, judged, ledger);
    if (output === "jsonl") print(`${JSON.stringify(judged.result)}\n`);
    if (cases.length > 1 || output !== "tables") show(judged.result);
    if (cases.length === 1) lone = judged;
    const hint = hintFor(setup, judged);
    if (hint !== undefined) hints.add(`hint: ${hint}`);
    if (request.failsFast && judged.result.verdict !== "A") stopper.abort();
  };
  try {
    const results = await judgeAll(setup, cases, jobs, take, stopper).finally(endProgress);
    const complete = results.length === cases.length;
    return { run: { ...run, complete, results }, ledgers, hints, lone };
  } catch (error) {
    // A program that is being built again cannot be started, and that ends the run.
    lookAtFiles();
    for (const line of changedLines(run)) say(line);
    throw error;
  }
}

/** Lets the rival meet a run's inputs. Returns false if a stop signal ended that early. */
async function meetRival(known: Known, run: Run, request: Request): Promise<boolean> {
  const { rival, jobs } = request;
  if (rival === "is judged") adoptAsRival(known, run);
  return rival === "solves" && run.complete ? await runRival(known, run, jobs) : true;
}

/** Saves and shows a judged run, and returns the exit code. */
async function conclude(known: Known, judging: Judging, request: Request): Promise<number> {
  const { store } = known;
  const { ledgers, hints, lone } = judging;
  const isSaved = request.isSaved && judging.run.results.length > 0;
  const run = isSaved ? judging.run : { ...judging.run, run: UNSAVED };
  const hasFailure = run.results.some(({ verdict }) => verdict !== "A");
  let isInterrupted = !run.complete && !(request.failsFast && hasFailure);
  known.addRun(run, ledgers);
  try {
    if (isSaved) store.finish(run);
    if (!await meetRival(known, run, request)) isInterrupted = true;
  } finally {
    printOutcome(request.output, run, known, lone); // The verdicts stand even if the store is full.
  }
  const stale = request.output === "jsonl" ? [] : staleLines(known, run);
  for (const line of [...hints, ...stale, ...closingLines(run)]) say(line);
  tellOfBeatenRecords(store, run);
  if (isSaved) {
    const folder = showPath(store.runFolder(run.run));
    note(`run ${run.run} is saved in ${folder}; "${reportCall(store, run.run)}" draws it`);
  }
  if (isInterrupted) return INTERRUPTED;
  if (isSaved && request.isPicked && lone) {
    // A page comes unasked, as with the jury's runner. Without one, as when offline, all else stands.
    await writeReplay(known, [{ run: run.run, result: lone.result }])
      .catch((error) => note(`no page: ${error.message}`));
  }
  return hasFailure ? 1 : 0;
}

/** Runs the tests, and returns the exit code. */
export async function runTests(store: Store, request: Request): Promise<number> {
  const { setup, cases, isSaved } = request;
  const git = isSaved ? judgedGitState(setup) : {}; // Git works while the store is read.
  const known = readKnown(store, note);
  const head = {
    date: new Date().toISOString(),
    command: request.command,
    note: request.note,
    ...await git,
    solver: judgedVersion(setup),
    limits: setup.limits,
    wallOnly: setup.wallOnly || undefined,
    planned: cases.length,
    due: request.due,
  };
  using saved = isSaved ? store.begin(head) : undefined;
  const begun = saved?.run ?? { run: UNSAVED, ...head, complete: false, results: [] };
  for (const line of warningsFor(setup)) note(line);
  return await conclude(known, await judgeCases(store, begun, request), request);
}
