/** Offers plans that were found elsewhere as records: those in files, and those of saved runs. */
import { check, planText } from "../../../lib/checker.ts";
import type { Origin } from "../../../lib/records.ts";
import type { Owner } from "../../../lib/standing.ts";
import { JURY_SEED, problemOf } from "../../../lib/suite.ts";
import { formatProblem, InputError, lowerBound } from "../../../solve.ts";
import { note } from "../../common/cli.ts";
import { readNamedPlan, showPath } from "../../common/files.ts";
import { print } from "../../common/io.ts";
import { type Known, readKnown } from "../../store/known.ts";
import { DEFAULT_STORE, Store } from "../../store/store.ts";
import { offerRecord, recordedTicks } from "./book.ts";

/** A file's plan, and a test that it solves. */
export interface Entry {
  readonly path: string;
  readonly test: number;
  readonly ticks: number;
  readonly plan: string;
}

/**
 * Finds out which of some tests a file's plan solves.
 * @throws {InputError} if it solves none.
 */
export function entriesOf(path: string, tests: readonly number[]): Entry[] {
  const bytes = readNamedPlan(path);
  const verdicts = tests.map((test) => check(problemOf(test), bytes));
  const entries = verdicts.flatMap((verdict, i) =>
    verdict.ok ? { path, test: tests[i], ticks: verdict.ticks, plan: planText(bytes) } : []
  );
  const [first] = verdicts;
  if (first.ok || entries.length > 0) return entries;
  const cause = tests.length === 1
    ? `it is no valid plan of test ${tests[0]}: ${first.message}`
    : `it is a valid plan of none of the ${tests.length} tests of seed ${JURY_SEED}; ` +
      "with -i and its test, the checker says why";
  throw new InputError(`${showPath(path)}: ${cause}`);
}

/** Offers the plan of a file, and says so if it sets no record. */
export function takeEntry({ path, test, ticks, plan }: Entry, found: Origin): void {
  if (offerRecord(test, plan, found)) return;
  const record = recordedTicks(test);
  print(`test ${test}: the record stays at ${record}, since ${showPath(path)} has T = ${ticks}\n`);
}

/** The command that a run of our solver is saved with, unless a weight was replaced. */
const OWN_COMMAND = /^solve\.ts --effort (\S+)(?: --stream (\d+))?$/;

/** The solve that gives a saved plan, if the store knows one. */
function solveOf(known: Known, owner: Owner): Origin {
  if (owner.kind === "rival" && owner.solver !== undefined) {
    return { solver: owner.solver, effort: 1, stream: 0, turn: 0 };
  }
  const run = known.runs.find(({ run }) => owner.kind === "run" && run === owner.run);
  const [, effort, stream = "0"] = run?.command.match(OWN_COMMAND) ?? [];
  if (run?.solver === undefined || effort === undefined) return null;
  return { solver: run.solver, effort: Number(effort), stream: Number(stream), turn: 0 };
}

/**
 * Offers the best plan that a store has for each test. Only a named store must exist.
 * `noted` is the origin of any plan that is not known to be our solver's.
 */
export function takeFromStore(tests: readonly number[], noted: Origin, folder?: string): void {
  const store = new Store(folder ?? DEFAULT_STORE);
  if (!store.exists()) {
    if (folder === undefined) return;
    throw new InputError(store.describeEmpty());
  }
  const known = readKnown(store, note);
  for (const test of tests) {
    const problem = problemOf(test);
    const input = formatProblem(problem);
    const file = known.verified({ input, bound: lowerBound(problem).ticks }).bestFile();
    const plan = file?.read();
    if (file && plan) offerRecord(test, planText(plan), solveOf(known, file.claim.owner) ?? noted);
  }
}
