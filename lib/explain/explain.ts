/** Says where a valid plan's time went. */
import { type Bound, type Cell, lowerBound } from "../../solve.ts";
import type { Recording, Trip } from "./recording.ts";

/** What one portal did. */
export interface PortalUse {
  /** The boxes that left through it. */
  boxes: number;
  /** The ticks on which a shuttle came in or left. */
  busy: number;
  /** The tick of its last action, or -1 if it had none. */
  finish: number;
}

/** What a shuttle can spend a tick on. */
export const USES = [
  "shortest trips",
  "farther portals",
  "detours",
  "waiting inside",
  "waiting outside",
] as const;

export type Use = typeof USES[number];

/** The start and the tail are each this share of the plan's ticks. */
const EDGE = 0.1;

/** Ticks in the start, the middle and the tail. */
type Phases = [number, number, number];

/** A plan's account of portal ticks and of all K · T shuttle-ticks. */
export interface Explanation {
  readonly bound: Bound;
  readonly portals: PortalUse[];
  readonly spent: Record<Use, Phases>;
  /** The ticks on which the mean portal passes nobody. */
  readonly idle: Phases;
  /** The ticks in the start, and in the tail. */
  readonly edge: number;
}

/** What forces each part of the bound, in words. */
export const BINDS: Record<Bound["binds"], string> = {
  distance: "the trip to the farthest box",
  portals: "the portals, which pass one shuttle per tick",
  fleet: "the fleet, which needs every shuttle-tick",
  batches: "the wait outside while the one portal works in batches",
};

/** Counts each portal's boxes and busy ticks. */
export function portalUses({ problem, trips }: Recording): PortalUse[] {
  const uses = problem.portals.map(() => ({ boxes: 0, busy: 0, finish: -1 }));
  const act = (use: PortalUse, tick: number): void => {
    use.busy++;
    use.finish = Math.max(use.finish, tick);
  };
  for (const { entry, start, box, exit, end } of trips) {
    act(uses[entry], start);
    if (exit >= 0) act(uses[exit], end);
    if (exit >= 0 && box >= 0) uses[exit].boxes++;
  }
  return uses;
}

/** By portal: the steps to a cell. */
export function stepsTo({ problem, replay }: Recording, cell: number): number[] {
  const { row, column } = replay.cellOf(cell);
  return problem.portals.map((portal: Cell) =>
    Math.abs(portal.row - row) + Math.abs(portal.column - column)
  );
}

/** The ticks that a trip needs at its box's nearest portal, and at its own. */
export function leastTicks(recording: Recording, trip: Trip): [number, number] {
  if (trip.box < 0) return [0, 0];
  const steps = stepsTo(recording, trip.box);
  return [2 * Math.min(...steps) + 2, steps[trip.entry] + steps[trip.exit] + 2];
}

/** Tells `note` what each tick of a trip is spent on. Its excess counts on its last moves. */
export function followTrip(
  recording: Recording,
  trip: Trip,
  note: (tick: number, use: Use) => void,
): void {
  const [nearest, direct] = leastTicks(recording, trip);
  const row = recording.plan.actions[trip.shuttle];
  for (let tick = trip.start, moves = 0; tick <= trip.end; tick++) {
    let use: Use = "detours";
    if ("Ww.".includes(row[tick])) use = "waiting inside";
    else if (++moves <= nearest) use = "shortest trips";
    else if (moves <= direct) use = "farther portals";
    note(tick, use);
  }
}

/** Accounts for a valid plan. */
export function explain(recording: Recording): Explanation {
  const { problem, plan } = recording;
  const edge = Math.floor(EDGE * plan.ticks);
  const phase = (tick: number): number => tick < edge ? 0 : tick < plan.ticks - edge ? 1 : 2;
  const spent = Object.fromEntries(USES.map((use) => [use, [0, 0, 0]])) as Explanation["spent"];
  recording.inside.forEach((inside, tick) => {
    spent["waiting outside"][phase(tick)] += problem.shuttles - inside;
  });
  const note = (tick: number, use: Use): void => void spent[use][phase(tick)]++;
  for (const trip of recording.trips) followTrip(recording, trip, note);
  const idle: Phases = [edge, plan.ticks - 2 * edge, edge];
  for (const { start, exit, end } of recording.trips) {
    idle[phase(start)] -= 1 / problem.portals.length;
    if (exit >= 0) idle[phase(end)] -= 1 / problem.portals.length;
  }
  return { bound: lowerBound(problem), portals: portalUses(recording), spent, idle, edge };
}
