/** The folder that keeps saved runs, their plans, the best T per input, and the rival's plans. */
import { existsSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type { Ledger } from "../../lib/explain/ledger.ts";
import { InputError } from "../../solve.ts";
import { about, quote } from "../common/io.ts";
import { makeFolder, showPath, writeWhole } from "../common/files.ts";
import { formatStored } from "../common/stored.ts";
import type { Data, Result, Run } from "../results/result.ts";
import type { Judged } from "../judge/judge.ts";
import { BestFile } from "./best.ts";
import {
  append,
  entriesOf,
  isFolder,
  mayExist,
  open,
  openLocked,
  readAs,
  readIfPresent,
  removeAll,
} from "./disk.ts";
import { essenceOf } from "./essence.ts";
import { formatLedger, parseJournal, parseLedgers, parseRun, shuttlesOf } from "./formats.ts";
import { KeptPlans } from "./kept.ts";
import { folderNameOf, portable } from "./names.ts";
import { isCut } from "./plans.ts";
import { upgradedData, upgradedRun } from "./upgrade.ts";

/** The store of a call that names none. */
export const DEFAULT_STORE = ".pogruzka";

/** Each by its name, since the user may name a folder that holds other things too. */
const IGNORED = [".gitignore", "runs/", "best/", "rival/", "best.json", "best.lock", "latest.html"];

/** A run that counts as under way until `lock` is closed. Disposal also removes it if it is empty. */
export interface Begun extends Disposable {
  readonly run: Run;
  readonly lock: Deno.FsFile;
}

/** A run as it was read, and the parts that were left out of it as damaged. */
export interface Opened {
  readonly run: Run;
  /** Names the lines of its journal that hold no result, if there are any. */
  readonly spoiled?: string;
  /** The accepted results whose plans are cut short. */
  readonly cut: readonly Result[];
}

/**
 * Reads and writes one store. Every write replaces a file in one step, but for the
 * journal and the ledgers of a run under way, which grow by a line for each test.
 */
export class Store {
  /** The plans that belong to no run. */
  readonly kept: KeptPlans;
  readonly best: BestFile;
  private readonly runsFolder: string;

  constructor(readonly folder: string) {
    this.runsFolder = join(folder, "runs");
    this.kept = new KeptPlans(folder);
    this.best = new BestFile(folder);
  }

  exists(): boolean {
    return mayExist(this.runsFolder);
  }

  /** What to say of a store without runs. */
  describeEmpty(): string {
    const folder = showPath(this.folder);
    return this.exists() ? `no run is saved in ${folder}` : `there is no store at ${folder}`;
  }

  /** Waits until nobody else begins, finishes or removes a run. Closing the file ends that. */
  lock(): Deno.FsFile {
    return openLocked(join(this.folder, "best.lock"));
  }

  /** The numbers of the saved runs, oldest first. Those that have lost their run.json count. */
  runs(): number[] {
    return this.folders().filter((run) => mayExist(this.runFile(run)) || this.hasTests(run));
  }

  runFolder(run: number): string {
    return this.runsFolder + sep + run;
  }

  /** The path of a test's files, less their ending. */
  stem(run: number, { test, seed }: Result): string {
    const folder = this.runFolder(run) + sep + folderNameOf(seed);
    // Not by `join`, for which a test named ".." would lead out of the folder.
    const [plain, safe] = [String(test), portable(String(test))].map((name) => folder + sep + name);
    // Earlier releases kept every name as it was.
    const isOld = plain !== safe && Deno.build.os !== "windows" && existsSync(`${plain}.out`);
    return isOld ? plain : safe;
  }

  planFile(run: number, result: Result): string {
    return `${this.stem(run, result)}.out`;
  }

  /** A copy of the last page of a test, so that a browser's tab can be reloaded. */
  latestPage(): string {
    return join(this.folder, "latest.html");
  }

  /** Saves a new run with no results yet. */
  begin(head: Omit<Run, "run" | "complete" | "results">): Begun {
    makeFolder(this.runsFolder);
    using _store = this.lock();
    const ignore = join(this.folder, ".gitignore");
    if (!existsSync(ignore)) writeWhole(ignore, IGNORED.map((name) => `/${name}\n`).join(""));
    const run = { run: this.claimNumber(), ...head, complete: false, results: [] };
    const lock = openLocked(this.lockFile(run.run));
    this.save(run);
    const end = (): void => {
      lock.close();
      this.removeIfEmpty(run.run);
    };
    return { run, lock, [Symbol.dispose]: end };
  }

  /** Replaces a run's run.json. While that has no results, the journal's count. */
  save(run: Run): void {
    writeWhole(this.runFile(run.run), formatStored("run", run));
  }

  /** Keeps a test's input, plan, standard error, ledger and result. */
  keep(run: number, { result, plan, stderr }: Judged, ledger?: Ledger): void {
    const stem = this.stem(run, result);
    makeFolder(dirname(stem));
    writeWhole(`${stem}.in`, result.input);
    writeWhole(`${stem}.out`, essenceOf(result, plan));
    writeWhole(`${stem}.err`, stderr);
    if (ledger !== undefined) append(this.ledgerFile(run), formatLedger(result, ledger));
    append(this.journalFile(run), `${JSON.stringify(result)}\n`);
  }

  /** Saves a run's last state, which makes its journal needless, and its best T. */
  finish(run: Run): void {
    this.save(run);
    try {
      Deno.removeSync(this.journalFile(run.run));
    } catch {
      // It is absent, or another program holds it. Nothing reads it any more.
    }
    using _lock = this.lock();
    this.best.update(run.results);
  }

  isUnderWay(run: number): boolean {
    if (!existsSync(this.lockFile(run))) return false;
    using lock = open(this.lockFile(run), { read: true });
    return !about(showPath(this.lockFile(run)), () => lock.tryLockSync(false));
  }

  /** Opens a run by its number, or as `last` or `previous`, which pass over runs without results. */
  load(name: string | number): Run {
    const runs = this.runs();
    const run = name === "last" || name === "previous"
      ? this.countBack(runs, name === "last" ? 1 : 2)
      : runs.find((run) => run === Number(name));
    if (run !== undefined) return this.open(run).run;
    const advice = runs.length > 0 ? '"pogruzka list" names them' : this.describeEmpty();
    throw new InputError(`there is no run ${quote(String(name))}; ${advice}`);
  }

  /**
   * Reads a run of any release. Its number is its folder's name, even if that was copied or renamed.
   * @throws {InputError} if its run.json is damaged or missing.
   */
  open(number: number): Opened {
    const { run, spoiled } = this.read(number);
    const cut = this.cutIn(run);
    const damaged = spoiled.length + cut.size;
    if (damaged === 0) return { run, cut: [] };
    return {
      run: { ...run, damaged, results: run.results.filter((result) => !cut.has(result)) },
      spoiled: this.describeSpoiled(number, spoiled),
      cut: [...cut],
    };
  }

  /** The ledgers that were made when a run was judged, by test and seed. */
  readLedgers(run: number): Map<string, Ledger> {
    return parseLedgers(readIfPresent(this.ledgerFile(run)));
  }

  /** What a solver wrote to standard error; empty if that is no longer there. */
  stderrOf(run: number, result: Result): Uint8Array {
    const path = `${this.stem(run, result)}.err`;
    if (!existsSync(path)) return new Uint8Array();
    return about(showPath(path), () => Deno.readFileSync(path));
  }

  /** A solver's own numbers, also where an earlier release left them in the standard error. */
  dataOf(run: number, result: Result): Data {
    return upgradedData(result, this.stderrOf(run, result));
  }

  /** Removes the files of a run's tests, but for its plans. */
  removeAllButPlans(run: number): void {
    for (const folder of this.testFolders(run)) {
      const needless = entriesOf(folder).filter(({ name }) => !name.endsWith(".out"));
      for (const { name } of needless) removeAll(join(folder, name));
    }
  }

  /** Removes all files of a run's tests. Its results stay. */
  removeTests(run: number): void {
    for (const folder of this.testFolders(run)) removeAll(folder);
  }

  /** Removes the folders of runs that could not begin, as on a full disk. Needs the lock. */
  removeLitter(): void {
    for (const run of this.folders()) {
      const folder = this.runFolder(run);
      const isEmpty = about(showPath(folder), () => Deno.lstatSync(folder)).isDirectory &&
        entriesOf(folder).every(({ name }) => name === "run.lock");
      if (isEmpty && !this.isUnderWay(run)) removeAll(folder);
    }
  }

  /** Removes a run. It stays listed while any file that could be in use is left. */
  remove(run: number): void {
    const names = entriesOf(this.runFolder(run)).map(({ name }) => name);
    for (const name of names.filter((name) => name !== "run.json" && name !== "run.lock")) {
      removeAll(join(this.runFolder(run), name));
    }
    removeAll(this.runFile(run));
    removeAll(this.runFolder(run));
  }

  /** A run as its files have it, and the numbers of its journal's spoiled lines. */
  private read(number: number): { run: Run; spoiled: readonly number[] } {
    const stored = { ...readAs(this.runFile(number), parseRun), run: number };
    const { results, spoiled } = stored.results.length > 0
      ? { results: stored.results, spoiled: [] }
      : parseJournal(readIfPresent(this.journalFile(number)));
    return { run: upgradedRun({ ...stored, results }), spoiled };
  }

  private describeSpoiled(run: number, lines: readonly number[]): string | undefined {
    if (lines.length === 0) return undefined;
    const more = lines.length > 1 ? ` and ${lines.length - 1} more are` : " is";
    return `${showPath(this.journalFile(run))}: line ${lines[0]}${more} damaged`;
  }

  /** The results of a run whose plans are cut short. It looks only at each file's size. */
  private cutIn({ run, results }: Run): Set<Result> {
    // Users delete these folders to free space, and asking for a missing file is slow.
    const present = new Set(entriesOf(this.runFolder(run)).map(({ name }) => name));
    return new Set(results.filter((result) => {
      const { seed, input, T } = result;
      if (T === null || !present.has(folderNameOf(seed))) return false;
      return isCut(this.planFile(run, result), shuttlesOf(input), T);
    }));
  }

  /** Takes back a run that has judged nothing. */
  private removeIfEmpty(run: number): void {
    if (this.hasTests(run) && !this.isEmpty(run)) return;
    try {
      using _lock = this.lock();
      this.remove(run);
    } catch {
      // The fault that stopped the run is the one to tell. An empty run never counts, and prune removes it.
    }
  }

  /** The run that is so many from the end, among those that have results. */
  private countBack(runs: readonly number[], steps: number): number | undefined {
    let passed = 0;
    return runs.findLast((run) => !this.isEmpty(run) && ++passed === steps);
  }

  /** A damaged run is not empty: better to name it than to take an older one in its place. */
  private isEmpty(number: number): boolean {
    try {
      const { run, spoiled } = this.read(number);
      return run.results.length === 0 && spoiled.length === 0;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  /** Whether a run's folder holds anything that judging a test leaves. */
  private hasTests(run: number): boolean {
    const folder = this.runFolder(run);
    return isFolder(folder) &&
      entriesOf(folder).some(({ name }) => /^(tests|seed-.*|journal\.jsonl)$/.test(name));
  }

  /** Claims the next number by making its folder, which only one caller can. */
  private claimNumber(): number {
    return about(showPath(this.folder), () => {
      for (let run = (this.folders().at(-1) ?? 0) + 1;; run++) {
        try {
          Deno.mkdirSync(this.runFolder(run));
          return run;
        } catch (error) {
          if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
        }
      }
    });
  }

  private testFolders(run: number): string[] {
    return entriesOf(this.runFolder(run)).filter(({ isDirectory }) => isDirectory)
      .map(({ name }) => join(this.runFolder(run), name));
  }

  private runFile(run: number): string {
    return join(this.runFolder(run), "run.json");
  }

  private journalFile(run: number): string {
    return join(this.runFolder(run), "journal.jsonl");
  }

  private ledgerFile(run: number): string {
    return join(this.runFolder(run), "ledgers.jsonl");
  }

  private lockFile(run: number): string {
    return join(this.runFolder(run), "run.lock");
  }

  private folders(): number[] {
    if (!this.exists()) return [];
    const names = entriesOf(this.runsFolder).map(({ name }) => name);
    return names.filter((name) => /^[1-9]\d{0,14}$/.test(name)).map(Number).sort((a, b) => a - b);
  }
}
