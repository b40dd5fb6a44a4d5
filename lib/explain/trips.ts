/** Cuts a valid plan into its trips. It checks no rule, so the checker must accept the plan first. */
import type { Cell, Plan, Problem } from "../../solve.ts";

/** In place of a box, a portal or a cell. */
export const NONE = -1;

const [UP, DOWN, LEFT, RIGHT, EXIT, DIGIT_0, DIGIT_9] = [..."udlre09"].map(
  (letter) => letter.charCodeAt(0),
);

/** Turns an ASCII capital into its small letter, and keeps digits and dots. */
const SMALL = 0x20;

/** How many of the ticks from `from` up to `to` are of some kind. */
export type TickCount = (from: number, to: number) => number;

/** Counts the ticks of a kind once, so that any stretch is then counted in one step. */
export function countTicks(ticks: number, counts: (tick: number) => boolean): TickCount {
  const before = new Int32Array(ticks + 1);
  for (let tick = 0; tick < ticks; tick++) before[tick + 1] = before[tick] + (counts(tick) ? 1 : 0);
  return (from, to) => before[to] - before[from];
}

function isEntry(action: number): boolean {
  return action >= DIGIT_0 && action <= DIGIT_9;
}

function countEntries({ actions }: Plan): number {
  let entries = 0;
  for (const row of actions) {
    for (let tick = 0; tick < row.length; tick++) entries += Number(isEntry(row.charCodeAt(tick)));
  }
  return entries;
}

/**
 * A plan's trips, numbered in order of entry. A trip is one stay of a shuttle inside, and a cell is
 * row · N + column. A legal plan may hold five million trips, so they lie in flat arrays.
 */
export class Trips {
  readonly count: number;
  /** By trip: the row of the plan that holds its actions. */
  readonly shuttle: Uint8Array;
  /** By trip: the portal that it comes in through, and the tick of that action. */
  readonly entry: Int8Array;
  readonly start: Int32Array;
  /** By trip: the portal and the tick of its `E`; NONE and the last tick if it stays inside. */
  readonly exit: Int8Array;
  readonly end: Int32Array;
  /** By trip: the cell of its box, or NONE. */
  readonly box: Int16Array;
  /** By cell: the tick on which its box is lifted. */
  readonly liftedAt: Int32Array;
  /** By portal: its cell. */
  readonly portalCells: readonly number[];
  /** By tick: the shuttles that spend it on a trip. */
  readonly inside: Uint8Array;
  /** The tick at which the last box is out. */
  readonly done: number;
  /** The most shuttles that are inside at once until then. So many could make all the trips. */
  readonly fleet: number;
  /** Counts the ticks at work: those with a move, and with a box still to go out. */
  readonly work: TickCount;
  /** All entries and exits in order of time: 2 · trip, and 1 more for an exit. */
  private readonly passes: Int32Array;
  private passCount = 0;

  constructor(readonly problem: Problem, readonly plan: Plan) {
    const { rows, columns, portals } = problem;
    this.count = countEntries(plan);
    this.shuttle = new Uint8Array(this.count);
    this.entry = new Int8Array(this.count);
    this.start = new Int32Array(this.count);
    this.exit = new Int8Array(this.count).fill(NONE);
    this.end = new Int32Array(this.count).fill(plan.ticks - 1);
    this.box = new Int16Array(this.count).fill(NONE);
    this.liftedAt = new Int32Array(rows * columns).fill(NONE);
    this.portalCells = portals.map(({ row, column }) => row * columns + column);
    this.inside = new Uint8Array(plan.ticks);
    this.passes = new Int32Array(2 * this.count);
    const moving = this.play();
    this.done = this.findDone();
    this.fleet = this.countFleet();
    this.work = countTicks(plan.ticks, (tick) => tick < this.done && moving[tick] > 0);
  }

  /** The row and column of a cell's number. */
  cellOf(cell: number): Cell {
    const { columns } = this.problem;
    return { row: Math.floor(cell / columns), column: cell % columns };
  }

  /** By portal: the steps to a cell. */
  stepsTo(cell: number): number[] {
    const { row, column } = this.cellOf(cell);
    return this.problem.portals.map((at) => Math.abs(at.row - row) + Math.abs(at.column - column));
  }

  /** What a trip's action at a tick adds to its cell, or 0 if it is no step. */
  stepAt(trip: number, tick: number): number {
    return this.stepOf(this.plan.actions[this.shuttle[trip]].charCodeAt(tick) | SMALL);
  }

