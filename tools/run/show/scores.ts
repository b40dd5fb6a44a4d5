/** The contest's score, Σ best known / T. Where no other result is known, the bound stands in. */
import { sumOf } from "../../common/table.ts";
import type { Result } from "../judge.ts";
import type { Known } from "../store/known.ts";

/** The score of some results, as `--json` prints it. */
export interface Score {
  /** Σ bound / T. */
  readonly bound: number;
  /** Σ best known / T over the `known` inputs, which have another result. */
  readonly best: number;
  readonly known: number;
  /** Σ best known / T over all inputs. */
  readonly points: number;
}

/** One result's part of the score. */
export interface Points {
  readonly points: number;
  /** Whether the bound stands in, so that the true figure may be higher. */
  readonly isLeast: boolean;
}

/** The heads of the two scores' columns. */
export const SCORE_NAME = "best known / T";
export const BOUND_NAME = "lower bound / T";

/** What a result scores against a T: 0 for a failure. */
export function against(ticks: number, { T }: Result): number {
  return T === null ? 0 : ticks / T;
}

export function pointsOf(run: number, result: Result, known: Known): Points {
  const best = known.best(run, result);
  const isLeast = best === undefined && result.T !== null && result.T > result.bound;
  return { points: against(best ?? result.bound, result), isLeast };
}

export function countAccepted(results: readonly Result[]): number {
  return results.filter(({ verdict }) => verdict === "A").length;
}

/** The score of some results of a run. */
export function scoreOf(run: number, results: readonly Result[], known: Known): Score {
  const points = (result: Result): number => pointsOf(run, result, known).points;
  const rivalled = results.filter((result) => known.best(run, result) !== undefined);
  return {
    bound: sumOf(results, (result) => against(result.bound, result)),
    best: sumOf(rivalled, points),
    known: rivalled.length,
    points: sumOf(results, points),
  };
}

/** The sum of some results' points. */
export function totalOf(run: number, results: readonly Result[], known: Known): Points {
  const all = results.map((result) => pointsOf(run, result, known));
  return { points: sumOf(all, ({ points }) => points), isLeast: all.some((one) => one.isLeast) };
}

/** Points in a table, by default to three decimals. */
export function formatPoints({ points, isLeast }: Points, text = points.toFixed(3)): string {
  return isLeast ? `≥ ${text}` : text;
}

/** What the mark on some points means. */
export const LEAST_NOTE = "≥: where no other result is known, the lower bound stands in.\n";
