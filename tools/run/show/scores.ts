/** The score of some results, against the bound and against the best known. */
import { sumOf } from "../../common/table.ts";
import type { Result } from "../judge.ts";
import type { Known } from "../store/known.ts";

/** Σ bound / T, and Σ best / T over the `known` inputs that have another result. */
export interface Score {
  readonly bound: number;
  readonly best: number;
  readonly known: number;
}

/** A test's share of the score against its bound: 0 for a failure. */
export function points({ bound, T }: Result): number {
  return T === null ? 0 : bound / T;
}

export function countAccepted(results: readonly Result[]): number {
  return results.filter(({ verdict }) => verdict === "A").length;
}

/** The score of some results of a run. */
export function scoreOf(run: number, results: readonly Result[], known: Known): Score {
  const shares = results.flatMap((result) => {
    const best = known.best(run, result);
    if (best === undefined) return [];
    return result.T === null ? 0 : best / result.T;
  });
  return { bound: sumOf(results, points), best: sumOf(shares, Number), known: shares.length };
}

/** Σ best / T for a table, with the number of inputs that count if some do not. */
export function formatBest({ best, known }: Score, tests: number): string {
  if (known === 0) return "-";
  return best.toFixed(3) + (known < tests ? ` of ${known}` : "");
}