  /** Visits all entries and exits in order of time. An entry has a box if its trip fetches one. */
  forEachPass(
    visit: (portal: number, tick: number, isExit: boolean, hasBox: boolean) => void,
  ): void {
    for (let i = 0; i < this.passCount; i++) {
      const trip = this.passes[i] >> 1;
      const hasBox = this.box[trip] !== NONE;
      if (this.passes[i] % 2 === 0) visit(this.entry[trip], this.start[trip], false, hasBox);
      else visit(this.exit[trip], this.end[trip], true, hasBox);
    }
  }

  private findDone(): number {
    let done = 0;
    for (let trip = 0; trip < this.count; trip++) {
      if (this.box[trip] !== NONE) done = Math.max(done, this.end[trip] + 1);
    }
    return done;
  }

  private countFleet(): number {
    let fleet = 0;
    for (let tick = 0; tick < this.done; tick++) fleet = Math.max(fleet, this.inside[tick]);
    return fleet;
  }

  private stepOf(action: number): number {
    if (action === LEFT) return -1;
    if (action === RIGHT) return 1;
    if (action === UP) return -this.problem.columns;
    return action === DOWN ? this.problem.columns : 0;
  }

  /** Fills the arrays. Returns, by tick, the shuttles that come in, step or leave. */
  private play(): Uint8Array {
    const { ticks, actions } = this.plan;
    const moving = new Uint8Array(ticks);
    // By shuttle: its present trip, or NONE, and its cell.
    const tripOf = new Int32Array(actions.length).fill(NONE);
    const cellOf = new Int32Array(actions.length);
    const hasBox = new Uint8Array(this.liftedAt.length).fill(1);
    for (const cell of this.portalCells) hasBox[cell] = 0;
    let begun = 0;
    for (let tick = 0; tick < ticks; tick++) {
      for (let shuttle = 0; shuttle < actions.length; shuttle++) {
        const action = actions[shuttle].charCodeAt(tick) | SMALL;
        const trip = tripOf[shuttle];
        if (trip === NONE && !isEntry(action)) continue;
        this.inside[tick]++;
        if (trip === NONE) {
          this.enter(begun, shuttle, action - DIGIT_0, tick);
          cellOf[shuttle] = this.portalCells[action - DIGIT_0];
          tripOf[shuttle] = begun++;
        } else if (action === EXIT) {
          this.leave(trip, cellOf[shuttle], tick);
          tripOf[shuttle] = NONE;
        } else {
          const step = this.stepOf(action);
          if (step === 0) continue;
          cellOf[shuttle] += step;
          if (hasBox[cellOf[shuttle]]) this.lift(trip, cellOf[shuttle], tick);
          hasBox[cellOf[shuttle]] = 0;
        }
        moving[tick]++;
      }
    }
    return moving;
  }

  private enter(trip: number, shuttle: number, portal: number, tick: number): void {
    this.shuttle[trip] = shuttle;
    this.entry[trip] = portal;
    this.start[trip] = tick;
    this.passes[this.passCount++] = 2 * trip;
  }

  private lift(trip: number, cell: number, tick: number): void {
    this.box[trip] = cell;
    this.liftedAt[cell] = tick;
  }

  private leave(trip: number, cell: number, tick: number): void {
    this.exit[trip] = this.portalCells.indexOf(cell);
    this.end[trip] = tick;
    this.passes[this.passCount++] = 2 * trip + 1;
  }
}

/** The tick of the last entry before the last box is out, or NONE on a floor without boxes. */
export function lastEntryOf({ start, done }: Trips): number {
  return start.findLast((tick) => tick < done) ?? NONE;
}

/** What one portal does in a plan. */
export interface Traffic {
  /** Its entries and exits, and the tick of the last; NONE if it has none. */
  passes: number;
  lastPass: number;
  /** The boxes that leave through it, and the tick of the last; NONE if it has none. */
  boxes: number;
  lastBox: number;
}

/** By portal: what it does before the tick `until`. */
export function trafficOf(trips: Trips, until: number): Traffic[] {
  const uses = trips.portalCells.map(() => ({
    passes: 0,
    lastPass: NONE,
    boxes: 0,
    lastBox: NONE,
  }));
  trips.forEachPass((portal, tick, isExit, hasBox) => {
    if (tick >= until) return;
    const use = uses[portal];
    use.passes++;
    use.lastPass = tick;
    if (!isExit || !hasBox) return;
    use.boxes++;
    use.lastBox = tick;
  });
  return uses;
}
