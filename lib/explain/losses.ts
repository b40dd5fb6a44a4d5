/**
 * Splits the ticks by which a plan misses a shorter T among their causes. A period loses the
 * ticks on which neither the fleet nor the portals are used to the full. The shorter plan loses
 * some too, and is taken to lose them evenly: only what stands out above that level counts.
 */
import type { Period, Periods } from "./periods.ts";

/** `pace` is what remains: too few shuttles at work, or too many turns, all along. */
export const CAUSES = ["start", "end", "idle portal", "jam", "far portals", "pace"] as const;

export type Cause = typeof CAUSES[number];

/** The ticks of T that one cause loses. */
export interface Loss {
  readonly cause: Cause;
  readonly ticks: number;
  /** The same by period. */
  readonly byPeriod: readonly number[];
}

/** The start ends, and the end begins, at this part of the plan's usual activity. */
const IN_FULL_SWING = 0.9;

/** A portal's rest holds the plan back only while the others are at least so busy. */
const BUSY_PORTALS = 0.5;

type Phase = "start" | "middle" | "end";

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The larger of the fleet's and the portals' use, given the shuttle-ticks that count. */
function useOf({ recording: { problem } }: Periods, period: Period, shuttleTicks: number): number {
  const portals = problem.portals.length;
  return Math.max(shuttleTicks / problem.shuttles, period.passing / portals) / period.ticks;
}

/** By period: whether a measure of activity is near its usual level. */
function inFullSwing(activity: readonly number[]): boolean[] {
  const usual = activity.toSorted((a, b) => b - a)[activity.length >> 2];
  return activity.map((value) => value >= IN_FULL_SWING * usual);
}

function phasesOf(periods: Periods): Phase[] {
  const isBusy = inFullSwing(periods.all.map((period) => useOf(periods, period, period.inside)));
  // Longer trips pass the portals less often, but while the shuttles stay in, nothing is ending.
  const isManned = inFullSwing(periods.all.map(({ inside, ticks }) => inside / ticks));
  const isFull = isBusy.map((busy, i) => busy || isManned[i]);
  const [first, last] = [isFull.indexOf(true), isFull.lastIndexOf(true)];
  return isFull.map((_, i) => i < first ? "start" : i > last ? "end" : "middle");
}

/** Why shuttles stay outside in a period, or portals wait for them. */
function lullOf({ recording: { problem } }: Periods, period: Period, phase: Phase): Cause {
  if (phase === "end") return "end";
  const awake = problem.portals.length * period.ticks - period.resting;
  const isResting = period.resting > 0 && period.passing >= BUSY_PORTALS * awake;
  if (phase === "middle") return isResting ? "idle portal" : "pace";
  const isOneResting = problem.portals.length > 1 && awake >= period.ticks;
  return isResting && isOneResting ? "idle portal" : "start";
}

/** By cause: its part in what a period loses. The parts add up to 1. */
function blame(periods: Periods, period: Period, phase: Phase): Record<Cause, number> {
  const { far, held, strayed, inside } = period;
  const outside = periods.recording.problem.shuttles * period.ticks - inside;
  const wasted = far + held;
  // Where the portals set the pace, shuttles that are not needed are no loss.
  const whole = periods.isFleetBound ? wasted + outside : Math.min(inside, wasted + outside);
  const part = (shuttleTicks: number): number => shuttleTicks / Math.max(1, whole);
  const parts = {
    "start": 0,
    "end": 0,
    "idle portal": part(strayed),
    "jam": part(held),
    "far portals": part(far - strayed),
    "pace": 0,
  };
  parts[lullOf(periods, period, phase)] += 1 - part(wasted);
  return parts;
}

/** By period: the ticks that it loses beyond an even level, such that `gap` ticks remain. */
function aboveLevel(periods: Periods, gap: number): number[] {
  const above = (level: number): number[] =>
    periods.all.map((period) =>
      period.ticks * Math.max(0, 1 - useOf(periods, period, period.shortest) - level)
    );
  let [low, high] = [0, 1];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (sum(above(middle)) > gap) low = middle;
    else high = middle;
  }
  return above(low);
}

/** The losses of a plan that is `gap` ticks too long, the largest first. They add up to `gap`. */
export function lossesOf(periods: Periods, gap: number): Loss[] {
  const lost = aboveLevel(periods, gap);
  const phases = phasesOf(periods);
  const parts = periods.all.map((period, i) => blame(periods, period, phases[i]));
  // A plan also loses when the fleet and the portals take turns at being the limit.
  const rest = Math.max(0, gap - sum(lost)) / periods.recording.ticks;
  return CAUSES.map((cause) => {
    const byPeriod = periods.all.map(({ ticks }, i) =>
      lost[i] * parts[i][cause] + (cause === "pace" ? rest * ticks : 0)
    );
    return { cause, ticks: sum(byPeriod), byPeriod };
  }).sort((a, b) => b.ticks - a.ticks);
}
