/** Made-up runs side by side. */
import { comparisonOf } from "../../tools/results/comparison.ts";
import type { Run } from "../../tools/results/result.ts";
import { resultOf, runOf, summariesOf } from "./results.ts";

/** The T of a case, null for a failure, or a list of those for the repeats of one input. */
export type Ticks = number | null | (number | null)[];

/** A run with these T on the rows of 2 cells, 3 cells and so on. Repeats have seeds from 7 on. */
export function runWith(run: number, ...ticks: Ticks[]) {
  const results = ticks.flatMap((repeats, i) =>
    [repeats].flat().map((T, k) => resultOf(i + 2, T, { seed: 7 + k }))
  );
  return runOf(run, ...results);
}

/** A rival that meets the bound, 10, on every row. */
export const PERFECT = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [i + 2, 10]));

/** The comparison of some runs, each scored against that rival. */
export function compared(...runs: Run[]) {
  return comparisonOf(summariesOf(runs, PERFECT));
}
