/** Two runs test by test, and whether their difference is more than noise. */
import { signed, sumOf, table } from "../../common/table.ts";
import type { Run } from "../store/formats.ts";
import type { Known } from "../store/known.ts";
import type { Result } from "../judge.ts";
import { nameOf } from "./progress.ts";
import { against, pointsOf, SCORE_NAME } from "./scores.ts";

/** Student's t for a two-sided 95% interval, by degrees of freedom from 1. */
const STUDENT = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228];

interface Pair {
  readonly old: Result;
  readonly now: Result;
  /** The change in best known / T. */
  readonly gain: number;
}

/** The mean of some values, and half the width of its 95% interval; null for one value. */
export function meanWithMargin(values: readonly number[]): { mean: number; margin: number | null } {
  const count = values.length;
  const mean = sumOf(values, Number) / count;
  const freedom = count - 1;
  if (freedom < 1) return { mean, margin: null };
  const variance = sumOf(values, (value) => (value - mean) ** 2) / freedom;
  // Beyond the table, the first terms of t's series in 1 / freedom are good to 0.2%.
  const t = STUDENT[freedom - 1] ?? 1.96 + 2.372 / freedom + 2.823 / freedom ** 2;
  return { mean, margin: t * Math.sqrt(variance / count) };
}

function pairsOf(before: Run, after: Run, known: Known): Pair[] {
  const earlier = new Map(before.results.map((result) => [result.input, result]));
  return after.results.flatMap((now) => {
    const old = earlier.get(now.input);
    if (old === undefined) return [];
    const gain = pointsOf(after.run, now, known).points - pointsOf(before.run, old, known).points;
    return [{ old, now, gain }];
  });
}

function countBySign(pairs: Pair[]): { better: number; worse: number; equal: number } {
  const count = (sign: number): number =>
    pairs.filter(({ gain }) => Math.sign(gain) === sign).length;
  return { better: count(1), worse: count(-1), equal: count(0) };
}

function describeMean(gains: number[]): string {
  const { mean, margin } = meanWithMargin(gains);
  const change = `mean change per input: ${signed(mean, 5)}`;
  if (margin === null) return `${change}; one input cannot tell it from noise`;
  let reading = "this could be noise";
  if (gains.every((gain) => gain === 0)) reading = "no change";
  else if (Math.abs(mean) > margin) reading = mean > 0 ? "a gain" : "a loss";
  return `${change} ± ${margin.toFixed(5)} (95% interval): ${reading}`;
}

/** One line on the change from one run to another. */
export function describeChange(before: Run, after: Run, known: Known): string {
  const gains = pairsOf(before, after, known).map(({ gain }) => gain);
  if (gains.length > 0) return describeMean(gains);
  return `runs ${before.run} and ${after.run} share no input; run both on the same tests and seeds`;
}

/** The tests that differ, the counts, and the mean change. */
export function comparisonAsTable(before: Run, after: Run, known: Known): string {
  const pairs = pairsOf(before, after, known);
  const verdict = `${describeChange(before, after, known)}\n`;
  if (pairs.length === 0) return verdict;
  const changed = pairs.filter(({ old, now }) => old.T !== now.T || old.verdict !== now.verdict);
  const rows = changed.map(({ old, now, gain }) => [
    nameOf(now),
    old.T ?? old.verdict,
    now.T ?? now.verdict,
    signed(gain, 4),
  ]);
  const header = ["test", `run ${before.run}`, `run ${after.run}`, SCORE_NAME];
  const { better, worse, equal } = countBySign(pairs);
  return (rows.length > 0 ? table([header, ...rows]) : "") +
    `inputs in both runs: ${better} better, ${worse} worse, ${equal} equal; ` +
    `score ${signed(sumOf(pairs, ({ gain }) => gain), 3)}\n${verdict}`;
}

/** The counts and the mean change as one JSON object. */
export function comparisonAsJson(before: Run, after: Run, known: Known): string {
  const pairs = pairsOf(before, after, known);
  const head = { format: "pogruzka-compare", version: 1, before: before.run, after: after.run };
  const byBound = meanWithMargin(
    pairs.map(({ old, now }) => against(now.bound, now) - against(old.bound, old)),
  );
  const points = meanWithMargin(pairs.map(({ gain }) => gain));
  const counts = { inputs: pairs.length, ...countBySign(pairs) };
  return `${JSON.stringify({ ...head, ...counts, ...byBound, points })}\n`;
}
