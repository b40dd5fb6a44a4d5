/** Sums a plan's trips into a few whole numbers, which are enough to compare it with another plan. */
import type { Plan, Problem } from "../../solve.ts";
import { planText } from "../checker.ts";
import { readPlan } from "../plan_reader.ts";
import { countHabits, type HabitCounts, isHabitCounts } from "./habit_counts.ts";
import { countIdle, type IdleCounts, PARTS } from "./idle.ts";
import { BUSY, followPortals, followShuttles, IDLE, INSIDE, isAmong, OUTSIDE } from "./rows.ts";
import type { IdleUse, OutsideUse, PortalUse, ShuttleUse } from "./rows.ts";
import { countTicks, type TickCount, trafficOf, Trips } from "./trips.ts";

/** Raise it whenever a ledger's fields, or the way in which one is counted, change. */
export const LEDGER_VERSION = 2;

/** A ledger of this version lacks `idle` and `habits`. It counts all else in the same way. */
const FIRST_VERSION = 1;

/**
 * Where a valid plan's ticks go. Each tick is at work, or counts in `nobodyMoves` or `afterLastBox`.
 * Nothing here depends on which shuttle makes which trip.
 */
export interface Ledger {
  /** 2, or 1 if an earlier release has stored it and its plan is gone. */
  readonly version: number;
  /** T. */
  readonly ticks: number;
  /** The ticks on which no shuttle comes in, steps or leaves, though a box is left. */
  readonly nobodyMoves: number;
  /** The ticks after the last box is out. */
  readonly afterLastBox: number;
  /** The most shuttles that are inside at once. */
  readonly fleet: number;
  /** By portal: its entries and exits. A portal that has any is in use. */
  readonly passes: readonly number[];
  /** By use: the ticks at work of all shuttles of that fleet. */
  readonly shuttle: Readonly<Record<ShuttleUse, number>>;
  /** By use: the ticks at work of all portals in use. */
  readonly portal: Readonly<Record<PortalUse, number>>;
  /** Those of the portals' idle ticks on which the whole fleet is inside. */
  readonly starved: Readonly<Record<IdleUse, number>>;
  /** The ticks at work on which no portal in use is idle. */
  readonly allBusy: number;
  /** Those of the fleet's ticks outside that fall on them. */
  readonly blocked: Readonly<Record<OutsideUse, number>>;
  /** The parts of the portals' idle ticks between passes. Absent in version 1. */
  readonly idle?: IdleCounts;
  /** What the plan's habits are worked out from. Absent in version 1. */
  readonly habits?: HabitCounts;
}

function zeros<Use extends string>(uses: readonly Use[]): Record<Use, number> {
  return Object.fromEntries(uses.map((use) => [use, 0])) as Record<Use, number>;
}

/** Counts the ticks at work on which the whole fleet is inside. */
export function fullTicks({ plan, work, inside, fleet }: Trips): TickCount {
  return countTicks(plan.ticks, (tick) => inside[tick] === fleet && work(tick, tick + 1) > 0);
}

/** Counts the ticks at work on which no portal in use is idle. */
export function busyTicks(trips: Trips): TickCount {
  const { plan, work } = trips;
  const hasIdle = new Uint8Array(plan.ticks);
  followPortals(trips, (use, from, to) => {
    if (isAmong(IDLE, use)) hasIdle.fill(1, from, to);
  });
  return countTicks(plan.ticks, (tick) => !hasIdle[tick] && work(tick, tick + 1) > 0);
}

function shuttleSums(trips: Trips): Pick<Ledger, "shuttle" | "allBusy" | "blocked"> {
  const shuttle = zeros([...INSIDE, ...OUTSIDE]);
  const blocked = zeros(OUTSIDE);
  const busy = busyTicks(trips);
  followShuttles(trips, (use, from, to) => {
    shuttle[use] += trips.work(from, to);
    if (isAmong(OUTSIDE, use)) blocked[use] += busy(from, to);
  });
  return { shuttle, allBusy: busy(0, trips.done), blocked };
}

function portalSums(trips: Trips): Pick<Ledger, "portal" | "starved"> {
  const portal = zeros([...BUSY, ...IDLE]);
  const starved = zeros(IDLE);
  const full = fullTicks(trips);
  followPortals(trips, (use, from, to) => {
    portal[use] += trips.work(from, to);
    if (isAmong(IDLE, use)) starved[use] += full(from, to);
  });
  return { portal, starved };
}

/** The ledger of a plan's trips. */
export function ledgerOfTrips(trips: Trips): Ledger {
  const { plan: { ticks }, done, fleet, work } = trips;
  const { portal, starved } = portalSums(trips);
  return {
    version: LEDGER_VERSION,
    ticks,
    nobodyMoves: done - work(0, done),
    afterLastBox: ticks - done,
    fleet,
    passes: trafficOf(trips, done).map(({ passes }) => passes),
    ...shuttleSums(trips),
    portal,
    starved,
    idle: countIdle(trips, portal.idleBetweenPasses),
    habits: countHabits(trips),
  };
}

