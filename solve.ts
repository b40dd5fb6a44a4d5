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
 * plan is then squeezed: T drops by one, and trips trade their portal slots until
 * the boxes that were cut off fit again.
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

/**
 * The work of effort 1, about a second in all. Each box takes some of it away: a
 * large grid pays more for memory and compilation, and gains less from a squeeze.
 */
const WORK = 35e6;
const WORK_PER_BOX = 1600;

/**
 * Plans the loading of a warehouse. The effort decides only where one fixed
 * sequence of work stops, so more of it never gives a longer plan.
 * @throws {InputError} if the problem or the effort is not legal.
 */
export function solve(problem: Problem, { effort = 1 }: SolveOptions = {}): Plan {
  parseEffort(String(effort));
  const floor = new Floor(problem);
  if (floor.boxes.length === 0) return writePlan(floor, new Trips(floor));
  const bound = boundOf(floor).ticks;
  const [style, energy] = chooseTuning(floor, bound);
  const lanes = new Lanes(floor);
  new Conveyor(floor, lanes, bound, style).build();
  const budget = effort * (WORK - WORK_PER_BOX * floor.boxes.length);
  if (lanes.trips.ticks() === bound || floor.work >= budget) return writePlan(floor, lanes.trips);
  const squeeze = new Squeeze(floor, lanes, bound, energy);
  while (floor.work < budget && squeeze.target >= bound) squeeze.step();
  return writePlan(floor, squeeze.best);
}

// ─── Tuning ─────────────────────────────────────────────────────────────────
// These numbers, and the small constants further down, come from random search on
// generated inputs. A table has one column for each kind of warehouse:

const SPARE_SHUTTLES = 0; // The portals limit T.
const BOTH_TIGHT = 1; // The bound also takes 85% of the fleet's ticks.
const SPARE_PORTALS = 2; // The mean and the busiest portal average under 55% of theirs.

/** How a build weighs its choices. Costs are in ticks of waiting. */
const STYLES = {
  batch: [0.95, 0.63, 1], // Shuttles in a batch; here, the most per shuttle of a portal.
  offBatch: [23, 40, 0], // The cost of an exit during a batch of entries.
  warmUp: [2.6, 1.3, 0], // Batches begin after this many cycles, when there is room for them.
  firstTurn: [14, 3.7, 0], // Until then, the cost of a lone exit, which makes the portal turn.
  turn: [4, 0.3, 0], // The same afterward.
  patience: [9, 23, 23], // The longest wait for an exit slot.
  load: [0.91, 0.98, 0.98], // The part of the bound's ticks on which a portal is expected to act.
  spare: [0.19, 0.32, 0.32], // What is added to that as boxes run out, in mean trips.
  foreign: [10, 12, 3], // The cost of a box from another portal's share.
  sweep: [1, 0.45, 0.33], // The cost of a box for its angle from the share's first corridor.
  mix: [0.88, 0.88, 0.76], // The wanted distance of the next boxes, over the mean of those left.
  gain: [0.045, 0.025, 0.012], // How fast the cost per step of distance follows the mix.
  nearTilt: [0.18, 0.52, 0.08], // How far that cost may rise, for near boxes,
  farTilt: [0.14, 0.2, 0.08], // and fall, for far ones.
};
type Style = Record<keyof typeof STYLES, number>;

/** How the squeeze values a timetable, in integer units that only compare. */
const ENERGIES = {
  tick: [25, 85, 110], // The cost of a wasted shuttle-tick.
  turn: [90, 80, 8], // The cost of a portal's turn.
  early: [22, 45, 44], // The gain from each tick that a trip of mean length runs earlier,
  lazy: [8, 17, 6], // less this for any trip, so that far boxes go first.
  dropped: [760, 1800, 900], // The cost of a box left on the floor,
  droppedTick: [5, 35, 100], // and more for each tick of its trip.
  heat: [940, 720, 580], // The most that a move may raise the energy; a quarter on average.
  noise: [280, 320, 90], // The random part of a trip's choice between slots.
};
type Energy = Record<keyof typeof ENERGIES, number>;

function tuned<K extends string>(table: Record<K, number[]>, kind: number): Record<K, number> {
  const entries = Object.entries<number[]>(table).map(([key, values]) => [key, values[kind]]);
  return Object.fromEntries(entries);
}

/** Sorts a warehouse into its kind, and fits that kind's batches to it. */
function chooseTuning(floor: Floor, bound: number): [Style, Energy] {
  const free = new Int32Array(floor.portals.length);
  const nearest = free.slice();
  for (const box of floor.boxes) nearest[lowestBit(floor.cheapPortals(box, free, 0))]++;
  const busy = Math.min(1, 2 * Math.max(...nearest) / bound);
  let kind = demand(floor, bound) < 0.85 * floor.shuttles * bound ? SPARE_SHUTTLES : BOTH_TIGHT;
  const mean = 2 * floor.boxes.length / free.length / bound;
  if ((busy + mean) / 2 < 0.55) kind = SPARE_PORTALS;
  const style = tuned(STYLES, kind);
  // Batches of n keep a portal busy on 2n of every 2n + 1 ticks; aim a little higher.
  const needed = 0.575 * busy / (1.025 - busy) + 0.5;
  const affordable = style.batch * floor.shuttles / free.length;
  style.batch = Math.max(1, Math.round(Math.min(needed, affordable)));
  style.patience = Math.max(style.patience, style.batch);
  return [style, tuned(ENERGIES, kind)];
}

// ─── The floor ──────────────────────────────────────────────────────────────

const MAX_SIDE = 100;
const MAX_SHUTTLES = 100;
const MAX_PORTALS = 10;

/** Cell (r, c) is (r + 1) · WIDTH + c. Walls surround the grid; cell 0 also means "none". */
const WIDTH = MAX_SIDE + 1;
const CELLS = (MAX_SIDE + 2) * WIDTH;
const SIDES = [WIDTH, -WIDTH, 1, -1];

/** A trip spends fewer ticks than this on waiting and detours. */
const MAX_SLACK = 64;
const MAX_TRIP = 4 * MAX_SIDE + MAX_SLACK;

