/** Collects the names of a solver's own values. */
import type { Result, Run } from "../../results/result.ts";
import { dataIn, MAX_NAMES } from "../../judge/data.ts";
import type { Store } from "../../store/store.ts";

/** A result keeps only its first names. Any others are in its standard error. */
function namesOf(store: Store, run: number, result: Result): string[] {
  const names = Object.keys(store.dataOf(run, result));
  if (names.length < MAX_NAMES) return names;
  const lines = new TextDecoder().decode(store.stderrOf(run, result)).match(/.*\[DATA\].*/g) ?? [];
  const encoder = new TextEncoder();
  return [...names, ...lines.flatMap((line) => Object.keys(dataIn(encoder.encode(line))))];
}

/** The names that some runs print, in order, and with repeats. */
export function namesIn(store: Store, runs: readonly Run[]): string[] {
  return runs.flatMap(({ run, results }) =>
    results.flatMap((result) => [...new Set(namesOf(store, run, result))])
  );
}