/** The ledger of a plan that the checker has accepted. */
export function ledgerOf(problem: Problem, plan: Plan): Ledger {
  return ledgerOfTrips(new Trips(problem, plan));
}

/** The trips in the file of such a plan. */
export function tripsOfBytes(problem: Problem, bytes: Uint8Array): Trips {
  const read = readPlan(problem, planText(bytes));
  if (!read.ok) throw new Error(`only an accepted plan has trips: ${read.message}`);
  return new Trips(problem, read.plan);
}

/** The ledger of that file. */
export function ledgerOfBytes(problem: Problem, bytes: Uint8Array): Ledger {
  return ledgerOfTrips(tripsOfBytes(problem, bytes));
}

/** A plan's ticks at work. */
export function workOf({ ticks, nobodyMoves, afterLastBox }: Ledger): number {
  return ticks - nobodyMoves - afterLastBox;
}

/** How many portals are in use in any of these plans. */
export function portalsInUse(...ledgers: readonly Ledger[]): number {
  return ledgers[0].passes.filter((_, portal) => ledgers.some(({ passes }) => passes[portal] > 0))
    .length;
}

/** The ticks of some uses together. */
export function totalOf<Use extends string>(
  ticks: Readonly<Record<Use, number>>,
  uses: readonly Use[],
): number {
  return uses.reduce((sum, use) => sum + ticks[use], 0);
}

function isCount(value: unknown): boolean {
  return Number.isSafeInteger(value) && Number(value) >= 0;
}

/** Whether a stored value is a ledger of a known version, with numbers that add up. */
export function isLedger(value: unknown): value is Ledger {
  const ledger = value as Ledger | undefined;
  if (!Array.isArray(ledger?.passes) || !hasSoundAccounts(ledger)) return false;
  const { version, idle, habits, passes, portal } = ledger;
  if (version === FIRST_VERSION) return idle === undefined && habits === undefined;
  return version === LEDGER_VERSION && hasSoundParts(ledger) &&
    isHabitCounts(habits, passes.length, portal.passes / 2);
}

function hasSoundParts({ idle, portal, starved }: Ledger): boolean {
  if (!idle?.all || !idle.starved) return false;
  return PARTS.every((part) => isCount(idle.all[part]) && isCount(idle.starved[part])) &&
    PARTS.every((part) => idle.starved[part] <= idle.all[part]) &&
    totalOf(idle.all, PARTS) === portal.idleBetweenPasses &&
    totalOf(idle.starved, PARTS) === starved.idleBetweenPasses;
}

function hasSoundAccounts(ledger: Ledger): boolean {
  const { ticks, nobodyMoves, afterLastBox, fleet, passes, allBusy } = ledger;
  const { shuttle, portal, starved, blocked } = ledger;
  const shuttleUses = [...INSIDE, ...OUTSIDE];
  const portalUses = [...BUSY, ...IDLE];
  const counts = [
    [ticks, nobodyMoves, afterLastBox, fleet, allBusy],
    passes,
    shuttleUses.map((use) => shuttle?.[use]),
    portalUses.map((use) => portal?.[use]),
    IDLE.map((use) => starved?.[use]),
    OUTSIDE.map((use) => blocked?.[use]),
  ].flat();
  return counts.every(isCount) &&
    totalOf(shuttle, shuttleUses) === fleet * workOf(ledger) &&
    totalOf(portal, portalUses) === portalsInUse(ledger) * workOf(ledger) &&
    IDLE.every((use) => starved[use] <= portal[use]) &&
    OUTSIDE.every((use) => blocked[use] <= shuttle[use]) &&
    allBusy <= workOf(ledger);
}

/** Whether a ledger has T and what all plans of an input share. Else its causes would not add up. */
export function fitsInput(ledger: Ledger, problem: Problem, T: number): boolean {
  const { rows, columns, shuttles, portals } = problem;
  const boxes = rows * columns - portals.length;
  return ledger.ticks === T && ledger.fleet <= shuttles &&
    ledger.passes.length === portals.length && ledger.portal.passes === 2 * boxes &&
    ledger.shuttle.shortestTrips === 2 * (boxes + stepsToPortals(problem));
}

/** The steps from all cells to their nearest portals. */
function stepsToPortals({ rows, columns, portals }: Problem): number {
  let steps = 0;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let least = Infinity;
      for (const at of portals) {
        least = Math.min(least, Math.abs(at.row - row) + Math.abs(at.column - column));
      }
      steps += least;
    }
  }
  return steps;
}