/** A tick after every plan's end, and a cost above every limit. */
const NEVER = 1 << 28;

function rowOf(cell: number): number {
  return cell / WIDTH | 0;
}

function vector(from: number, to: number): [x: number, y: number] {
  return [to % WIDTH - from % WIDTH, rowOf(to) - rowOf(from)];
}

function stepsBetween(a: number, b: number): number {
  return Math.abs(rowOf(a) - rowOf(b)) + Math.abs(a % WIDTH - b % WIDTH);
}

function lowestBit(set: number): number {
  return 31 - Math.clz32(set & -set);
}

/** Seeded xorshift numbers: the same stream on every machine. */
class Random {
  private state = 0x2545f491;

  /** A number in [0, 1). */
  unit(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 2) / (1 << 30);
  }

  /** An integer in [0, n). */
  below(n: number): number {
    return this.unit() * n | 0;
  }
}

/** The problem in terms of cells, with the random numbers and the work of one solve. */
class Floor {
  readonly shuttles: number;
  /** The cell of each portal. */
  readonly portals: number[];
  /** The cells that hold a box. A box and its trip are named by this cell. */
  readonly boxes: number[] = [];
  /** By cell · MAX_PORTALS + portal: the steps between the two; 0 for a wall. */
  private readonly distances = new Int16Array(CELLS * MAX_PORTALS);
  readonly random = new Random();
  /** The work so far. Every loop adds an estimate of its time, in units of about 20 ns. */
  work = 0;

  constructor(problem: Problem) {
    const { rows, columns, shuttles, portals } = parseProblem(formatProblem(problem));
    this.shuttles = shuttles;
    this.portals = portals.map(({ row, column }) => (row + 1) * WIDTH + column);
    for (let cell = WIDTH; cell < (rows + 1) * WIDTH; cell++) {
      if (cell % WIDTH >= columns) continue;
      if (!this.portals.includes(cell)) this.boxes.push(cell);
      this.distances.set(this.portals.map((at) => stepsBetween(cell, at)), cell * MAX_PORTALS);
    }
  }

  distance(cell: number, portal: number): number {
    return this.distances[cell * MAX_PORTALS + portal];
  }

  /** The least distance plus price from `cell` to any portal. */
  fare(cell: number, prices: Int32Array): number {
    let fare = NEVER;
    for (let p = 0; p < prices.length; p++) {
      fare = Math.min(fare, this.distance(cell, p) + prices[p]);
    }
    return fare;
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
  /** By box: the first tick on its entry portal, and the last on its exit portal. */
  readonly start = new Int32Array(CELLS);
  readonly end = new Int32Array(CELLS);
  /** By cell: the tick on which its box is lifted; -1 for a portal, NEVER for a wall. */
  readonly pickup = new Int32Array(CELLS).fill(NEVER);
  /** By `offset(box)` + tick: the shuttle's cell. */
  readonly cells = new Int16Array(CELLS * MAX_TRIP);

  constructor(private readonly floor: Floor) {
    for (const portal of floor.portals) this.pickup[portal] = -1;
  }

  offset(box: number): number {
    return box * MAX_TRIP - this.start[box];
  }

  /** The number of the portal under a trip at its first or its last tick. */
  portalAt(box: number, tick: number): number {
    return this.floor.portals.indexOf(this.cells[this.offset(box) + tick]);
  }

  /** The first tick on which a shuttle could step onto the box from beside it. */
  ready(box: number): number {
    const { pickup } = this;
    return Math.min(pickup[box - 1], pickup[box + 1], pickup[box - WIDTH], pickup[box + WIDTH]) + 2;
  }

  copy(source: Trips, box: number): void {
    const start = this.start[box] = source.start[box];
    const end = this.end[box] = source.end[box];
    this.pickup[box] = source.pickup[box];
    const offset = this.offset(box);
    for (let i = offset + start; i <= offset + end; i++) this.cells[i] = source.cells[i];
    this.floor.work += 1 + (end - start >> 3);
  }

  /** T: `E` follows a trip's end. Even with no boxes a plan has one tick. */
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

/** Tables by tick are rings of this size, which is over MAX_TRIP + SQUEEZE_TICKS. */
const RING = 1024;

/**
 * The portals' slots: who stands on a portal at a tick, to enter or to leave.
 * An entry cannot follow an exit at once, so each such turn costs the portal a tick.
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

  isFree(portal: number, tick: number, exit: boolean): boolean {
    return this.at(portal, tick) === 0 && this.blocker(portal, tick, exit) === 0;
  }

  /** The turns that an exit here adds: 1 alone, 0 in a batch, -1 if it joins two. */
  turns(portal: number, tick: number): number {
    return 1 + (this.at(portal, tick - 1) >> 31) + (this.at(portal, tick + 1) >> 31);
  }
}

// ─── Lanes ──────────────────────────────────────────────────────────────────

/** A cell's stretch of the table, padded so that cells use different cache sets. */
const STRIDE = RING + 32;

const PICKUPS = 4; // A route tries this many ticks for its pickup.
const PERSISTENCE = 6; // A leg may try this many cells for each that it needs.
const PUSH_CHANCE = 0.75; // Passing up some chances to push varies who is pushed.

/** A trip's two slots: the portal and the tick of its entry, and of its exit. */
interface Ticket {
  entry: number;
  start: number;
  exit: number;
  end: number;
}

/**
 * Routes trips between given slots, and keeps the table of who is where. Both legs
 * are walked from the box, which avoids dead ends: the way home forward in time,
 * the way out backward. A walk takes the lane first, and backtracks if it is blocked.
 */
class Lanes {
  readonly trips: Trips;
  /** Whether each leg may run through one other trip, which must then make way. */
  push = false;
  /** By cell · STRIDE + tick: the trip there, or 0. */
  private readonly table = new Int16Array(CELLS * STRIDE);
  /** By spare ticks · CELLS + cell: the last leg that came by. */
  private readonly seen = new Int32Array(MAX_SLACK * CELLS);
  /** The leg being walked. Its direction in time is 1 home and -1 out. */
  private readonly leg = { id: 0, box: 0, portal: 0, direction: 0, offset: 0, stepsLeft: 0 };

