/**
 * Says what the shuttles and the portals of a plan spend each tick on. It looks only at the trips,
 * and never at who makes them, since shuttles are interchangeable.
 */
import { NONE, type Trips } from "./trips.ts";

/** What a trip can spend a tick on. The first is the job itself. */
export type TripUse = "shortestTrips" | "fartherPortals" | "detours" | "waitingInside";

/** When a shuttle can be outside. */
export type OutsideUse = "outsideAtStart" | "outsideBetweenTrips" | "outsideAtEnd";

/** What a shuttle can spend a tick on. */
export type ShuttleUse = TripUse | OutsideUse;

/** When a portal can be idle. */
export type IdleUse = "idleAtStart" | "idleBetweenPasses" | "idleAtEnd";

/** What a portal can spend a tick on. A turn is the tick that it needs between an entry and an exit. */
export type PortalUse = "passes" | "emptyPasses" | "turns" | IdleUse;

/** Those uses in groups, in the order of the accounts. */
export const INSIDE = ["shortestTrips", "fartherPortals", "detours", "waitingInside"] as const;
export const OUTSIDE = ["outsideAtStart", "outsideBetweenTrips", "outsideAtEnd"] as const;
export const BUSY = ["passes", "emptyPasses", "turns"] as const;
export const IDLE = ["idleAtStart", "idleBetweenPasses", "idleAtEnd"] as const;

/** Whether a use, or an account's row, is in one of those groups. */
export function isAmong<Use extends string>(group: readonly Use[], use: string): use is Use {
  // It is asked for each pass and each trip, and `includes` is not inlined.
  for (let i = 0; i < group.length; i++) if (group[i] === use) return true;
  return false;
}

/** Takes the ticks from `from` up to `to` of one shuttle or portal, and the cell concerned or NONE. */
export type Note<Use> = (use: Use, from: number, to: number, cell: number) => void;

/** A trip's excess counts on its last moves. A wait concerns its own cell, and a move the box. */
function followTrip(trips: Trips, trip: number, note: Note<TripUse>): void {
  const box = trips.box[trip];
  const start = trips.start[trip];
  const end = trips.end[trip];
  const entry = trips.entry[trip];
  const exit = trips.exit[trip];
  const steps = box === NONE ? undefined : trips.stepsTo(box);
  const shortest = steps ? 2 * Math.min(...steps) + 2 : 0;
  const direct = steps ? steps[entry] + steps[exit] + 2 : 0;
  let cell = trips.portalCells[entry];
  let moves = 0;
  // Ticks in a row that have one use are noted together.
  let open: TripUse | undefined;
  let from = start;
  let about = NONE;
  for (let tick = start; tick <= end; tick++) {
    const step = trips.stepAt(trip, tick);
    const isMove = step !== 0 || tick === start || (tick === end && exit !== NONE);
    cell += step;
    if (isMove) moves++;
    const use = isMove ? useOfMove(moves, shortest, direct) : "waitingInside";
    if (use === open) continue;
    if (open) note(open, from, tick, about);
    open = use;
    from = tick;
    about = isMove ? box : cell;
  }
  note(open!, from, end + 1, about);
}

function useOfMove(move: number, shortest: number, direct: number): TripUse {
  if (move <= shortest) return "shortestTrips";
  return move <= direct ? "fartherPortals" : "detours";
}

/** Notes every tick of every trip once. */
export function followTrips(trips: Trips, note: Note<TripUse>): void {
  for (let trip = 0; trip < trips.count; trip++) followTrip(trips, trip, note);
}

/**
 * Notes each tick of the fleet once, until the last box is out. The shuttles are counted, not
 * named: the fifth is outside whenever fewer than five are inside.
 */
export function followShuttles(trips: Trips, note: Note<ShuttleUse>): void {
  followTrips(trips, note);
  // By place in that count: the tick from which it is outside.
  const free: number[] = Array(trips.fleet).fill(0);
  let inside = 0;
  for (let tick = 0; tick < trips.done; tick++) {
    while (inside > trips.inside[tick]) free[--inside] = tick;
    while (inside < trips.inside[tick]) {
      const from = free[inside++];
      note(from === 0 ? "outsideAtStart" : "outsideBetweenTrips", from, tick, NONE);
    }
  }
  for (const from of free.slice(inside)) note("outsideAtEnd", from, trips.done, NONE);
}

/** Notes each tick of the portals in use once, until the last box is out. */
export function followPortals(trips: Trips, note: Note<PortalUse>): void {
  const { portalCells, done, work } = trips;
  // By portal: the tick after its latest pass, and whether that was an entry.
  const free = portalCells.map(() => 0);
  const hasEntered = portalCells.map(() => false);
  trips.forEachPass((portal, tick, isExit, hasBox) => {
    if (tick >= done) return;
    const cell = portalCells[portal];
    let from = free[portal];
    // A shuttle that comes in may leave at once. Else a turn lasts until somebody moves.
    if (isExit && hasEntered[portal] && from < tick) {
      let turned = from + 1;
      while (turned < tick && work(turned - 1, turned) === 0) turned++;
      note("turns", from, turned, cell);
      from = turned;
    }
    if (from < tick) note(from === 0 ? "idleAtStart" : "idleBetweenPasses", from, tick, cell);
    note(hasBox ? "passes" : "emptyPasses", tick, tick + 1, cell);
    free[portal] = tick + 1;
    hasEntered[portal] = !isExit;
  });
  free.forEach((from, portal) => {
    if (from > 0) note("idleAtEnd", from, done, portalCells[portal]);
  });
}
