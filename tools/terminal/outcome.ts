/** Prints what a run has come to: its tables or its JSON, a lone test's reason, and warnings. */
import { statSync } from "node:fs";
import { acceptedPlan } from "../../lib/checker.ts";
import { reasonOf } from "../../lib/explain/reason.ts";
import { countPlan } from "../../lib/explain/valid_plan.ts";
import { parseProblem } from "../../solve.ts";
import { showPath } from "../common/files.ts";
import { print } from "../common/io.ts";
import { counted } from "../common/table.ts";
import { nameKeyOf, type Result, type Run, UNSAVED } from "../results/result.ts";
import { changedLines } from "../results/words.ts";
import type { Judged } from "../judge/judge.ts";
import type { Known } from "../store/known.ts";
import type { Store } from "../store/store.ts";
import { replayCall } from "./calls.ts";
import { runAsJson } from "./json.ts";
import { nameOf } from "./progress.ts";
import { summaryAsTable } from "./summary.ts";
import { paragraph, widthOf } from "./width.ts";

/** What a run prints to standard output. With `jsonl`, that is only each result as it comes. */
export type Output = "tables" | "json" | "jsonl";

/** How many of the failures that were left out are named. */
const NAMED = 20;

/** Where a saved failure's standard error is, if it has any, and how to see its replay. */
function leadsOf(store: Store, run: number, result: Result): string[] {
  if (run === UNSAVED) return [];
  const path = `${store.stem(run, result)}.err`;
  const replay = `replay: ${replayCall(store, run, result)}`;
  const hasText = statSync(path, { throwIfNoEntry: false })?.size;
  return hasText ? [`standard error: ${showPath(path)}`, replay] : [replay];
}

/** Why an accepted plan is as long as it is, against the shortest that is known. */
function reasonFor(known: Known, { result, plan }: Judged): string[] {
  if (result.T === null) return [];
  const problem = parseProblem(result.input);
  const counted = countPlan(problem, acceptedPlan(problem, plan, "the plan"));
  return reasonOf(counted, known.verified(result).standing(result.T)).map(({ text }) => text);
}

/** Prints the summary, and for a run of the one test `lone`, its reason. */
export function printOutcome(output: Output, run: Run, known: Known, lone?: Judged): void {
  if (output === "json") print(runAsJson(known.explained(run)));
  if (output !== "tables" || run.results.length === 0) return;
  const width = widthOf(Deno.stdout);
  const leads = (result: Result): string[] => leadsOf(known.store, run.run, result);
  print(summaryAsTable(known.explained(run), leads, width));
  if (lone) print(paragraph(reasonFor(known, lone), width));
}

/** Where processor time is not measured: a line for each test that a judge may give T. */
function slowLines({ wallOnly, limits, results }: Run): string[] {
  return results.filter(({ wall }) => wallOnly && wall > limits.time).map((result) =>
    `warning: test ${nameOf(result)} took ${result.wall.toFixed(2)} s of wall clock, ` +
    `over the time limit of ${limits.time} s`
  );
}

/** Names the failures that a run with `--failed` did not judge again. */
function leftOutLines(run: Run): string[] {
  const judged = new Set(run.results.map(nameKeyOf));
  const left = run.due?.filter((named) => !judged.has(nameKeyOf(named))) ?? [];
  if (left.length === 0) return [];
  const names = left.slice(0, NAMED).map((named) => `test ${nameOf(named)}`).join(", ");
  const more = left.length > NAMED ? ` and ${left.length - NAMED} more` : "";
  return [`left out ${counted(left.length, "failure")}, still due for --failed: ${names}${more}`];
}

/** The warnings on a run that has just ended, for standard error. */
export function closingLines(run: Run): string[] {
  const { complete, results, planned } = run;
  const stopped = complete ? [] : [`stopped after ${results.length} of ${planned} cases`];
  return [...slowLines(run), ...changedLines(run), ...stopped, ...leftOutLines(run)];
}