  constructor(private readonly floor: Floor) {
    this.trips = new Trips(floor);
  }

  at(cell: number, tick: number): number {
    return this.table[cell * STRIDE + (tick & RING - 1)];
  }

  /** The trip that a step from (from, tick) to (to, next) meets or swaps with, or 0. */
  obstacle(from: number, tick: number, to: number, next: number): number {
    const trip = this.at(to, tick);
    return this.at(to, next) || (trip !== 0 && this.at(from, next) === trip ? trip : 0);
  }

  /** Writes `holder` along the trip of `box`: the box to book it, 0 to free it. */
  mark(box: number, holder: number): void {
    const { table, trips: { start, end, cells } } = this;
    const offset = this.trips.offset(box);
    for (let tick = start[box], last = end[box]; tick <= last; tick++) {
      table[cells[offset + tick] * STRIDE + (tick & RING - 1)] = holder;
    }
    this.floor.work += 1 + (end[box] - start[box] >> 1);
  }

  /** Finds and stores a trip that lifts the box before tick `due`, but does not book it. */
  route(box: number, { entry, start, exit, end }: Ticket, due: number): boolean {
    const { floor, trips } = this;
    const earliest = start + floor.distance(box, entry);
    const latest = end - floor.distance(box, exit);
    const first = Math.max(trips.ready(box), earliest);
    this.leg.box = box;
    this.leg.offset = box * MAX_TRIP - start;
    for (let pickup = first; pickup <= Math.min(latest, due - 1, first + PICKUPS - 1); pickup++) {
      if (!this.walkLeg(pickup, entry, -1, pickup - earliest)) continue;
      if (!this.walkLeg(pickup, exit, 1, latest - pickup)) return false;
      trips.start[box] = start;
      trips.pickup[box] = pickup;
      trips.end[box] = end;
      return true;
    }
    return false;
  }

  private walkLeg(pickup: number, portal: number, direction: number, spare: number): boolean {
    const { floor, leg, trips } = this;
    const steps = leg.stepsLeft = PERSISTENCE * (floor.distance(leg.box, portal) + spare + 3);
    const before = trips.pickup[leg.box];
    leg.id++;
    leg.portal = floor.portals[portal];
    leg.direction = direction;
    trips.pickup[leg.box] = direction > 0 ? pickup : NEVER;
    const found = this.walk(leg.box, pickup, spare, this.push ? 0 : -1);
    trips.pickup[leg.box] = before;
    floor.work += (5 * (steps - leg.stepsLeft) >> 1) + 4;
    return found;
  }

  /** `pushed` is the trip that this leg runs through: 0 for none yet, -1 for never. */
  private walk(cell: number, tick: number, spare: number, pushed: number): boolean {
    const { leg } = this;
    this.trips.cells[leg.offset + tick] = cell;
    if (cell === leg.portal && spare === 0) return true;
    if (leg.stepsLeft === 0) return false;
    leg.stepsLeft--;
    const across = Math.sign(leg.portal % WIDTH - cell % WIDTH);
    const down = Math.sign(rowOf(leg.portal) - rowOf(cell)) * WIDTH;
    // The lane home runs along a row first; the lane out, read backward, along a column.
    const lane = leg.direction > 0 ? across : down;
    const offLane = across + down - lane;
    if (spare > 0 && this.step(cell, tick, 0, spare - 1, pushed)) return true;
    if (lane !== 0 && this.step(cell, tick, lane, spare, pushed)) return true;
    if (offLane !== 0 && this.step(cell, tick, offLane, spare, pushed)) return true;
    for (let side = 0; side < SIDES.length && spare >= 2; side++) {
      const away = SIDES[side];
      if (away === down || away === across) continue;
      if (this.step(cell, tick, away, spare - 2, pushed)) return true;
    }
    return false;
  }

  private step(cell: number, tick: number, move: number, spare: number, pushed: number): boolean {
    const { leg, seen } = this;
    const to = cell + move;
    const next = tick + leg.direction;
    if (this.trips.pickup[to] >= next) return false;
    const trip = this.obstacle(cell, tick, to, next);
    if (trip !== 0 && trip !== pushed) {
      return pushed === 0 && this.floor.random.unit() < PUSH_CHANCE &&
        this.walk(to, next, spare, trip);
    }
    if (seen[spare * CELLS + to] === leg.id) return false;
    seen[spare * CELLS + to] = leg.id;
    return this.walk(to, next, spare, pushed);
  }
}

// ─── Shares ─────────────────────────────────────────────────────────────────

/** One portal's part of the boxes, and the boxes that it can reach. */
class Share {
  /** By cell: the first entry tick from which a shortest way there is clear. */
  readonly opens = new Int32Array(CELLS).fill(NEVER);
  /** The boxes worth fetching that such a way leads to, and the fixed cost of each. */
  readonly front = new Int16Array(CELLS);
  readonly cost = new Float32Array(CELLS);
  frontSize = 0;
  quota = 0; // Its boxes at the last division.
  boxes = 0; // Those still left,
  steps = 0; // and the sum of their distances.
  aim = 0; // Its farthest box at the start: the first corridor runs toward it.
  tilt = 0; // The cost per step of distance that holds the mix of near and far boxes.
  phase = 0; // The shift of its batches in time.
  wakes = 0; // The tick of its next try for an entry.

  constructor(readonly portal: number, readonly cell: number) {
    this.opens[cell] = 0;
  }
}

/** Shares the boxes among the portals by price, and tracks each share's front. */
class Shares {
  readonly all: Share[];
  /** By box: the portal whose share it is, and one bit for each that is as cheap. */
  private readonly owner = new Int8Array(CELLS);
  readonly servers = new Int16Array(CELLS);

  constructor(
    private readonly floor: Floor,
    private readonly trips: Trips,
    private readonly style: Style,
  ) {
    this.all = floor.portals.map((cell, portal) => new Share(portal, cell));
  }

