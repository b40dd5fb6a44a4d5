/**
 * The change from one run to another. The score and its losses are those of the shared
 * cases. Whether it is more than noise is judged input by input, with each run's repeats averaged.
 */
import type { Losses } from "../../lib/explain/causes.ts";
import { type Group, GROUPS } from "../../lib/suite.ts";
import { sumOf } from "../common/table.ts";
import { type Interval, meanOf, meanWithMargin } from "./interval.ts";
import { growthOf, settled } from "./losses.ts";
import { measuredOf } from "./result.ts";
import { against, peakOf, type Scored, type Summary, type Tallies } from "./summary.ts";

/** What became of a case, or of the repeats of an input, from one run to the other. */
export interface Step {
  /** The change in the mean of best known / T. */
  readonly gain: number;
  /** Whether it moved toward failure or away, among: no repeat fails, some do, all do. */
  readonly turn: "failed" | "mended" | null;
  /** Whether the runs differ in its points or its verdicts. */
  readonly isChanged: boolean;
}

/** An input that both runs have, with its cases in each. Small floors repeat under many seeds. */
export interface Pair extends Step {
  readonly input: string;
  readonly old: readonly Scored[];
  readonly now: readonly Scored[];
}

/** The most of a figure in each run; null where it was not measured. */
export interface Peaks {
  readonly before: number | null;
  readonly after: number | null;
}

/** The change in a group, or in all. */
export interface Shift {
  /** These count the pairs, and `gain` is the sum of theirs. */
  readonly inputs: number;
  readonly better: number;
  readonly worse: number;
  readonly equal: number;
  readonly failed: number;
  readonly mended: number;
  readonly gain: number;
  /** On the shared cases. Without any they are those of the pairs, since scripts expect a number. */
  readonly time: Peaks;
  readonly memory: Peaks;
  /** The shared cases, which all that follows is about. */
  readonly cases: number;
  readonly scoreChange: number;
  /** By how much each cause has grown. They add up to −`scoreChange`. */
  readonly losses: Losses;
}

/** What a mean change amounts to. It is `lone` if there is one input, and so no interval. */
export type Reading = "gain" | "loss" | "noise" | "same" | "lone";

/** The mean gain of some pairs. */
export interface Mean extends Interval {
  readonly inputs: number;
  readonly reading: Reading;
}

export interface Change {
  readonly pairs: readonly Pair[];
  readonly all: Shift;
  /** Of the groups that have a pair. */
  readonly groups: Partial<Record<Group, Shift>>;
  /** The mean gain of all pairs, and of those without a turn. */
  readonly mean: Mean;
  readonly steady: Mean;
  /** The mean change of bound / T. */
  readonly byBound: Interval;
  /** It is `mixed` if the score went one way, and all that is more than noise the other. */
  readonly conclusion: Reading | "mixed";
}

/** A run, with its sums over the shared cases. */
interface Compared extends Tallies {
  readonly summary: Summary;
}

/** The letters of some cases' verdicts, each once. */
export function verdictsOf(cases: readonly Scored[]): string {
  return [...new Set(cases.map(({ result }) => result.verdict))].sort().join("");
}

/** 0 if no repeat fails, 1 if some do, and 2 if all do. */
function failing(repeats: readonly Scored[]): number {
  const accepted = repeats.filter(({ result }) => result.verdict === "A").length;
  if (accepted === repeats.length) return 0;
  return accepted > 0 ? 1 : 2;
}

function turnOf(old: readonly Scored[], now: readonly Scored[]): Step["turn"] {
  if (failing(now) === failing(old)) return null;
  return failing(now) > failing(old) ? "failed" : "mended";
}

export function stepOf(old: readonly Scored[], now: readonly Scored[]): Step {
  const points = (repeats: readonly Scored[]): number => meanOf(repeats, (one) => one.points);
  const gain = settled(points(now) - points(old));
  const isChanged = gain !== 0 || verdictsOf(old) !== verdictsOf(now);
  return { gain, turn: turnOf(old, now), isChanged };
}

