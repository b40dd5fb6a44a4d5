/**
 * The rules of the game, one guard each. The solver's code has no part in them,
 * so that a mistake there cannot hide here.
 */
import type { Cell, Plan, Problem } from "../solve.ts";

/** The ways in which a plan can fail. */
export type FaultKind =
  | "format"
  | "duration-range"
  | "too-many-actions"
  | "row-length"
  | "unknown-action"
  | "no-such-portal"
  | "enter-inside"
  | "exit-outside"
  | "exit-off-portal"
  | "off-field"
  | "second-box"
  | "same-cell"
  | "swap"
  | "still-loaded"
  | "box-left";

/** Why a plan is refused. Ticks and shuttles count from 0. */
export interface Fault {
  /** Tells a fault from an accepted plan. */
  readonly ok: false;
  /** The rule that is broken. */
  readonly fault: FaultKind;
  /** One line for people, with the tick, the shuttle and the cell. */
  readonly message: string;
  /** The tick of the wrong action, if one action is to blame. */
  readonly tick?: number;
  /** The shuttle to blame, if there is one. */
  readonly shuttle?: number;
  /** In a collision, the other shuttle. */
  readonly other?: number;
  /** Where it happened, if on the grid. */
  readonly cell?: Cell;
}

/** A replay's state between two ticks. A cell is row · N + column. */
export interface Snapshot {
  readonly tick: number;
  readonly position: Int16Array;
  readonly loaded: Uint8Array;
}

/** The position of a shuttle that is not in the warehouse. */
export const OUTSIDE = -1;

/** `pickedAt` of a box that is still on the floor. */
export const ON_FLOOR = 2 ** 31 - 1;

const [UP, DOWN, LEFT, RIGHT, EXIT, DIGIT_0, DIGIT_9] = [..."udlre09"].map(
  (letter) => letter.charCodeAt(0),
);

/** Turns an ASCII capital into its small letter, and keeps digits and dots. */
const SMALL = 0x20;

/** Plays a plan whose characters are all legal, one tick at a time. */
export class Replay {
  /** How many ticks have been played. */
  tick = 0;
  /** By shuttle: its cell, or {@link OUTSIDE}. */
  readonly position: Int16Array;
  /** By shuttle: its cell before the last tick. */
  readonly previous: Int16Array;
  /** By shuttle: 1 if it carries a box. */
  readonly loaded: Uint8Array;
  /** By cell: the tick on which its box was lifted; -1 for a portal. */
  readonly pickedAt: Int32Array;
  /** By cell: its portal's number, or -1. */
  readonly portalAt: Int8Array;
  private readonly portalCells: number[];
  /** By cell, within one tick: 1 + the shuttle that ends the tick there. */
  private readonly arrived: Uint8Array;

  constructor(readonly problem: Problem, readonly plan: Plan) {
    const { rows, columns, shuttles, portals } = problem;
    this.position = new Int16Array(shuttles).fill(OUTSIDE);
    this.previous = this.position.slice();
    this.loaded = new Uint8Array(shuttles);
    this.pickedAt = new Int32Array(rows * columns).fill(ON_FLOOR);
    this.portalAt = new Int8Array(rows * columns).fill(-1);
    this.arrived = new Uint8Array(rows * columns);
    this.portalCells = portals.map(({ row, column }) => row * columns + column);
    this.portalCells.forEach((cell, portal) => {
      this.pickedAt[cell] = -1;
      this.portalAt[cell] = portal;
    });
  }

  /** Plays one tick. After a fault, only {@link restore} makes sense. */
  step(): Fault | undefined {
    const { position, previous } = this;
    for (let shuttle = 0; shuttle < position.length; shuttle++) {
      previous[shuttle] = position[shuttle];
      const fault = this.act(shuttle);
      if (fault) return fault;
    }
    if (this.hasCollision()) return this.firstCollision();
    this.tick++;
  }

  /** Checks that nothing is left to do after the last tick. */
  finish(): Fault | undefined {
    const left = this.pickedAt.indexOf(ON_FLOOR);
    if (left >= 0) {
      const cell = this.cellOf(left);
      const message = `a box is left at ${nameCell(cell)}`;
      return { ok: false, fault: "box-left", message, cell };
    }
    const shuttle = this.loaded.indexOf(1);
    if (shuttle < 0) return undefined;
    const cell = this.cellOf(this.position[shuttle]);
    const message = `shuttle ${shuttle} ends at ${nameCell(cell)} with a box`;
    return { ok: false, fault: "still-loaded", message, shuttle, cell };
  }

  /** Copies the state that {@link restore} needs. */
  snapshot(): Snapshot {
    const { tick, position, loaded } = this;
    return { tick, position: position.slice(), loaded: loaded.slice() };
  }

  /** Jumps to any snapshot of this replay; `pickedAt` holds for every tick. */
  restore({ tick, position, loaded }: Snapshot): void {
    this.tick = tick;
    this.position.set(position);
    this.previous.set(position);
    this.loaded.set(loaded);
  }

  /** The row and column of a cell's number. */
  cellOf(cell: number): Cell {
    const { columns } = this.problem;
    return { row: Math.floor(cell / columns), column: cell % columns };
  }

