/** Says why a portal is idle between two passes. */
import { OUTSIDE, Replay } from "../replay.ts";
import { followPortals } from "./rows.ts";
import { lastEntryOf, type Trips } from "./trips.ts";

/**
 * The parts of the cause `idleBetweenPasses`: each one's words, by its key. An idle tick belongs to
 * the first that is true of it.
 */
export const IDLE_PARTS = {
  afterLastEntry: "after the last entry",
  allInside: "with all shuttles inside",
  blocked: "with the portal blocked",
  other: "with a shuttle to spare",
} as const;

/** The stable key of such a part. */
export type IdlePart = keyof typeof IDLE_PARTS;

/** Ticks or points by part. */
export type IdleParts = Readonly<Record<IdlePart, number>>;

/** The keys, in their order. */
export const PARTS = Object.keys(IDLE_PARTS) as IdlePart[];

/** A plan's ticks of `idleBetweenPasses`, by part. */
export interface IdleCounts {
  /** Those of all portals in use. */
  readonly all: IdleParts;
  /** Those of them on which the whole fleet is inside. */
  readonly starved: IdleParts;
}

/** The parts that a function gives. */
export function partsBy(amountOf: (part: IdlePart) => number): Record<IdlePart, number> {
  return Object.fromEntries(PARTS.map((part) => [part, amountOf(part)])) as Record<
    IdlePart,
    number
  >;
}

/** The keys, the largest part first. Equals keep their order. */
export function rankedParts(parts: IdleParts): IdlePart[] {
  return PARTS.toSorted((a, b) => parts[b] - parts[a]);
}

/** Tells where shuttles stand. The ticks that it is asked about must not fall. */
class Standers {
  private readonly replay: Replay;
  /** By portal: the cells beside it. */
  private readonly beside: readonly number[][];
  /** By cell: the replay's tick, if a shuttle was on it before the last step, and after it. */
  private readonly before: Int32Array;
  private readonly after: Int32Array;

  constructor(private readonly trips: Trips) {
    const { rows, columns, portals } = trips.problem;
    this.replay = new Replay(trips.problem, trips.plan);
    this.beside = portals.map(({ row, column }) =>
      [[row - 1, column], [row + 1, column], [row, column - 1], [row, column + 1]]
        .filter(([r, c]) => r >= 0 && r < rows && c >= 0 && c < columns)
        .map(([r, c]) => r * columns + c)
    );
    this.before = new Int32Array(rows * columns);
    this.after = new Int32Array(rows * columns);
  }

  /** Whether a portal's cell, or every cell beside it, is taken both before and after a tick. */
  block(portal: number, tick: number): boolean {
    if (this.replay.tick <= tick) this.playThrough(tick);
    if (this.isHeld(this.trips.portalCells[portal])) return true;
    for (const cell of this.beside[portal]) if (!this.isHeld(cell)) return false;
    return true;
  }

  private isHeld(cell: number): boolean {
    return this.before[cell] === this.replay.tick && this.after[cell] === this.replay.tick;
  }

  private playThrough(tick: number): void {
    const { replay } = this;
    for (let played = replay.tick; played <= tick; played++) replay.step();
    for (let shuttle = 0; shuttle < replay.position.length; shuttle++) {
      const from = replay.previous[shuttle];
      const to = replay.position[shuttle];
      if (from !== OUTSIDE) this.before[from] = replay.tick;
      if (to !== OUTSIDE) this.after[to] = replay.tick;
    }
  }
}

/** By tick: a bit for each portal that is idle between passes. */
function idlePortals(trips: Trips): Uint16Array {
  const idle = new Uint16Array(trips.done);
  followPortals(trips, (use, from, to, cell) => {
    if (use !== "idleBetweenPasses") return;
    const bit = 1 << trips.portalCells.indexOf(cell);
    for (let tick = from; tick < to; tick++) idle[tick] |= bit;
  });
  return idle;
}

/** Splits a plan's ticks of `idleBetweenPasses`, of which it has `total`. */
export function countIdle(trips: Trips, total: number): IdleCounts {
  if (total === 0) return { all: partsBy(() => 0), starved: partsBy(() => 0) };
  const { problem, inside, fleet, work } = trips;
  const lastEntry = lastEntryOf(trips);
  const standers = new Standers(trips);
  const partOf = (portal: number, tick: number): number => {
    if (tick > lastEntry) return 0;
    if (inside[tick] === problem.shuttles) return 1;
    return standers.block(portal, tick) ? 2 : 3;
  };
  // By a part's place in PARTS.
  const all = PARTS.map(() => 0);
  const starved = PARTS.map(() => 0);
  const idle = idlePortals(trips);
  for (let tick = 0; tick < idle.length; tick++) {
    if (idle[tick] === 0 || work(tick, tick + 1) === 0) continue;
    for (let portal = 0; portal < problem.portals.length; portal++) {
      if ((idle[tick] & (1 << portal)) === 0) continue;
      const part = partOf(portal, tick);
      all[part]++;
      if (inside[tick] === fleet) starved[part]++;
    }
  }
  return {
    all: partsBy((part) => all[PARTS.indexOf(part)]),
    starved: partsBy((part) => starved[PARTS.indexOf(part)]),
  };
}