function pairsOf(before: Summary, after: Summary): Pair[] {
  const [olds, nows] = [before, after].map(({ cases }) =>
    Map.groupBy(cases, ({ result }) => result.input)
  );
  // In the newer run's order either way, so that a swap does not even round a sum differently.
  const inputs = [...(before.head.run > after.head.run ? olds : nows).keys()];
  return inputs.flatMap((input) => {
    const [old, now] = [olds.get(input), nows.get(input)];
    return old && now ? [{ input, old, now, ...stepOf(old, now) }] : [];
  });
}

/** The change in some pairs: those of a group, or else all. */
function shiftOf(pairs: readonly Pair[], runs: readonly Compared[], group?: Group): Shift {
  // A group has no tally if its pairs have no shared case.
  const [before, after] = runs.map(({ all, groups }) => group ? groups[group] : all);
  const [oldZero, newZero] = runs.map(({ summary }) =>
    measuredOf({ time: 0, memory: 0, wall: 0 }, summary.head.wallOnly)
  );
  const olds = pairs.flatMap(({ old }) => old);
  const nows = pairs.flatMap(({ now }) => now);
  const peaksOf = (figure: "time" | "memory"): Peaks => ({
    before: before?.[figure] ?? peakOf(olds, figure) ?? oldZero[figure],
    after: after?.[figure] ?? peakOf(nows, figure) ?? newZero[figure],
  });
  const count = (isCounted: (pair: Pair) => boolean): number => pairs.filter(isCounted).length;
  return {
    inputs: pairs.length,
    better: count(({ gain }) => gain > 0),
    worse: count(({ gain }) => gain < 0),
    equal: count(({ gain }) => gain === 0),
    failed: count(({ turn }) => turn === "failed"),
    mended: count(({ turn }) => turn === "mended"),
    gain: sumOf(pairs, ({ gain }) => gain),
    time: peaksOf("time"),
    memory: peaksOf("memory"),
    cases: after?.tests ?? 0,
    scoreChange: settled((after?.points ?? 0) - (before?.points ?? 0)),
    losses: growthOf(before?.losses ?? {}, after?.losses ?? {}),
  };
}

function readingOf(gains: readonly number[], { mean, margin }: Interval): Reading {
  if (gains.every((gain) => gain === 0)) return "same";
  if (margin === null) return "lone";
  if (Math.abs(mean) <= margin) return "noise";
  return mean > 0 ? "gain" : "loss";
}

function meanGainOf(pairs: readonly Pair[]): Mean {
  const gains = pairs.map(({ gain }) => gain);
  const interval = meanWithMargin(gains);
  return { ...interval, inputs: pairs.length, reading: readingOf(gains, interval) };
}

/** A failure is never noise. The score must have moved the way that something clear points. */
function conclusionOf(all: Shift, { reading }: Mean): Change["conclusion"] {
  const hasGain = all.mended > 0 || reading === "gain";
  const hasLoss = all.failed > 0 || reading === "loss";
  const moved = all.cases > 0 ? all.scoreChange : all.gain;
  if (hasGain && moved > 0) return "gain";
  if (hasLoss && moved < 0) return "loss";
  if (hasGain || hasLoss) return "mixed";
  // Repeats under other seeds can even out each input's mean, though the shared cases differ.
  return reading === "same" && moved !== 0 ? "noise" : reading;
}

export function changeOf(before: Compared, after: Compared): Change {
  const pairs = pairsOf(before.summary, after.summary);
  const groups = GROUPS.flatMap((name) => {
    const part = pairs.filter(({ now }) => now[0].result.group === name);
    if (part.length === 0) return [];
    return [[name, shiftOf(part, [before, after], name)]];
  });
  const all = shiftOf(pairs, [before, after]);
  const steady = meanGainOf(pairs.filter(({ turn }) => turn === null));
  const byBound = (repeats: readonly Scored[]): number =>
    meanOf(repeats, ({ result }) => against(result.bound, result));
  return {
    pairs,
    all,
    groups: Object.fromEntries(groups),
    mean: meanGainOf(pairs),
    steady,
    byBound: meanWithMargin(pairs.map(({ old, now }) => byBound(now) - byBound(old))),
    conclusion: conclusionOf(all, steady),
  };
}
