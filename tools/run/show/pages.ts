/** Makes pages of saved runs: the replay of one test, and the report of them all. */
import { existsSync } from "node:fs";
import { InputError, quote } from "../../../solve.ts";
import { note } from "../../common/cli.ts";
import { readPlanFile, showPath } from "../../common/files.ts";
import { PlanShelf, writePage } from "../../view/build.ts";
import type { Attempt, PlanRef, ReportRow } from "../../view/data.ts";
import { expandList } from "../cases.ts";
import { describeChange } from "./compare.ts";
import type { Run } from "../store/formats.ts";
import type { Result } from "../judge.ts";
import { essenceOf } from "../store/essence.ts";
import type { Known } from "../store/known.ts";
import type { Store } from "../store/store.ts";

/** A result, and the number of its run. */
interface Found {
  readonly run: number;
  readonly result: Result;
}

/** Packs a saved plan. An earlier release kept floods whole, so it is cut here too. */
function shelve(shelf: PlanShelf, store: Store, { run, result }: Found): PlanRef {
  const bytes = essenceOf(result, readPlanFile(`${store.stem(run, result)}.out`));
  const isRefused = result.verdict === "W" || result.verdict === "P";
  return shelf.add(`run ${run}`, bytes, isRefused ? result.message : undefined);
}

/** Writes the page of one test with the plans of one or two runs; by default beside the last. */
export async function writeReplay(store: Store, found: Found[], output?: string): Promise<void> {
  const shelf = new PlanShelf();
  const plans = found.map((item) => shelve(shelf, store, item));
  const { run, result } = found.at(-1)!;
  const path = output ?? `${store.stem(run, result)}.html`;
  const replay = { name: `test ${result.test}`, input: result.input, plans };
  await writePage(path, { replay, packed: shelf.packed });
  note(`page: ${showPath(path)}`);
}

/** The results of a test in the named runs, or else in the last run that has it. */
export function findTest(store: Store, test: string, named?: Run[], seeds?: string[]): Found[] {
  const wanted = seeds && new Set(expandList(seeds));
  const matches = (result: Result): boolean =>
    String(result.test) === test && (wanted?.has(String(result.seed)) ?? true);
  const what = `test ${quote(test)}${seeds ? ` with seed ${quote(seeds.join(","))}` : ""}`;
  if (named === undefined) {
    const last = store.loadAll(note).findLast(({ results }) => results.some(matches));
    if (last) return [{ run: last.run, result: last.results.find(matches)! }];
    throw new InputError(`no saved run has ${what}`);
  }
  const inputs = named.map(({ results }) => new Set(results.filter(matches).map((r) => r.input)));
  const [input] = inputs.reduce((common, set) => common.intersection(set));
  if (input === undefined) {
    throw new InputError(`${what} is not in run ${named.map(({ run }) => run).join(" and run ")}`);
  }
  return named.map(({ run, results }) => ({
    run,
    result: results.find((result) => matches(result) && result.input === input)!,
  }));
}

/** Collects the rows of a report, and shelves their plans. */
class Rows {
  readonly shelf = new PlanShelf();

  constructor(private readonly store: Store, private readonly known: Known) {}

  /** A row for each result of the last run, and for each input that only the first has. */
  of(runs: Run[]): ReportRow[] {
    const byInput = runs.map(({ results }) => new Map(results.map((r) => [r.input, r])));
    const last = runs.length - 1;
    const onlyEarlier = runs[0].results.filter(({ input }) => !byInput[last].has(input));
    const owned = runs.map(({ results }) => new Set(results));
    return [...runs[last].results, ...onlyEarlier].map((result) => {
      const found = runs.map(({ run }, i) => {
        const own = owned[i].has(result) ? result : byInput[i].get(result.input);
        return own && { run, result: own };
      });
      return this.row(result, found);
    });
  }

  private row(result: Result, found: (Found | undefined)[]): ReportRow {
    const { test, seed, input, group, bound } = result;
    const present = found.filter((item) => item !== undefined);
    return {
      test: String(test),
      seed: seed === null ? null : String(seed),
      input,
      group,
      bound,
      best: this.known.best(present.at(-1)!.run, result) ?? null,
      attempts: found.map((item) => item ? this.attempt(item) : null),
      rival: present.length === 1 ? this.shorterPlan(result) : null,
    };
  }

  private attempt({ run, result }: Found): Attempt {
    const { verdict, T, message } = result;
    const path = `${this.store.stem(run, result)}.out`;
    if (existsSync(path)) {
      return { verdict, T, message, plan: shelve(this.shelf, this.store, { run, result }) };
    }
    note(`${showPath(path)} is missing, so its replay is empty`);
    return { verdict, T, message, plan: this.shelf.add(`run ${run}`, new Uint8Array()) };
  }

  private shorterPlan(result: Result): PlanRef | null {
    const best = this.known.bestPlan(result.input);
    if (!best || best.T >= (result.T ?? Infinity)) return null;
    const bytes = essenceOf(result, best.bytes);
    return this.shelf.add(best.run ? `best saved, run ${best.run}` : "best saved", bytes);
  }
}

/** Writes the report of one run or two. */
export async function writeReport(
  store: Store,
  known: Known,
  runs: Run[],
  path: string,
): Promise<void> {
  const rows = new Rows(store, known);
  const report = {
    runs: runs.map(({ run, date, command, note = "" }) => ({ run, date, command, note })),
    change: runs.length === 2 ? describeChange(runs[0], runs[1], known) : "",
    rows: rows.of(runs),
  };
  await writePage(path, { report, packed: rows.shelf.packed });
  if (rows.shelf.leftOut > 0) note(`the page had no room for ${rows.shelf.leftOut} of the plans`);
  note(`page: ${showPath(path)}`);
}
