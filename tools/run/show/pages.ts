/** Makes pages of saved runs: the replay of one test, and the report of them all. */
import { InputError, quote } from "../../../solve.ts";
import { note } from "../../common/cli.ts";
import { showPath } from "../../common/files.ts";
import { PlanShelf, writePage } from "../../view/build.ts";
import { expandList } from "../cases.ts";
import { MAX_NAMES } from "../data.ts";
import type { Result } from "../judge.ts";
import type { Run } from "../store/formats.ts";
import type { Known } from "../store/known.ts";
import { describeChange } from "./compare.ts";
import { type Found, Rows, shelve } from "./rows.ts";

/** Writes the page of one test with the plans of one or two runs; by default into the store. */
export async function writeReplay(known: Known, found: Found[], output?: string): Promise<void> {
  const { store } = known;
  const shelf = new PlanShelf();
  const plans = found.map((item) => shelve(shelf, store, item));
  const { run, result } = found.at(-1)!;
  const best = known.best(run, result);
  const replay = { name: `test ${result.test}`, input: result.input, plans, best };
  const path = output ?? `${store.stem(run, result)}.html`;
  await writePage(path, { replay, packed: shelf.packed });
  note(`page: ${showPath(path)}`);
  if (output !== undefined) return;
  await writePage(store.latestPage(), { replay, packed: shelf.packed });
  note(`the latest is always ${showPath(store.latestPage())}`);
}

/** The results of a test in the named runs, or else in the last run that has it. */
export function findTest(known: Known, test: string, named?: Run[], seeds?: string[]): Found[] {
  const wanted = seeds && new Set(expandList(seeds));
  const matches = (result: Result): boolean =>
    String(result.test) === test && (wanted?.has(String(result.seed)) ?? true);
  const what = `test ${quote(test)}${seeds ? ` with seed ${quote(seeds.join(","))}` : ""}`;
  if (named === undefined) {
    const last = known.runs.findLast(({ results }) => results.some(matches));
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

/** Writes the report of one run or two. */
export async function writeReport(known: Known, runs: Run[], path: string): Promise<void> {
  const collector = new Rows(known);
  const rows = collector.of(runs);
  const attempts = rows.flatMap(({ attempts }) => attempts);
  const names = new Set(attempts.flatMap((attempt) => Object.keys(attempt?.data ?? {})));
  const report = {
    runs: runs.map(({ run, date, command, note = "", limits = null }) => ({
      run,
      date,
      command,
      note,
      limits,
    })),
    change: runs.length === 2 ? describeChange(runs[0], runs[1], known) : "",
    names: [...names].slice(0, MAX_NAMES),
    rows,
  };
  const { packed, leftOut } = collector.shelf;
  await writePage(path, { report, packed });
  if (leftOut > 0) note(`the page had no room for ${leftOut} plans or standard errors`);
  note(`page: ${showPath(path)}`);
}
