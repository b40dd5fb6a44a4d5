/**
 * Pogruzka: carry every box out of a warehouse in as few ticks as possible.
 *
 * A plan is one trip per box: come in, fetch the box, leave. Trips run on a
 * conveyor of one-way lanes round each portal, so nobody meets head-on:
 *
 * ```text
 * ↓ ← ← b    out along the portal's row, up a column to the box b,
 * ↓     ↑    back along the box's row, down the portal's column
 * P → → ↑
 * ```
 *
 * Prices from the lower bound share the boxes among the portals. Each portal
 * lets a batch of shuttles in and then a batch out, and picks each box to fit a
 * free exit. A short search in space and time is the way off a blocked lane. The
 * best of several such builds is then squeezed: T drops by one, and trips trade
 * their portal slots until the boxes that were cut off fit again.
 *
 * Work is counted and random numbers are seeded, so an input has one plan.
 * @module
 */

/** A cell of the warehouse. Rows count down from 0, columns right from 0. */
export interface Cell {
  /** The row, 0 ≤ row < M. */
  readonly row: number;
  /** The column, 0 ≤ column < N. */
  readonly column: number;
}

/** One test: the warehouse, the fleet and the portals. */
export interface Problem {
  /** M, from 1 to 100. */
  readonly rows: number;
  /** N, from 1 to 100. */
  readonly columns: number;
  /** K, from 1 to 100. */
  readonly shuttles: number;
  /** From 1 to 10 different cells, in the order of their numbers. */
  readonly portals: readonly Cell[];
}

/** What every shuttle does on every tick. */
export interface Plan {
  /** T, the length of the plan. */
  readonly ticks: number;
  /** One row of T actions per shuttle. */
  readonly actions: readonly string[];
}

/** Settings of {@link solve}. */
export interface SolveOptions {
  /** Scales the work budget; 1, the default, is the contest setting. */
  readonly effort?: number;
}

/** The work of effort 1: about a second, which leaves room for a slow judge. */
const BUDGET = 60e6;

/** The part of BUDGET spent on builds, and the boxes at which it is reached. */
const BUILD_SHARE = 0.4;
const BUILD_BOXES = 3000;

/**
 * Plans the loading of a warehouse. The effort decides only where one fixed
 * sequence of work stops, so more of it never gives a longer plan.
 * @throws {InputError} if the problem or the effort is not legal.
 */
export function solve(problem: Problem, { effort = 1 }: SolveOptions = {}): Plan {
  checkEffort(effort);
  const floor = new Floor(problem);
  const best = new Trips(floor);
  if (floor.boxes.length === 0) return writePlan(floor, best);
  const bound = boundOf(floor).ticks;
  const tuning = demand(floor, bound) < TIGHT_FLEET * floor.shuttles * bound ? ROOMY : TIGHT;
  const lanes = new Lanes(floor);
  const budget = effort * BUDGET;
  const share = BUILD_SHARE * Math.min(1, (floor.boxes.length + 100) / BUILD_BOXES);
  const conveyor = new Conveyor(floor, lanes, bound);
  conveyor.keepBest(best, firstStyle(floor, bound, tuning.style), Math.min(budget, share * BUDGET));
  if (best.ticks() > bound && floor.work < budget) {
    const squeeze = new Squeeze(floor, lanes, best, bound, tuning.energy);
    while (floor.work < budget && squeeze.target >= bound) squeeze.step();
  }
  return writePlan(floor, best);
}

// ─── Tuning ─────────────────────────────────────────────────────────────────

/** How one build weighs its choices. Costs are in ticks of waiting. */
interface Style {
  /** Shuttles in a batch. A tuning gives the most per shuttle of a portal. */
  batch: number;
  /** The cost of an exit during a batch of entries. */
  offBatch: number;
  /** Batches begin after this many cycles, when there is room to fill them. */
  warmUp: number;
  /** The cost of an exit with none next to it, which makes the portal turn. */
  turn: number;
  /** The same before batches begin. */
  firstTurn: number;
  /** The part of the bound's ticks on which a portal is expected to act. */
  load: number;
  /** What is added to that load as boxes run out, in mean trips. */
  spare: number;
  /** A portal may serve a box within this many steps of its cheapest one. */
  margin: number;
  /** The cost of each such step, and of taking from another portal's share. */
  regret: number;
  foreign: number;
  /** The cost of a box for its angle from the share's first corridor. */
  sweep: number;
  /** The cost of each box beside it, which keeps corridors wide. */
  snug: number;
  /** The wanted distance of the next boxes, over the mean of those left. */
  mix: number;
  /** How fast the cost per step follows the mix, and how high it may go. */
  gain: number;
  tilt: number;
  /** The longest wait for an exit slot. */
  patience: number;
  /** From 0.5 up, lanes run one way by rows as in a street, as strips need. */
  street: number;
}

/** How the squeeze values a timetable, in units that only compare. */
interface Energy {
  /** The cost of a wasted shuttle-tick, and of a portal's turn. */
  readonly tick: number;
  readonly turn: number;
  /** The gain from each tick that a trip of mean length runs earlier. */
  readonly early: number;
  /** The cost of a box left on the floor: fixed, and per tick of its trip. */
  readonly dropped: number;
  readonly droppedTick: number;
  /** The mean rise in energy that a move is allowed. */
  readonly heat: number;
  /** What a choice of slots expects to pay for each trip that it evicts. */
  readonly toll: number;
  /** The random part of that choice. */
  readonly noise: number;
}

/**
 * Two tunings, fitted by random search on generated inputs: one for a fleet
 * with shuttles to spare, one for a fleet that the bound uses to TIGHT_FLEET.
 */
const TIGHT_FLEET = 0.85;
const ROOMY: { style: Style; energy: Energy } = {
  style: {
    batch: 0.72,
    offBatch: 23,
    warmUp: 7,
    turn: 4,
    firstTurn: 11,
    load: 0.96,
    spare: 0.24,
    margin: 7,
    regret: 2.1,
    foreign: 4,
    sweep: 0.58,
    snug: 0.32,
    mix: 0.95,
    gain: 0.032,
    tilt: 0.22,
    patience: 7,
    street: 0,
  },
  energy: {
    tick: 27,
    turn: 110,
    early: 13,
    dropped: 800,
    droppedTick: 11,
    heat: 210,
    toll: 700,
    noise: 110,
  },
};
const TIGHT: typeof ROOMY = {
  style: {
    batch: 0.53,
    offBatch: 14,
    warmUp: 1.6,
    turn: 0.3,
    firstTurn: 3.7,
    load: 0.97,
    spare: 0.27,
    margin: 2,
    regret: 0.8,
    foreign: 6,
    sweep: 0.24,
    snug: 0.45,
    mix: 0.93,
    gain: 0.025,
    tilt: 0.45,
    patience: 23,
    street: 0,
  },
  energy: {
    tick: 120,
    turn: 64,
    early: 26,
    dropped: 2900,
    droppedTick: 30,
    heat: 180,
    toll: 1400,
    noise: 190,
  },
};

const K = {
  tries: 18,
  resh: 0.62,
  pat: 4,
  shuffle: 0.77,
  depth: 4,
  sdepth: 2.7,
  scan: 6,
  jump: 10,
  far: 0.45,
  rival: 0.6,
  bumps: 6,
  near: 5,
  pc: 0.4,
  reach: 310,
  phi: 1.3,
  via: 1,
  alpha: 0.5,
  low: 0.4,
  bm: 1.15,
  be: 0.025,
  order: 0,
  back: 4,
  force: 3,
  vary: 1,
  idle: 0.5,
  leaf: 0.5,
};

/** Fits a tuning's batches and lanes to this warehouse. */
function firstStyle(floor: Floor, bound: number, tuned: Style): Style {
  const free = new Int32Array(floor.portals.length);
  const nearest = free.slice();
  for (const box of floor.boxes) nearest[lowestBit(floor.cheapPortals(box, free, 0))]++;
  const busy = Math.min(1, 2 * Math.max(...nearest) / bound);
  // A portal that is idle half the time needs neither batches nor help.
  if (busy <= K.idle) return { ...tuned, batch: 1, offBatch: 0, turn: 0, firstTurn: 0, margin: 0 };
  // Batches of n keep a portal busy on 2n of every 2n + 1 ticks.
  const needed = K.bm * busy / 2 / (1 + K.be - busy) + 0.5;
  const batch = Math.min(needed, tuned.batch * floor.shuttles / free.length);
  return { ...tuned, batch, street: floor.breadth === 2 ? 1 : 0 };
}

/** Changes a few random settings, most of them by up to a factor of two. */
function varyStyle(style: Style, random: Random): Style {
  const next = { ...style };
  const keys = Object.keys(style) as (keyof Style)[];
  do {
    const key = keys[random.below(keys.length)];
    const reach = key === "load" || key === "mix" ? 0.15 : K.vary;
    if (key === "street") next.street = 1 - next.street;
    else next[key] *= (1 + reach * random.unit()) / (1 + reach * random.unit());
  } while (random.below(4) > 0);
  return next;
}

// ─── The floor ──────────────────────────────────────────────────────────────

/** A tick after every plan's end, and a cost above every limit. */
const NEVER = 1 << 28;