  /** Shares out the boxes that are left, so that no portal acts over `capacity` times. */
  divide(capacity: number): void {
    const { floor, all } = this;
    const boxes = floor.boxes.filter((box) => this.trips.pickup[box] === NEVER);
    this.assign(boxes, capacity);
    for (const share of all) {
      const own = boxes.filter((box) => this.owner[box] === share.portal);
      const steps = own.map((box) => floor.distance(box, share.portal));
      share.quota = 1 + (share.boxes = own.length);
      share.steps = steps.reduce((sum, length) => sum + length, 0);
      share.frontSize = 0;
      share.aim ||= own[steps.indexOf(Math.max(...steps))] ?? share.cell;
      for (const box of boxes) if (share.opens[box] !== NEVER) this.list(share, box);
      if (boxes.length === floor.boxes.length) this.spread(share, share.cell);
    }
    floor.work += 3 * (boxes.length + 100) * (all.length + 3) + floor.boxes.length;
  }

  /** Notes that a box has a trip, and opens the ways behind it. */
  take(box: number): void {
    const { mix, gain, nearTilt, farTilt } = this.style;
    const share = this.all[this.owner[box]];
    const steps = this.floor.distance(box, share.portal);
    const tilt = share.tilt + gain * (steps * share.boxes / share.steps - mix);
    share.tilt = Math.max(-farTilt, Math.min(nearTilt, tilt));
    share.boxes--;
    share.steps -= steps;
    for (const other of this.all) if (other.opens[box] !== NEVER) this.spread(other, box);
  }

  /**
   * Gives each box to a cheapest portal. Whole regions can tie, so ties go by the
   * straight line, with a bias that ever smaller steps push off crowded portals.
   */
  private assign(boxes: number[], capacity: number): void {
    const { floor, owner } = this;
    const prices = pricesOf(floor, boxes, capacity);
    const sure = new Int32Array(prices.length);
    const ties: { box: number; set: number }[] = [];
    for (const box of boxes) {
      const set = this.servers[box] = floor.cheapPortals(box, prices, 0);
      if ((set & set - 1) === 0) sure[owner[box] = lowestBit(set)]++;
      else ties.push({ box, set });
    }
    const bias = Float64Array.from(prices);
    for (let step = 4; step > 0.05 && ties.length > 0; step *= 0.75) {
      const loads = sure.slice();
      for (const { box, set } of ties) loads[owner[box] = this.straightest(box, set, bias)]++;
      floor.work += 6 * ties.length + 20;
      if (loads.every((load) => 2 * load <= capacity + 1)) break;
      loads.forEach((load, p) => bias[p] += step * Math.sign(2 * load - capacity));
    }
  }

  private straightest(box: number, set: number, bias: Float64Array): number {
    let best = 0;
    for (let least = Infinity; set !== 0; set &= set - 1) {
      const portal = lowestBit(set);
      const [x, y] = vector(this.floor.portals[portal], box);
      const length = Math.sqrt(x * x + y * y) + bias[portal];
      if (length < least) best = portal;
      least = Math.min(least, length);
    }
    return best;
  }

  /** Passes a clear cell's opening on to its neighbours farther from the portal. */
  private spread(share: Share, cell: number): void {
    const { floor, trips: { pickup } } = this;
    const { opens, portal } = share;
    const steps = floor.distance(cell, portal);
    const tick = Math.max(opens[cell], pickup[cell] + 1 - steps);
    floor.work += 8;
    for (let side = 0; side < SIDES.length; side++) {
      const next = cell + SIDES[side];
      if (floor.distance(next, portal) <= steps) continue;
      const known = opens[next] !== NEVER;
      opens[next] = Math.min(opens[next], tick);
      if (known) continue;
      if (pickup[next] === NEVER) this.list(share, next);
      else this.spread(share, next);
    }
  }

  /**
   * Adds a box to the front. A share is swept like a fan from a corridor three
   * cells wide, so that boxes at every distance are on offer all the time.
   */
  private list(share: Share, box: number): void {
    if ((this.servers[box] >> share.portal & 1) === 0) return;
    const { sweep, foreign } = this.style;
    const [x, y] = vector(share.cell, box);
    const [aimX, aimY] = vector(share.cell, share.aim);
    const ahead = x * aimX + y * aimY;
    const aside = Math.abs(y * aimX - x * aimY);
    const arc = aside - 2 * Math.min(0, ahead) - Math.sqrt(aimX * aimX + aimY * aimY);
    const angle = Math.max(0, arc) / (aside + Math.abs(ahead) || 1); // 0 ahead, 2 behind.
    const mean = (share.steps + 1) / (share.boxes + 1);
    const extra = this.owner[box] === share.portal ? 0 : foreign;
    share.front[share.frontSize] = box;
    share.cost[share.frontSize++] = sweep * mean * angle + extra;
    this.floor.work += 4;
  }
}

// ─── The conveyor ───────────────────────────────────────────────────────────

/** A trip that a portal could start now, with the cost of its box and its whole cost. */
interface Offer extends Ticket {
  readonly box: number;
  readonly base: number;
  readonly cost: number;
}

const OFFERS = 6; // An entry weighs this many offers at a time,
const TRIES = 18; // and tries this many routes.
const DIVIDE_AT = 0.62; // Boxes are divided again when this part of them is left.

/**
 * Routes that fail in a jam could take any time. A build is allowed JAM_WORK, plus BOX_WORK
 * per trip; for each REST_WORK beyond that, a portal rests a tick after a failed entry.
 */
const JAM_WORK = 5e6;
const BOX_WORK = 2400;
const REST_WORK = 1e5;

/** Builds a whole plan, tick by tick, each trip in full as its shuttle comes in. */
class Conveyor {
  private readonly shares: Shares;
  private readonly slots = new Slots();
  /** The cheapest offers for the entry in slot (portal, tick), the cheapest first. */
  private readonly offers: Offer[] = [];
  private portal = 0;
  private tick = 0;
  private left = 0; // The boxes without a trip.
  private inside = 0; // The trips under way.

  constructor(
    private readonly floor: Floor,
    private readonly lanes: Lanes,
    private readonly bound: number,
    private readonly style: Style,
  ) {
    this.shares = new Shares(floor, lanes.trips, style);
  }

