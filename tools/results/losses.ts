/** Points lost, by cause. */
import { splitGap } from "../../lib/explain/account.ts";
import { type Cause, CAUSES, type Losses } from "../../lib/explain/causes.ts";
import type { Ledger } from "../../lib/explain/ledger.ts";

/** The ledgers of an accepted plan, and of the shortest plan of its input. */
export interface Ledgers {
  /** Absent if the plan is gone, and has left none. */
  readonly own?: Ledger;
  readonly shorter: Ledger;
}

/** Two figures this close differ by rounding alone: one tick of the longest plan is worth 1e-7. */
export const ROUNDING = 1e-10;

/** A difference of points, with what is only rounding taken for 0. */
export function settled(difference: number): number {
  return Math.abs(difference) < ROUNDING ? 0 : difference;
}

/** The losses that a function gives, in the order of the causes and without the zeros. */
function lossesBy(pointsOf: (cause: Cause) => number): Losses {
  const rows = (Object.keys(CAUSES) as Cause[]).map((cause) => [cause, settled(pointsOf(cause))]);
  return Object.fromEntries(rows.filter(([, points]) => points !== 0));
}

/** Splits the (T − best) / T that a result loses. A failure, whose T is null, loses 1. */
export function lossesOf(T: number | null, best: number, ledgers?: Ledgers): Losses {
  if (T === null) return { failed: 1 };
  if (T === best) return {};
  if (ledgers === undefined) return { noShorterPlan: (T - best) / T };
  const { own, shorter } = ledgers;
  const gap = own ? splitGap(own, shorter) : { missingPlan: T - shorter.ticks };
  const ticks: Losses = { ...gap, noShorterPlan: shorter.ticks - best };
  return lossesBy((cause) => (ticks[cause] ?? 0) / T);
}

export function sumOfLosses(parts: readonly Losses[]): Losses {
  const sums: Losses = {};
  for (const part of parts) {
    for (const [cause, points] of rowsOf(part)) sums[cause] = (sums[cause] ?? 0) + points;
  }
  return lossesBy((cause) => sums[cause] ?? 0);
}

/** By how much each cause has grown. */
export function growthOf(before: Losses, after: Losses): Losses {
  return lossesBy((cause) => (after[cause] ?? 0) - (before[cause] ?? 0));
}

/** Each cause with its points. */
export function rowsOf(losses: Losses): [Cause, number][] {
  return Object.entries(losses) as [Cause, number][];
}

/** So many causes of a run count as its largest. */
const LARGEST = 5;

/** The causes that lose most, the largest first. */
export function largestLosses(losses: Losses): [Cause, number][] {
  return rowsOf(losses).filter(([, points]) => points > 0)
    .sort(([, a], [, b]) => b - a)
    .slice(0, LARGEST);
}