/** A trip spends fewer ticks than this on waiting and detours. */
const MAX_SLACK = 64;

function lowestBit(set: number): number {
  return 31 - Math.clz32(set & -set);
}

/** Seeded xorshift numbers: the same stream on every machine. */
class Random {
  private state = SEED.seed;

  /** An integer in [0, 2^30). */
  bits(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return this.state >>> 2;
  }

  /** A number in [0, 1). */
  unit(): number {
    return this.bits() / (1 << 30);
  }

  /** An integer in [0, n). */
  below(n: number): number {
    return this.unit() * n | 0;
  }
}
const SEED = { seed: 0x2545f491 };

/** The grid as flat arrays, with a wall round it so that no step needs a check. */
class Floor {
  /** The difference between the numbers of a cell and of the one below. */
  readonly width: number;
  /** The number of cells, walls included. Cell 0 is a wall and means "none". */
  readonly size: number;
  /** The grid's shorter side, and the step along its longer one. */
  readonly breadth: number;
  readonly lengthwise: number;
  readonly shuttles: number;
  /** The cell of each portal. */
  readonly portals: number[];
  /** The cells that hold a box. A box and its trip are named by this cell. */
  readonly boxes: number[] = [];
  /** By cell: its row and its column. */
  readonly row: Int16Array;
  readonly column: Int16Array;
  /** By cell · 16 + portal: the steps between the two. */
  private readonly distances: Int16Array;
  /** The most cells on one trip. */
  readonly maxTrip: number;
  readonly random = new Random();
  /** The work done so far. Each step adds an estimate of its processor time. */
  work = 0;

  constructor(problem: Problem) {
    const { rows, columns, shuttles, portals } = parseProblem(formatProblem(problem));
    const width = this.width = columns + 1;
    const size = this.size = (rows + 2) * width;
    this.breadth = Math.min(rows, columns);
    this.lengthwise = rows > columns ? width : 1;
    this.shuttles = shuttles;
    this.portals = portals.map(({ row, column }) => (row + 1) * width + column);
    this.maxTrip = 2 * (rows + columns) + MAX_SLACK;
    this.row = new Int16Array(size).map((_, cell) => Math.floor(cell / width) - 1);
    this.column = new Int16Array(size).map((_, cell) => cell % width);
    this.distances = new Int16Array(size * 16);
    for (let cell = width; cell < size - width; cell++) {
      if (this.column[cell] === columns) continue;
      if (!this.portals.includes(cell)) this.boxes.push(cell);
      this.portals.forEach((portal, p) => this.distances[cell * 16 + p] = this.steps(cell, portal));
    }
  }

  steps(from: number, to: number): number {
    const { row, column } = this;
    return Math.abs(row[from] - row[to]) + Math.abs(column[from] - column[to]);
  }

  /** The steps from a cell to the portal numbered `portal`; 0 for a wall. */
  distance(cell: number, portal: number): number {
    return this.distances[cell * 16 + portal];
  }

  /** The least distance plus price from `cell` to any portal. */
  fare(cell: number, prices: Int32Array): number {
    let least = NEVER;
    for (let p = 0; p < prices.length; p++) {
      least = Math.min(least, this.distance(cell, p) + prices[p]);
    }
    return least;
  }

  /** One bit for each portal within `margin` of the cell's fare. */
  cheapPortals(cell: number, prices: Int32Array, margin: number): number {
    const limit = this.fare(cell, prices) + margin;
    let set = 0;
    for (let p = 0; p < prices.length; p++) {
      if (this.distance(cell, p) + prices[p] <= limit) set |= 1 << p;
    }
    return set;
  }
}

// ─── The lower bound and the portals' prices ────────────────────────────────

/** A T that no plan can beat, and what forces it. */
export interface Bound {
  /** No valid plan is shorter. */
  readonly ticks: number;
  /**
   * The first part that alone forces `ticks`: the trip to the farthest box,
   * the portals' ticks, the fleet's ticks, or a lone portal's batches.
   */
  readonly binds: "distance" | "portals" | "fleet" | "batches";
}

/** The lower bound on T. It is reached whenever there is one shuttle. */
export function lowerBound(problem: Problem): Bound {
  return boundOf(new Floor(problem));
}

function boundOf(floor: Floor): Bound {
  const { boxes, portals, shuttles } = floor;
  const count = boxes.length;
  if (count === 0) return { ticks: 1, binds: "distance" };
  const free = new Int32Array(portals.length);
  const farthest = Math.max(...boxes.map((box) => floor.fare(box, free)));
  let bound: Bound = { ticks: 2 * farthest + 2, binds: "distance" };
  const raise = (binds: Bound["binds"], fits: (t: number) => boolean): void => {
    const ticks = leastFrom(bound.ticks, fits);
    if (ticks > bound.ticks) bound = { ticks, binds };
  };
  const turns = portals.length === 1 ? Math.ceil(count / shuttles) : 1;
  raise("portals", (t) => (t - turns) * portals.length >= 2 * count);
  const least = demand(floor, NEVER);
  raise("fleet", (t) => least <= supply(floor, t));
  raise("fleet", (t) => demand(floor, t) <= supply(floor, t));
  if (portals.length > 1) return bound;
  raise("batches", (t) => {
    const batches = Math.min(count, t - 2 * count);
    const size = Math.floor(count / batches);
    const waiting = batches * size * (size - 1) + count % batches * 2 * size;
    return least + waiting <= shuttles * t;
  });
  return bound;
}