  /** Plans every trip, and leaves the table of the lanes empty. */
  build(): void {
    const { floor, shares } = this;
    const order = [...shares.all];
    let divided = this.left = floor.boxes.length;
    shares.divide(this.capacity());
    this.stagger();
    for (this.tick = 0; this.inside > 0 || this.left > 0; this.tick++) {
      this.retire(this.tick - 2);
      if (this.inside === floor.shuttles || this.left === 0) continue;
      if (this.left + 2 < divided * DIVIDE_AT) {
        shares.divide(this.capacity());
        divided = this.left;
      }
      // The portals that are furthest behind with their shares get shuttles first.
      for (const share of order.sort((a, b) => b.boxes * a.quota - a.boxes * b.quota)) {
        if (this.inside < floor.shuttles && this.left > 0) this.admit(share);
      }
      floor.work += 5 + 3 * order.length;
    }
  }

  /** How many actions one portal should take on the boxes that are left. */
  private capacity(): number {
    const { floor: { boxes, portals, shuttles }, style, bound, left } = this;
    const perBox = Math.max(2 / portals.length, style.load * bound / boxes.length);
    const meanTrip = bound * shuttles / boxes.length;
    return Math.ceil(perBox * left + style.spare * meanTrip * (1 - left / boxes.length));
  }