  private act(shuttle: number): Fault | undefined {
    const action = this.plan.actions[shuttle].charCodeAt(this.tick) | SMALL;
    if (action === UP) return this.move(shuttle, -1, 0);
    if (action === DOWN) return this.move(shuttle, 1, 0);
    if (action === LEFT) return this.move(shuttle, 0, -1);
    if (action === RIGHT) return this.move(shuttle, 0, 1);
    if (action === EXIT) return this.exit(shuttle);
    if (action < DIGIT_0 || action > DIGIT_9) return undefined;
    const cell = this.position[shuttle];
    if (cell !== OUTSIDE) {
      return this.fail("enter-inside", shuttle, cell, "enters while inside");
    }
    this.position[shuttle] = this.portalCells[action - DIGIT_0];
  }

  private exit(shuttle: number): Fault | undefined {
    const cell = this.position[shuttle];
    if (cell === OUTSIDE) {
      return this.fail("exit-outside", shuttle, cell, "exits while outside");
    }
    if (this.portalAt[cell] < 0) {
      return this.fail("exit-off-portal", shuttle, cell, "exits off a portal");
    }
    this.position[shuttle] = OUTSIDE;
    this.loaded[shuttle] = 0;
  }

  private move(shuttle: number, down: number, right: number): Fault | undefined {
    const from = this.position[shuttle];
    if (from === OUTSIDE) return undefined;
    const { rows, columns } = this.problem;
    const to = from + down * columns + right;
    const column = from % columns + right;
    if (to < 0 || to >= rows * columns || column < 0 || column >= columns) {
      return this.fail("off-field", shuttle, from, "steps off the grid");
    }
    if (this.pickedAt[to] >= this.tick) {
      if (this.loaded[shuttle]) {
        return this.fail("second-box", shuttle, to, "steps loaded onto a box");
      }
      this.loaded[shuttle] = 1;
      this.pickedAt[to] = this.tick;
    }
    this.position[shuttle] = to;
  }

  /** Whether any two shuttles collide, in time linear in their number. */
  private hasCollision(): boolean {
    const { position, previous, arrived } = this;
    let found = false;
    for (let shuttle = 0; shuttle < position.length; shuttle++) {
      if (position[shuttle] === OUTSIDE) continue;
      found ||= arrived[position[shuttle]] !== 0;
      arrived[position[shuttle]] = shuttle + 1;
    }
    for (let shuttle = 0; shuttle < position.length; shuttle++) {
      const other = previous[shuttle] === OUTSIDE ? -1 : arrived[previous[shuttle]] - 1;
      found ||= other >= 0 && this.swaps(shuttle, other);
    }
    for (let shuttle = 0; shuttle < position.length; shuttle++) {
      if (position[shuttle] !== OUTSIDE) arrived[position[shuttle]] = 0;
    }
    return found;
  }

  /** An exit and an entry on one portal are a swap with the outside. */
  private swaps(a: number, b: number): boolean {
    const { position, previous } = this;
    return position[a] !== position[b] && position[a] === previous[b] &&
      position[b] === previous[a];
  }

  /** The collision of the first pair of shuttles, which is the one the jury names. */
  private firstCollision(): Fault | undefined {
    const { position } = this;
    for (let a = 0; a < position.length; a++) {
      for (let b = a + 1; b < position.length; b++) {
        if (position[a] !== OUTSIDE && position[a] === position[b]) {
          return { ...this.meetingFault(b, a), other: a };
        }
        if (this.swaps(a, b)) return { ...this.swapFault(a, b), other: b };
      }
    }
  }

  private meetingFault(a: number, b: number): Fault {
    const cell = this.position[a];
    if (this.previous[a] === OUTSIDE && this.previous[b] === OUTSIDE) {
      return this.portalFault("same-cell", a, cell, `enters as shuttle ${b} enters`);
    }
    return this.fail("same-cell", a, cell, `collides with shuttle ${b}`);
  }

  private swapFault(a: number, b: number): Fault {
    const [from, to] = [this.previous[a], this.position[a]];
    if (from !== OUTSIDE && to !== OUTSIDE) {
      return this.fail("swap", a, from, `swaps with shuttle ${b}`);
    }
    if (from === OUTSIDE) return this.portalFault("swap", a, to, `enters as shuttle ${b} leaves`);
    return this.portalFault("swap", a, from, `leaves as shuttle ${b} enters`);
  }

  /** Two shuttles pass one portal. The jury calls that a collision or a swap; the rules do not. */
  private portalFault(kind: FaultKind, shuttle: number, cell: number, deed: string): Fault {
    const fault = this.fail(kind, shuttle, cell, `${deed} by portal ${this.portalAt[cell]}`);
    return { ...fault, message: `${fault.message}; a portal passes one shuttle per tick` };
  }

  private fail(
    fault: FaultKind,
    shuttle: number,
    at: number,
    deed: string,
  ): Fault {
    const { tick } = this;
    const message = `tick ${tick}: shuttle ${shuttle} ${deed}`;
    if (at === OUTSIDE) return { ok: false, fault, message, tick, shuttle };
    const cell = this.cellOf(at);
    const placed = `${message} at ${nameCell(cell)}`;
    return { ok: false, fault, message: placed, tick, shuttle, cell };
  }
}

/** Writes a cell as `(row, column)`. */
export function nameCell({ row, column }: Cell): string {
  return `(${row}, ${column})`;
}