/** The least t ≥ `low` that fits, given that every later one fits too. */
function leastFrom(low: number, fits: (t: number) => boolean): number {
  let high = low;
  for (let step = 1; !fits(high); step *= 4) {
    low = high + 1;
    high += step;
  }
  while (low < high) {
    const middle = (low + high) >> 1;
    if (fits(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The shuttle-ticks in a plan: the fleet fills and drains P at a time. */
function supply({ portals, shuttles }: Floor, ticks: number): number {
  let total = shuttles * ticks;
  for (let t = 1; t * portals.length < shuttles && 2 * t <= ticks + 1; t++) {
    total -= (shuttles - t * portals.length) * (2 * t > ticks ? 1 : 2);
  }
  return total;
}

/** The shuttle-ticks of all trips if no portal acts `ticks` times or more. */
function demand(floor: Floor, ticks: number): number {
  const prices = pricesOf(floor, floor.boxes, ticks - 1);
  let total = 0;
  for (const box of floor.boxes) total += 2 * floor.fare(box, prices) + 2;
  return prices.reduce((sum, price) => sum - (ticks - 1) * price, total);
}

/**
 * The least prices, in steps, at which every box can use a cheapest portal and
 * no portal acts over `capacity` times: the dual of a transport problem. Each
 * round raises the most overloaded set of portals, in O(P · (boxes + 2^P)).
 */
function pricesOf(floor: Floor, boxes: number[], capacity: number): Int32Array {
  const count = floor.portals.length;
  const prices = new Int32Array(count);
  const overload = new Int32Array(1 << count); // By set of portals.
  while (capacity < 2 * boxes.length) {
    overload.fill(0);
    for (const box of boxes) overload[floor.cheapPortals(box, prices, 0)] += 2;
    for (let p = 0; p < count; p++) overload[1 << p] -= capacity;
    for (let bit = 1; bit < overload.length; bit *= 2) {
      for (let set = bit; set < overload.length; set = set + 1 | bit) {
        overload[set] += overload[set ^ bit];
      }
    }
    let worst = 0;
    for (let set = 1; set < overload.length; set++) {
      if (overload[set] > overload[worst]) worst = set;
    }
    floor.work += (count + 2) * (boxes.length + (overload.length >> 2)) >> 1;
    if (worst === 0) break;
    for (let p = 0; p < count; p++) prices[p] += worst >> p & 1;
  }
  return prices;
}

// ─── Trips ──────────────────────────────────────────────────────────────────

/** One trip per box. A tick names where a shuttle stands after that tick. */
class Trips {
  /** By box: the tick on which its shuttle comes in. */
  readonly start: Int32Array;
  /** By cell: the tick on which its box is lifted; -1 for a portal, NEVER for a wall. */
  readonly pickup: Int32Array;
  /** By box: the last tick on the exit portal; `E` is the next action. */
  readonly end: Int32Array;
  /** By `offset(box)` + tick: the shuttle's cell. */
  readonly cells: Int16Array;

  constructor(private readonly floor: Floor) {
    this.start = new Int32Array(floor.size);
    this.pickup = new Int32Array(floor.size).fill(NEVER);
    this.end = new Int32Array(floor.size);
    this.cells = new Int16Array(floor.size * floor.maxTrip);
    for (const portal of floor.portals) this.pickup[portal] = -1;
  }

  offset(box: number): number {
    return box * this.floor.maxTrip - this.start[box];
  }

  /** The number of the portal under the trip at its first or its last tick. */
  portalAt(box: number, tick: number): number {
    return this.floor.portals.indexOf(this.cells[this.offset(box) + tick]);
  }

  /** The first tick on which a shuttle could step onto the box from beside it. */
  ready(box: number): number {
    const { pickup, floor: { width } } = this;
    return Math.min(pickup[box - 1], pickup[box + 1], pickup[box - width], pickup[box + width]) + 2;
  }

  copy(source: Trips, box: number): void {
    const start = this.start[box] = source.start[box];
    const end = this.end[box] = source.end[box];
    this.pickup[box] = source.pickup[box];
    const offset = this.offset(box);
    for (let i = offset + start; i <= offset + end; i++) this.cells[i] = source.cells[i];
    this.floor.work += 1 + (end - start >> 3);
  }

  /** T. Even with no boxes a plan has one tick. */
  ticks(): number {
    return this.floor.boxes.reduce((most, box) => Math.max(most, this.end[box] + 2), 1);
  }
}

/** Hands the trips to shuttles, in order of entry, and spells the actions. */
function writePlan(floor: Floor, trips: Trips): Plan {
  const { start, end, cells } = trips;
  const ticks = trips.ticks();
  const [up, left, wait, right, down, exit, zero] = new TextEncoder().encode("ULWRDE0");
  const rows = Array.from({ length: floor.shuttles }, () => new Uint8Array(ticks).fill(wait));
  const freeAt = rows.map(() => 0);
  for (const box of floor.boxes.toSorted((a, b) => start[a] - start[b])) {
    const shuttle = freeAt.findIndex((tick) => tick <= start[box]);
    const row = rows[shuttle];
    const offset = trips.offset(box);
    row[start[box]] = zero + trips.portalAt(box, start[box]);
    for (let tick = start[box] + 1; tick <= end[box]; tick++) {
      const step = cells[offset + tick] - cells[offset + tick - 1];
      if (step < 0) row[tick] = step === -1 ? left : up;
      if (step > 0) row[tick] = step === 1 ? right : down;
    }
    row[end[box] + 1] = exit;
    freeAt[shuttle] = end[box] + 2;
  }
  return { ticks, actions: rows.map((row) => new TextDecoder().decode(row)) };
}

/** Tables by tick are rings of this size: over the longest trip plus SQUEEZE_TICKS. */
const RING = 1024;

/**
 * The portals' slots: who stands on a portal at a tick, to enter or to leave.
 * An entry cannot follow an exit at once, so each turn costs a portal a tick.
 */
class Slots {
  /** By portal · RING + tick: the box for an entry, minus the box for an exit, or 0. */
  private readonly holders = new Int16Array(MAX_PORTALS * RING);

  at(portal: number, tick: number): number {
    return this.holders[portal * RING + (tick & RING - 1)];
  }

  set(portal: number, tick: number, holder: number): void {
    this.holders[portal * RING + (tick & RING - 1)] = holder;
  }

  /** The trip next to a slot that forbids an exit or an entry there, or 0. */
  blocker(portal: number, tick: number, exit: boolean): number {
    return Math.max(0, exit ? this.at(portal, tick + 1) : 0 - this.at(portal, tick - 1));
  }

  /** The turns that an exit here adds: 1 alone, 0 in a batch, -1 if it joins two. */
  turns(portal: number, tick: number): number {
    return 1 + (this.at(portal, tick - 1) >> 31) + (this.at(portal, tick + 1) >> 31);
  }
}

// ─── Lanes ──────────────────────────────────────────────────────────────────

/** A cell's stretch of the table, padded so that cells use different cache sets. */
const STRIDE = RING + 32;

/** Within this many steps of its portal a shuttle may drive any way. */
const YARD = 2;

/** A route tries this many ticks for its pickup. */
const PICKUPS = 4;

/**
 * Routes trips between given portal slots, and keeps the table of who is where.
 * Both legs are walked from the box, which avoids dead ends: the way home forward
 * in time, the way out backward. A walk takes the lane first, and backtracks.
 */
class Lanes {
  readonly trips: Trips;
  /** Whether rows, or columns of a tall grid, alternate in direction. */
  street = false;
  /** By cell · STRIDE + tick: the trip there, or 0. */
  private readonly table: Int16Array;
  /** By spare ticks · size + cell: the last leg that came by. */
  private readonly seen: Int32Array;
  // The leg being walked: its number, its two ends, 1 for home or -1 for out,
  // where its cells go, and the steps that it may still try.
  private leg = 0;
  private box = 0;
  private portal = 0;
  private direction = 0;
  private offset = 0;
  private patience = 0;

  constructor(private readonly floor: Floor) {
    this.trips = new Trips(floor);
    this.table = new Int16Array(floor.size * STRIDE);
    this.seen = new Int32Array(floor.size * MAX_SLACK);
  }

  at(cell: number, tick: number): number {
    return this.table[cell * STRIDE + (tick & RING - 1)];
  }

  /** The trip that a step from (from, tick) to (to, next) runs into, or 0. */
  oncoming(from: number, tick: number, to: number, next: number): number {
    const trip = this.at(to, tick);
    return trip !== 0 && this.at(from, next) === trip ? trip : 0;
  }

  /** Writes `holder` along the trip of `box`: the box to book it, 0 to free it. */
  mark(box: number, holder: number): void {
    const { table, trips } = this;
    const { cells } = trips;
    const offset = trips.offset(box);
    const end = trips.end[box];
    for (let tick = trips.start[box]; tick <= end; tick++) {
      table[cells[offset + tick] * STRIDE + (tick & RING - 1)] = holder;
    }
    this.floor.work += 1 + (end - trips.start[box] >> 2);
  }

  /**
   * Finds and stores a trip that lifts the box before tick `due`, but does not
   * book it. With `push`, each leg may run through one other trip.
   */
  route(
    box: number,
    entry: number,
    start: number,
    exit: number,
    end: number,
    due: number,
    push: boolean,
  ): boolean {
    const { floor, trips } = this;
    const [from, to] = [floor.portals[entry], floor.portals[exit]];
    const earliest = start + floor.distance(box, entry);
    const latest = end - floor.distance(box, exit);
    const last = Math.min(latest, due - 1);
    // A box on the way in is best reached along the next column.
    const bypass = floor.column[box] === floor.column[from] && earliest - start > YARD &&
      earliest + 2 <= last;
    const first = Math.max(trips.ready(box), bypass ? earliest + 2 : earliest);
    this.box = box;
    this.offset = box * floor.maxTrip - start;
    for (let pickup = first; pickup <= last && pickup < first + PICKUPS; pickup++) {
      if (!this.walkLeg(pickup, from, -1, pickup - earliest, push)) continue;
      if (!this.walkLeg(pickup, to, 1, latest - pickup, push)) return false;
      trips.start[box] = start;
      trips.pickup[box] = pickup;
      trips.end[box] = end;
      return true;
    }
    return false;
  }

  private walkLeg(
    pickup: number,
    portal: number,
    direction: number,
    spare: number,
    push: boolean,
  ): boolean {
    const { floor, box, trips } = this;
    const patience = this.patience = K.pat * (floor.steps(box, portal) + spare + 3) | 0;
    const before = trips.pickup[box];
    this.leg++;
    this.portal = portal;
    this.direction = direction;
    trips.pickup[box] = direction > 0 ? pickup : NEVER;
    const found = this.walk(box, pickup, spare, push ? 0 : -1);
    trips.pickup[box] = before;
    floor.work += 2 * (patience - this.patience) + 3;
    return found;
  }

  /** `pushed` is the trip that this leg runs through: 0 for none yet, -1 for never. */
  private walk(cell: number, tick: number, spare: number, pushed: number): boolean {
    const { floor, portal } = this;
    const { width } = floor;
    this.trips.cells[this.offset + tick] = cell;
    if (cell === portal && spare === 0) return true;
    if (this.patience === 0) return false;
    this.patience--;
    const across = Math.sign(floor.column[portal] - floor.column[cell]);
    const down = Math.sign(floor.row[portal] - floor.row[cell]) * width;
    // The lane home runs along the row first; the lane out, read backward, last.
    const lane = this.direction > 0 ? across : down;
    const other = this.direction > 0 ? down : across;
    if (other === 0 && spare >= 2 && floor.steps(cell, portal) > YARD) {
      const aside = this.direction > 0 ? width : 1; // Straight on is the wrong way.
      if (this.step(cell, tick, aside, spare - 2, pushed)) return true;
      if (this.step(cell, tick, -aside, spare - 2, pushed)) return true;
    }
    return spare > 0 && this.step(cell, tick, 0, spare - 1, pushed) ||
      lane !== 0 && this.step(cell, tick, lane, spare, pushed) ||
      other !== 0 && this.step(cell, tick, other, spare, pushed) ||
      spare >= 2 && (
          down !== width && this.step(cell, tick, width, spare - 2, pushed) ||
          down !== -width && this.step(cell, tick, -width, spare - 2, pushed) ||
          across !== 1 && this.step(cell, tick, 1, spare - 2, pushed) ||
          across !== -1 && this.step(cell, tick, -1, spare - 2, pushed)
        );
  }

  private step(cell: number, tick: number, move: number, spare: number, pushed: number): boolean {
    const { floor, trips: { pickup } } = this;
    const to = cell + move;
    const next = tick + this.direction;
    if (pickup[to] >= next || this.street && this.isWrongWay(cell, move)) return false;
    const trip = this.at(to, next) || this.oncoming(cell, tick, to, next);
    if (trip !== 0 && trip !== pushed) {
      // Passing up some chances to push varies who is pushed.
      return pushed === 0 && floor.random.below(4) < K.force && this.walk(to, next, spare, trip);
    }
    const state = spare * floor.size + to;
    if (this.seen[state] === this.leg) return false;
    this.seen[state] = this.leg;
    return this.walk(to, next, spare, pushed);
  }

  private isWrongWay(cell: number, move: number): boolean {
    const { floor } = this;
    if (Math.abs(move) !== floor.lengthwise || cell === this.box) return false;
    const line = floor.lengthwise === 1 ? floor.row[cell] : floor.column[cell];
    return move * this.direction > 0 === (line % 2 === 0) && floor.steps(cell, this.portal) > YARD;
  }
}

// ─── Shares ─────────────────────────────────────────────────────────────────

/** One portal's part of the boxes, and the boxes that it can reach. */
class Share {
  /** By cell: the first entry tick from which a shortest way there is clear. */
  readonly opens: Int32Array;
  /** The boxes worth fetching that such a way leads to, and the fixed cost of each. */
  readonly front: Int16Array;
  readonly cost: Float32Array;
  frontSize = 0;
  /** Its boxes at the last sharing, those still left, and their distances. */
  quota = 0;
  boxes = 0;
  steps = 0;
  /** The farthest box at the start: the first corridor runs toward it. */
  aim = 0;
  /** The cost per step of distance that holds the mix of near and far boxes. */
  tilt = 0;
  /** The shift of its batches in time. */
  phase = 0;
  /** Entries that have failed in a row, and the tick of the next try. */
  failures = 0;
  wakes = 0;

  constructor(readonly portal: number, size: number) {
    this.opens = new Int32Array(size);
    this.front = new Int16Array(size);
    this.cost = new Float32Array(size);
  }
}

/** Shares the boxes among the portals by price, and tracks each share's front. */
class Shares {
  readonly all: Share[];
  /** By box: the portal whose share it is, and one bit for each that may serve it. */
  readonly owner: Int8Array;
  readonly servers: Int16Array;
  private readonly fares: Int16Array;
  private prices: Int32Array = new Int32Array(0);
  style: Style = TIGHT.style;

  constructor(private readonly floor: Floor, private readonly pickup: Int32Array) {
    this.all = floor.portals.map((_, portal) => new Share(portal, floor.size));
    this.owner = new Int8Array(floor.size);
    this.servers = new Int16Array(floor.size);
    this.fares = new Int16Array(floor.size);
  }

  /** Shares out the boxes that are left, so that no portal acts over `capacity` times. */
  divide(capacity: number): void {
    const { floor, all, pickup } = this;
    const boxes = floor.boxes.filter((box) => pickup[box] === NEVER);
    const fresh = boxes.length === floor.boxes.length;
    this.prices = pricesOf(floor, boxes, capacity);
    this.assign(boxes, capacity);
    for (const share of all) {
      share.boxes = share.steps = share.frontSize = 0;
      if (fresh) share.aim = floor.portals[share.portal];
    }
    for (const box of boxes) {
      const share = all[this.owner[box]];
      const steps = floor.distance(box, share.portal);
      share.boxes++;
      share.steps += steps;
      if (fresh && steps > floor.distance(share.aim, share.portal)) share.aim = box;
    }
    for (const share of all) {
      share.quota = share.boxes + 1;
      if (fresh) this.restart(share);
      else for (const box of boxes) if (share.opens[box] !== NEVER) this.list(share, box);
    }
    floor.work += (boxes.length * (all.length + 4) + floor.size >> 1) + 100 * all.length;
  }

  /** Notes that a box has a trip, and opens the ways behind it. */
  take(box: number): void {
    const { style } = this;
    const share = this.all[this.owner[box]];
    const steps = this.floor.distance(box, share.portal);
    const tilt = share.tilt + style.gain * (steps * share.boxes / share.steps - style.mix);
    share.tilt = Math.max(-K.low * style.tilt - 0.1, Math.min(style.tilt, tilt));
    share.boxes--;
    share.steps -= steps;
    for (const other of this.all) if (other.opens[box] !== NEVER) this.spread(other, box);
  }

  /** The cost of serving a box through a portal that is not its cheapest. */
  regret(box: number, portal: number): number {
    return this.style.regret *
      (this.floor.distance(box, portal) + this.prices[portal] - this.fares[box]);
  }

  /**
   * Gives each box to a cheapest portal. Whole regions can tie, so ties go by the
   * straight line, with a bias that ever smaller steps push off crowded portals.
   */
  private assign(boxes: number[], capacity: number): void {
    const { floor, prices, owner } = this;
    const sure = new Int32Array(prices.length);
    const ties: [box: number, portals: number][] = [];
    for (const box of boxes) {
      const set = floor.cheapPortals(box, prices, 0);
      owner[box] = lowestBit(set);
      if (set === 1 << owner[box]) sure[owner[box]]++;
      else ties.push([box, set]);
      this.fares[box] = floor.distance(box, owner[box]) + prices[owner[box]];
      this.servers[box] = floor.cheapPortals(box, prices, Math.round(this.style.margin));
    }
    const bias = Float64Array.from(prices);
    for (let step = 4; step > 0.05 && ties.length > 0; step *= 0.75) {
      const loads = sure.slice();
      for (const [box, set] of ties) loads[owner[box] = this.straightest(box, set, bias)]++;
      floor.work += 2 * ties.length + 20;
      if (loads.every((load) => 2 * load <= capacity + 1)) break;
      loads.forEach((load, p) => bias[p] += step * Math.sign(2 * load - capacity));
    }
  }

  private straightest(box: number, set: number, bias: Float64Array): number {
    const { row, column, portals } = this.floor;
    let best = 0;
    for (let least = Infinity; set !== 0; set &= set - 1) {
      const p = lowestBit(set);
      const [y, x] = [row[box] - row[portals[p]], column[box] - column[portals[p]]];
      const length = Math.sqrt(x * x + y * y) + bias[p];
      if (length < least) [least, best] = [length, p];
    }
    return best;
  }

  private restart(share: Share): void {
    share.tilt = share.failures = share.wakes = 0;
    share.opens.fill(NEVER);
    this.open(share, this.floor.portals[share.portal], 0);
  }

  /** Passes a clear cell's opening on to its neighbours farther from the portal. */
  private spread(share: Share, cell: number): void {
    const { floor } = this;
    const steps = floor.distance(cell, share.portal);
    const tick = Math.max(share.opens[cell], this.pickup[cell] + 1 - steps);
    for (let side = 0; side < 4; side++) {
      const next = cell + (side < 2 ? 1 : floor.width) * (side % 2 === 0 ? 1 : -1);
      if (floor.distance(next, share.portal) > steps) this.open(share, next, tick);
    }
    floor.work += 3;
  }

  private open(share: Share, cell: number, tick: number): void {
    const known = share.opens[cell] !== NEVER;
    share.opens[cell] = Math.min(share.opens[cell], tick);
    if (known) return;
    if (this.pickup[cell] === NEVER) this.list(share, cell);
    else this.spread(share, cell);
  }

  /**
   * Adds a box to the front. A share is swept like a fan from a corridor three
   * cells wide, so that boxes at every distance are on offer all the time.
   */
  private list(share: Share, box: number): void {
    if ((this.servers[box] >> share.portal & 1) === 0) return;
    const { style, floor } = this;
    const { row, column } = floor;
    const portal = floor.portals[share.portal];
    const [y, x] = [row[box] - row[portal], column[box] - column[portal]];
    const [aimY, aimX] = [row[share.aim] - row[portal], column[share.aim] - column[portal]];
    const length = Math.sqrt(aimX * aimX + aimY * aimY);
    const ahead = x * aimX + y * aimY;
    const aside = Math.abs(y * aimX - x * aimY);
    const arc = aside - 2 * Math.min(0, ahead) - length;
    const angle = Math.max(0, arc) / (aside + Math.abs(ahead) || 1); // 0 ahead, 2 behind.
    const mean = (share.steps + 1) / (share.boxes + 1);
    const foreign = this.owner[box] === share.portal ? 0 : style.foreign;
    share.front[share.frontSize] = box;
    share.cost[share.frontSize++] = style.sweep * mean * angle + foreign +
      this.regret(box, share.portal);
    floor.work += 3;
  }
}

// ─── The conveyor ───────────────────────────────────────────────────────────

/** A trip that a portal could start now. */
interface Offer {
  readonly box: number;
  readonly exit: number;
  readonly end: number;
  /** The cost of the box alone, and with its exit slot. */
  readonly base: number;
  readonly cost: number;
}

/** An entry weighs this many offers at a time, and routes up to TRIES. */
const OFFERS = 6;

/** Builds whole plans, tick by tick, each trip in full as its shuttle comes in. */
class Conveyor {
  private readonly shares: Shares;
  private readonly slots = new Slots();
  /** The cheapest offers for the present entry, the cheapest first. */
  private readonly offers: Offer[] = [];
  private style: Style = TIGHT.style;
  private batch = 1;
  /** The boxes without a trip, and the trips under way. */
  private left = 0;
  private inside = 0;

  constructor(
    private readonly floor: Floor,
    private readonly lanes: Lanes,
    private readonly bound: number,
  ) {
    this.shares = new Shares(floor, lanes.trips.pickup);
  }

  /** Builds once, then climbs from style to style while the work is under `budget`. */
  keepBest(best: Trips, style: Style, budget: number): void {
    const { floor, lanes: { trips } } = this;
    let ticks = NEVER;
    for (let next = style; ticks === NEVER || floor.work < budget && ticks > this.bound;) {
      if (this.build(next, ticks) && trips.ticks() <= ticks) {
        for (const box of floor.boxes) best.copy(trips, box);
        [style, ticks] = [next, trips.ticks()];
      }
      next = varyStyle(style, floor.random);
    }
    this.lanes.street = false;
  }

  /** Plans every trip, or gives up at tick `limit`. Leaves the tables empty. */
  private build(style: Style, limit: number): boolean {
    const { floor, shares } = this;
    this.style = shares.style = style;
    this.left = floor.boxes.length;
    for (const box of floor.boxes) this.lanes.trips.pickup[box] = NEVER;
    shares.divide(this.capacity());
    this.stagger();
    const order = [...shares.all];
    let divided = this.left;
    for (let tick = 0; this.inside > 0 || this.left > 0 && tick < limit; tick++) {
      this.retire(tick - 2);
      if (this.inside === floor.shuttles || this.left === 0 || tick >= limit) continue;
      if (this.left < divided * K.resh - 2) {
        shares.divide(this.capacity());
        divided = this.left;
      }
      sortByNeed(order);
      for (const share of order) {
        if (this.inside < floor.shuttles && this.left > 0) this.admit(share, tick);
      }
      floor.work += 1 + order.length;
    }
    return this.left === 0;
  }

  /** How many actions one portal should take on the boxes that are left. */
  private capacity(): number {
    const { floor: { boxes, portals, shuttles }, style, bound, left } = this;
    const perBox = Math.max(2 / portals.length, style.load * bound / boxes.length);
    const meanTrip = bound * shuttles / boxes.length;
    return Math.ceil(perBox * left + style.spare * meanTrip * (1 - left / boxes.length));
  }

  /** Shifts the portals' batches so that exits at one feed entries at another. */
  private stagger(): void {
    const batch = this.batch = Math.max(1, Math.min(MAX_SHUTTLES, Math.round(this.style.batch)));
    const period = 2 * batch + 1;
    const shares = this.shares.all.toSorted((a, b) => b.boxes - a.boxes);
    // A portal's batches make the number of shuttles inside rise and fall. Each
    // phase in turn moves to where its wave best cancels those of the others.
    const wave = (tick: number): number => Math.abs(2 * (tick % period) - period) - period / 2;
    const waves = new Float64Array(period);
    const add = ({ phase, boxes }: Share, sign: number): void =>
      waves.forEach((_, tick) => waves[tick] += sign * boxes * wave(tick + phase));
    for (let pass = 0; pass < 3; pass++) {
      for (const share of shares) {
        if (pass > 0) add(share, -1);
        const clash = waves.map((_, phase) =>
          waves.reduce((sum, w, tick) => sum + w * wave(tick + phase), 0)
        );
        share.phase = clash.indexOf(Math.min(...clash));
        add(share, 1);
        this.floor.work += period * period + 50;
      }
    }
  }

  /** Frees the trips that ended on `tick`; their shuttles can come in again. */
  private retire(tick: number): void {
    const { slots, lanes, floor } = this;
    for (let portal = 0; portal < floor.portals.length; portal++) {
      const holder = slots.at(portal, tick);
      slots.set(portal, tick, 0);
      if (holder >= 0) continue;
      lanes.mark(-holder, 0);
      this.inside--;
    }
    floor.work += 1 + (floor.portals.length >> 2);
  }

  /** Lets a shuttle in for the cheapest offer that has a route, if any has. */
  private admit(share: Share, tick: number): void {
    const { floor, lanes, slots, offers } = this;
    const { portal } = share;
    if (lanes.at(floor.portals[portal], tick) !== 0 || slots.blocker(portal, tick, false)) return;
    // In an empty warehouse nothing may hold a trip back, so every build ends.
    if (tick < share.wakes && this.inside > 0) return;
    lanes.street = this.style.street >= 0.5 && this.inside > 0;
    this.survey(share, tick);
    for (let tries = 0; tries < K.tries && offers.length > 0; tries++) {
      const { box, exit, end, base } = offers.shift()!;
      if (!lanes.route(box, portal, tick, exit, end, NEVER, false)) {
        this.offer(box, base + 1, tick + floor.distance(box, portal), exit, end + 1);
        continue;
      }
      lanes.mark(box, box);
      slots.set(portal, tick, box);
      slots.set(exit, end, -box);
      this.shares.take(box);
      this.left--;
      this.inside++;
      share.failures = 0;
      return;
    }
    share.wakes = tick + (++share.failures / K.back | 0); // A jam is slow to clear.
  }

  /** Collects the cheapest offers among the boxes on a share's front. */
  private survey(share: Share, tick: number): void {
    const { floor, shares, offers, lanes: { trips: { pickup } } } = this;
    const { front, cost, portal, tilt } = share;
    offers.length = 0;
    floor.work += (share.frontSize >> 1) + 10;
    for (let i = 0; i < share.frontSize; i++) {
      const box = front[i];
      if (pickup[box] !== NEVER) {
        front[i] = front[--share.frontSize];
        cost[i--] = cost[share.frontSize];
        continue;
      }
      const steps = floor.distance(box, portal);
      const delay = Math.max(0, share.opens[box] - tick);
      let base = cost[i] + tilt * steps;
      if (offers.length === OFFERS && base >= offers[OFFERS - 1].cost || delay >= PICKUPS - 1) {
        continue;
      }
      base += this.style.snug * this.hemmedIn(box);
      for (let set = shares.servers[box]; set !== 0; set &= set - 1) {
        const exit = lowestBit(set);
        if (shares.all[exit].opens[box] === NEVER) continue;
        const from = tick + steps + delay + floor.distance(box, exit);
        this.offer(box, base + shares.regret(box, exit), tick + steps, exit, from);
      }
    }
  }

  /** How many of a cell's four sides are boxes or walls. */
  private hemmedIn(cell: number): number {
    const { floor: { width }, lanes: { trips: { pickup } } } = this;
    const shut = (side: number): number => pickup[cell + side] === NEVER ? 1 : 0;
    return shut(1) + shut(-1) + shut(width) + shut(-width);
  }

  /** Offers a box, reached at tick `arrival`, with its best exit slot from `from` on. */
  private offer(box: number, base: number, arrival: number, exit: number, from: number): void {
    const { offers, floor } = this;
    const direct = arrival + floor.distance(box, exit);
    const last = direct + Math.min(MAX_SLACK - 1, this.style.patience);
    let cost = offers.length === OFFERS ? offers[OFFERS - 1].cost : NEVER / 2;
    let end = -1;
    let tick = from;
    for (; tick <= last && base + tick - direct < cost; tick++) {
      const total = base + tick - direct + this.exitCost(exit, tick);
      if (total < cost) [cost, end] = [total, tick];
    }
    floor.work += tick - from + 2;
    if (end < 0) return;
    let i = Math.min(offers.length, OFFERS - 1);
    for (; i > 0 && offers[i - 1].cost > cost; i--) offers[i] = offers[i - 1];
    offers[i] = { box, exit, end, base, cost };
    floor.work += 3;
  }

  /** What an exit slot costs the portal's batches. */
  private exitCost(portal: number, tick: number): number {
    const { slots, style, batch } = this;
    if (this.lanes.at(this.floor.portals[portal], tick) !== 0) return NEVER;
    const period = 2 * batch + 1;
    const alone = slots.turns(portal, tick) > 0;
    if (tick <= style.warmUp * period) return alone ? style.firstTurn : 0;
    const inBatch = (tick + this.shares.all[portal].phase) % period < batch;
    return (alone ? style.turn : 0) + (inBatch ? 0 : style.offBatch);
  }
}

/** Puts first the shares that are furthest behind; they are nearly in order. */
function sortByNeed(shares: Share[]): void {
  for (let i = 1; i < shares.length; i++) {
    const share = shares[i];
    let j = i;
    for (
      ;
      j > 0 &&
      (K.order
        ? share.boxes > shares[j - 1].boxes
        : share.boxes * shares[j - 1].quota > shares[j - 1].boxes * share.quota);
      j--
    ) {
      shares[j] = shares[j - 1];
    }
    shares[j] = share;
  }
}

// ─── The squeeze ────────────────────────────────────────────────────────────

/** When and where each trip comes in and leaves, apart from its route. */
class Timetable {
  readonly slots = new Slots();
  /** By box: its two slots, and 1 while they are in the timetable. */
  readonly entry: Int8Array;
  readonly start: Int32Array;
  readonly exit: Int8Array;
  readonly end: Int32Array;
  readonly listed: Uint8Array;
  /** By box: the ticks of its cheapest trip, prices included. */
  readonly ideal: Int32Array;
  /** By box: the gain from running a tick earlier. Far boxes gain most. */
  private readonly urgency: Int32Array;
  /** By tick: the shuttles under way. */
  private readonly fleet = new Int16Array(RING);
  /** The change in energy since the move began. */
  change = 0;
  /** The last tick on which a trip may end. */
  last = 0;

  /** Trips that start before `first` stay as they are. */
  constructor(
    private readonly floor: Floor,
    readonly prices: Int32Array,
    readonly energy: Energy,
    readonly first: number,
  ) {
    this.entry = new Int8Array(floor.size);
    this.start = new Int32Array(floor.size);
    this.exit = new Int8Array(floor.size);
    this.end = new Int32Array(floor.size);
    this.listed = new Uint8Array(floor.size);
    this.ideal = new Int32Array(floor.size);
    let sum = 0;
    for (const box of floor.boxes) sum += this.ideal[box] = 2 * floor.fare(box, prices) + 2;
    const mean = sum / floor.boxes.length;
    this.urgency = this.ideal.map((ideal) => energy.early * (1 + K.phi * (ideal / mean - 1)));
  }

  /** The energy of a trip: its wasted ticks, its portal's turn and its lateness. */
  cost(box: number, entry: number, start: number, exit: number, end: number): number {
    const { energy, prices } = this;
    const waste = end - start + 2 + prices[entry] + prices[exit] - this.ideal[box];
    return energy.tick * waste + energy.turn * this.slots.turns(exit, end) +
      this.urgency[box] * (start + end - 2 * this.last);
  }

  /** The energy of a box that has no trip. */
  dropCost(box: number): number {
    return this.energy.dropped + this.energy.droppedTick * this.ideal[box];
  }

  hasShuttle(start: number, end: number): boolean {
    const { fleet, floor } = this;
    floor.work += end - start >> 4;
    for (let tick = start; tick <= end + 1; tick++) {
      if (fleet[tick & RING - 1] >= floor.shuttles) return false;
    }
    return true;
  }

  add(box: number, entry: number, start: number, exit: number, end: number): void {
    this.entry[box] = entry;
    this.start[box] = start;
    this.exit[box] = exit;
    this.end[box] = end;
    this.count(box, 1);
  }

  /** Lists a box with the slots of its routed trip. */
  addTrip(trips: Trips, box: number): void {
    const [start, end] = [trips.start[box], trips.end[box]];
    this.add(box, trips.portalAt(box, start), start, trips.portalAt(box, end), end);
  }

  remove(box: number): void {
    if (this.listed[box]) this.count(box, -1);
  }

  private count(box: number, sign: number): void {
    const { fleet, slots } = this;
    const start = this.start[box];
    const end = this.end[box];
    const listed = this.listed[box] = sign + 1 >> 1;
    slots.set(this.entry[box], start, listed * box);
    slots.set(this.exit[box], end, 0 - listed * box);
    for (let tick = start; tick <= end + 1; tick++) fleet[tick & RING - 1] += sign;
    this.change += sign * this.cost(box, this.entry[box], start, this.exit[box], end);
    this.floor.work += (end - start >> 3) + 3;
  }
}

/** Room for the trips that one move can touch; it stops far below this. */
const MAX_MOVED = 32;

/**
 * A move on the timetable. One box seizes a random slot; each trip that loses
 * its place takes the best of the slots set free, and may evict one more.
 */
class Trade {
  /** The boxes of this move in order of eviction; the first `placed` have new slots. */
  readonly moved = new Int32Array(MAX_MOVED);
  count = 0;
  placed = 0;
  /** Two for each moved box: tick · 32 + portal · 2 + 1 for an exit. */
  private readonly freed = new Int32Array(2 * MAX_MOVED);
  private freedCount = 0;
  /** By box: the last move that it was part of. */
  private readonly movedIn: Int32Array;
  private move = 0;
  /** By box: one bit for each portal worth trying. */
  private readonly near: Int16Array;
  /** For the box being placed: no other trip crosses its cell before `due`. */
  private due = 0;
  /** Its best trip so far. */
  private readonly best = { cost: NEVER, entry: 0, start: 0, exit: 0, end: 0 };

  constructor(
    private readonly floor: Floor,
    private readonly lanes: Lanes,
    private readonly times: Timetable,
  ) {
    this.movedIn = new Int32Array(floor.size);
    this.near = new Int16Array(floor.size);
    for (const box of floor.boxes) this.near[box] = floor.cheapPortals(box, times.prices, K.near);
  }

  /** Tries a move from `seed`. It may end by dropping a box that nobody drives over. */
  propose(seed: number): boolean {
    const { times, floor: { random } } = this;
    const depth = times.listed[seed] ? K.sdepth + random.unit() | 0 : K.depth;
    this.move++;
    this.count = this.placed = this.freedCount = 0;
    times.change = -4 * times.energy.heat * random.unit() * random.unit() | 0;
    if (!times.listed[seed]) times.change -= times.dropCost(seed);
    this.evict(seed);
    if (!this.seize(seed, depth)) return false;
    while (this.placed < this.count) {
      const box = this.moved[this.placed];
      const alone = this.placed + 1 === this.count;
      this.begin(box);
      if (
        alone && times.change + times.dropCost(box) <= 0 && random.unit() < K.leaf &&
        this.isClear(box, times.last)
      ) {
        return true;
      }
      if (alone && this.count >= depth) this.best.cost = times.energy.noise - times.change;
      for (let i = 0; i < this.freedCount; i++) {
        const slot = this.freed[i];
        const portal = slot >> 1 & 15;
        const isNear = this.near[box] >> portal & 1;
        this.fit(
          box,
          (slot & 1) === 1,
          isNear ? portal : this.pickPortal(box),
          slot >> 5,
          this.count < depth,
        );
      }
      if (!this.settle(box)) return false;
    }
    return times.change <= 0;
  }

  private evict(box: number): void {
    const { times, freed } = this;
    if (box === 0 || this.movedIn[box] === this.move) return;
    this.movedIn[box] = this.move;
    this.moved[this.count++] = box;
    if (!times.listed[box]) return;
    freed[this.freedCount++] = times.start[box] << 5 | times.entry[box] << 1;
    freed[this.freedCount++] = times.end[box] << 5 | times.exit[box] << 1 | 1;
    times.remove(box);
  }

  /** The cost of evicting a slot's holder. Fixed and moved trips stay. */
  private toll(holder: number): number {
    if (holder === 0) return 0;
    const { times } = this;
    const box = Math.abs(holder);
    return this.movedIn[box] === this.move || times.start[box] < times.first
      ? NEVER
      : times.energy.toll;
  }

  private begin(box: number): void {
    this.due = this.lanes.trips.pickup[box];
    this.best.cost = NEVER;
    this.best.end = -1;
    this.floor.work += 5;
  }

  /** Whether the box could lie on its cell until `tick`. Moves `due` that far. */
  private isClear(box: number, tick: number): boolean {
    const { lanes, movedIn, move } = this;
    let due = this.due;
    while (due <= tick && (lanes.at(box, due) === 0 || movedIn[lanes.at(box, due)] === move)) due++;
    this.floor.work += due - this.due >> 3;
    this.due = due;
    return due > tick;
  }

  /** A random portal for the box, more often a cheap one. */
  private pickPortal(box: number): number {
    const { floor, times: { prices } } = this;
    let best = 0;
    let least = NEVER;
    for (
      let set = this.near[box], noise = floor.random.bits();
      set !== 0;
      set &= set - 1, noise >>= 3
    ) {
      const portal = lowestBit(set);
      const cost = floor.distance(box, portal) + prices[portal] + 2 * (noise & 7);
      if (cost < least) [least, best] = [cost, portal];
    }
    return best;
  }

  /** A random pickup: near the present one, or anywhere that the neighbours allow. */
  private pickPickup(box: number, steps: number): number {
    const { times, lanes: { trips }, floor: { random } } = this;
    if (trips.pickup[box] !== NEVER && random.unit() >= K.far) {
      const jump = 1 + random.below(K.jump);
      return trips.pickup[box] + random.below(2 * jump + 1) - jump;
    }
    this.isClear(box, times.last);
    const low = Math.max(trips.ready(box), times.first + steps);
    const high = Math.min(this.due - 1, times.last - steps);
    return high < low ? NEVER : low + random.below(high - low + 1);
  }

  private seize(box: number, depth: number): boolean {
    const { floor, times, best } = this;
    const { slots } = times;
    const { random } = floor;
    const exit = random.below(2) === 1;
    const portal = this.pickPortal(box);
    const steps = floor.distance(box, portal);
    this.begin(box);
    const pickup = this.pickPickup(box, steps);
    const tick = exit ? pickup + steps : pickup - steps;
    if (tick < times.first || tick > times.last || pickup < this.lanes.trips.ready(box) - 2) {
      return false;
    }
    if (!exit && !this.isClear(box, pickup)) return false;
    let holder = slots.at(portal, tick);
    const blocker = slots.blocker(portal, tick, exit);
    if (
      holder === 0 && blocker === 0 && !times.hasShuttle(pickup, pickup) && random.unit() < K.rival
    ) {
      // The slot is free but no shuttle is: take one that passes any portal then.
      holder = slots.at(random.below(floor.portals.length), tick + random.below(3) - 1);
    }
    if (this.toll(holder) + this.toll(blocker) >= NEVER) return false;
    this.evict(Math.abs(holder));
    this.evict(blocker);
    this.fit(box, exit, portal, tick, this.count < depth);
    const same = this.count === 1 && best.start === times.start[box] && best.end === times.end[box];
    return !(same && this.freedCount > 0) && this.settle(box);
  }

  /** Tries the trips that have their exit, or their entry, in one free slot. */
  private fit(box: number, exit: boolean, portal: number, tick: number, mayEvict: boolean): void {
    const { floor, times } = this;
    const { slots } = times;
    floor.work += 3;
    if (slots.at(portal, tick) !== 0 || slots.blocker(portal, tick, exit) !== 0) return;
    // The pickup nearest to the slot, after the box is ready and before it is due.
    const direction = exit ? -1 : 1;
    const direct = tick + direction * floor.distance(box, portal);
    const ready = this.lanes.trips.ready(box);
    let pickup = exit ? direct : Math.max(direct, ready);
    if (pickup > times.last) return;
    if (!this.isClear(box, pickup)) pickup = exit ? this.due - 1 : -1;
    if (pickup < ready) return;
    const limit = mayEvict ? times.energy.toll : 0;
    const slack = K.scan - Math.abs(pickup - direct);
    for (let set = this.near[box]; set !== 0; set &= set - 1) {
      const other = lowestBit(set);
      let at = pickup + direction * floor.distance(box, other);
      floor.work += 2 + (slack >> 1);
      for (
        let left = slack;
        left >= 0 && at >= times.first && at <= times.last;
        left--, at += direction
      ) {
        const holder = slots.at(other, at);
        if (holder !== 0 && limit === 0) continue;
        const toll = this.toll(holder) + this.toll(slots.blocker(other, at, !exit));
        if (toll > limit) continue;
        if (exit) this.consider(box, other, at, portal, tick, toll);
        else this.consider(box, portal, tick, other, at, toll);
      }
    }
  }

  private consider(
    box: number,
    entry: number,
    start: number,
    exit: number,
    end: number,
    toll: number,
  ): void {
    const { times, best, floor } = this;
    let cost = times.cost(box, entry, start, exit, end) + toll;
    floor.work += 2;
    if (cost >= best.cost) return;
    cost += floor.random.below(times.energy.noise);
    if (cost >= best.cost || !times.hasShuttle(start, end)) return;
    best.cost = cost;
    best.entry = entry;
    best.start = start;
    best.exit = exit;
    best.end = end;
  }

  /** Gives the box its best trip, and evicts whoever is in the way of its slots. */
  private settle(box: number): boolean {
    const { times, best: { entry, start, exit, end } } = this;
    const { slots } = times;
    if (end < 0) return false;
    this.evict(Math.abs(slots.at(entry, start)));
    this.evict(Math.abs(slots.at(exit, end)));
    this.evict(slots.blocker(entry, start, false));
    this.evict(slots.blocker(exit, end, true));
    times.add(box, entry, start, exit, end);
    this.placed++;
    return true;
  }
}

/** Routes the trips of a trade, and again those that they push aside. */
class Rerouter {
  /** By box: 1 while its trip is in the lanes' table. */
  readonly booked: Uint8Array;
  /** The trips waiting for a route. */
  private readonly queue: number[] = [];
  /** The trips that this move has touched, as they were; minus the box if not booked. */
  private readonly touched: number[] = [];
  private readonly saved: Trips;

  constructor(
    private readonly floor: Floor,
    private readonly lanes: Lanes,
    private readonly times: Timetable,
  ) {
    this.booked = new Uint8Array(floor.size);
    this.saved = new Trips(floor);
  }

  book(box: number, booked: 0 | 1): void {
    if (this.booked[box] !== booked) this.lanes.mark(box, booked * box);
    this.booked[box] = booked;
  }

  /** Routes every moved trip, or puts all routes back as they were. */
  follow({ moved, count }: Trade): boolean {
    const { floor, times, touched, lanes: { trips } } = this;
    touched.length = this.queue.length = 0;
    for (let i = 0; i < count; i++) {
      const box = moved[i];
      this.lift(box);
      trips.pickup[box] = times.listed[box]
        ? times.start[box] + floor.distance(box, times.entry[box])
        : NEVER;
    }
    if (this.routeAll()) return true;
    for (const box of touched) this.book(Math.abs(box), 0);
    for (const box of touched) {
      trips.copy(this.saved, Math.abs(box));
      if (box > 0) this.book(box, 1);
    }
    return false;
  }

  private lift(box: number): void {
    const { touched } = this;
    if (!touched.includes(box) && !touched.includes(-box)) {
      touched.push(this.booked[box] ? box : -box);
      this.saved.copy(this.lanes.trips, box);
    }
    this.book(box, 0);
    if (this.times.listed[box]) this.queue.push(box);
    this.floor.work += 8;
  }

  /** Takes the earliest pickups first, since later trips drive over their cells. */
  private routeAll(): boolean {
    const { floor, lanes, times, queue } = this;
    const { pickup } = lanes.trips;
    for (let routes = queue.length + K.bumps; queue.length > 0; routes--) {
      let first = 0;
      for (let i = 1; i < queue.length; i++) if (pickup[queue[i]] < pickup[queue[first]]) first = i;
      const box = queue[first];
      queue[first] = queue[queue.length - 1];
      queue.pop();
      const [entry, start, exit, end] = [
        times.entry[box],
        times.start[box],
        times.exit[box],
        times.end[box],
      ];
      let due = pickup[box];
      while (due <= end - floor.distance(box, exit) && lanes.at(box, due) === 0) due++;
      const routed = lanes.route(box, entry, start, exit, end, due, false) ||
        routes > queue.length + 1 && lanes.route(box, entry, start, exit, end, due, true) &&
          this.clearWay(box);
      if (!routed || queue.length >= routes) return false;
      this.book(box, 1);
    }
    return true;
  }

  /** Lifts the trips that a pushing route runs through, unless one is fixed. */
  private clearWay(box: number): boolean {
    const { lanes, times } = this;
    const { cells, start, end } = lanes.trips;
    const offset = lanes.trips.offset(box);
    for (let tick = start[box]; tick <= end[box]; tick++) {
      const cell = cells[offset + tick];
      const from = tick > start[box] ? cells[offset + tick - 1] : cell;
      const trip = lanes.at(cell, tick) || lanes.oncoming(from, tick - 1, cell, tick);
      if (trip === 0) continue;
      if (start[trip] < times.first) return false;
      this.lift(trip);
      tick--; // One step can both meet a trip and swap with another.
    }
    this.floor.work += end[box] - start[box] >> 2;
    return true;
  }
}

/**
 * Shortens a plan a tick at a time, by annealing at a fixed heat. The trips
 * always form a valid plan for all boxes but those in the pool.
 */
class Squeeze {
  /** The T being tried: one less than that of the best plan. */
  target = 0;
  private readonly times: Timetable;
  private readonly trade: Trade;
  private readonly rerouter: Rerouter;
  /** The boxes whose trips may change, and those of them that have none. */
  private readonly movable: number[];
  readonly pool: number[] = [];

  constructor(
    private readonly floor: Floor,
    private readonly lanes: Lanes,
    private readonly best: Trips,
    bound: number,
    energy: Energy,
  ) {
    const ticks = best.ticks();
    const first = Math.max(0, ticks - K.reach);
    const prices = pricesOf(floor, floor.boxes, bound + Math.floor(K.pc * (ticks - bound)));
    this.times = new Timetable(floor, prices, energy, first);
    this.trade = new Trade(floor, lanes, this.times);
    this.rerouter = new Rerouter(floor, lanes, this.times);
    this.movable = floor.boxes.filter((box) => best.start[box] >= first);
    for (const box of floor.boxes) {
      lanes.trips.copy(best, box);
      if (best.end[box] + 1 < first) continue;
      this.rerouter.book(box, 1);
      this.times.addTrip(best, box);
    }
    this.tighten();
  }

  /** Makes one move, or takes it back. */
  step(): void {
    const { floor, times, trade, pool, rerouter } = this;
    const boxes = floor.random.unit() < K.shuffle ? this.movable : pool;
    const seed = boxes[floor.random.below(boxes.length)];
    const { moved } = trade;
    floor.work += 10;
    if (trade.propose(seed) && rerouter.follow(trade)) {
      if (pool.includes(seed)) pool.splice(pool.indexOf(seed), 1);
      if (trade.placed < trade.count) pool.push(moved[trade.placed]);
      if (pool.length === 0) this.tighten();
      return;
    }
    for (let i = 0; i < trade.count; i++) times.remove(moved[i]);
    for (let i = 0; i < trade.count; i++) {
      if (rerouter.booked[moved[i]]) times.addTrip(this.lanes.trips, moved[i]);
    }
  }

  /** Keeps the plan, and drops the trips that end too late for a shorter one. */
  private tighten(): void {
    const { floor, lanes, times, pool, movable, best } = this;
    const { trips } = lanes;
    for (const box of movable) best.copy(trips, box);
    this.target = best.ticks() - 1;
    times.last = this.target - 2;
    const drop = (box: number): void => {
      if (!times.listed[box]) return;
      this.rerouter.book(box, 0);
      times.remove(box);
      pool.push(box);
    };
    for (const box of floor.boxes) if (trips.end[box] > times.last) drop(box);
    // A box that stays on the floor stops every trip across its cell.
    for (const box of pool) {
      for (let tick = trips.pickup[box]; tick <= times.last; tick++) drop(lanes.at(box, tick));
      trips.pickup[box] = NEVER;
    }
    if (pool.some((box) => trips.start[box] < times.first)) this.target = 0; // Out of reach.
    floor.work += floor.boxes.length;
  }
}

// ─── Input and output ───────────────────────────────────────────────────────

/** A fault in what the user gave. Its message is one line naming the cause. */
export class InputError extends Error {}

/** The largest input that is read; the largest legal one is about 80 bytes. */
const MAX_INPUT_BYTES = 64 * 1024;

const MAX_SIDE = 100;
const MAX_SHUTTLES = 100;
const MAX_PORTALS = 10;

/** The input is sound so far, but more numbers have to follow. */
class EarlyEnd extends InputError {}

/** Names the encoding by the byte-order mark, or by a zero byte up front. */
export function encodingOf(
  bytes: Uint8Array,
): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first > 0 && second === 0) return "utf-16le";
  return first === 0 && second > 0 ? "utf-16be" : "utf-8";
}

/** Quotes a user's text for a message: short, on one line, all visible. */
export function quote(text: string, limit = 24): string {
  const short = text.length > limit ? text.slice(0, limit) + "…" : text;
  return JSON.stringify(short).replace(
    /[\p{C}\p{Zl}\p{Zp}]/gu,
    (hidden) => `\\u{${hidden.codePointAt(0)!.toString(16)}}`,
  );
}

/** Splits an input into words, each with the number of its line. */
function wordsOf(input: string | Uint8Array): { text: string; line: number }[] {
  if (input.length > MAX_INPUT_BYTES) {
    throw new InputError("the input is larger than 64 KB");
  }
  const text = typeof input === "string" ? input : new TextDecoder(encodingOf(input)).decode(input);
  const body = text.trimEnd();
  const lines = (body.endsWith("\x1a") ? body.slice(0, -1) : body) // Ctrl-Z
    .split(/\r\n|\r|\n/);
  return lines.flatMap((line, index) =>
    (line.match(/\S+/g) ?? []).map((text) => ({ text, line: index + 1 }))
  );
}

/** Reads a whole number in a range, or says what is wrong with `name`. */
export function parseInteger(
  text: string,
  name: string,
  low: number,
  high: number,
): number {
  const value = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
  if (value >= low && value <= high) return value | 0;
  throw new InputError(
    `${name} must be an integer from ${low} to ${high}, not ${quote(text)}`,
  );
}

/** Asks `take` for M, N, K and P in turn, each with its legal range. */
export function takeSize(
  take: (name: string, low: number, high: number) => number,
): [number, number, number, number] {
  const rows = take("M (rows)", 1, MAX_SIDE);
  const columns = take("N (columns)", 1, MAX_SIDE);
  const shuttles = take("K (shuttles)", 1, MAX_SHUTTLES);
  const count = take("P (portals)", 1, Math.min(MAX_PORTALS, rows * columns));
  return [rows, columns, shuttles, count];
}

/**
 * Reads `M N K P` and P portals from text, or from its bytes in UTF-8 or
 * UTF-16. Any white space separates numbers.
 * @throws {InputError} with the cause and its line.
 */
export function parseProblem(input: string | Uint8Array): Problem {
  const words = wordsOf(input);
  let used = 0;
  const refuse = (cause: string): never => {
    throw new InputError(`line ${words[used - 1].line}: ${cause}`);
  };
  const take = (name: string, low: number, high: number): number => {
    if (used === words.length) {
      const place = used ? `ends at line ${words[used - 1].line}` : "is empty";
      throw new EarlyEnd(`the input ${place}: ${name} is missing`);
    }
    const { text, line } = words[used++];
    return parseInteger(text, `line ${line}: ${name}`, low, high);
  };
  const [rows, columns, shuttles, count] = takeSize(take);
  const portals: Cell[] = [];
  for (let p = 0; p < count; p++) {
    const row = take(`the row of portal ${p}`, 0, rows - 1);
    const column = take(`the column of portal ${p}`, 0, columns - 1);
    const twin = portals.findIndex((c) => c.row === row && c.column === column);
    if (twin >= 0) {
      refuse(`portal ${p} repeats portal ${twin} at (${row}, ${column})`);
    }
    portals.push({ row, column });
  }
  if (used < words.length) {
    refuse(`extra ${quote(words[used++].text)} after the last portal`);
  }
  return { rows, columns, shuttles, portals };
}

/** Writes a problem in the contest's input format. */
export function formatProblem(problem: Problem): string {
  const { rows, columns, shuttles, portals } = problem;
  const lines = portals.map(({ row, column }) => `${row} ${column}\n`);
  return `${rows} ${columns} ${shuttles} ${portals.length}\n${lines.join("")}`;
}

/** Writes a plan in the contest's output format. */
export function formatPlan(plan: Plan): string {
  return `${plan.ticks}\n${plan.actions.join("\n")}\n`;
}

/** A file, a pipe or a terminal. */
export interface Source {
  /** Fills the start of `into`, and returns how many bytes, or null at the end. */
  readSync(into: Uint8Array): number | null;
  /** Whether a person is typing. */
  isTerminal(): boolean;
}

/** Reads to the end, to `limit` bytes, or until `isDone` accepts what has come. */
export function readUpTo(
  source: Source,
  limit: number,
  isDone?: (bytes: Uint8Array) => boolean,
): Uint8Array {
  const bytes = new Uint8Array(limit);
  let size = 0;
  while (size < limit && !isDone?.(bytes.subarray(0, size))) {
    const count = source.readSync(bytes.subarray(size));
    if (count === null) break;
    size += count;
  }
  return bytes.subarray(0, size);
}

/** Reads a problem to the end of a stream, or from a terminal to its last portal. */
export function readProblem(source: Source): Problem {
  const isWhole = (bytes: Uint8Array): boolean => {
    try {
      return Boolean(parseProblem(bytes));
    } catch (error) {
      return !(error instanceof EarlyEnd);
    }
  };
  return parseProblem(
    readUpTo(source, MAX_INPUT_BYTES + 1, source.isTerminal() ? isWhole : undefined),
  );
}

/** Runs `action`, and turns its failure into one line that names `subject`. */
export function about<T>(subject: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const cause = error instanceof Deno.errors.NotCapable
      ? "Deno has no permission for it; see --help for the flags"
      : (error as Error).message.replace(/ \(os error.*|\n.*/s, "");
    throw new InputError(`${subject}: ${cause}`);
  }
}

/** Writes all of `text` to standard output; ends quietly if nobody reads. */
export function print(text: string): void {
  const bytes = new TextEncoder().encode(text);
  about("standard output", () => {
    for (let sent = 0; sent < bytes.length;) {
      try {
        sent += Deno.stdout.writeSync(bytes.subarray(sent));
      } catch (error) {
        if (error instanceof Deno.errors.BrokenPipe) return;
        if ((error as { code?: string }).code !== "EAGAIN") throw error;
        // A full pipe that does not block: give its reader a millisecond.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  });
}

/** Writes `draft` and renames it to `path`, so that `path` is never half written. */
export function replaceFile(path: string, content: string | Uint8Array, draft: string): void {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  try {
    Deno.writeFileSync(draft, bytes);
    Deno.renameSync(draft, path);
  } catch (error) {
    Deno.remove(draft).catch(() => {}); // It may never have been made.
    throw error;
  }
}

function solveFiles(effort: number): void {
  const problem = about("input.txt", () => {
    using file = Deno.openSync("input.txt");
    return readProblem(file);
  });
  const text = formatPlan(solve(problem, { effort }));
  about("output.txt", () => replaceFile("output.txt", text, "output.txt.tmp"));
}

const HELP = `Usage: deno run solve.ts [--effort X] < INPUT > PLAN
       deno run -RW solve.ts --files [--effort X]

Prints a short plan that carries every box out of the warehouse.

  --effort X  scale the work budget; 1 is the contest setting
  --files     read input.txt and write output.txt
  -h, --help  show this text

Example: echo 2 2 2 1 0 0 | deno run solve.ts
`;

function main(args: string[]): void {
  const words = args.flatMap((arg) => arg.split(/(?<=^--effort)=/));
  let effort = 1;
  let files = false;
  for (let word; (word = words.shift()) !== undefined;) {
    if (word === "--help" || word === "-h") return print(HELP);
    if (word === "--files") files = true;
    else if (word === "--effort") effort = Number(words.shift()?.trim() || NaN);
    else throw new InputError(`unknown argument ${quote(word)}; see --help`);
  }
  checkEffort(effort);
  if (files) return solveFiles(effort);
  const problem = about("standard input", () => readProblem(Deno.stdin));
  print(formatPlan(solve(problem, { effort })));
}

function checkEffort(effort: number): void {
  if (Number.isFinite(effort) && effort >= 0) return;
  throw new InputError("the effort must be a number, 0 or more");
}

if (import.meta.main) {
  try {
    main(Deno.args);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error("%s", `solve: ${error.message}`);
    Deno.exitCode = 1;
  }
}