  /**
   * Shifts the portals' batches so that exits at one feed entries at another. Each
   * portal makes a wave of shuttles inside, and moves to where it cancels the others.
   */
  private stagger(): void {
    const period = 2 * this.style.batch + 1;
    const wave = (tick: number): number => Math.abs(2 * (tick % period) - period) - period / 2;
    const waves = new Float64Array(period);
    const add = ({ phase, boxes }: Share, sign: number): void =>
      waves.forEach((_, tick) => waves[tick] += sign * boxes * wave(tick + phase));
    for (const settled of [false, true, true]) {
      for (const share of this.shares.all.toSorted((a, b) => b.boxes - a.boxes)) {
        if (settled) add(share, -1);
        const clash = waves.map((_, by) => waves.reduce((sum, w, t) => sum + w * wave(t + by), 0));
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
  private admit(share: Share): void {
    const { floor, lanes, slots, offers, tick } = this;
    const portal = this.portal = share.portal;
    if (lanes.at(share.cell, tick) !== 0 || !slots.isFree(portal, tick, false)) return;
    // In an empty warehouse nothing may hold a trip back, so every build ends.
    if (tick < share.wakes && this.inside > 0) return;
    this.survey(share);
    for (let tries = 0; tries < TRIES && offers.length > 0; tries++) {
      const offer = offers.shift()!;
      const { box, exit, end, base } = offer;
      if (!lanes.route(box, offer, NEVER)) {
        this.offer(box, base + 1, exit, end + 1);
        continue;
      }
      lanes.mark(box, box);
      slots.set(portal, tick, box);
      slots.set(exit, end, -box);
      this.shares.take(box);
      this.left--;
      this.inside++;
      return;
    }
    const allowance = JAM_WORK + BOX_WORK * (floor.boxes.length - this.left);
    share.wakes = tick + Math.max(0, floor.work - allowance) / REST_WORK | 0;
  }

  /** Collects the cheapest offers among the boxes on a share's front. */
  private survey(share: Share): void {
    const { floor, shares, offers, tick, lanes: { trips: { pickup } } } = this;
    const { front, cost, portal, tilt } = share;
    offers.length = 0;
    floor.work += share.frontSize + 30;
    for (let i = 0; i < share.frontSize; i++) {
      const box = front[i];
      if (pickup[box] !== NEVER) {
        front[i] = front[--share.frontSize];
        cost[i--] = cost[share.frontSize];
        continue;
      }
      const steps = floor.distance(box, portal);
      const delay = Math.max(0, share.opens[box] - tick);
      const base = cost[i] + tilt * steps;
      if (base >= this.costToBeat() || delay >= PICKUPS - 1) continue;
      for (let set = shares.servers[box]; set !== 0; set &= set - 1) {
        const exit = lowestBit(set);
        const from = tick + delay + steps + floor.distance(box, exit);
        if (shares.all[exit].opens[box] === NEVER) continue;
        this.offer(box, base, exit, from);
      }
    }
  }

  private costToBeat(): number {
    return this.offers.length < OFFERS ? NEVER / 2 : this.offers[OFFERS - 1].cost;
  }

  /** Offers a box with its best slot at portal `exit`, from tick `from` on. */
  private offer(box: number, base: number, exit: number, from: number): void {
    const { offers, floor, portal: entry, tick: start } = this;
    const direct = start + floor.distance(box, entry) + floor.distance(box, exit);
    const last = direct + Math.min(MAX_SLACK - 1, this.style.patience);
    let cost = this.costToBeat();
    let end = -1;
    for (let tick = from; tick <= last && base + tick - direct < cost; tick++, floor.work++) {
      const total = base + tick - direct + this.exitCost(exit, tick);
      if (total >= cost) continue;
      cost = total;
      end = tick;
    }
    floor.work += 6;
    if (end < 0) return;
    let i = Math.min(offers.length, OFFERS - 1);
    for (; i > 0 && offers[i - 1].cost > cost; i--) offers[i] = offers[i - 1];
    offers[i] = { entry, start, exit, end, box, base, cost };
  }

  /** What an exit slot costs the portal's batches. */
  private exitCost(portal: number, tick: number): number {
    const { style, style: { batch } } = this;
    const { cell, phase } = this.shares.all[portal];
    if (this.lanes.at(cell, tick) !== 0) return NEVER;
    const period = 2 * batch + 1;
    const alone = this.slots.turns(portal, tick) > 0;
    if (tick <= style.warmUp * period) return alone ? style.firstTurn : 0;
    return (alone ? style.turn : 0) + ((tick + phase) % period < batch ? 0 : style.offBatch);
  }
}

// ─── The squeeze ────────────────────────────────────────────────────────────

const SQUEEZE_TICKS = 360; // Only trips this close to the end change: gains travel slowly.
const POOL_CHANCE = 0.26; // The part of the moves that start from a box without a trip.
const DROP_CHANCE = 0.8; // How often a move drops a box when it may, without trying to place it.
const NEAR = 5; // A trip may use portals within this many steps of its cheapest one,
const SLACK = 9; // and spend this many ticks on waiting and detours.
const PUSHES = 9; // A move may push this many trips off their routes.

/** When and where each trip comes in and leaves, apart from its route. */
class Timetable {
  readonly slots = new Slots();
  /** By box: its slots, and 1 while it holds them. */
  readonly tickets: Ticket[] = Array(CELLS);
  readonly listed = new Uint8Array(CELLS);
  /** By box: the ticks of its cheapest trip, prices included, and the gain from an earlier one. */
  private readonly ideal = new Int32Array(CELLS);
  private readonly urgency: Int32Array;
  /** By tick: the shuttles under way. */
  private readonly fleet = new Int16Array(RING);
  change = 0; // The change in energy since the move began.
  first = 0; // Trips that start before this tick stay as they are.
  last = 0; // No trip may end after this tick.

  constructor(private readonly floor: Floor, readonly prices: Int32Array, readonly energy: Energy) {
    let sum = 0;
    for (const box of floor.boxes) sum += this.ideal[box] = 2 * floor.fare(box, prices) + 2;
    const mean = sum / floor.boxes.length;
    this.urgency = this.ideal.map((ideal) => energy.early * ideal / mean - energy.lazy);
  }

  /** The energy of a trip: its wasted ticks, its portal's turn and its lateness. */
  cost(box: number, { entry, start, exit, end }: Ticket): number {
    const { energy, prices } = this;
    const waste = end - start + 2 + prices[entry] + prices[exit] - this.ideal[box];
    const turns = this.slots.turns(exit, end);
    return energy.tick * waste + energy.turn * turns +
      this.urgency[box] * (start + end - 2 * this.last);
  }

  /** The energy of a box that has no trip. */
  dropCost(box: number): number {
    return this.energy.dropped + this.energy.droppedTick * this.ideal[box];
  }

  hasShuttle(start: number, end: number): boolean {
    const { fleet, floor } = this;
    let tick = start;
    while (tick <= end + 1 && fleet[tick & RING - 1] < floor.shuttles) tick++;
    floor.work += tick - start >> 3;
    return tick > end + 1;
  }

  /** Gives a box the slots of a ticket, or with 0 takes them away. */
  list(box: number, ticket: Ticket, listed: 0 | 1): void {
    const { fleet, slots } = this;
    const { entry, start, exit, end } = this.tickets[box] = ticket;
    const sign = 2 * (this.listed[box] = listed) - 1;
    slots.set(entry, start, listed * box);
    slots.set(exit, end, 0 - listed * box);
    for (let tick = start; tick <= end + 1; tick++) fleet[tick & RING - 1] += sign;
    this.change += sign * this.cost(box, ticket);
    this.floor.work += (end - start >> 3) + 3;
  }

  remove(box: number): void {
    if (this.listed[box]) this.list(box, this.tickets[box], 0);
  }
}

/**
 * A move on the timetable. One box seizes a random slot, and the one or two trips
 * that it evicts take the best that they can find next to the slots set free.
 */
class Trade {
  /** The first `count` are the boxes of this move, with the tickets that they held. */
  readonly moved = new Int32Array(3);
  private readonly held: (Ticket | undefined)[] = [];
  count = 0;
  /** By box: one bit for each portal worth trying. */
  private readonly near = new Int16Array(CELLS);
  /** For the box being placed: no trip outside the move crosses its cell before `due`. */
  private due = 0;
  private readonly trial: Ticket = { entry: 0, start: 0, exit: 0, end: 0 };
  private best: Ticket | undefined;
  private bestCost = 0;

  constructor(
    private readonly floor: Floor,
    private readonly lanes: Lanes,
    private readonly times: Timetable,
  ) {
    for (const box of floor.boxes) this.near[box] = floor.cheapPortals(box, times.prices, NEAR);
  }

  /** Tries a move from `seed`. It may drop its last box, if nobody drives over that one. */
  propose(seed: number): boolean {
    const { times, floor: { random } } = this;
    const dropCost = times.listed[seed] ? 0 : times.dropCost(seed);
    times.change = -dropCost - times.energy.heat * random.unit() * random.unit() | 0;
    if (!this.seize(seed)) return false;
    for (let i = 1; i < this.count; i++) {
      const box = this.moved[i];
      const isLast = i + 1 === this.count;
      this.begin(box, isLast ? times.energy.noise - times.change : NEVER);
      const mayDrop = isLast && times.change + times.dropCost(box) <= 0 &&
        random.unit() < DROP_CHANCE;
      if (mayDrop && this.isClear(box, times.last)) return true;
      for (let j = 0; j < this.count; j++) {
        const freed = this.held[j];
        if (freed) this.fit(box, false, this.pickPortal(box, freed.entry), freed.start);
        if (freed) this.fit(box, true, this.pickPortal(box, freed.exit), freed.end);
      }
      if (!this.best) return false;
      times.list(box, this.best, 1);
    }
    return times.change <= 0;
  }

  /** Puts the timetable back as it was before {@link propose}. */
  undo(): void {
    const { times, moved, held, count } = this;
    for (let i = 0; i < count; i++) times.remove(moved[i]);
    for (let i = 0; i < count; i++) if (held[i]) times.list(moved[i], held[i]!, 1);
  }

  private seize(box: number): boolean {
    const { floor, times, floor: { random }, times: { slots } } = this;
    const exit = random.below(2) === 1;
    const portal = this.pickPortal(box, -1);
    const steps = floor.distance(box, portal);
    this.count = 0;
    this.begin(box, NEVER);
    this.isClear(box, times.last);
    const low = Math.max(this.lanes.trips.ready(box), times.first + steps);
    const high = Math.min(this.due - 1, times.last - steps);
    if (high < low) return false;
    const pickup = low + random.below(high - low + 1);
    const tick = exit ? pickup + steps : pickup - steps;
    const holder = Math.abs(slots.at(portal, tick));
    const blocker = slots.blocker(portal, tick, exit);
    if (holder === box) return false;
    if (!this.evict(box) || !this.evict(holder) || !this.evict(blocker)) return false;
    this.fit(box, exit, portal, tick);
    if (this.best) times.list(box, this.best, 1);
    return this.best !== undefined;
  }

  private isMoved(box: number): boolean {
    for (let i = 0; i < this.count; i++) if (this.moved[i] === box) return true;
    return false;
  }

  /** Takes a trip off the timetable, unless it started too early to be changed. */
  private evict(box: number): boolean {
    const { times } = this;
    if (box === 0 || this.isMoved(box)) return true;
    if (times.tickets[box].start < times.first) return false;
    this.held[this.count] = times.listed[box] ? times.tickets[box] : undefined;
    this.moved[this.count++] = box;
    times.remove(box);
    return true;
  }

  private begin(box: number, costToBeat: number): void {
    this.due = this.lanes.trips.pickup[box];
    this.best = undefined;
    this.bestCost = costToBeat;
    this.floor.work += 3;
  }

  /** Whether the box could lie on its cell until `tick`. Moves `due` that far. */
  private isClear(box: number, tick: number): boolean {
    let due = this.due;
    for (; due <= tick; due++) {
      const trip = this.lanes.at(box, due);
      if (trip !== 0 && trip !== box && !this.isMoved(trip)) break;
    }
    this.floor.work += due - this.due >> 3;
    return (this.due = due) > tick;
  }

  /** `wish` if it is near the box, or else a random near portal, more often a cheap one. */
  private pickPortal(box: number, wish: number): number {
    const { floor, times: { prices } } = this;
    if (wish >= 0 && this.near[box] >> wish & 1) return wish;
    let best = 0;
    for (let set = this.near[box], least = NEVER; set !== 0; set &= set - 1, floor.work++) {
      const portal = lowestBit(set);
      const cost = floor.distance(box, portal) + prices[portal] + floor.random.below(3 * NEAR);
      if (cost < least) best = portal;
      least = Math.min(least, cost);
    }
    return best;
  }

  /** Weighs the tickets that have their exit, or their entry, in one slot. */
  private fit(box: number, exit: boolean, portal: number, tick: number): void {
    const { floor, trial, times: { slots, first, last } } = this;
    floor.work += 2;
    if (!slots.isFree(portal, tick, exit)) return;
    // The pickup nearest to the slot, after the box is ready and before it is due.
    const direction = exit ? -1 : 1;
    const direct = tick + direction * floor.distance(box, portal);
    const ready = this.lanes.trips.ready(box);
    let pickup = exit ? direct : Math.max(direct, ready);
    if (pickup > last || !this.isClear(box, pickup)) pickup = exit ? this.due - 1 : -1;
    for (let set = pickup < ready ? 0 : this.near[box]; set !== 0; set &= set - 1) {
      const other = lowestBit(set);
      let at = pickup + direction * floor.distance(box, other);
      floor.work += 4;
      for (let slack = Math.abs(pickup - direct); slack <= SLACK; slack++, at += direction) {
        if (at < first || at > last || !slots.isFree(other, at, !exit)) continue;
        trial.entry = exit ? other : portal;
        trial.start = exit ? at : tick;
        trial.exit = exit ? portal : other;
        trial.end = exit ? tick : at;
        if (!this.weigh(box, trial)) break;
      }
    }
  }

  /** Keeps the ticket if it is the best. False if it lacks a shuttle, as longer ones will. */
  private weigh(box: number, ticket: Ticket): boolean {
    const { times, floor } = this;
    const cost = times.cost(box, ticket) + floor.random.below(times.energy.noise);
    floor.work += 2;
    if (cost >= this.bestCost) return true;
    if (!times.hasShuttle(ticket.start, ticket.end)) return false;
    this.best = { ...ticket };
    this.bestCost = cost;
    return true;
  }
}

/** Routes the trips of a trade, and again those that they push aside. */
class Rerouter {
  /** By box: 1 while its trip is in the lanes' table. */
  private readonly booked = new Uint8Array(CELLS);
  /** The trips that wait for a route. */
  private readonly queue: number[] = [];
  /** The boxes that this move has lifted, with their trips as they were in `saved`. */
  private readonly touched: number[] = [];
  private readonly saved: Trips;

  constructor(
    private readonly floor: Floor,
    private readonly lanes: Lanes,
    private readonly times: Timetable,
  ) {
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
      const { entry, start } = times.tickets[box];
      this.lift(box);
      trips.pickup[box] = times.listed[box] ? start + floor.distance(box, entry) : NEVER;
    }
    if (this.routeAll()) return true;
    for (const box of touched) this.book(box, 0);
    for (const box of touched) {
      trips.copy(this.saved, box);
      if (trips.pickup[box] !== NEVER) this.book(box, 1);
    }
    return false;
  }

  private lift(box: number): void {
    if (!this.touched.includes(box)) {
      this.touched.push(box);
      this.saved.copy(this.lanes.trips, box);
    }
    this.book(box, 0);
    if (this.times.listed[box]) this.queue.push(box);
    this.floor.work += 16;
  }

  /** Takes the earliest pickups first, since later trips drive over their cells. */
  private routeAll(): boolean {
    const { lanes, queue, lanes: { trips: { pickup } } } = this;
    for (let routes = queue.length + PUSHES; queue.length > 0; routes--) {
      let first = 0;
      for (let i = 1; i < queue.length; i++) if (pickup[queue[i]] < pickup[queue[first]]) first = i;
      const box = queue[first];
      queue[first] = queue[queue.length - 1];
      queue.pop();
      const ticket = this.times.tickets[box];
      let due = pickup[box];
      while (due < ticket.end && lanes.at(box, due) === 0) due++;
      lanes.push = false;
      if (!lanes.route(box, ticket, due)) {
        lanes.push = true;
        if (!lanes.route(box, ticket, due) || !this.clearWay(box) || queue.length >= routes) {
          return false;
        }
      }
      this.book(box, 1);
    }
    return true;
  }

  /** Lifts the trips that a pushing route runs through, unless one of them is fixed. */
  private clearWay(box: number): boolean {
    const { lanes, times, lanes: { trips: { cells, start, end } } } = this;
    const offset = lanes.trips.offset(box);
    for (let tick = start[box]; tick <= end[box]; tick++) {
      const from = cells[offset + Math.max(tick - 1, start[box])];
      for (let trip; (trip = lanes.obstacle(from, tick - 1, cells[offset + tick], tick));) {
        if (start[trip] < times.first) return false;
        this.lift(trip);
      }
    }
    this.floor.work += end[box] - start[box] >> 2;
    return true;
  }
}

/**
 * Shortens a plan a tick at a time, by annealing at a fixed heat. The trips always
 * form a valid plan for all boxes but those in the pool, which stay on the floor.
 */
class Squeeze {
  /** The T being tried: one less than that of the best plan, or 0 to give up. */
  target = 0;
  readonly best: Trips;
  private readonly times: Timetable;
  private readonly trade: Trade;
  private readonly rerouter: Rerouter;
  /** The boxes whose trips may change, and those of them that have none. */
  private readonly movable: number[];
  private readonly pool: number[] = [];

  constructor(
    private readonly floor: Floor,
    private readonly lanes: Lanes,
    bound: number,
    energy: Energy,
  ) {
    const { trips } = lanes;
    const ticks = trips.ticks();
    this.best = new Trips(floor);
    const prices = pricesOf(floor, floor.boxes, (2 * bound + ticks) / 3 | 0); // Near the bound's.
    const times = this.times = new Timetable(floor, prices, energy);
    times.first = Math.max(0, ticks - SQUEEZE_TICKS);
    this.trade = new Trade(floor, lanes, times);
    this.rerouter = new Rerouter(floor, lanes, times);
    this.movable = floor.boxes.filter((box) => trips.start[box] >= times.first);
    for (const box of floor.boxes) {
      const [start, end] = [trips.start[box], trips.end[box]];
      const [entry, exit] = [trips.portalAt(box, start), trips.portalAt(box, end)];
      this.best.copy(trips, box);
      if (end + 1 < times.first) continue;
      this.rerouter.book(box, 1);
      times.list(box, { entry, start, exit, end }, 1);
    }
    this.tighten();
  }

  /** Tries one move. */
  step(): void {
    const { floor, trade, pool } = this;
    const boxes = floor.random.unit() < POOL_CHANCE ? pool : this.movable;
    const seed = boxes[floor.random.below(boxes.length)];
    floor.work += 6;
    if (!trade.propose(seed) || !this.rerouter.follow(trade)) return trade.undo();
    const last = trade.moved[trade.count - 1];
    if (pool.includes(seed)) pool.splice(pool.indexOf(seed), 1);
    if (!this.times.listed[last]) pool.push(last);
    if (pool.length === 0) this.tighten();
  }

  /** Keeps the plan, and drops the trips that end too late for a shorter one. */
  private tighten(): void {
    const { floor, lanes, times, pool, best, lanes: { trips } } = this;
    for (const box of this.movable) best.copy(trips, box);
    this.target = best.ticks() - 1;
    times.last = this.target - 2;
    const drop = (box: number): void => {
      if (!times.listed[box]) return;
      if (trips.start[box] < times.first) this.target = 0;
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
    floor.work += floor.boxes.length;
  }
}

// ─── Input and output ───────────────────────────────────────────────────────

/** A fault in what the user gave. Its message is one line naming the cause. */
export class InputError extends Error {}

/** The largest input that is read; the largest legal one is about 80 bytes. */
const MAX_INPUT_BYTES = 64 * 1024;

/** The input is sound so far, but more numbers have to follow. */
class EarlyEnd extends InputError {}

/** Names the encoding by the byte-order mark, or by a zero byte up front. */
export function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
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

/** What is not UTF-8 is read as a Windows code page, for its no-break space. */
function decode(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  return /\d\ufffd/.test(text) ? new TextDecoder("latin1").decode(bytes) : text;
}

/** Splits an input into words, each with the number of its line. */
function wordsOf(input: string | Uint8Array): { text: string; line: number }[] {
  if (input.length > MAX_INPUT_BYTES) throw new InputError("the input is larger than 64 KB");
  const text = (typeof input === "string" ? input : decode(input)).trimEnd();
  const lines = (text.endsWith("\x1a") ? text.slice(0, -1) : text).split(/\r\n|\r|\n/); // Ctrl-Z.
  return lines.flatMap((line, index) =>
    (line.match(/\S+/g) ?? []).map((text) => ({ text, line: index + 1 }))
  );
}

/** Reads a whole number in a range, or says what is wrong with `name`. */
export function parseInteger(text: string, name: string, low: number, high: number): number {
  const value = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
  if (value >= low && value <= high) return value | 0;
  throw new InputError(`${name} must be an integer from ${low} to ${high}, not ${quote(text)}`);
}

/** Reads an effort, or says what is wrong with it. */
export function parseEffort(text: string): number {
  const effort = Number(text.trim() || NaN);
  if (Number.isFinite(effort) && effort >= 0) return effort;
  throw new InputError(`the effort must be a number, 0 or more, not ${quote(text)}`);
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
    if (twin >= 0) refuse(`portal ${p} repeats portal ${twin} at (${row}, ${column})`);
    portals.push({ row, column });
  }
  if (used < words.length) refuse(`extra ${quote(words[used++].text)} after the last portal`);
  return { rows, columns, shuttles, portals };
}

/** Writes a problem in the contest's input format. */
export function formatProblem({ rows, columns, shuttles, portals }: Problem): string {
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
  const isDone = source.isTerminal() ? isWhole : undefined;
  return parseProblem(readUpTo(source, MAX_INPUT_BYTES + 1, isDone));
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
  const problem = about("input.txt", () => readProblem(Deno.openSync("input.txt")));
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
    else if (word === "--effort") effort = parseEffort(words.shift() ?? "");
    else throw new InputError(`unknown argument ${quote(word)}; see --help`);
  }
  if (files) return solveFiles(effort);
  const problem = about("standard input", () => readProblem(Deno.stdin));
  print(formatPlan(solve(problem, { effort })));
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
