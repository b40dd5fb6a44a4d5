/** The contest's ranking: Σ T_best / T, with T_best taken from the entries alone. */
import type { Group } from "../../lib/suite.ts";
import { sumOf } from "../common/table.ts";
import { ROUNDING, settled } from "./losses.ts";
import type { Result } from "./result.ts";
import { against, byGroup, type Scored, type Summary } from "./summary.ts";

/** One entry's row. */
export interface Rank {
  /** From 1. Entries with equal points have the same place. */
  readonly place: number;
  readonly run: number;
  /** The run's note; empty if it has none. */
  readonly note: string;
  readonly points: number;
  readonly failures: number;
  /** Its points in each group that has a shared case. */
  readonly groups: Partial<Record<Group, number>>;
  /** What it made of each shared case, in the same order for all entries. */
  readonly results: readonly Pick<Result, "test" | "seed" | "verdict" | "T">[];
}

/** A score has at least so many decimals. At the most, all that is more than rounding shows. */
const LEAST_DECIMALS = 3;
const MOST_DECIMALS = 1 - Math.round(Math.log10(ROUNDING));

/** The least T of a shared case; null if all entries fail. */
export function bestTicksOf(row: readonly Scored[]): number | null {
  const least = Math.min(...row.map(({ result }) => result.T ?? Infinity));
  return least === Infinity ? null : least;
}

/** The scores of a ranking, with as many decimals as it takes to tell its places apart. */
export function formatScores(ranking: readonly Rank[]): string[] {
  // Entries that share a place show one score, even if theirs would round differently.
  const byPlace = new Map(ranking.map(({ place, points }) => [place, points]));
  const isClear = (decimals: number): boolean =>
    new Set(byPlace.values().map((points) => points.toFixed(decimals))).size === byPlace.size;
  let decimals = LEAST_DECIMALS;
  while (decimals < MOST_DECIMALS && !isClear(decimals)) decimals++;
  return ranking.map(({ place }) => byPlace.get(place)!.toFixed(decimals));
}

/** The best first. `shared` has a row for each case, and in it a column for each entry. */
export function rankingOf(
  entries: readonly Summary[],
  shared: readonly (readonly Scored[])[],
): Rank[] {
  const cases = shared.map((row) => ({ row, best: bestTicksOf(row) ?? Infinity }));
  const unplaced = entries.map(({ head }, i) => {
    const pointsOf = (part: typeof cases): number =>
      sumOf(part, ({ row, best }) => against(best, row[i].result));
    return {
      run: head.run,
      note: head.note ?? "",
      points: pointsOf(cases),
      failures: shared.filter((row) => row[i].result.T === null).length,
      groups: byGroup(cases, ({ row }) => row.at(-1)!.result.group, pointsOf),
      results: shared.map((row) => {
        const { test, seed, verdict, T } = row[i].result;
        return { test, seed, verdict, T };
      }),
    };
  });
  const placeOf = (points: number): number =>
    1 + unplaced.filter((other) => settled(other.points - points) > 0).length;
  return unplaced.map((entry) => ({ place: placeOf(entry.points), ...entry }))
    .sort((a, b) => a.place - b.place);
}
