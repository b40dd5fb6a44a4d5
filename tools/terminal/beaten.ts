/** Tells of plans that are shorter than their records, and how to make them the records. */
import { statSync } from "node:fs";
import { recordOfInput, underRecord } from "../../lib/standing.ts";
import { testOf } from "../../lib/suite.ts";
import { note } from "../common/cli.ts";
import { counted } from "../common/table.ts";
import { type Result, type Run, UNSAVED } from "../results/result.ts";
import type { Store } from "../store/store.ts";
import { takeFileCall, takeStoreCall } from "./calls.ts";
import { say } from "./width.ts";

/** A T on one of the jury's tests, and the ticks by which it is shorter than the record. */
interface Win {
  readonly test: number;
  readonly T: number;
  readonly ticks: number;
}

/** The input decides the test, since a folder's file or another seed may give the same one. */
function winOf({ input, T }: Pick<Result, "input" | "T">): Win | undefined {
  if (T === null) return undefined;
  const ticks = underRecord({ record: recordOfInput(input) ?? null }, T);
  return ticks > 0 ? { test: testOf(input)!.test, T, ticks } : undefined;
}

/** After a run: a line for each record that it beats, and the command that takes its plans in. */
export function tellOfBeatenRecords(store: Store, { run, results }: Run): void {
  const wins = Map.groupBy(results.flatMap((result) => winOf(result) ?? []), ({ test }) => test);
  if (wins.size === 0) return;
  for (const same of wins.values()) {
    const { test, T, ticks } = same.reduce((a, b) => b.T < a.T ? b : a);
    say(`test ${test}: T = ${T} is ${counted(ticks, "tick")} shorter than the record`);
  }
  if (run === UNSAVED) return say("to take such a plan in, run again without --no-save");
  const call = takeStoreCall(store, [...wins.keys()]);
  note(`to take ${wins.size === 1 ? "it" : "them"} in: ${call}`);
}

/** After the check of a plan that beats its record: the command that takes it in. */
export function tellHowToTakeIn(input: string, T: number, path: string): void {
  const win = winOf({ input, T });
  if (win === undefined) return;
  const isFile = !/^(-$|\/dev\/)/.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile();
  const start = isFile ? "to make it the record" : "to make it the record, save it as PLAN";
  note(`${start}: ${takeFileCall(win.test, isFile ? path : undefined)}`);
}
