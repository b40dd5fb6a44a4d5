/** Says what each shuttle, and each portal, of a valid plan spends each tick on. */
import type { Recording, Trip } from "./recording.ts";

/** What a shuttle can spend a tick on, inside and outside. The first is the job itself. */
export const INSIDE = ["shortest trips", "farther portals", "detours", "waiting inside"] as const;
export const OUTSIDE = [
  "outside at the start",
  "outside between trips",
  "outside at the end",
  "never coming in",
] as const;

/** The same for a portal. A turn is the tick that it needs between an entry and an exit. */
export const BUSY = ["passes", "passes without a box", "turns"] as const;
export const IDLE = [
  "idle at the start",
  "idle between passes",
  "idle at the end",
  "never used",
] as const;

export type Use = (typeof INSIDE | typeof OUTSIDE | typeof BUSY | typeof IDLE)[number];

/** Takes the ticks from `from` up to `to` of one shuttle or portal, and the cell concerned or -1. */
export type Note = (use: Use, from: number, to: number, cell: number) => void;

/** An entry or an exit. */
export interface Pass {
  readonly tick: number;
  readonly isExit: boolean;
  readonly hasBox: boolean;
}

/** By portal: the steps to a cell. */
export function stepsTo({ problem, replay }: Recording, cell: number): number[] {
  const { row, column } = replay.cellOf(cell);
  return problem.portals.map((at) => Math.abs(at.row - row) + Math.abs(at.column - column));
}

/** By portal: its passes, in order. An entry has a box if its trip fetches one. */
export function passesOf({ problem, trips }: Recording): Pass[][] {
  const passes = problem.portals.map((): Pass[] => []);
  for (const { entry, start, box, exit, end } of trips) {
    passes[entry].push({ tick: start, isExit: false, hasBox: box >= 0 });
    if (exit >= 0) passes[exit].push({ tick: end, isExit: true, hasBox: box >= 0 });
  }
  return passes.map((own) => own.sort((a, b) => a.tick - b.tick));
}

/** A trip's excess counts on its last moves. A wait concerns its own cell, and a move the box. */
function followTrip(recording: Recording, trip: Trip, note: Note): void {
  const { shuttle, entry, start, box, exit, end } = trip;
  const steps = box < 0 ? undefined : stepsTo(recording, box);
  const shortest = steps ? 2 * Math.min(...steps) + 2 : 0;
  const direct = steps ? steps[entry] + steps[exit] + 2 : 0;
  const actions = recording.plan.actions[shuttle];
  let cells: number[] | undefined;
  for (let tick = start, moves = 0; tick <= end; tick++) {
    if ("Ww.".includes(actions[tick])) {
      cells ??= recording.cellsOf(trip);
      note("waiting inside", tick, tick + 1, cells[tick - start]);
      continue;
    }
    moves++;
    const excess = moves <= direct ? "farther portals" : "detours";
    note(moves <= shortest ? "shortest trips" : excess, tick, tick + 1, box);
  }
}

/** Notes each of the K · T shuttle-ticks once. */
export function followShuttles(recording: Recording, note: Note): void {
  // By shuttle: the tick after its latest trip.
  const free: number[] = Array(recording.problem.shuttles).fill(0);
  for (const trip of recording.trips) {
    const from = free[trip.shuttle];
    note(from === 0 ? "outside at the start" : "outside between trips", from, trip.start, -1);
    followTrip(recording, trip, note);
    free[trip.shuttle] = trip.end + 1;
  }
  for (const from of free) {
    note(from === 0 ? "never coming in" : "outside at the end", from, recording.ticks, -1);
  }
}

/** Notes each of the P · T portal ticks once. A turn lasts until a tick on which somebody moves. */
export function followPortals(
  recording: Recording,
  note: Note,
  moves: (tick: number) => boolean,
): void {
  passesOf(recording).forEach((passes, portal) => {
    const cell = recording.replay.portalAt.indexOf(portal);
    let free = 0;
    passes.forEach(({ tick, isExit, hasBox }, i) => {
      if (isExit && passes[i - 1]?.isExit === false) {
        let turned = free + 1;
        while (turned < tick && !moves(turned - 1)) turned++;
        turned = Math.min(turned, tick); // A shuttle that comes in may leave at once.
        note("turns", free, turned, cell);
        free = turned;
      }
      note(i === 0 ? "idle at the start" : "idle between passes", free, tick, cell);
      note(hasBox ? "passes" : "passes without a box", tick, tick + 1, cell);
      free = tick + 1;
    });
    note(passes.length === 0 ? "never used" : "idle at the end", free, recording.ticks, cell);
  });
}
