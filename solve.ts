/**
 * Pogruzka: carry every box out of a warehouse in as few ticks as possible.
 *
 * ```ts
 * import { formatPlan, parseProblem, solve } from "./solve.ts";
 *
 * formatPlan(solve(parseProblem("2 2 2 1  0 0"))); // A plan of 10 ticks.
 * ```
 *
 * A plan is one trip per box: come in, fetch the box, leave. Trips run on a
 * conveyor of one-way lanes round each portal, so that few meet head-on:
 *
 * ```text
 * ↓ ← ← b    On an open floor: shortest ways,    P → → → → b    Where room is short,
 * ↓     ↑    out to the box b on some rows       ↑         ↓    each row and column
 * P → → ↑    and columns, home on the others.    ← ← ← ← ← ←    runs one way for all.
 * ```
 *
 * Prices from the lower bound share the boxes among the portals. Each portal first digs
 * a corridor toward its far boxes; at a dead end, a second portal is that corridor's exit.
 * A portal lets a batch of shuttles in and then a batch out, and picks each box to fit a free exit.
 * A search builds such plans on several layouts of lanes. The best is then squeezed:
 * T drops by one, and trips trade their portal slots until every box fits again.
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
  /** The number of the random stream; 0 is the default. Another shows how much of a T is luck. */
  readonly stream?: number;
  /** Values that replace those of {@link TUNING}; a part is switched off by its weights. */
  readonly weights?: Readonly<Record<string, number>>;
  /** Called at the end with how often each counted step was taken. */
  readonly onWork?: (counts: Record<string, number>) => void;
  /** Called after the first build, then with each 0.01 of effort. Return true to stop there. */
  readonly onProgress?: (progress: Progress) => boolean | void;
}

/** How far a solve has come. */
export interface Progress {
  /** The effort that ends here: it gives the very plan that a stop now gives. */
  readonly effort: number;
  /** T of that plan. */
  readonly ticks: number;
}

/**
 * Plans the loading of a warehouse. The effort decides only where one fixed
 * sequence of work stops, so more of it never gives a longer plan.
 * @throws {InputError} if the problem or the options are not legal.
 */
export function solve(problem: Problem, options: SolveOptions = {}): Plan {
  const effort = parseEffort(String(options.effort ?? 1));
  const stream = parseStream(String(options.stream ?? 0));
  const floor = new Floor(problem, stream);
  const budget = new Budget(floor, effort, options.onProgress);
  const trips = floor.boxes.length > 0
    ? planTrips(floor, budget, options.weights ?? {})
    : new Trips(floor);
  options.onWork?.({ ...floor.work, ties: 0, turns: floor.work.polls }); // With the older names.
  return writePlan(floor, trips);
}

/**
 * Searches for a good build, and squeezes it with the work that is left. If the search ends with
 * two finalists, each is first squeezed a little, to show which is worth the rest.
 */
function planTrips(floor: Floor, budget: Budget, changes: Readonly<Record<string, number>>): Trips {
  const bound = boundOf(floor).ticks;
  const aims = { bound, target: targetOf(floor, bound) };
  const weightsFor: WeightsFor = (isCramped) =>
    weightsOf(blendOf(floor, bound, isCramped), changes);
  const traffic = new Traffic(floor);
  const search = new Search(floor, traffic, aims, budget, weightsFor);
  search.run();
  let shortest = search.best;
  const squeeze = (build: Build, effort: number): Build => {
    const { weights } = build.recipe;
    const isOver = shortest.ticks === bound || weights.window === 0;
    if (isOver || budget.isSpent(shortest.ticks)) return build;
    new Squeeze(floor, traffic, build, aims, weights).run(budget, effort);
    const squeezed = { ...build, ticks: build.trips.ticks() };
    if (squeezed.ticks <= shortest.ticks) shortest = squeezed;
    return squeezed;
  };
  let finalists = search.finalists();
  if (finalists.length > 1) {
    finalists = finalists.map((build) => squeeze(build, build.recipe.weights.trial));
    finalists.sort((a, b) => promiseOf(a) - promiseOf(b));
  }
  squeeze(finalists[0], Infinity);
  return shortest.trips;
}

// ─── The floor ──────────────────────────────────────────────────────────────

// In the classes that the squeeze uses, a field that the constructor sets is marked `declare`.
// Otherwise it would first hold `undefined`, and compiled code would test it at every use.

const MAX_SIDE = 100;
const MAX_SHUTTLES = 100;
const MAX_PORTALS = 10;

/** A tick after every plan's end, and a cost above every limit. */
const NEVER = 1 << 28;

/** No distance plus price reaches this, and it fits into 16 bits. */
const MAX_FARE = 10_000;

/** A box and its trip are named by the box's cell. Cell 0 is a wall, so it names none. */
const NOBODY = 0;

/** Some portals, with one bit for each. */
type PortalSet = number;
const NO_PORTALS: PortalSet = 0;

/** The set of one portal. */
function only(portal: number): PortalSet {
  return 1 << portal;
}

function has(set: PortalSet, portal: number): boolean {
  return (set & only(portal)) !== NO_PORTALS;
}

/** The lowest portal of a set that has one. */
function firstOf(set: PortalSet): number {
  const lowestBit = set & -set;
  return 31 - Math.clz32(lowestBit);
}

function withoutFirst(set: PortalSet): PortalSet {
  return set & (set - 1);
}

/** Rounds a weight to a number that compiled code keeps as an integer. */
function whole(value: number): number {
  return Math.round(value) | 0;
}

function powerOfTwoAbove(value: number): number {
  return 1 << (32 - Math.clz32(value));
}

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

/** Empties a list. Setting its length to 0 would give up its memory, which is slower. */
function empty(list: unknown[]): void {
  while (list.length > 0) list.pop();
}

const MAX_STREAM = 1_000_000_000;

/** Seeded xorshift numbers: the same stream on every machine. */
class Random {
  declare private readonly state: Int32Array;

  constructor(stream: number) {
    // Odd factors give each stream its own state, and an odd state is never the 0 that would stick.
    const factor = 2 * Math.imul(stream, 0x9e3779b1) + 1;
    this.state = Int32Array.of(Math.imul(0x2545f491, factor));
  }

  /** A number in [0, 1). */
  unit(): number {
    let state = this.state[0];
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.state[0] = state;
    return (state >>> 2) / (1 << 30);
  }

  /** An integer in [0, n). */
  below(n: number): number {
    return (this.unit() * n) | 0;
  }

  chance(probability: number): boolean {
    return this.unit() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}

/**
 * The problem in terms of cells, with the random numbers and the work of one solve.
 * Cell (r, c) is (r + 1) · width + c. Walls surround the grid, so every cell of it has
 * four neighbours. Nothing here changes but `random` and `work`.
 */
class Floor {
  declare readonly rows: number;
  declare readonly columns: number;
  declare readonly shuttles: number;
  /** The difference between a cell and the one below it, and the cells with the walls. */
  declare readonly width: number;
  declare readonly size: number;
  /** The four moves, as differences between cells. */
  declare readonly moves: Int32Array;
  /** The portals' cells and the boxes', in reading order, so the input's order changes no T. */
  declare readonly portals: number[];
  readonly boxes: number[] = [];
  /** By portal: its number in the input. */
  declare readonly digits: number[];
  /** By cell: where it is. */
  declare readonly row: Int8Array;
  declare readonly column: Int8Array;
  /** By cell: its nearest portals, the steps to them, and how many more any other takes. */
  declare readonly nearest: Int16Array;
  declare readonly steps: Int16Array;
  declare readonly lead: Int16Array;
  /** The sum of all boxes' steps. */
  declare readonly totalSteps: number;
  /** By portal: the boxes that have it as the first of their nearest. */
  declare readonly nearestBoxes: Int32Array;
  declare readonly random: Random;
  readonly work = noWork();
  /** By cell · MAX_PORTALS + portal: the steps between the two; 0 for a wall. */
  declare private readonly distances: Int16Array;

  constructor(problem: Problem, stream = 0) {
    const { rows, columns, shuttles, portals: listed } = parseProblem(formatProblem(problem));
    const portals = [...listed].sort((a, b) => a.row - b.row || a.column - b.column);
    this.digits = portals.map((portal) => listed.indexOf(portal));
    this.random = new Random(stream);
    this.rows = rows;
    this.columns = columns;
    this.shuttles = shuttles;
    this.width = columns + 1;
    this.size = (rows + 2) * this.width;
    this.moves = Int32Array.of(this.width, -this.width, 1, -1);
    this.portals = portals.map(({ row, column }) => (row + 1) * this.width + column);
    this.row = new Int8Array(this.size);
    this.column = new Int8Array(this.size);
    this.nearest = new Int16Array(this.size);
    this.steps = new Int16Array(this.size);
    this.lead = new Int16Array(this.size);
    this.nearestBoxes = new Int32Array(portals.length);
    this.distances = new Int16Array(this.size * MAX_PORTALS);
    for (let row = 0; row < rows; row++) this.addRow(row, portals);
    this.totalSteps = this.steps.reduce((sum, steps) => sum + steps);
  }

  distance(cell: number, portal: number): number {
    return this.distances[cell * MAX_PORTALS + portal];
  }

  /** The least distance plus price from `cell` to any portal. */
  fare(cell: number, prices: Int32Array): number {
    let fare = NEVER;
    for (let portal = 0; portal < prices.length; portal++) {
      fare = Math.min(fare, this.distance(cell, portal) + prices[portal]);
    }
    return fare;
  }

  /** The portals whose distance plus price from `cell` is at most `limit`. */
  portalsWithin(cell: number, prices: Int32Array, limit: number): PortalSet {
    let set = NO_PORTALS;
    for (let portal = 0; portal < prices.length; portal++) {
      if (this.distance(cell, portal) + prices[portal] <= limit) set |= only(portal);
    }
    this.work.fares += prices.length;
    return set;
  }

  /** Notes a cell's cheapest portals and their lead over the others, and returns its fare. */
  appraise(cell: number, prices: Int32Array, cheapest: Int16Array, lead: Int16Array): number {
    let fare = MAX_FARE;
    let second = MAX_FARE;
    let set = NO_PORTALS;
    for (let portal = 0; portal < prices.length; portal++) {
      const cost = this.distance(cell, portal) + prices[portal];
      if (cost !== fare) second = Math.min(second, Math.max(fare, cost));
      if (cost < fare) set = NO_PORTALS;
      if (cost <= fare) set |= only(portal);
      fare = Math.min(fare, cost);
    }
    cheapest[cell] = set;
    lead[cell] = second - fare;
    this.work.fares += prices.length;
    return fare;
  }

  private addRow(row: number, portals: readonly Cell[]): void {
    const noPrices = new Int32Array(portals.length);
    for (let column = 0; column < this.columns; column++) {
      const cell = (row + 1) * this.width + column;
      this.row[cell] = row;
      this.column[cell] = column;
      for (let portal = 0; portal < portals.length; portal++) {
        const { row: top, column: left } = portals[portal];
        this.distances[cell * MAX_PORTALS + portal] = Math.abs(row - top) + Math.abs(column - left);
      }
      this.steps[cell] = this.appraise(cell, noPrices, this.nearest, this.lead);
      if (this.steps[cell] === 0) continue;
      this.boxes.push(cell);
      this.nearestBoxes[firstOf(this.nearest[cell])]++;
    }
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
  const farthest = Math.max(...floor.steps);
  let bound: Bound = { ticks: 2 * farthest + 2, binds: "distance" };
  const raise = (binds: Bound["binds"], fits: (ticks: number) => boolean): void => {
    const ticks = leastFrom(bound.ticks, fits);
    if (ticks > bound.ticks) bound = { ticks, binds };
  };
  const turns = portals.length === 1 ? Math.ceil(count / shuttles) : 1;
  raise("portals", (ticks) => (ticks - turns) * portals.length >= 2 * count);
  const least = leastDemand(floor);
  raise("fleet", (ticks) => least <= supply(floor, ticks));
  raise("fleet", (ticks) => demand(floor, ticks) <= supply(floor, ticks));
  if (portals.length === 1) {
    raise("batches", (ticks) => least + batchWaits(count, ticks) <= shuttles * ticks);
  }
  return bound;
}

/** The least shuttle-ticks that batches wait, if a lone portal is to be done in `ticks`. */
function batchWaits(boxes: number, ticks: number): number {
  const batches = Math.min(boxes, ticks - 2 * boxes);
  const size = Math.floor(boxes / batches);
  const larger = boxes % batches;
  return batches * size * (size - 1) + larger * 2 * size;
}

/** The least number from `low` on that fits, given that every later one fits too. */
function leastFrom(low: number, fits: (ticks: number) => boolean): number {
  let high = low;
  for (let step = 1; !fits(high); step *= 4) {
    low = high + 1;
    high += step;
  }
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (fits(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The shuttle-ticks in a plan: the fleet fills and drains P at a time. */
function supply({ portals, shuttles }: Floor, ticks: number): number {
  let total = shuttles * ticks;
  for (let tick = 1; tick * portals.length < shuttles && 2 * tick <= ticks + 1; tick++) {
    const outside = shuttles - tick * portals.length;
    const isMiddle = 2 * tick > ticks;
    total -= isMiddle ? outside : 2 * outside;
  }
  return total;
}

/** The shuttle-ticks of all trips, each from its box's nearest portal. */
function leastDemand({ boxes, totalSteps }: Floor): number {
  return 2 * totalSteps + 2 * boxes.length;
}

/** The shuttle-ticks of all trips if no portal acts `ticks` times or more. */
function demand(floor: Floor, ticks: number): number {
  const { surcharge } = new Market(floor, floor.boxes, floor.portals.map(() => ticks - 1));
  return leastDemand(floor) + surcharge;
}

/**
 * The least prices, in steps, at which every box can use a cheapest portal and no
 * portal acts more often than its capacity: the dual of a transport problem. Each
 * round raises the price of the most overloaded set of portals by one.
 */
class Market {
  readonly prices: Int32Array;
  /** The steps that the capacities add to all trips together. */
  surcharge = 0;
  /** By box: its cheapest portals, and the least by which any other is dearer. */
  readonly cheapest: Int16Array;
  readonly lead: Int16Array;
  /** By set of portals: the actions for the boxes that have just those as cheapest. */
  private readonly actions: Int32Array;

  constructor(
    private readonly floor: Floor,
    private readonly boxes: number[],
    capacities: number[],
  ) {
    this.prices = new Int32Array(capacities.length);
    this.cheapest = floor.nearest.slice();
    this.lead = floor.lead.slice();
    this.actions = new Int32Array(1 << capacities.length);
    if (capacities.every((capacity) => capacity >= 2 * boxes.length)) return;
    boxes.forEach((box) => this.actions[this.cheapest[box]] += 2);
    for (;;) {
      const overload = this.actions.slice();
      capacities.forEach((capacity, portal) => overload[only(portal)] -= capacity);
      floor.work.fares += overload.length;
      const worst = worstSet(overload);
      const isEveryPortal = worst === overload.length - 1;
      if (worst === NO_PORTALS || isEveryPortal) return;
      this.surcharge += overload[worst];
      this.raise(worst);
    }
  }

  /** Raises the price of some portals by one. Only a box that loses its lead is appraised. */
  private raise(raised: PortalSet): void {
    const { floor, boxes, prices, cheapest, lead, actions } = this;
    for (let set = raised; set !== NO_PORTALS; set = withoutFirst(set)) prices[firstOf(set)]++;
    for (let i = 0; i < boxes.length; i++) {
      const box = boxes[i];
      const before = cheapest[box];
      const unraised = before & ~raised;
      if (unraised === before) continue;
      cheapest[box] = unraised === NO_PORTALS ? before : unraised;
      lead[box] = unraised === NO_PORTALS ? lead[box] - 1 : 1;
      if (lead[box] === 0) floor.appraise(box, prices, cheapest, lead);
      actions[before] -= 2;
      actions[cheapest[box]] += 2;
    }
    floor.work.raises += boxes.length;
  }
}

/** Adds to each set's overload that of its subsets, and returns the first with the most. */
function worstSet(overload: Int32Array): PortalSet {
  for (let bit = 1; bit < overload.length; bit *= 2) addSubsets(overload, bit);
  return overload.indexOf(Math.max(...overload));
}

/** Adds to each set that has this bit the value of the set without it. */
function addSubsets(values: Int32Array, bit: number): void {
  for (let set = bit; set < values.length; set = (set + 1) | bit) values[set] += values[set - bit];
}

/** The T that no plan can beat, and the T for which the portals' loads are planned. */
interface Aims {
  readonly bound: number;
  readonly target: number;
}

/** A strip is cleared to a depth of one cell in about this many ticks, the way home included. */
const TICKS_PER_DEPTH = 6;

/**
 * The bound knows nothing of room, so loads that fit it can send boxes to the back of a crowd,
 * or far along a strip. The target is the least T whose loads the floor has room for.
 */
function targetOf(floor: Floor, bound: number): number {
  const { boxes, portals, rows, columns, moves, steps } = floor;
  // Each side of a portal that faces a box passes at most one shuttle a tick.
  const sides = portals.flatMap((cell) => [...moves].filter((move) => steps[cell + move] > 0));
  const least = Math.ceil(bound * Math.max(1, portals.length / sides.length));
  if (!isShortOfRoom(floor) || !isStrip(floor)) return least;
  const width = Math.min(rows, columns);
  const unavoidable = Math.max(...steps) + width;
  return leastFrom(least, (ticks) => {
    const { prices } = new Market(floor, boxes, portals.map(() => ticks));
    const deepest = Math.max(unavoidable, ticks / TICKS_PER_DEPTH);
    return boxes.every((box) => {
      const servers = floor.portalsWithin(box, prices, floor.fare(box, prices) + width);
      return portals.some((_, p) => has(servers, p) && floor.distance(box, p) <= deepest);
    });
  });
}

// ─── Trips ──────────────────────────────────────────────────────────────────

/** A trip spends fewer ticks than this on waiting and detours. */
const MAX_SLACK = 64;

/** A trip's `E` comes a tick after its end, so its shuttle is free this many ticks after. */
const EXIT_TICKS = 2;

/** One route may hand over to this many other trips. */
const MAX_RELAYS = 8;

/** The pickup tick of a portal's cell, which is clear from the start. */
const ALWAYS_CLEAR = -1;

/** A trip's two slots: the portal and the tick of its entry, and of its exit. */
interface Ticket {
  entry: number;
  start: number;
  exit: number;
  end: number;
}

/**
 * One trip per box. A tick names where a shuttle stands after that tick. A box
 * without a trip has the pickup NEVER, and the rest of its record means nothing.
 */
class Trips {
  /** By box: the first tick on its entry portal, and the last on its exit portal. */
  declare readonly start: Int32Array;
  declare readonly end: Int32Array;
  /** By cell: the tick on which its box is lifted; NEVER for a wall. */
  declare readonly pickup: Int32Array;
  /** The shuttles' cells: for each box, and each draft, a ring of `span` ticks. */
  declare private readonly cells: Int16Array;
  declare private readonly span: number;
  /** No trip ends more ticks than this after its start. */
  declare readonly longest: number;
  declare private readonly floor: Floor;

  constructor(floor: Floor) {
    this.floor = floor;
    this.longest = 2 * (floor.rows + floor.columns) + MAX_SLACK;
    this.span = powerOfTwoAbove(this.longest);
    this.start = new Int32Array(floor.size);
    this.end = new Int32Array(floor.size);
    this.pickup = new Int32Array(floor.size);
    this.cells = new Int16Array((floor.size + MAX_RELAYS) * this.span);
    this.reset();
  }

  /** Puts every box back on the floor. */
  reset(): void {
    this.pickup.fill(NEVER);
    for (const portal of this.floor.portals) this.pickup[portal] = ALWAYS_CLEAR;
  }

  /** Where the shuttle of a box stands on a tick of its trip. */
  cellAt(box: number, tick: number): number {
    return this.cells[box * this.span + (tick & (this.span - 1))];
  }

  place(box: number, tick: number, cell: number): void {
    this.cells[box * this.span + (tick & (this.span - 1))] = cell;
  }

  /** The tick on which one leg of a trip is at its portal. */
  limit(box: number, leg: Leg): number {
    return leg === OUT ? this.start[box] : this.end[box];
  }

  setLimit(box: number, leg: Leg, tick: number): void {
    if (leg === OUT) this.start[box] = tick;
    else this.end[box] = tick;
  }

  ticketOf(box: number): Ticket {
    const { portals } = this.floor;
    const start = this.start[box];
    const end = this.end[box];
    const entry = portals.indexOf(this.cellAt(box, start));
    const exit = portals.indexOf(this.cellAt(box, end));
    return { entry, start, exit, end };
  }

  /** The first tick on which a shuttle could step onto the box from beside it. */
  ready(box: number): number {
    const { pickup, floor: { width } } = this;
    return Math.min(pickup[box - 1], pickup[box + 1], pickup[box - width], pickup[box + width]) + 2;
  }

  /** T: `E` follows a trip's end. Even with no boxes a plan has one tick. */
  ticks(): number {
    return this.floor.boxes.reduce((ticks, box) => Math.max(ticks, this.end[box] + EXIT_TICKS), 1);
  }
}

/** The numbers that a backup keeps for a trip before its cells: box, start, end and pickup. */
const HEAD = 4;

/** Copies of some trips, packed one after another, that can be put back. */
class Backup {
  private numbers = new Int32Array(1024);
  private size = 0;
  declare private readonly floor: Floor;
  declare private readonly trips: Trips;

  constructor(floor: Floor, trips: Trips) {
    this.floor = floor;
    this.trips = trips;
  }

  clear(): void {
    this.size = 0;
  }

  add(box: number): void {
    const { trips, size } = this;
    const pickup = trips.pickup[box];
    const start = trips.start[box];
    const end = pickup === NEVER ? start : trips.end[box];
    this.size += HEAD + end - start + 1;
    if (this.size > this.numbers.length) this.grow();
    const { numbers } = this;
    numbers[size] = box;
    numbers[size + 1] = start;
    numbers[size + 2] = end;
    numbers[size + 3] = pickup;
    for (let tick = start; tick <= end; tick++) {
      numbers[size + HEAD + tick - start] = trips.cellAt(box, tick);
    }
    this.floor.work.cells += end - start;
  }

  restore(): void {
    const { trips, numbers } = this;
    for (let at = 0; at < this.size;) {
      const box = numbers[at];
      const start = numbers[at + 1];
      const end = numbers[at + 2];
      trips.start[box] = start;
      trips.end[box] = end;
      trips.pickup[box] = numbers[at + 3];
      at += HEAD;
      for (let tick = start; tick <= end; tick++) {
        trips.place(box, tick, numbers[at + tick - start]);
      }
      at += end - start + 1;
    }
    this.floor.work.cells += this.size;
  }

  private grow(): void {
    const numbers = new Int32Array(2 * this.size);
    numbers.set(this.numbers);
    this.numbers = numbers;
  }
}

/** Hands the trips to shuttles, in order of entry, and spells the actions. */
function writePlan(floor: Floor, trips: Trips): Plan {
  const ticks = trips.ticks();
  const [up, left, wait, right, down, leave, zero] = new TextEncoder().encode("ULWRDE0");
  const letters = new Uint8Array(2 * floor.width + 1).fill(wait); // By floor.width + move.
  [down, up, right, left].forEach((letter, i) => letters[floor.width + floor.moves[i]] = letter);
  const rows = Array.from({ length: floor.shuttles }, () => new Uint8Array(ticks).fill(wait));
  const freeAt = rows.map(() => 0);
  const spell = (box: number): void => {
    const start = trips.start[box];
    const end = trips.end[box];
    const shuttle = freeAt.findIndex((tick) => tick <= start);
    const row = rows[shuttle];
    let cell = trips.cellAt(box, start);
    row[start] = zero + floor.digits[floor.portals.indexOf(cell)];
    for (let tick = start + 1; tick <= end; tick++) {
      const move = trips.cellAt(box, tick) - cell;
      row[tick] = letters[floor.width + move];
      cell += move;
    }
    row[end + 1] = leave;
    freeAt[shuttle] = end + EXIT_TICKS;
  };
  [...floor.boxes].sort((a, b) => trips.start[a] - trips.start[b]).forEach(spell);
  return { ticks, actions: rows.map((row) => new TextDecoder().decode(row)) };
}

/** Tables by tick are rings of this size, which holds the longest trip and MAX_WINDOW. */
const RING = 1024;
const MAX_WINDOW = 540;

function inRing(tick: number): number {
  return tick & (RING - 1);
}

/** The two legs of a trip, as the direction in time that leads from the box to the portal. */
const OUT = -1;
const HOME = 1;
type Leg = typeof OUT | typeof HOME;

/** The ticks from one to another in a leg's direction. A product could be -0, which is slow. */
function ticksAlong(leg: Leg, from: number, to: number): number {
  return leg === HOME ? to - from : from - to;
}

/** The tick that lies so many ticks from another in a leg's direction. */
function ticksAfter(leg: Leg, tick: number, ticks: number): number {
  return leg === HOME ? tick + ticks : tick - ticks;
}

/** The ticks of one word of bits, and the words of a ring. */
const WORD = 32;
const WORDS = RING / WORD;

/** One bit for each portal and tick, so that a word's worth of ticks is searched at once. */
class TickBits {
  private readonly words = new Int32Array(MAX_PORTALS * WORDS);

  set(portal: number, tick: number, isOn: boolean): void {
    const index = portal * WORDS + (inRing(tick) >> 5);
    const bit = 1 << (tick & (WORD - 1));
    this.words[index] = isOn ? this.words[index] | bit : this.words[index] & ~bit;
  }

  /** A word whose lowest bit is this tick's, and whose higher bits are those of later ticks. */
  from(portal: number, tick: number): number {
    const low = this.words[portal * WORDS + (inRing(tick) >> 5)];
    const high = this.words[portal * WORDS + (inRing(tick + WORD) >> 5)];
    const shift = tick & (WORD - 1);
    // A shift by a whole word would be none, so the high part moves in two steps.
    return (low >>> shift) | (high << 1 << (WORD - 1 - shift));
  }
}

/**
 * The portals' slots: who stands on a portal at a tick, to go out or to come home.
 * An entry cannot follow an exit at once, so each such turn costs the portal a tick.
 */
class Slots {
  /** By portal · RING + tick: the trip that enters there, and the one that leaves. */
  private readonly entries = new Int16Array(MAX_PORTALS * RING);
  private readonly exits = new Int16Array(MAX_PORTALS * RING);
  /** Where those are not NOBODY. */
  private readonly entryBits = new TickBits();
  private readonly exitBits = new TickBits();

  entering(portal: number, tick: number): number {
    return this.entries[portal * RING + inRing(tick)];
  }

  leaving(portal: number, tick: number): number {
    return this.exits[portal * RING + inRing(tick)];
  }

  holder(portal: number, tick: number): number {
    const trip = this.entering(portal, tick);
    return trip === NOBODY ? this.leaving(portal, tick) : trip;
  }

  /** Gives both slots of a ticket to a trip, or to NOBODY. */
  assign({ entry, start, exit, end }: Ticket, holder: number): void {
    this.entries[entry * RING + inRing(start)] = holder;
    this.exits[exit * RING + inRing(end)] = holder;
    this.entryBits.set(entry, start, holder !== NOBODY);
    this.exitBits.set(exit, end, holder !== NOBODY);
  }

  /** The trip next to a slot that forbids this leg there, if any. */
  blocker(portal: number, tick: number, leg: Leg): number {
    return leg === HOME ? this.entering(portal, tick + 1) : this.leaving(portal, tick - 1);
  }

  isFree(portal: number, tick: number, leg: Leg): boolean {
    return this.holder(portal, tick) === NOBODY && this.blocker(portal, tick, leg) === NOBODY;
  }

  /**
   * How many slots are taken in a row, from this one on in a leg's direction.
   * It counts no further than WORD - 1.
   */
  takenFrom(portal: number, tick: number, leg: Leg): number {
    const lowest = leg === HOME ? tick : tick - (WORD - 1);
    const entries = this.entryBits.from(portal, lowest);
    const exits = this.exitBits.from(portal, lowest);
    if (leg === OUT) return Math.clz32(~(entries | exits | (exits << 1)) | 1);
    return firstOf(~(entries | exits | (entries >>> 1)) | (1 << (WORD - 1)));
  }

  /** The turns that an exit here adds: 1 alone, 0 in a batch, -1 if it joins two. */
  turns(portal: number, tick: number): number {
    const before = this.leaving(portal, tick - 1) === NOBODY ? 0 : 1;
    const after = this.leaving(portal, tick + 1) === NOBODY ? 0 : 1;
    return 1 - before - after;
  }
}

/** A cell's stretch of the traffic table, padded so that cells use different cache sets. */
const STRIDE = RING + 32;

/** Who is where on each tick. No two booked trips meet or swap places. */
class Traffic {
  /** By cell · STRIDE + tick: the trip there. */
  declare private readonly table: Int16Array;
  declare private readonly floor: Floor;

  constructor(floor: Floor) {
    this.floor = floor;
    // A fresh page of memory that is read before it is written costs the system twice.
    this.table = new Int16Array(floor.size * STRIDE).fill(NOBODY);
  }

  at(cell: number, tick: number): number {
    return this.table[cell * STRIDE + inRing(tick)];
  }

  /** The trip that a step from (from, tick) to (to, next) meets or swaps with, if any. */
  obstacle(from: number, tick: number, to: number, next: number): number {
    const met = this.at(to, next);
    if (met !== NOBODY) return met;
    const facing = this.at(to, tick);
    return facing !== NOBODY && this.at(from, next) === facing ? facing : NOBODY;
  }

  /** Writes `holder` along the trip of `box`: the box to book it, NOBODY to free it. */
  mark(trips: Trips, box: number, holder: number): void {
    const { table } = this;
    const start = trips.start[box];
    const end = trips.end[box];
    for (let tick = start; tick <= end; tick++) {
      table[trips.cellAt(box, tick) * STRIDE + inRing(tick)] = holder;
    }
    this.floor.work.cells += end - start;
  }
}

// ─── Lanes ──────────────────────────────────────────────────────────────────

/** The way of the even rows or columns: to higher numbers or to lower. Odd ones run back. */
const TWO_WAY = 0;
const RISING = 1;
const FALLING = -1;

/** The way of a row or column, given that of the even ones. */
function flowOf(line: number, evenFlow: number): number {
  return line % 2 === 0 ? evenFlow : TWO_WAY - evenFlow;
}

/**
 * Where the lanes run. With one-way rows and columns every block is a cycle:
 *
 * ```text
 * → → → →      ↓ ↑ ↓ ↑
 * ← ← ← ←      ↓ ↑ ↓ ↑
 * → → → →      ↓ ↑ ↓ ↑
 * ```
 */
interface Layout {
  readonly rows: number;
  readonly columns: number;
  /** The corridors of a strip, the most urgent first. */
  readonly cycles: readonly Cycle[];
}

function hasStreets({ rows, columns }: Layout): boolean {
  return rows !== TWO_WAY || columns !== TWO_WAY;
}

/** Whether a corridor has an exit apart from its entrance. */
function hasOwnExit({ cycles }: Layout): boolean {
  return cycles.some(hasBypass);
}

/** A way may be this many steps longer than the shortest, to keep to the lanes. */
const MAX_DETOUR = 16;

/** The move of a shuttle that waits. */
const STAY = 0;

/**
 * The cheapest known ways of one leg between one portal and every cell, over the
 * cells whose boxes have a trip. The ways form a tree, and only ever get cheaper.
 */
class Ways {
  /** By cell: the steps and tolls of its way; NEVER while it has none. */
  declare readonly cost: Int32Array;
  /** By cell: how many steps longer than the shortest its way is. */
  declare readonly detour: Uint8Array;
  /** By cell: the first move of its way, read toward the portal. */
  declare readonly move: Int8Array;
  /** By cell: the first entry tick from which its way is clear. */
  declare readonly opens: Int32Array;
  /** The boxes that a way out leads to, in the order in which they got it. */
  readonly found: number[] = [];
  declare readonly portal: number;
  declare readonly leg: Leg;

  constructor(floor: Floor, portal: number, leg: Leg) {
    this.portal = portal;
    this.leg = leg;
    this.cost = new Int32Array(floor.size).fill(NEVER);
    this.detour = new Uint8Array(floor.size);
    this.move = new Int8Array(floor.size);
    this.opens = new Int32Array(floor.size);
    this.cost[floor.portals[portal]] = 0;
  }

  reaches(cell: number): boolean {
    return this.cost[cell] !== NEVER;
  }
}

/**
 * The lanes of a layout, and the ways along them as the boxes go. A lane is a toll
 * and not a wall, so a box that lanes alone cannot reach still gets a way. On an
 * open floor every way is a shortest one, and both legs share a tree.
 */
class Lanes {
  declare readonly isOpen: boolean;
  /** By portal: the ways out to the boxes, and home from them. */
  declare readonly out: Ways[];
  declare readonly home: Ways[];
  /** The boxes whose ways home have got cheaper. Whoever reads the list empties it. */
  readonly cheapened: number[] = [];
  /** The cost of a box for each step of toll or detour. */
  private readonly stepCost: number = FRACTION;
  declare private readonly all: Ways[];
  declare private readonly wrongWay: number;
  declare private readonly crossing: number;
  /** The cells whose ways are still to be passed on. */
  private readonly queue: number[] = [];
  declare private readonly floor: Floor;
  declare private readonly trips: Trips;
  declare readonly layout: Layout;

  constructor(floor: Floor, trips: Trips, layout: Layout, weights: Weights) {
    this.floor = floor;
    this.trips = trips;
    this.layout = layout;
    this.isOpen = !hasStreets(layout);
    this.wrongWay = whole(weights.wrongWay);
    this.crossing = whole(weights.crossing);
    this.stepCost = weights.detour;
    this.out = floor.portals.map((_, portal) => new Ways(floor, portal, OUT));
    this.home = this.isOpen ? this.out : this.out.map((_, p) => new Ways(floor, p, HOME));
    this.all = this.isOpen ? this.out : [...this.out, ...this.home];
    for (const ways of this.all) this.spread(ways, floor.portals[ways.portal]);
  }

  ways(portal: number, leg: Leg): Ways {
    return leg === OUT ? this.out[portal] : this.home[portal];
  }

  /** What the tolls and the detour of its way add to the cost of a box. */
  costOf(box: number, ways: Ways): number {
    return this.stepCost * (ways.cost[box] - this.floor.distance(box, ways.portal));
  }

  /** Opens the ways behind a box that has got its trip. */
  clear(box: number): void {
    for (const ways of this.all) {
      if (ways.reaches(box)) this.spread(ways, box);
    }
  }

  /** Passes the way of a clear cell on, as far as it makes other ways cheaper. */
  private spread(ways: Ways, source: number): void {
    const { queue, floor: { moves, work }, trips: { pickup } } = this;
    queue.push(source);
    for (let i = 0; i < queue.length; i++) {
      const cell = queue[i];
      for (let side = 0; side < moves.length; side++) {
        const next = cell + moves[side];
        if (this.extend(ways, cell, next) && pickup[next] !== NEVER) queue.push(next);
      }
    }
    work.spreads += queue.length;
    empty(queue);
  }

  /** Offers `next` the way over its neighbour `cell`. True if that is cheaper than its own. */
  private extend(ways: Ways, cell: number, next: number): boolean {
    const { floor, trips: { pickup } } = this;
    const distance = floor.distance(next, ways.portal);
    const isBack = distance < floor.distance(cell, ways.portal);
    if (distance === 0 || (isBack && this.isOpen)) return false;
    const detour = ways.detour[cell] + (isBack ? 2 : 0);
    const cost = ways.cost[cell] + 1 + (this.isOpen ? 0 : this.toll(next, cell, ways.leg));
    if (cost > ways.cost[next] || detour > MAX_DETOUR) return false;
    const opens = Math.max(ways.opens[cell], pickup[cell] + 2 - distance - detour);
    const isCheaper = cost < ways.cost[next];
    if (!isCheaper && (opens >= ways.opens[next] || detour !== ways.detour[next])) return false;
    if (isCheaper && pickup[next] === NEVER) {
      if (ways.leg === HOME) this.cheapened.push(next);
      else if (!ways.reaches(next)) ways.found.push(next);
    }
    ways.cost[next] = cost;
    ways.detour[next] = detour;
    ways.move[next] = cell - next;
    ways.opens[next] = opens;
    return isCheaper;
  }

  /** The toll between a cell and the next one toward the portal, in this leg's direction. */
  private toll(cell: number, nearer: number, leg: Leg): number {
    const { floor, layout } = this;
    const isAlongRow = Math.abs(nearer - cell) === 1;
    const line = isAlongRow ? floor.row[cell] : floor.column[cell];
    const flow = flowOf(line, isAlongRow ? layout.rows : layout.columns);
    const isRising = leg === HOME ? nearer > cell : cell > nearer;
    const isWrongWay = flow === (isRising ? FALLING : RISING);
    const isPortal = this.trips.pickup[cell] === ALWAYS_CLEAR;
    return (isWrongWay ? this.wrongWay : 0) + (isPortal ? this.crossing : 0);
  }
}

// ─── Routes ─────────────────────────────────────────────────────────────────

const PICKUPS = 10; // A route tries this many ticks for its pickup.
const SHORT_LEG = 3; // A leg counts as this much longer, so that a short one has tries enough.
const BUILD_PERSISTENCE = 6; // In a build, a leg may try this many cells for each that it needs.
const PUSH_CHANCE = 0.8; // Passing up some chances to push varies who is pushed.

/** A walk holds the one trip that it runs through, or one of these. */
const MAY_PUSH = NOBODY;
const MAY_NOT_PUSH = -1;

/** This close to its portal, a leg may run against a street that it has no time to keep to. */
const FORECOURT = 4;

/** A relayed trip may leave its old way up to this many ticks before the meeting. */
const MAX_RETREAT = 2;

/**
 * The hand-overs of one route. Loaded shuttles are all alike, and so are empty ones. A
 * shuttle that meets its like may take over the rest of that one's way, with its slot,
 * and the one that it met walks on in its stead. No slot is gained or lost by that.
 *
 * ```text
 * a → → ╮                    a meets b at *, and goes on to b's exit P;
 *   b → * → → P              b veers off a tick before,
 *   ╰ → → → → Q              and takes the exit Q that was meant for a.
 * ```
 */
class Relays {
  count = 0;
  /** By relay: the trip that was met, its leg, and the ticks when it is met and veers off. */
  readonly met = new Int32Array(MAX_RELAYS);
  readonly legs = new Int32Array(MAX_RELAYS);
  readonly meets = new Int32Array(MAX_RELAYS);
  readonly veers = new Int32Array(MAX_RELAYS);
  declare private readonly floor: Floor;
  declare private readonly trips: Trips;

  constructor(floor: Floor, trips: Trips) {
    this.floor = floor;
    this.trips = trips;
  }

  includes(trip: number): boolean {
    for (let i = 0; i < this.count; i++) {
      if (this.met[i] === trip) return true;
    }
    return false;
  }

  /** The name under which `trips` keeps the new way of a relayed trip. */
  draft(relay: number): number {
    return this.floor.size + relay;
  }

  /** Rewrites one leg of the routed box and of the trips that it met. None may be booked. */
  handOver(box: number, leg: Leg): void {
    const { trips } = this;
    const goal = trips.limit(box, leg);
    let runner = box;
    let draft = box;
    let from = trips.pickup[box];
    for (let i = 0; i < this.count; i++) {
      if (this.legs[i] !== leg) continue;
      const met = this.met[i];
      this.follow(runner, draft, from, this.meets[i] - leg, leg);
      this.follow(runner, met, this.meets[i], trips.limit(met, leg), leg);
      runner = met;
      draft = this.draft(i);
      from = this.veers[i];
    }
    if (runner !== box) this.follow(runner, draft, from, goal, leg);
  }

  /** Lets a leg of `runner` go the way of `leader` between two ticks, and end there. */
  private follow(runner: number, leader: number, from: number, to: number, leg: Leg): void {
    const { trips } = this;
    for (let tick = from; tick !== to + leg; tick += leg) {
      trips.place(runner, tick, trips.cellAt(leader, tick));
    }
    trips.setLimit(runner, leg, to);
  }
}

/**
 * Routes a trip between given slots, round the booked ones. Both legs are walked from
 * the box, which avoids dead ends: the way home forward in time, the way out backward.
 * A walk takes the lane first, and backtracks if it is blocked. Only a leg that finds no
 * way round is walked again with leave to run through one other trip.
 */
class Router {
  /** Whether the last route may run through other trips, which must then make way. */
  hasPushed = false;
  /** Trips that start before this tick are fixed. */
  first = 0;
  /** Whether a leg must keep the time for its lane's detour. One against a street stops it all. */
  keepsToLanes = false;
  declare readonly relays: Relays;
  /** By spare ticks · floor.size + cell: the number of the last leg that came by. */
  declare private readonly seen: Int32Array;
  declare private readonly maxRelays: number;
  declare private readonly hasLanes: boolean;
  /** The leg being walked. */
  private id = 0;
  private leg: Leg = OUT;
  declare private ways: Ways;
  private goal = 0;
  private goalTick = 0;
  private runner = NOBODY;
  private triesLeft = 0;
  private hasMet = false;
  declare private readonly floor: Floor;
  declare private readonly traffic: Traffic;
  declare private readonly trips: Trips;
  declare private readonly lanes: Lanes;
  declare private readonly persistence: number;

  constructor(
    floor: Floor,
    traffic: Traffic,
    trips: Trips,
    lanes: Lanes,
    weights: Weights,
    persistence: number,
  ) {
    this.floor = floor;
    this.traffic = traffic;
    this.trips = trips;
    this.lanes = lanes;
    this.persistence = persistence;
    this.seen = new Int32Array(MAX_SLACK * floor.size);
    this.maxRelays = weights.relays > 0 ? MAX_RELAYS : 0;
    this.hasLanes = weights.lanes > 0;
    this.ways = lanes.out[0];
    this.relays = new Relays(floor, trips);
  }

  /**
   * Finds and stores a trip that lifts the box before tick `due`, but does not book it.
   * `former` is the pickup of the trip that the box had, whose legs are kept if they still fit.
   */
  route(box: number, ticket: Ticket, due: number, canPush: boolean, former: number): boolean {
    const { floor, trips } = this;
    const { entry, start, exit, end } = ticket;
    const earliest = start + floor.distance(box, entry);
    const latest = end - floor.distance(box, exit);
    if (latest - earliest >= MAX_SLACK) return false;
    const first = Math.max(trips.ready(box), earliest);
    const last = Math.min(latest, due - 1, first + PICKUPS - 1);
    if (first > last) return false;
    this.relays.count = 0;
    this.hasPushed = false;
    const mayKeep = former >= first && former <= last;
    const keepsOut = mayKeep && this.fitsStill(box, former, OUT, entry, start);
    const mayKeepHome = mayKeep && this.fitsStill(box, former, HOME, exit, end);
    let pickup = former;
    if (!keepsOut) {
      this.aim(OUT, entry, start);
      pickup = this.findLeg(box, first, mayKeepHome ? former : last, canPush);
      if (pickup === NEVER) return false;
    }
    if (!mayKeepHome || pickup !== former) {
      this.aim(HOME, exit, end);
      if (this.findLeg(box, pickup, pickup, canPush) === NEVER) return false;
    }
    trips.start[box] = start;
    trips.pickup[box] = pickup;
    trips.end[box] = end;
    return true;
  }

  /** Whether a leg that the box had before leads to this slot, and has nothing in its way. */
  private fitsStill(box: number, pickup: number, leg: Leg, portal: number, slot: number): boolean {
    const { floor, traffic, trips } = this;
    if (trips.limit(box, leg) !== slot || trips.cellAt(box, slot) !== floor.portals[portal]) {
      return false;
    }
    let cell = box;
    for (let tick = pickup; tick !== slot; tick += leg) {
      const next = tick + leg;
      const to = trips.cellAt(box, next);
      const isClear = to === box || trips.pickup[to] < next;
      floor.work.cells++;
      if (!isClear || traffic.obstacle(cell, tick, to, next) !== NOBODY) return false;
      cell = to;
    }
    return true;
  }

  /** Sets the slot that the next leg has to reach. */
  private aim(leg: Leg, portal: number, tick: number): void {
    this.leg = leg;
    this.ways = this.lanes.ways(portal, leg);
    this.goal = this.floor.portals[portal];
    this.goalTick = tick;
  }

  /** The first pickup from `first` to `last` that has a way to the slot, or NEVER. */
  private findLeg(box: number, first: number, last: number, canPush: boolean): number {
    this.hasMet = false;
    const pickup = this.walkLeg(box, first, last, MAY_NOT_PUSH);
    if (pickup !== NEVER || !canPush || !this.hasMet) return pickup;
    this.hasPushed = true;
    return this.walkLeg(box, first, last, MAY_PUSH);
  }

  /** Walks from each pickup in order. A dead end of one is a dead end of the next as well. */
  private walkLeg(box: number, first: number, last: number, pushed: number): number {
    const { floor, trips } = this;
    const distance = floor.distance(box, this.ways.portal);
    const before = trips.pickup[box];
    this.id++;
    this.runner = box;
    for (let pickup = first; pickup <= last; pickup++) {
      const ticks = ticksAlong(this.leg, pickup, this.goalTick);
      const tries = this.persistence * (ticks + SHORT_LEG);
      this.triesLeft = tries;
      trips.pickup[box] = pickup;
      const isFound = this.walk(box, pickup, ticks - distance, pushed);
      trips.pickup[box] = before;
      floor.work.legs++;
      floor.work.steps += tries - this.triesLeft;
      if (isFound) return pickup;
      if (this.triesLeft === 0) break;
    }
    return NEVER;
  }

  /** Walks on from a cell, with `spare` ticks more than the shortest way takes. */
  private walk(cell: number, tick: number, spare: number, pushed: number): boolean {
    const { floor, goal } = this;
    this.trips.place(this.runner, tick, cell);
    if (cell === goal && spare === 0) return true;
    if (this.triesLeft === 0) return false;
    this.triesLeft--;
    const across = signOf(floor.column[goal] - floor.column[cell]);
    const down = signOf(floor.row[goal] - floor.row[cell]) * floor.width;
    const detour = this.ways.detour[cell];
    const isStray = spare < detour && floor.distance(cell, this.ways.portal) > FORECOURT;
    if (isStray && this.keepsToLanes) return false;
    const lane = this.lanes.isOpen ? this.openLane(cell, across, down) : this.ways.move[cell];
    if (spare > detour && this.step(cell, tick, STAY, spare - 1, pushed)) return true;
    if (lane !== STAY) {
      const left = lane === across || lane === down ? spare : spare - 2;
      if (left >= 0 && this.step(cell, tick, lane, left, pushed)) return true;
    }
    if (across !== STAY && across !== lane && this.step(cell, tick, across, spare, pushed)) {
      return true;
    }
    if (down !== STAY && down !== lane && this.step(cell, tick, down, spare, pushed)) return true;
    if (spare === 0) return false;
    if (spare <= detour && this.step(cell, tick, STAY, spare - 1, pushed)) return true;
    for (let side = 0; side < floor.moves.length && spare >= 2; side++) {
      const away = floor.moves[side];
      if (away === down || away === across || away === lane) continue;
      if (this.step(cell, tick, away, spare - 2, pushed)) return true;
    }
    return false;
  }

  /**
   * The lane on an open floor: of two steps that lead nearer, the one that keeps off a portal,
   * or else the only one that runs with a grid of streets. If that leaves both, the way home
   * starts along a row, and the way out ends along a column.
   */
  private openLane(cell: number, across: number, down: number): number {
    const { floor, leg } = this;
    if (!this.hasLanes) return floor.random.chance(0.5) ? across : down;
    if (across === STAY || floor.steps[cell + across] === 0) return down;
    if (down === STAY || floor.steps[cell + down] === 0) return across;
    const fitsRow = flowOf(floor.row[cell], leg) === across;
    const fitsColumn = flowOf(floor.column[cell], leg) === signOf(down);
    if (fitsRow !== fitsColumn) return fitsRow ? across : down;
    return leg === HOME ? across : down;
  }

  private step(cell: number, tick: number, move: number, spare: number, pushed: number): boolean {
    const to = cell + move;
    const next = tick + this.leg;
    if (this.trips.pickup[to] >= next || this.triesLeft === 0) return false;
    const trip = this.traffic.obstacle(cell, tick, to, next);
    if (trip !== NOBODY && trip !== pushed) return this.meet(trip, to, next, spare, pushed);
    return this.isNew(to, spare) && this.walk(to, next, spare, pushed);
  }

  /** Gets past a trip that stands in the way to a cell, by a relay or by a push. */
  private meet(trip: number, cell: number, tick: number, spare: number, pushed: number): boolean {
    this.floor.work.meetings++;
    this.hasMet = true;
    if (this.relays.includes(trip)) return false;
    if (this.mayRelay(trip, cell, tick) && this.relay(trip, tick, pushed)) return true;
    if (pushed !== MAY_PUSH || !this.floor.random.chance(PUSH_CHANCE)) return false;
    return this.walk(cell, tick, spare, trip);
  }

  /** Whether this leg comes to a cell with these spare ticks for the first time. */
  private isNew(cell: number, spare: number): boolean {
    const state = spare * this.floor.size + cell;
    if (this.seen[state] === this.id) return false;
    this.seen[state] = this.id;
    return true;
  }

  /** Whether a trip is on this cell, on the same leg, and free to change. */
  private mayRelay(trip: number, cell: number, tick: number): boolean {
    const { trips } = this;
    if (this.relays.count >= this.maxRelays || trips.start[trip] < this.first) return false;
    return ticksAlong(this.leg, trips.pickup[trip], tick) > 0 && trips.cellAt(trip, tick) === cell;
  }

  /** Takes over the way of a trip from tick `meet` on, and walks that trip to the goal. */
  private relay(trip: number, meet: number, pushed: number): boolean {
    const { relays, trips, leg, runner } = this;
    const relay = relays.count;
    relays.met[relay] = trip;
    relays.legs[relay] = leg;
    relays.meets[relay] = meet;
    relays.count++;
    this.runner = relays.draft(relay);
    const retreat = Math.min(MAX_RETREAT, ticksAlong(leg, trips.pickup[trip], meet));
    for (let back = 1; back <= retreat; back++) {
      const tick = meet - leg * back;
      const cell = trips.cellAt(trip, tick);
      const spare = ticksAlong(leg, tick, this.goalTick) -
        this.floor.distance(cell, this.ways.portal);
      if (spare < 0 || spare >= MAX_SLACK || !this.isNew(cell, spare)) continue;
      relays.veers[relay] = tick;
      if (this.walk(cell, tick, spare, pushed)) return true;
    }
    relays.count--;
    this.runner = runner;
    return false;
  }
}

/** `Math.sign` for integers, which stays an integer in compiled code. */
function signOf(value: number): number {
  if (value === 0) return 0;
  return value > 0 ? 1 : -1;
}

/**
 * Changes some trips as one step: routes them, and again those that they push aside.
 * If any finds no route, every trip is put back as it was.
 */
class Rerouter {
  /** The boxes that this change has lifted, with their trips as they were in `saved`. */
  readonly touched: number[] = [];
  declare private readonly saved: Backup;
  /** Whether relays have exchanged slots among the touched trips. */
  hasRelayed = false;
  /** By box: 1 while its trip is in the traffic. */
  declare private readonly booked: Uint8Array;
  /** The trips that wait for a route, and by box the ticket that each is to keep. */
  private readonly queue: number[] = [];
  declare private readonly wanted: Ticket[];
  /** By box of the queue: the pickup of the trip that it had, or NEVER. */
  declare private readonly former: Int32Array;
  declare private readonly floor: Floor;
  declare private readonly traffic: Traffic;
  declare private readonly trips: Trips;
  declare readonly router: Router;

  constructor(floor: Floor, traffic: Traffic, trips: Trips, router: Router) {
    this.floor = floor;
    this.traffic = traffic;
    this.trips = trips;
    this.router = router;
    this.booked = new Uint8Array(floor.size);
    this.saved = new Backup(floor, trips);
    this.wanted = Array(floor.size);
    this.former = new Int32Array(floor.size);
  }

  book(box: number): void {
    this.traffic.mark(this.trips, box, box);
    this.booked[box] = 1;
  }

  free(box: number): void {
    if (this.booked[box] === 1) this.traffic.mark(this.trips, box, NOBODY);
    this.booked[box] = 0;
  }

  /** Leaves the traffic empty for its next user. */
  freeAll(): void {
    this.floor.boxes.forEach((box) => this.free(box));
  }

  begin(): void {
    empty(this.touched);
    this.saved.clear();
    empty(this.queue);
    this.hasRelayed = false;
  }

  /** Gives a box a new ticket, or with none leaves it on the floor. */
  reissue(box: number, ticket: Ticket | undefined): void {
    const { floor, trips } = this;
    this.lift(box);
    this.former[box] = trips.pickup[box];
    trips.pickup[box] = NEVER;
    if (ticket === undefined) return;
    trips.pickup[box] = ticket.start + floor.distance(box, ticket.entry);
    this.enqueue(box, ticket);
  }

  /** Carries the change out, with at most so many trips pushed aside. */
  commit(pushes: number): boolean {
    const { touched, trips } = this;
    if (this.routeAll(pushes)) return true;
    for (const box of touched) this.free(box);
    this.saved.restore();
    for (const box of touched) {
      if (trips.pickup[box] !== NEVER) this.book(box);
    }
    return false;
  }

  private lift(box: number): void {
    if (!this.touched.includes(box)) {
      this.touched.push(box);
      this.saved.add(box);
    }
    this.free(box);
  }

  private enqueue(box: number, ticket: Ticket): void {
    this.queue.push(box);
    this.wanted[box] = ticket;
  }

  private routeAll(pushes: number): boolean {
    const { router, queue } = this;
    for (let routes = queue.length + pushes; queue.length > 0; routes--) {
      if (queue.length > routes) return false;
      const canPush = queue.length < routes;
      const box = queue.shift()!;
      const ticket = this.wanted[box];
      const due = this.firstCrossing(box, ticket.end);
      if (!router.route(box, ticket, due, canPush, this.former[box])) return false;
      if (!this.settle(box)) return false;
    }
    return true;
  }

  /** The first tick on which another trip is on the box's cell, or else `limit`. */
  private firstCrossing(box: number, limit: number): number {
    let tick = this.trips.pickup[box];
    while (tick < limit && this.traffic.at(box, tick) === NOBODY) tick++;
    return tick;
  }

  /** Books a routed trip and those that it relayed to, and lifts whoever is in their way. */
  private settle(box: number): boolean {
    const { relays, hasPushed } = this.router;
    if (relays.count > 0) {
      for (let i = 0; i < relays.count; i++) this.lift(relays.met[i]);
      relays.handOver(box, OUT);
      relays.handOver(box, HOME);
      this.hasRelayed = true;
    }
    const mayCollide = hasPushed || relays.count > 0;
    if (mayCollide && !this.clearWay(box)) return false;
    this.book(box);
    for (let i = 0; i < relays.count; i++) {
      if (!this.clearWay(relays.met[i])) return false;
      this.book(relays.met[i]);
    }
    return true;
  }

  /** Lifts the trips that a route runs through. False if one is fixed, or the route too long. */
  private clearWay(box: number): boolean {
    const { traffic, trips, trips: { start, end } } = this;
    if (end[box] - start[box] > trips.longest) return false;
    this.floor.work.cells += end[box] - start[box];
    for (let tick = start[box]; tick <= end[box]; tick++) {
      const from = trips.cellAt(box, Math.max(tick - 1, start[box]));
      const to = trips.cellAt(box, tick);
      let trip = traffic.obstacle(from, tick - 1, to, tick);
      while (trip !== NOBODY) {
        if (start[trip] < this.router.first) return false;
        this.lift(trip);
        this.former[trip] = trips.pickup[trip];
        this.enqueue(trip, trips.ticketOf(trip));
        trip = traffic.obstacle(from, tick - 1, to, tick);
      }
    }
    return true;
  }
}

// ─── Shares ─────────────────────────────────────────────────────────────────

/** Which portals serve each box that is left. Made anew as boxes run out. */
class Division {
  readonly prices: Int32Array;
  /** By box: its cheapest portals, its distance plus price there, and all that may serve it. */
  private readonly cheapest: Int16Array;
  private readonly fare: Int32Array;
  readonly servers: Int16Array;

  constructor(
    private readonly floor: Floor,
    boxes: number[],
    readonly capacities: number[],
    weights: Weights,
  ) {
    const limits = weights.prices > 0 ? capacities : capacities.map(() => NEVER);
    const { prices, cheapest, lead } = new Market(floor, boxes, limits);
    const margin = Math.floor(weights.margin) | 0;
    this.prices = prices;
    this.cheapest = cheapest;
    this.fare = new Int32Array(floor.size);
    this.servers = cheapest.slice();
    boxes.forEach((box) => {
      const portal = firstOf(cheapest[box]);
      this.fare[box] = floor.distance(box, portal) + prices[portal];
      if (lead[box] > margin) return;
      this.servers[box] = floor.portalsWithin(box, prices, this.fare[box] + margin);
    });
  }

  /** Whether several portals are the cheapest for a box. Whole regions can be tied. */
  isTied(box: number): boolean {
    return withoutFirst(this.cheapest[box]) !== NO_PORTALS;
  }

  /** How many steps dearer than its cheapest portal this one is for a box. */
  excess(box: number, portal: number): number {
    return this.floor.distance(box, portal) + this.prices[portal] - this.fare[box];
  }

  /** The cheapest portal of a box that is nearest in a straight line, if possible not a full one. */
  ownerOf(box: number, full: PortalSet): number {
    const { floor, prices } = this;
    const withRoom = this.cheapest[box] & ~full;
    const choices = withRoom === NO_PORTALS ? this.cheapest[box] : withRoom;
    let best = 0;
    let least = Infinity;
    for (let set = choices; set !== NO_PORTALS; set = withoutFirst(set)) {
      const portal = firstOf(set);
      const x = floor.column[box] - floor.column[floor.portals[portal]];
      const y = floor.row[box] - floor.row[floor.portals[portal]];
      const length = Math.sqrt(x * x + y * y) + prices[portal];
      if (length >= least) continue;
      best = portal;
      least = length;
    }
    return best;
  }
}

/** One portal's part of the boxes, and its front: the boxes that it has a way to. */
class Share {
  /** The first `frontSize` are boxes that it may fetch, and the fixed cost of each. */
  readonly front: Int16Array;
  readonly cost: Float32Array;
  frontSize = 0;
  /** How many of the boxes that its ways have found it has looked at for the front. */
  looked = 0;
  /** Its boxes at the last division, those still left, and the sum of their distances. */
  quota = 0;
  boxes = 0;
  steps = 0;
  /** Its farthest box at the last division: the first corridor runs there. */
  farthest = NOBODY;
  /** The cost per step of distance that holds the mix of near and far boxes. */
  tilt = FRACTION;
  /** Its claim to a free shuttle. */
  need = FRACTION;
  /** The tick of its next try for an entry. */
  wakes = 0;

  constructor(private readonly floor: Floor, readonly portal: number) {
    this.front = new Int16Array(floor.size);
    this.cost = new Float32Array(floor.size);
  }

  /** Empties it for a new division. */
  reset(): void {
    this.boxes = 0;
    this.steps = 0;
    this.farthest = this.floor.portals[this.portal];
    this.frontSize = 0;
    this.looked = 0;
  }

  /** Counts a box as its own. */
  count(box: number): void {
    const steps = this.floor.distance(box, this.portal);
    this.boxes++;
    this.steps += steps;
    if (steps > this.floor.distance(this.farthest, this.portal)) this.farthest = box;
  }

  add(box: number, cost: number): void {
    this.front[this.frontSize] = box;
    this.cost[this.frontSize] = cost;
    this.frontSize++;
  }

  removeAt(index: number): void {
    this.frontSize--;
    this.front[index] = this.front[this.frontSize];
    this.cost[index] = this.cost[this.frontSize];
  }

  /** How far round a box lies from the first corridor: 0 within it, 2 behind the portal. */
  angle(box: number, halfWidth: number): number {
    const { row, column, portals } = this.floor;
    const cell = portals[this.portal];
    const x = column[box] - column[cell];
    const y = row[box] - row[cell];
    const aimX = column[this.farthest] - column[cell];
    const aimY = row[this.farthest] - row[cell];
    const ahead = x * aimX + y * aimY;
    const aside = Math.abs(y * aimX - x * aimY);
    const corridor = halfWidth * Math.sqrt(aimX * aimX + aimY * aimY);
    const arc = aside - 2 * Math.min(0, ahead) - corridor;
    return Math.max(0, arc) / Math.max(1, aside + Math.abs(ahead));
  }
}

/** A division takes time, so one needs this much progress. */
const MAX_DIVIDE_AT = 0.95;

/** Shares the boxes among the portals by price, and keeps each share's front up to date. */
class Shares {
  readonly all: Share[];
  /** The boxes without a trip. */
  left: number;
  /** `divide` sets it. */
  division!: Division;
  /** By box: no exit adds less than this to its cost. */
  readonly leastExitCost: Float64Array;
  /** By box: the portal whose share it is. */
  private readonly owner: Int8Array;
  /** The boxes that were left at the last division. */
  private divided: number[];

  constructor(
    private readonly floor: Floor,
    private readonly trips: Trips,
    private readonly lanes: Lanes,
    private readonly clock: Clock,
    private readonly aims: Aims,
    private readonly weights: Weights,
  ) {
    this.all = floor.portals.map((_, portal) => new Share(floor, portal));
    this.left = floor.boxes.length;
    this.leastExitCost = new Float64Array(floor.size);
    this.owner = new Int8Array(floor.size);
    this.divided = floor.boxes;
    this.divide();
  }

  divideIfDue(): void {
    const due = this.divided.length * Math.min(this.weights.divideAt, MAX_DIVIDE_AT);
    if (this.all.length > 1 && this.left < due) this.divide();
  }

  /** By portal: how many actions it should take on the boxes that are left. */
  private capacities(): number[] {
    const { floor: { boxes, portals, shuttles }, weights, aims: { bound, target } } = this;
    // The slots that corridors hold count as work that is left, and their portals do that much less.
    const reserved = this.clock.reservedSlots();
    const left = this.left + reserved.reduce((sum, slots) => sum + slots) / 2;
    const perBox = Math.max(2 / portals.length, weights.load * target / boxes.length);
    const meanTrip = bound * shuttles / boxes.length;
    const each = Math.ceil(perBox * left + weights.spare * meanTrip * (1 - left / boxes.length));
    return reserved.map((slots) => Math.max(1, each - slots));
  }

  /** Shares out the boxes that are left. */
  divide(): void {
    const { floor, weights } = this;
    const boxes = this.divided.filter((box) => this.trips.pickup[box] === NEVER);
    this.divided = boxes;
    this.division = new Division(floor, boxes, this.capacities(), weights);
    for (const share of this.all) share.reset();
    this.assign(boxes);
    if (!this.lanes.isOpen) boxes.forEach((box) => this.priceExits(box));
    for (const share of this.all) {
      share.quota = share.boxes + 1;
      this.extendFront(share);
    }
    floor.work.fares += 2 * boxes.length;
  }

  /** Gives each box to a cheapest portal. Tied boxes go last, to fill the room that is left. */
  private assign(boxes: number[]): void {
    const { division, weights } = this;
    const sure = boxes.filter((box) => !division.isTied(box));
    const tied = boxes.filter((box) => division.isTied(box));
    let full = NO_PORTALS;
    sure.concat(tied).forEach((box) => {
      const owner = division.ownerOf(box, full);
      const share = this.all[owner];
      this.owner[box] = owner;
      share.count(box);
      if (weights.balance > 0 && 2 * share.boxes >= division.capacities[owner]) full |= only(owner);
      if (weights.borrow === 0) division.servers[box] = only(owner);
    });
  }

  /** Notes that a box has a trip, and puts the boxes behind it on the fronts. */
  take(box: number): void {
    const { mix, gain, nearTilt, farTilt } = this.weights;
    const owner = this.all[this.owner[box]];
    const steps = this.floor.distance(box, owner.portal);
    const overMean = steps * owner.boxes / owner.steps;
    owner.tilt = clamp(owner.tilt + gain * (overMean - mix), -farTilt, nearTilt);
    owner.boxes--;
    owner.steps -= steps;
    this.left--;
    this.lanes.clear(box);
    while (this.lanes.cheapened.length > 0) this.priceExits(this.lanes.cheapened.pop()!);
    for (const share of this.all) this.extendFront(share);
  }

  /** What leaving by a portal adds to the cost of a box that has a way there. */
  exitCost(box: number, exit: number): number {
    const { lanes, division, weights } = this;
    return lanes.costOf(box, lanes.home[exit]) + weights.dearer * division.excess(box, exit);
  }

  private priceExits(box: number): void {
    let least = NEVER;
    for (let set = this.division.servers[box]; set !== NO_PORTALS; set = withoutFirst(set)) {
      const exit = firstOf(set);
      if (this.lanes.home[exit].reaches(box)) least = Math.min(least, this.exitCost(box, exit));
      this.floor.work.fares++;
    }
    this.leastExitCost[box] = least === NEVER ? 0 : least;
  }

  /** Lists the boxes that a share's ways have reached since it last looked. */
  private extendFront(share: Share): void {
    const { found } = this.lanes.out[share.portal];
    for (; share.looked < found.length; share.looked++) {
      const box = found[share.looked];
      const isOnFloor = this.trips.pickup[box] === NEVER;
      if (isOnFloor && has(this.division.servers[box], share.portal)) this.list(share, box);
    }
  }

  /**
   * Adds a box to a front. A share is swept like a fan from its first corridor,
   * so that boxes at every distance are on offer all the time.
   */
  private list(share: Share, box: number): void {
    const { sweep, corridor, foreign, dearer } = this.weights;
    const meanSteps = (share.steps + 1) / (share.boxes + 1);
    const forAngle = sweep * meanSteps * share.angle(box, corridor);
    const forOwner = this.owner[box] === share.portal ? 0 : foreign;
    share.add(box, forAngle + forOwner + dearer * this.division.excess(box, share.portal));
  }
}

// ─── Corridors ──────────────────────────────────────────────────────────────

/** A step back, and forth again, takes this many ticks. */
const STEP_BACK = 2;

/** One trip of a corridor: its box, and the cells that it passes from the portal to the portal. */
interface Dig {
  readonly box: number;
  readonly cells: readonly number[];
}

/**
 * The trips that dig a corridor from a share's portal toward its farthest box, in their order.
 * Two staircases run side by side along the straight line, one lane out and one home:
 *
 * ```text
 * P ← ← ← ← b    Of the two new cells at each depth, a touches both lanes and goes first.
 * → → → → a      The trip to b then has to take a step back.
 * ```
 *
 * It ends early at a wall, at a portal, or at a cell that another corridor has `claimed`.
 */
function layCorridor(floor: Floor, share: Share, depth: number, claimed: Set<number>): Dig[] {
  const { row, column, width } = floor;
  const portal = floor.portals[share.portal];
  const across = column[share.farthest] - column[portal];
  const down = row[share.farthest] - row[portal];
  // Straight along a row or column, the second lane lies on a side that has no wall.
  const right = signOf(across) || (column[portal] > 0 ? -1 : 1);
  const below = width * (signOf(down) || (row[portal] > 0 ? -1 : 1));
  const [ahead, aside] = Math.abs(across) >= Math.abs(down) ? [right, below] : [below, right];
  const length = Math.abs(across) + Math.abs(down);
  const slope = Math.min(Math.abs(across), Math.abs(down)) / length;
  const digs: Dig[] = [];
  const out = [portal];
  const home = [portal];
  for (let steps = 0, stairs = 0; steps + 1 <= Math.min(depth, length); steps++) {
    const isStair = stairs + 1 <= slope * steps;
    if (isStair) stairs++;
    const nextHome = home[0] + (isStair ? aside : ahead);
    const nextOut = nextHome - ahead + aside;
    if ([nextOut, nextHome].some((cell) => floor.steps[cell] === 0 || claimed.has(cell))) break;
    claimed.add(nextOut).add(nextHome);
    const [first, second] = isStair ? [nextHome, nextOut] : [nextOut, nextHome];
    const stepBack = isStair ? [second, out[steps], first] : [first, home[0], second];
    digs.push({ box: first, cells: [...out, first, ...home] });
    digs.push({ box: second, cells: [...out, ...(steps === 0 ? [second] : stepBack), ...home] });
    out.push(nextOut);
    home.unshift(nextHome);
  }
  return digs;
}

/** Whether the rows are the floor's long side. */
function isFlat({ rows, columns }: Floor): boolean {
  return columns >= rows;
}

/** On a strip, a street is a row or column along it, and a place is counted along a street. */
function streetOf(floor: Floor, portal: number): number {
  return (isFlat(floor) ? floor.row : floor.column)[floor.portals[portal]];
}

function placeOf(floor: Floor, portal: number): number {
  return (isFlat(floor) ? floor.column : floor.row)[floor.portals[portal]];
}

function cellOf(floor: Floor, street: number, place: number): number {
  return isFlat(floor) ? (street + 1) * floor.width + place : (place + 1) * floor.width + street;
}

/** The cells of a path that runs straight from each corner to the next. */
function pathOver(floor: Floor, ...corners: number[]): number[] {
  let cell = corners[0];
  const cells = [cell];
  for (const corner of corners) {
    const move = signOf(corner - cell) * (floor.row[corner] === floor.row[cell] ? 1 : floor.width);
    while (cell !== corner) {
      cell += move;
      cells.push(cell);
    }
  }
  return cells;
}

/** The boxes of a strip beyond a portal, up to the strip's end or halfway to the next portal. */
interface Stretch {
  readonly portal: number;
  /** The way into it, RISING or FALLING, and how many places it has. */
  readonly way: number;
  readonly depth: number;
}

/**
 * A corridor into a stretch, on two streets side by side. With an entry on every tick its face
 * moves a place in three ticks. That leaves the entrance no slot, so a second portal is the exit:
 *
 * ```text
 * # # # # P → → → → a #    P only lets shuttles in, once X has dug the way to it.
 * # X ← ← ← ← ← ← ← ← b    Until then, and for its last trips, P is the exit as well.
 * ```
 */
interface Cycle extends Stretch {
  /** The street that leads into the stretch, and the one that leads home. */
  readonly out: number;
  readonly home: number;
  /** A portal behind the entrance, or else the entrance itself. */
  readonly exit: number;
  /** The street on the other side of the lane out, if a wave is to clear it. */
  readonly wave?: number;
}

/** Whether a cycle's lane home runs on past its entrance, to an exit of its own. */
function hasBypass({ portal, exit }: Cycle): boolean {
  return exit !== portal;
}

/** The trips of a cycle: from its portal to its two streets, and along them to the full depth. */
function layCycle(floor: Floor, cycle: Cycle): Dig[] {
  const { portal, way, depth, out, home } = cycle;
  const gate = floor.portals[portal];
  const link = [out, home].flatMap((street) =>
    pathOver(floor, gate, cellOf(floor, street, placeOf(floor, portal)))
  );
  const digs: Dig[] = link.map((box) => ({ box, cells: pathOver(floor, gate, box, gate) }));
  for (let steps = 1; steps <= depth; steps++) {
    const place = placeOf(floor, portal) + way * steps;
    digs.push(digRound(floor, cycle, place - way, cellOf(floor, home, place)));
    digs.push(digRound(floor, cycle, place, cellOf(floor, out, place)));
  }
  return digs;
}

/** The trips that clear the other streets in the farthest `part` of a stretch, the end first. */
function laySides(floor: Floor, cycle: Cycle, part: number): Dig[] {
  const { portal, way, depth, out, home, wave } = cycle;
  const streets = [...Array(Math.min(floor.rows, floor.columns)).keys()]
    .filter((street) => street !== out && street !== home && street !== wave)
    .sort((a, b) => Math.abs(2 * a - out - home) - Math.abs(2 * b - out - home));
  const digs: Dig[] = [];
  for (let steps = depth; steps > Math.max(0, depth * (1 - part)); steps--) {
    const place = placeOf(floor, portal) + way * steps;
    for (const street of streets) {
      digs.push(digRound(floor, cycle, place, cellOf(floor, street, place)));
    }
  }
  return digs;
}

/** A trip round a cycle that turns at one place, and fetches a box beside it or just ahead. */
function digRound(floor: Floor, { portal, out, home }: Cycle, place: number, box: number): Dig {
  const gate = floor.portals[portal];
  const first = placeOf(floor, portal);
  const turn = cellOf(floor, home, place);
  const isAhead = (isFlat(floor) ? floor.row : floor.column)[box] === home;
  if (isAhead && turn === gate) return { box, cells: [gate, box, gate] };
  const lead = [gate, cellOf(floor, out, first), cellOf(floor, out, place)];
  if (isAhead) lead.push(turn);
  return { box, cells: pathOver(floor, ...lead, box, turn, cellOf(floor, home, first), gate) };
}

/**
 * The trips of a wave, the nearest first. They come in one behind the other, the farthest first,
 * and all step aside onto their boxes on one tick. That clears a street to be their lane home.
 *
 * ```text
 * ↓ ← ← ← ←    The wave leaves by the entrance, which is done with its entries by then.
 * P → → → →    The cycle's own lane home stays free for the trips from the face.
 * ← ← ← ← ←
 * ```
 */
function waveOf(floor: Floor, { portal, way, depth, out }: Cycle, street: number): Course {
  const gate = floor.portals[portal];
  const first = placeOf(floor, portal);
  const digs = Array.from({ length: depth + 1 }, (_, steps) => {
    const [turn, box] = [out, street].map((line) => cellOf(floor, line, first + way * steps));
    return { box, cells: pathOver(floor, gate, turn, box, cellOf(floor, street, first), gate) };
  });
  return { portal, digs, later: 0, bypass: [], joinsBatches: false };
}

/** How many places behind the entrance of a cycle a portal stands. */
function gapTo(floor: Floor, { portal, way }: Cycle, other: number): number {
  return way * (placeOf(floor, portal) - placeOf(floor, other));
}

/** What one portal digs. */
interface Course {
  readonly portal: number;
  readonly digs: readonly Dig[];
  /** How many trips of a wave come in after these. */
  readonly later: number;
  /** The cells from the lane home to another exit. None if the portal is the only one. */
  readonly bypass: readonly number[];
  /** Whether its later exits fall in with the portal's batches. */
  readonly joinsBatches: boolean;
}

/** The course of a cycle, with the other streets in the farthest `part` of its stretch. */
function courseOf(floor: Floor, cycle: Cycle, part: number): Course {
  const { portal, home, exit, depth, wave } = cycle;
  const digs = [...layCycle(floor, cycle), ...laySides(floor, cycle, part)];
  const [fork, bend] = [portal, exit].map((end) => cellOf(floor, home, placeOf(floor, end)));
  const bypass = hasBypass(cycle) ? pathOver(floor, fork, bend, floor.portals[exit]) : [];
  return { portal, digs, later: wave === undefined ? 0 : depth, bypass, joinsBatches: false };
}

/**
 * What a build digs before anything else, in stages. A strip's cycles follow the gaps between
 * their exits and entrances. On any other floor, each portal digs toward its farthest box.
 */
function coursesOf(
  floor: Floor,
  { layout: { cycles }, weights }: Recipe,
  shares: Share[],
): Course[][] {
  if (cycles.length > 0) {
    const gaps = cycles.filter(hasBypass).map((cycle) => {
      const depth = gapTo(floor, cycle, cycle.exit) - 1;
      return courseOf(floor, { ...cycle, portal: cycle.exit, depth }, 0);
    });
    return [gaps, cycles.map((cycle) => courseOf(floor, cycle, weights.sides))];
  }
  const depth = weights.dig * floor.shuttles / floor.portals.length;
  const claimed = new Set<number>();
  const courses = shares.map((share) => {
    const digs = layCorridor(floor, share, depth, claimed);
    return { portal: share.portal, digs, later: 0, bypass: [], joinsBatches: true };
  });
  return [courses];
}

/** A corridor's trip waits at most this many ticks before its box. Its shuttle is needed. */
const MAX_QUEUE = 4;

/**
 * A portal's first trips, which dig for far boxes. Near ones would keep few shuttles busy, and
 * leave the far ones too little time. A trip keeps to its fixed cells, and waits as late as it
 * can: the lane home is the portal's queue, and nobody stands at the face.
 */
class Corridor {
  /** The trips that are still to come, the next one last. */
  private readonly digs: Dig[];
  /** The trip that is being timed: its start, and the first and last tick on which it may end. */
  private start = 0;
  private firstEnd = 0;
  private lastEnd = 0;
  /** Its exit, and the place of its box among its cells. */
  private exit = 0;
  private boxPlace = 0;
  /** By place among its cells · MAX_SLACK + ticks waited: the states that it has been in. */
  private readonly seen = new Set<number>();

  constructor(
    private readonly floor: Floor,
    private readonly traffic: Traffic,
    private readonly trips: Trips,
    private readonly batches: Batches,
    private readonly weights: Weights,
    readonly course: Course,
  ) {
    this.digs = [...course.digs].reverse();
  }

  /** Whether all its boxes have a trip, its own or another corridor's. */
  isDug(): boolean {
    const { digs, trips } = this;
    while (digs.length > 0 && trips.pickup[digs[digs.length - 1].box] !== NEVER) digs.pop();
    return digs.length === 0;
  }

  /** Stores the next trip, between two ticks, and returns its box. NOBODY if there is no room. */
  dig(tick: number, lastEnd: number): number {
    const { floor, trips } = this;
    const dig = this.nextDig(tick);
    const { box, cells } = dig;
    this.start = tick;
    this.lastEnd = lastEnd;
    this.exit = floor.portals.indexOf(cells[cells.length - 1]);
    this.boxPlace = cells.indexOf(box);
    if (this.traffic.at(cells[0], tick) !== NOBODY || !this.time(dig, 0)) return NOBODY;
    const wanted = this.wantedEnd(box, trips.end[box]);
    const isHeldInVain = wanted > trips.end[box] && !this.time(dig, wanted);
    if (isHeldInVain) this.time(dig, 0);
    let pickup = tick;
    while (trips.cellAt(box, pickup) !== box) pickup++;
    trips.start[box] = tick;
    trips.pickup[box] = pickup;
    return box;
  }

  /** The next trip takes the bypass if that is clear by then, and others still have to come in. */
  private nextDig(tick: number): Dig {
    const { digs, course: { bypass, later }, trips: { pickup } } = this;
    const { box, cells } = digs[digs.length - 1];
    const fork = cells.lastIndexOf(bypass[0]);
    const isNeeded = fork > 0 && fork < this.weights.bypass * (digs.length + later);
    if (!isNeeded || bypass.some((cell) => pickup[cell] >= tick + fork)) return { box, cells };
    return { box, cells: [...cells.slice(0, fork), ...bypass] };
  }

  /** An exit at the entrance joins a run of exits. If it cannot, it is held so that others can. */
  private wantedEnd(box: number, earliest: number): number {
    const { batches, course: { portal, joinsBatches } } = this;
    if (this.exit !== portal) return earliest;
    if (joinsBatches && earliest > batches.warmUp) return batches.nextInBatch(portal, earliest);
    if (batches.slots.turns(portal, earliest) <= 0) return earliest;
    const others = this.digs.length - 1;
    return earliest + Math.min(others, Math.floor(this.floor.distance(box, portal) / 2));
  }

  private time(dig: Dig, firstEnd: number): boolean {
    this.firstEnd = firstEnd;
    this.seen.clear();
    return this.follow(dig, 0, this.start);
  }

  /** Goes on from one of a trip's cells, as early as the traffic allows. */
  private follow(dig: Dig, place: number, tick: number): boolean {
    const { box, cells } = dig;
    const waited = tick - this.start - place;
    const patience = place < this.boxPlace ? MAX_QUEUE : MAX_SLACK - STEP_BACK - 1;
    const isLate = this.start + waited + cells.length - 1 > this.lastEnd;
    const state = place * MAX_SLACK + waited;
    if (waited > patience || isLate || this.seen.has(state)) return false;
    this.seen.add(state);
    this.floor.work.digs++;
    const cell = cells[place];
    this.trips.place(box, tick, cell);
    if (place === cells.length - 1) {
      this.trips.end[box] = tick;
      return tick >= this.firstEnd && this.batches.slots.isFree(this.exit, tick, HOME);
    }
    const mayGoOn = this.isFree(box, cell, cells[place + 1], tick);
    if (mayGoOn && this.follow(dig, place + 1, tick + 1)) return true;
    return place > 0 && this.isFree(box, cell, cell, tick) && this.follow(dig, place, tick + 1);
  }

  /** Whether the shuttle of a box can go from one cell to another after this tick. */
  private isFree(box: number, from: number, to: number, tick: number): boolean {
    const isClear = to === box || this.trips.pickup[to] <= tick;
    return isClear && this.traffic.obstacle(from, tick, to, tick + 1) === NOBODY;
  }
}

// ─── The conveyor ───────────────────────────────────────────────────────────

/**
 * The portals' rhythm: a batch of exits, the tick of the turn, a batch of entries.
 * It only prices an exit slot; any free slot may be taken.
 */
class Batches {
  readonly size: number;
  private readonly period: number;
  /** By portal: the shift of its batches in time. */
  private readonly phases: Int32Array;
  /** The part of their weights that slots cost: a crowd with ticks to spare needs no rhythm. */
  readonly scarcity: number = FRACTION;
  /** The last tick before the batches begin. */
  readonly warmUp: number;

  constructor(
    floor: Floor,
    readonly slots: Slots,
    private readonly weights: Weights,
    bound: number,
  ) {
    const load = peakLoad(floor, bound);
    // Batches of n keep a portal busy on 2n of every 2n + 1 ticks; aim a little higher.
    const least = 0.575 * load / (1.025 - load) + 0.5;
    // Portals that share a fleet also wait for each other's shuttles.
    const needed = weights.needed * Math.sqrt(floor.portals.length) * least;
    const affordable = weights.batch * floor.shuttles / floor.portals.length;
    this.size = clamp(Math.round(Math.min(needed, affordable)), 1, MAX_SLACK) | 0;
    this.period = 2 * this.size + 1;
    this.phases = new Int32Array(floor.portals.length);
    this.scarcity = Math.max(weights.rhythm, along(BUSY_CROWD, meanLoad(floor, bound)));
    this.warmUp = Math.floor(weights.warmUp * this.period) | 0;
  }

  /** What an exit in this free slot costs. */
  exitCost(portal: number, tick: number): number {
    const { weights, period } = this;
    const isAlone = this.slots.turns(portal, tick) > 0;
    if (tick <= this.warmUp) return isAlone ? weights.firstTurn : 0;
    const isInBatch = (tick + this.phases[portal]) % period < this.size;
    return this.scarcity * ((isAlone ? weights.turn : 0) + (isInBatch ? 0 : weights.offBatch));
  }

  /** The first tick from this one on that is free of the cost `offBatch`. */
  nextInBatch(portal: number, tick: number): number {
    const { period } = this;
    if (tick <= this.warmUp) return tick;
    const place = (tick + this.phases[portal]) % period;
    return place < this.size ? tick : tick + period - place;
  }

  /**
   * Shifts the batches so that exits at one portal feed entries at another. Each
   * portal makes a wave of shuttles inside, and moves to where it cancels the others.
   */
  stagger(shares: Share[]): void {
    const { period, phases } = this;
    const largestFirst = [...shares].sort((a, b) => b.boxes - a.boxes);
    const placed = new Set<Share>();
    for (const share of [...largestFirst, ...largestFirst, ...largestFirst]) {
      placed.delete(share);
      const clashes = new Float64Array(period);
      for (const { portal, boxes } of placed) {
        for (let phase = 0; phase < period; phase++) {
          const likeness = Math.abs(2 * Math.abs(phase - phases[portal]) / period - 1);
          clashes[phase] += boxes * likeness * likeness * (3 - 2 * likeness);
        }
      }
      phases[share.portal] = clashes.indexOf(Math.min(...clashes));
      placed.add(share);
    }
  }
}

/** A trip that a portal could start now, with the cost of its box and its whole cost. */
class Offer {
  readonly base: number = FRACTION;
  readonly cost: number = FRACTION;

  constructor(readonly box: number, readonly ticket: Ticket, base: number, cost: number) {
    this.base = base;
    this.cost = cost;
  }
}

/** An entry keeps this many offers at a time. */
const OFFERS = 4;

/**
 * The cheapest trips that a portal could start on one tick: each a box and an exit slot.
 * No offer costs less than its box, so exits are sought only for a box that could win.
 */
class Offers {
  /** The cheapest first. */
  private readonly offers: Offer[] = [];
  /** By place on the share's front: the least cost of the box; NEVER once its exits are sought. */
  private readonly costs: Float64Array;
  /** The place of the cheapest box. */
  private cheapest = 0;
  private share: Share;
  /** The slot of the entry. */
  private portal = 0;
  private tick = 0;
  /** The last tick on which its trip may end. */
  private lastEnd = 0;
  private readonly patience: number;

  constructor(
    private readonly floor: Floor,
    private readonly trips: Trips,
    private readonly lanes: Lanes,
    private readonly shares: Shares,
    private readonly batches: Batches,
    private readonly weights: Weights,
  ) {
    this.costs = new Float64Array(floor.size);
    this.share = shares.all[0];
    this.patience = Math.max(whole(weights.patience), batches.size);
  }

  takeCheapest(): Offer | undefined {
    const { costs, offers, share: { frontSize } } = this;
    let least = offers.length > 0 ? offers[0].cost : NEVER;
    // The cheapest box goes first, since its offer rules out the most.
    for (let i = 0, place = this.cheapest; i < frontSize; i++, place++) {
      if (place === frontSize) place = 0;
      if (costs[place] >= least) continue;
      this.offerExits(this.share.front[place], costs[place]);
      costs[place] = NEVER;
      if (offers.length > 0) least = offers[0].cost;
    }
    return offers.shift();
  }

  /** Offers a box that found no route again, with a later slot. */
  postpone({ box, base, ticket }: Offer): void {
    this.offer(box, base + 1, ticket.exit, ticket.end + 1);
  }

  /** Prices the boxes on a share's front for an entry on this tick. */
  survey(share: Share, tick: number, lastEnd: number): void {
    const { floor, weights, costs, trips: { pickup } } = this;
    const { front, cost, portal, tilt } = share;
    const { lanes, shares: { leastExitCost } } = this;
    const ways = lanes.out[portal];
    const lastOpening = tick + Math.max(1, weights.delay);
    this.share = share;
    this.portal = portal;
    this.tick = tick;
    this.lastEnd = lastEnd;
    empty(this.offers);
    floor.work.looks += share.frontSize;
    this.cheapest = 0;
    for (let place = 0; place < share.frontSize;) {
      const box = front[place];
      if (pickup[box] !== NEVER) {
        share.removeAt(place);
        continue;
      }
      const forSteps = tilt * floor.distance(box, portal);
      const forLanes = lanes.costOf(box, ways) + leastExitCost[box];
      costs[place] = ways.opens[box] < lastOpening ? cost[place] + forSteps + forLanes : NEVER;
      if (costs[place] < costs[this.cheapest]) this.cheapest = place;
      place++;
    }
  }

  /** Offers a box with each exit that serves it, or else with the portal of its entry. */
  private offerExits(box: number, least: number): void {
    const { lanes, portal, shares } = this;
    const delay = Math.max(0, lanes.out[portal].opens[box] - this.tick);
    const outCost = least - shares.leastExitCost[box];
    let hasExit = false;
    for (let set = shares.division.servers[box]; set !== NO_PORTALS; set = withoutFirst(set)) {
      const exit = firstOf(set);
      if (!lanes.home[exit].reaches(box)) continue;
      hasExit = true;
      this.offer(box, outCost + shares.exitCost(box, exit), exit, this.arrival(box, exit) + delay);
    }
    if (hasExit || !lanes.home[portal].reaches(box)) return;
    this.offer(box, outCost + this.patience, portal, this.arrival(box, portal) + delay);
  }

  /** The tick on which a trip that keeps to its lanes and never waits is at `exit`. */
  private arrival(box: number, exit: number): number {
    const { lanes } = this;
    const detours = lanes.out[this.portal].detour[box] + lanes.home[exit].detour[box];
    return this.earliestArrival(box, exit) + detours;
  }

  private earliestArrival(box: number, exit: number): number {
    return this.tick + this.floor.distance(box, this.portal) + this.floor.distance(box, exit);
  }

  private costToBeat(): number {
    return this.offers.length < OFFERS ? NEVER : this.offers[OFFERS - 1].cost;
  }

  /** Offers a box with its best slot at portal `exit`, from tick `from` on. */
  private offer(box: number, base: number, exit: number, from: number): void {
    const { floor, batches } = this;
    const direct = this.arrival(box, exit);
    const latest = Math.min(this.lastEnd, this.earliestArrival(box, exit) + MAX_SLACK - 1);
    const last = Math.min(direct + this.patience, latest);
    const costToBeat = this.costToBeat();
    let cost = costToBeat;
    let end = from;
    const mayLeaveBatch = base + batches.scarcity * this.weights.offBatch < costToBeat;
    const first = mayLeaveBatch ? from : batches.nextInBatch(exit, from);
    let tick = first;
    for (; tick <= last && base + tick - direct < cost; tick++) {
      if (!batches.slots.isFree(exit, tick, HOME)) continue;
      const total = base + tick - direct + batches.exitCost(exit, tick);
      if (total >= cost) continue;
      cost = total;
      end = tick;
    }
    floor.work.offers++;
    floor.work.exits += tick - first;
    if (cost === costToBeat) return;
    this.insert(new Offer(box, { entry: this.portal, start: this.tick, exit, end }, base, cost));
  }

  private insert(offer: Offer): void {
    const { offers } = this;
    if (offers.length < OFFERS) offers.push(offer);
    let place = offers.length - 1;
    for (; place > 0 && offers[place - 1].cost > offer.cost; place--) {
      offers[place] = offers[place - 1];
    }
    offers[place] = offer;
  }
}

/**
 * Routes that fail in a jam could take any time. A build may strain for JAM_WORK, plus
 * BOX_WORK per trip; for each REST_WORK beyond that, a portal rests a tick after a failed entry.
 */
const JAM_WORK = 50e6;
const BOX_WORK = 20e3;
const REST_WORK = 1.5e6;

/** Lets one shuttle in, by the cheapest offer that has a route. A failed entry changes no trip. */
class Dispatcher {
  /** The work of all routes, and of the surveys of failed entries, less what the trips allow. */
  private strain = -JAM_WORK;
  private readonly tries: number;
  private readonly pushes: number;

  constructor(
    private readonly floor: Floor,
    private readonly rerouter: Rerouter,
    private readonly offers: Offers,
    weights: Weights,
  ) {
    this.tries = Math.max(1, whole(weights.tries));
    // Pushes are dear, and on the largest floors one build takes most of the budget.
    const size = floor.boxes.length / MAX_SIDE ** 2;
    this.pushes = whole(weights.buildPushes * (1 - size * size));
  }

  /** Books a trip from a share's portal between two ticks, and returns its offer. */
  dispatch(share: Share, tick: number, lastEnd: number): Offer | undefined {
    const { work } = this.floor;
    const atStart = totalOf(work);
    this.offers.survey(share, tick, lastEnd);
    const afterSurvey = totalOf(work);
    const offer = this.bookCheapest();
    this.strain += totalOf(work) - (offer === undefined ? atStart : afterSurvey + BOX_WORK);
    return offer;
  }

  /** The ticks that a portal rests after a failed entry. */
  rest(): number {
    return (Math.max(0, this.strain) / REST_WORK) | 0;
  }

  private bookCheapest(): Offer | undefined {
    const { offers, rerouter } = this;
    for (let tries = 0; tries < this.tries; tries++) {
      const offer = offers.takeCheapest();
      if (offer === undefined) break;
      rerouter.begin();
      rerouter.reissue(offer.box, offer.ticket);
      if (rerouter.commit(this.pushes)) return offer;
      offers.postpone(offer);
    }
    return undefined;
  }
}

/**
 * The tick that a build has reached, and the trips around it. The traffic and the slots
 * hold the trips under way, those that ended within `memory`, and those reserved for later.
 */
class Clock {
  tick = 0;
  /** How many trips are under way. */
  inside = 0;
  readonly slots = new Slots();
  /** For this many ticks after its start a trip may still be pushed aside or relayed. */
  private readonly memory: number;
  /** The rings have room for a reserved trip that starts before this tick. */
  readonly horizon: number;
  /** The reserved trips in the order of their starts, and how many of them have begun. */
  private readonly reserved: { box: number; ticket: Ticket }[] = [];
  private reservedBegun = 0;
  /** It counts the trips only while a reserved one is still to come. */
  private readonly fleet: Fleet;
  /** How many trips have begun, the sum of their boxes' distances, and the latest start. */
  private begun = 0;
  private stepsBegun = 0;
  lastEntry = 0;

  constructor(
    private readonly floor: Floor,
    private readonly trips: Trips,
    private readonly rerouter: Rerouter,
  ) {
    this.fleet = new Fleet(floor.shuttles);
    this.horizon = RING - trips.longest - 2 * EXIT_TICKS;
    this.memory = RING - 2 * (trips.longest + EXIT_TICKS); // A trip may reach out at either end.
  }

  /** The part of the job that has begun, half by boxes and half by their distances. */
  progress(): number {
    const { boxes, totalSteps } = this.floor;
    return (this.begun / boxes.length + this.stepsBegun / totalSteps) / 2;
  }

  /** The last tick on which a trip from `start` may end, and leave the reserved ones a shuttle. */
  lastEnd(start: number): number {
    if (this.reservedBegun === this.reserved.length) return NEVER;
    return this.fleet.latestEnd(start, start + this.trips.longest);
  }

  /** Books a corridor's trip before the clock starts. */
  reserve(box: number): void {
    const ticket = this.trips.ticketOf(box);
    this.rerouter.book(box);
    this.slots.assign(ticket, box);
    this.fleet.take(ticket);
    this.reserved.push({ box, ticket });
  }

  /** The latest tick on which a reserved trip comes in at a portal. */
  lastReservedEntry(portal: number): number {
    const entering = this.reserved.filter(({ ticket }) => ticket.entry === portal);
    return Math.max(0, ...entering.map(({ ticket }) => ticket.start));
  }

  /** By portal: its slots from now on that reserved trips hold. */
  reservedSlots(): number[] {
    const counts = this.floor.portals.map(() => 0);
    for (const { ticket: { entry, start, exit, end } } of this.reserved) {
      if (start >= this.tick) counts[entry]++;
      if (end >= this.tick) counts[exit]++;
    }
    return counts;
  }

  /** Counts a trip that was just booked, and lists the slots of all trips that it changed. */
  letIn({ box, ticket }: Offer): void {
    for (const trip of this.rerouter.touched) this.slots.assign(this.trips.ticketOf(trip), trip);
    if (this.reservedBegun < this.reserved.length) this.fleet.take(ticket);
    this.begin(box);
  }

  /** Ends the reserving. */
  start(): void {
    this.reserved.sort((a, b) => a.ticket.start - b.ticket.start);
    this.beginReserved();
  }

  /** Counts the reserved trips that start on this tick. */
  private beginReserved(): void {
    const { reserved, tick } = this;
    while (this.reservedBegun < reserved.length) {
      const { box, ticket } = reserved[this.reservedBegun];
      if (ticket.start > tick) return;
      this.reservedBegun++;
      this.begin(box);
    }
  }

  private begin(box: number): void {
    this.inside++;
    this.begun++;
    this.stepsBegun += this.floor.steps[box];
    this.lastEntry = this.tick;
  }

  advance(): void {
    this.tick++;
    this.inside -= this.freedAt(this.tick);
    this.beginReserved();
    if (this.tick >= this.memory) this.forget(this.tick - this.memory);
    this.rerouter.router.first = this.tick - this.memory + EXIT_TICKS;
    this.floor.work.ticks++;
  }

  /** How many shuttles can come in again from this tick on. */
  private freedAt(tick: number): number {
    let count = 0;
    for (let portal = 0; portal < this.floor.portals.length; portal++) {
      if (this.slots.leaving(portal, tick - EXIT_TICKS) !== NOBODY) count++;
    }
    return count;
  }

  /** Takes the trips that ended on a tick out of the rings. */
  private forget(tick: number): void {
    const { slots } = this;
    for (let portal = 0; portal < this.floor.portals.length; portal++) {
      const box = slots.leaving(portal, tick);
      if (box === NOBODY) continue;
      slots.assign(this.trips.ticketOf(box), NOBODY);
      this.rerouter.free(box);
    }
  }
}

/** How to build a plan. */
interface Recipe {
  readonly layout: Layout;
  readonly weights: Weights;
}

/**
 * Builds a whole plan, tick by tick, each trip in full as its shuttle comes in. A
 * shuttle is let in only with a clear route to its box and home, so a place never
 * holds more than its lanes can carry.
 */
class Conveyor {
  readonly lanes: Lanes;
  readonly shares: Shares;
  readonly clock: Clock;
  readonly rerouter: Rerouter;
  /** The portals' shares, the neediest first. */
  private readonly ranked: Share[];
  private readonly weights: Weights;
  private readonly dispatcher: Dispatcher;

  constructor(
    private readonly floor: Floor,
    traffic: Traffic,
    readonly trips: Trips,
    aims: Aims,
    recipe: Recipe,
  ) {
    const { layout, weights } = recipe;
    floor.work.builds++;
    trips.reset();
    const lanes = new Lanes(floor, trips, layout, weights);
    const router = new Router(floor, traffic, trips, lanes, weights, BUILD_PERSISTENCE);
    router.keepsToLanes = true;
    const rerouter = new Rerouter(floor, traffic, trips, router);
    const clock = new Clock(floor, trips, rerouter);
    const shares = new Shares(floor, trips, lanes, clock, aims, weights);
    const batches = new Batches(floor, clock.slots, weights, aims.bound);
    if (weights.stagger > 0 && weights.offBatch > 0) batches.stagger(shares.all);
    const offers = new Offers(floor, trips, lanes, shares, batches, weights);
    this.lanes = lanes;
    this.shares = shares;
    this.clock = clock;
    this.rerouter = rerouter;
    this.ranked = [...shares.all];
    this.weights = weights;
    this.dispatcher = new Dispatcher(floor, rerouter, offers, weights);
    const corridorOf = (course: Course): Corridor =>
      new Corridor(floor, traffic, trips, batches, weights, course);
    for (const courses of coursesOf(floor, recipe, shares.all)) this.dig(courses.map(corridorOf));
    for (const cycle of layout.cycles) {
      if (cycle.wave !== undefined) this.digWave(corridorOf(waveOf(floor, cycle, cycle.wave)));
    }
    // Cycles load their portals so unevenly that the other boxes have to be shared out anew.
    if (layout.cycles.length > 0) shares.divide();
    clock.start();
  }

  /** Reserves the trips of some corridors, tick by tick. On each tick the first goes first. */
  private dig(corridors: Corridor[]): void {
    for (let tick = 0; tick < this.clock.horizon && corridors.length > 0; tick++) {
      for (const corridor of corridors) this.reserve(corridor, tick);
      corridors = corridors.filter((corridor) => !corridor.isDug());
    }
  }

  /** Reserves a wave from its last entry back, since each trip goes home over the nearer boxes. */
  private digWave(wave: Corridor): void {
    const { clock } = this;
    const { portal, digs } = wave.course;
    const last = Math.min(clock.lastReservedEntry(portal) + digs.length, clock.horizon - 1);
    for (let tick = last; tick >= 0; tick--) this.reserve(wave, tick);
  }

  private reserve(corridor: Corridor, tick: number): void {
    const { clock } = this;
    if (corridor.isDug() || !clock.slots.isFree(corridor.course.portal, tick, OUT)) return;
    const box = corridor.dig(tick, clock.lastEnd(tick));
    if (box === NOBODY) return;
    clock.reserve(box);
    this.shares.take(box);
  }

  /** Plans the entries of the next tick on which a shuttle is free. */
  advance(): void {
    const { floor, clock, shares, ranked } = this;
    while (clock.inside === floor.shuttles) clock.advance();
    shares.divideIfDue();
    if (this.weights.need > 0) this.rank();
    for (const share of ranked) {
      if (clock.inside < floor.shuttles && shares.left > 0) this.admit(share);
    }
    floor.work.polls += ranked.length;
    clock.advance();
  }

  /** Whether the lanes have let nobody in since long after the last trip ended. */
  isStalled(): boolean {
    if (this.lanes.isOpen) return false;
    return this.clock.tick - this.clock.lastEntry > this.trips.longest + MAX_SLACK;
  }

  /** A free shuttle goes to a portal that is behind with its share, or whose slots are dear. */
  private rank(): void {
    const { ranked, weights, shares: { division: { prices } } } = this;
    for (let i = 0; i < ranked.length; i++) {
      const share = ranked[i];
      share.need = share.boxes / share.quota + weights.priceNeed * prices[share.portal];
      let place = i;
      for (; place > 0 && ranked[place - 1].need < share.need; place--) {
        ranked[place] = ranked[place - 1];
      }
      ranked[place] = share;
    }
  }

  private admit(share: Share): void {
    const { dispatcher, clock, clock: { tick } } = this;
    if (!clock.slots.isFree(share.portal, tick, OUT)) return;
    // In an empty warehouse nothing may hold a trip back, so every build ends.
    if (clock.inside > 0 && tick < share.wakes) return;
    const offer = dispatcher.dispatch(share, tick, clock.lastEnd(tick));
    if (offer === undefined) {
      share.wakes = tick + dispatcher.rest();
      return;
    }
    clock.letIn(offer);
    this.shares.take(offer.box);
  }
}

// ─── The search ─────────────────────────────────────────────────────────────

/** A finished plan, and how it came about. */
interface Build {
  readonly recipe: Recipe;
  readonly trips: Trips;
  readonly lanes: Lanes;
  readonly ticks: number;
  /** The ticks by which it passed each of MARKS equal parts of the job. */
  readonly pace: number[];
}

const MARKS = 32;

/** The part of a build's ticks that lie too far from its end for the squeeze. */
function beyondWindow({ ticks, recipe }: Build): number {
  return Math.max(0, 1 - recipe.weights.window / ticks);
}

/** What a build may come to, against another. The squeeze gains most after a fast corridor. */
function promiseOf({ ticks, recipe: { layout, weights } }: Build): number {
  return hasOwnExit(layout) ? weights.promise * ticks : ticks;
}

/** The search leaves the squeeze at least the rest of the budget. */
const MAX_SEARCH = 0.85;

/** Any build may lag the best by this many ticks. */
const LAG_TICKS = 8;

/** Runs the conveyor on recipes, and keeps the best build. */
class Builder {
  best: Build | undefined;
  /** Where the next build keeps its trips. */
  private scratch: Trips | undefined;

  constructor(
    private readonly floor: Floor,
    private readonly traffic: Traffic,
    private readonly aims: Aims,
    private readonly budget: Budget,
  ) {}

  build(recipe: Recipe): void {
    const { floor, best } = this;
    const trips = this.scratch ??= new Trips(floor);
    const conveyor = new Conveyor(floor, this.traffic, trips, this.aims, recipe);
    const pace: number[] = [];
    let isGoing = true;
    while (isGoing && pace.length < MARKS) {
      isGoing = this.runToMark(conveyor, pace.length, recipe.weights.lag);
      pace.push(conveyor.clock.tick);
    }
    conveyor.rerouter.freeAll();
    if (!isGoing) return;
    const build = { recipe, trips, lanes: conveyor.lanes, ticks: trips.ticks(), pace };
    if (best !== undefined && build.ticks > best.ticks) return;
    this.scratch = best?.trips;
    this.best = build;
  }

  /** Builds one more part of the job. False if it stalls, lags the best or runs out of budget. */
  private runToMark(conveyor: Conveyor, mark: number, lag: number): boolean {
    const { best } = this;
    const { clock } = conveyor;
    while (MARKS * clock.progress() < mark + 1) {
      conveyor.advance();
      if (conveyor.isStalled()) return false;
      if (best === undefined) continue;
      // A cycle puts far boxes first, so its pace tells nothing against another build's.
      const hasCycles = best.lanes.layout.cycles.length + conveyor.lanes.layout.cycles.length > 0;
      const due = hasCycles ? best.ticks : best.pace[mark] + lag * best.ticks + LAG_TICKS;
      if (clock.tick > due || this.budget.isSpent(best.ticks)) return false;
    }
    return true;
  }
}

/** The weights for a floor that is taken to be cramped, or else roomy. */
type WeightsFor = (isCramped: boolean) => Weights;

/** A build that is more than this many times its target may have jammed. */
const FAR_OFF = 1.3;
/** The T of such a build from which more search makes better use of the work than the squeeze. */
const WORTH_SEARCHING: Ramp = [200, 400];

/**
 * Looks for the recipe that suits a floor: first those that its geometry suggests, then a
 * climb from the best by random changes to its weights. A build on an open floor
 * never stalls, so there is always a plan.
 */
class Search {
  private readonly builder: Builder;
  /** After a corridor with its own exit, a build's T says little, so such builds compete apart. */
  private readonly ownExitBuilder: Builder;
  /** The suggested recipes that are still to come. */
  private readonly suggestions: Iterator<Recipe, undefined, undefined>;
  /** The work of the first build. */
  private readonly buildWork: number;

  constructor(
    private readonly floor: Floor,
    traffic: Traffic,
    private readonly aims: Aims,
    private readonly budget: Budget,
    weightsFor: WeightsFor,
  ) {
    this.builder = new Builder(floor, traffic, aims, budget);
    this.ownExitBuilder = new Builder(floor, traffic, aims, budget);
    this.suggestions = suggestRecipes(floor, aims, weightsFor, () => this.finalists()[0]);
    const before = totalOf(floor.work);
    while (this.finalists().length === 0) this.build(this.suggestions.next().value!);
    this.buildWork = totalOf(floor.work) - before;
  }

  /** The best build of each sort, the shortest first. */
  finalists(): Build[] {
    const builds = [this.builder, this.ownExitBuilder].flatMap(({ best }) => best ?? []);
    return builds.sort((a, b) => a.ticks - b.ticks);
  }

  get best(): Build {
    return this.finalists()[0];
  }

  private build(recipe: Recipe): void {
    (hasOwnExit(recipe.layout) ? this.ownExitBuilder : this.builder).build(recipe);
  }

  /** Searches for its part of effort 1, unless the budget runs out first. */
  run(): void {
    const { budget, floor: { work } } = this;
    while (this.best.ticks > this.aims.bound && !budget.isSpent(this.best.ticks)) {
      const suggestion = this.suggestions.next().value;
      const part = Math.max(this.part(), suggestion?.weights.suggested ?? 0);
      if (totalOf(work) + this.buildWork / 2 > part * budget.unit) return;
      this.build(suggestion ?? this.vary(this.best.recipe));
    }
  }

  /** Its part of the budget: more for a plan that the squeeze cannot reach, or cannot mend. */
  private part(): number {
    const { ticks, recipe: { weights: { search, longSearch, farSearch } } } = this.best;
    const excess = Math.max(0, ticks / this.aims.target - FAR_OFF) * along(WORTH_SEARCHING, ticks);
    return Math.min(MAX_SEARCH, search + longSearch * beyondWindow(this.best) + farSearch * excess);
  }

  private vary({ layout, weights }: Recipe): Recipe {
    const { random } = this.floor;
    const varied = copyOf(weights);
    for (const [name, { varied: most }] of Object.entries<Weight>(WEIGHTS)) {
      if (most === undefined || !random.chance(weights.varied)) continue;
      const factor = 1 + (most - 1) * random.unit();
      varied[name as keyof Weights] *= random.chance(0.5) ? factor : 1 / factor;
    }
    return { layout, weights: varied };
  }
}

/** A cramped floor is also built as a roomy one above this T. Below, the squeeze needs that work. */
const ROOMY_TRIAL = 250;

/**
 * The recipes worth a build on this floor. Its looks only decide which come first: streets
 * with the weights of a cramped floor, or an open floor with those of a roomy one.
 */
function* suggestRecipes(
  floor: Floor,
  { bound, target }: Aims,
  weightsFor: WeightsFor,
  best: () => Build | undefined,
): Generator<Recipe, undefined, undefined> {
  const open = { rows: TWO_WAY, columns: TWO_WAY, cycles: [] };
  const looksCramped = isShortOfRoom(floor);
  if (!looksCramped) {
    yield { layout: open, weights: weightsFor(false) };
    const couldJam = isStrip(floor) || countCrowded(floor) > floor.portals.length / 2;
    if (!couldJam || best()!.ticks <= FAR_OFF * target) return;
  }
  const weights = weightsFor(true);
  for (const layout of suggestStreets(floor, bound, weights)) {
    yield { layout, weights };
    if (!looksCramped && !hasStreets(best()!.recipe.layout)) return;
  }
  if (!looksCramped) return;
  if ((best()?.ticks ?? 0) > ROOMY_TRIAL) yield { layout: open, weights: weightsFor(false) };
  yield { layout: open, weights };
}

/** The layouts of streets for a floor, the likeliest first. */
function suggestStreets(floor: Floor, bound: number, weights: Weights): Layout[] {
  if (weights.streets === 0) return [];
  const streets = (across: number): Layout[] =>
    [RISING, FALLING].map((along) => ({
      rows: isFlat(floor) ? along : across,
      columns: isFlat(floor) ? across : along,
      cycles: [],
    }));
  if (!isStrip(floor)) return [...streets(RISING), ...streets(FALLING)];
  const plain = streets(TWO_WAY);
  const dug = plain.flatMap((layout) =>
    cyclesFor(floor, layout, bound, weights).map((cycles) => ({ ...layout, cycles }))
  );
  return [...dug.filter(hasOwnExit), ...plain, ...dug.filter((layout) => !hasOwnExit(layout))];
}

/** Whether the street of a portal leads one way along a strip. */
function leads(floor: Floor, { rows, columns }: Layout, portal: number, way: number): boolean {
  return flowOf(streetOf(floor, portal), isFlat(floor) ? rows : columns) === way;
}

/**
 * The stretches of a strip, the deepest first.
 * Of portals abreast, one whose street leads in has the stretch.
 */
function stretchesOf(floor: Floor, layout: Layout): Stretch[] {
  const last = Math.max(floor.rows, floor.columns) - 1;
  return [RISING, FALLING].flatMap((way) => {
    const toEnd = (portal: number): number =>
      way === RISING ? last - placeOf(floor, portal) : placeOf(floor, portal);
    const leadsIn = (portal: number): number => leads(floor, layout, portal, way) ? 1 : 0;
    const order = [...floor.portals.keys()]
      .sort((a, b) => toEnd(a) - toEnd(b) || leadsIn(b) - leadsIn(a));
    return order.map((portal, i) => {
      const gap = i === 0 ? 2 * toEnd(portal) : toEnd(portal) - toEnd(order[i - 1]);
      return { portal, way, depth: Math.floor(gap / 2) };
    });
  }).sort((a, b) => b.depth - a.depth);
}

/**
 * The cycles of a stretch on its portal's street and one beside it, the one nearer the middle
 * of the strip first. Each has the portal as its exit.
 */
function cyclesInto(floor: Floor, layout: Layout, stretch: Stretch): Cycle[] {
  const { portal, way } = stretch;
  const own = streetOf(floor, portal);
  const inward = isStreet(floor, 2 * own) ? 1 : -1;
  const besides = [own + inward, own - inward].filter((street) => isStreet(floor, street));
  return besides.map((beside) => {
    const [out, home] = leads(floor, layout, portal, way) ? [own, beside] : [beside, own];
    return { ...stretch, out, home, exit: portal };
  });
}

/** A cycle with the next portal behind as its exit, if the lane home passes its entrance by. */
function withOwnExit(floor: Floor, cycle: Cycle): Cycle {
  const { portal, out, home } = cycle;
  if (out !== streetOf(floor, portal)) return cycle;
  const stepsTo = (other: number): number =>
    gapTo(floor, cycle, other) + Math.abs(streetOf(floor, other) - home);
  const [exit = portal] = [...floor.portals.keys()]
    .filter((other) => other !== portal && gapTo(floor, cycle, other) >= 0)
    .sort((a, b) => stepsTo(a) - stepsTo(b));
  return { ...cycle, exit };
}

/** A cycle with a wave, if it has an exit of its own and a street for one. */
function withWave(floor: Floor, cycle: Cycle): Cycle {
  const wave = 2 * cycle.out - cycle.home;
  return hasBypass(cycle) && isStreet(floor, wave) ? { ...cycle, wave } : cycle;
}

function isStreet({ rows, columns }: Floor, street: number): boolean {
  return street >= 0 && street < Math.min(rows, columns);
}

/** The sets of cycles to try: one for the deepest stretch, alone and with those of the others. */
function cyclesFor(floor: Floor, layout: Layout, bound: number, weights: Weights): Cycle[][] {
  const [deepest, ...rest] = stretchesOf(floor, layout);
  if (weights.cycles === 0 || deepest.depth * TICKS_PER_DEPTH < weights.deadEnd * bound) return [];
  const others = rest
    .filter(({ depth }) => depth >= weights.deep * deepest.depth)
    .flatMap((stretch) => cyclesInto(floor, layout, stretch).slice(0, 1));
  const sets = cyclesInto(floor, layout, deepest).flatMap((cycle) => {
    const paired = withOwnExit(floor, cycle);
    const allPaired = [paired, ...others.map((other) => withOwnExit(floor, other))];
    const waved = weights.waves > 0 ? withWave(floor, paired) : paired;
    return [[paired], [waved], [paired, ...others], allPaired, [cycle], [cycle, ...others]];
  });
  // On many floors some of these are the same.
  return [...new Map(sets.map((cycles) => [JSON.stringify(cycles), cycles])).values()];
}

// ─── The squeeze ────────────────────────────────────────────────────────────

/**
 * How many shuttles are free on each tick. A trip holds one from its start to its `E`.
 * A shuttle that is set free mostly goes straight to a like trip. So it is kept apart as the
 * spare, and then only the ticks in which the two trips differ are counted again.
 */
class Fleet {
  /** By tick: the free shuttles, without the spare. */
  declare private readonly free: Int8Array;
  /** The spare is free from the first tick on, and before the second. */
  private spareFrom = 0;
  private spareUntil = 0;

  constructor(shuttles: number) {
    this.free = new Int8Array(RING).fill(shuttles);
  }

  /** Whether every shuttle is on a trip on this tick. */
  isBusy(tick: number): boolean {
    return this.free[inRing(tick)] === 0 && (tick < this.spareFrom || tick >= this.spareUntil);
  }

  /** The latest end, up to `limit`, for which a trip from `start` has a shuttle. */
  latestEnd(start: number, limit: number): number {
    const { free, spareFrom, spareUntil } = this;
    const until = limit + EXIT_TICKS;
    let tick = start;
    while (tick < until) {
      if (tick >= spareFrom && tick < spareUntil) tick = spareUntil;
      else if (free[inRing(tick)] > 0) tick++;
      else return tick - EXIT_TICKS;
    }
    return limit;
  }

  /** The earliest start, down to `limit`, for which a trip to `end` has a shuttle. */
  earliestStart(end: number, limit: number): number {
    const { free, spareFrom, spareUntil } = this;
    let tick = end + 1;
    while (tick >= limit) {
      if (tick >= spareFrom && tick < spareUntil) tick = spareFrom - 1;
      else if (free[inRing(tick)] > 0) tick--;
      else return tick + 1;
    }
    return limit;
  }

  /** Gives a trip a shuttle. */
  take({ start, end }: Ticket): void {
    const { spareFrom, spareUntil } = this;
    const until = end + EXIT_TICKS;
    if (start >= spareUntil || until <= spareFrom) return this.add(start, until, -1);
    this.add(start, spareFrom, -1);
    this.add(spareFrom, start, 1);
    this.add(spareUntil, until, -1);
    this.add(until, spareUntil, 1);
    this.spareFrom = 0;
    this.spareUntil = 0;
  }

  /** Sets the shuttle of a trip free. */
  release({ start, end }: Ticket): void {
    this.add(this.spareFrom, this.spareUntil, 1);
    this.spareFrom = start;
    this.spareUntil = end + EXIT_TICKS;
  }

  private add(from: number, until: number, shuttles: number): void {
    const { free } = this;
    for (let tick = from; tick < until; tick++) free[inRing(tick)] += shuttles;
  }
}

/**
 * When and where each trip comes in and leaves, apart from its route. Listed tickets
 * never share a slot, and never need more shuttles than exist.
 */
class Timetable {
  readonly slots = new Slots();
  declare readonly fleet: Fleet;
  /** By box: its latest ticket, and whether it holds that now. */
  declare readonly tickets: Ticket[];
  declare private readonly listed: Uint8Array;
  /** No trip may end after this tick. */
  last = 0;
  declare private readonly floor: Floor;
  declare readonly first: number;

  /** Trips that start before `first` stay as they are. */
  constructor(floor: Floor, first: number) {
    this.floor = floor;
    this.first = first;
    this.fleet = new Fleet(floor.shuttles);
    this.tickets = Array(floor.size);
    this.listed = new Uint8Array(floor.size);
  }

  isListed(box: number): boolean {
    return this.listed[box] === 1;
  }

  /** Whether no shuttle would be free on a tick, even if this ticket were given up. */
  lacksShuttle(tick: number, given: Ticket | undefined): boolean {
    const isGiven = given !== undefined && tick >= given.start && tick < given.end + EXIT_TICKS;
    return !isGiven && this.fleet.isBusy(tick);
  }

  list(box: number, ticket: Ticket): void {
    this.tickets[box] = ticket;
    this.listed[box] = 1;
    this.slots.assign(ticket, box);
    this.fleet.take(ticket);
    this.floor.work.tickets++;
  }

  /** Takes a box's ticket away, if it holds one, and returns it. */
  remove(box: number): Ticket | undefined {
    if (!this.isListed(box)) return undefined;
    const ticket = this.tickets[box];
    this.listed[box] = 0;
    this.slots.assign(ticket, NOBODY);
    this.fleet.release(ticket);
    return ticket;
  }
}

/** What the squeeze anneals: how far each trip is from the best that it could be. */
class Energy {
  /** The energy of a portal's turn. */
  declare readonly turn: number;
  declare private readonly wastedTick: number;
  /** By box: the ticks of its cheapest trip, prices included, and the gain from an earlier one. */
  declare private readonly ideal: Int32Array;
  declare private readonly urgency: Int32Array;
  declare private readonly times: Timetable;
  declare readonly prices: Int32Array;
  declare private readonly weights: Weights;

  constructor(floor: Floor, times: Timetable, prices: Int32Array, weights: Weights) {
    this.times = times;
    this.prices = prices;
    this.weights = weights;
    this.ideal = new Int32Array(floor.size);
    for (const box of floor.boxes) this.ideal[box] = 2 * floor.fare(box, prices) + 2;
    const mean = this.ideal.reduce((sum, ticks) => sum + ticks) / floor.boxes.length;
    this.urgency = this.ideal.map((ticks) => weights.early * ticks / mean - weights.lazy);
    this.wastedTick = whole(weights.wastedTick);
    this.turn = whole(weights.portalTurn);
  }

  /** The energy of a trip: its wasted ticks, its portal's turn and its lateness. */
  ofTrip(box: number, { entry, start, exit, end }: Ticket): number {
    const { prices, times } = this;
    const waste = end - start + 2 + prices[entry] + prices[exit] - this.ideal[box];
    const turns = times.slots.turns(exit, end);
    const lead = 2 * times.last - start - end;
    return this.wastedTick * waste + this.turn * turns - this.urgency[box] * lead;
  }

  /** The energy of a box that has no trip. */
  ofDropped(box: number): number {
    return (this.weights.dropped + this.weights.droppedTick * this.ideal[box]) | 0;
  }
}

/** Whether a ticket has one leg in this slot. */
function holds(
  { entry, start, exit, end }: Ticket,
  leg: Leg,
  portal: number,
  tick: number,
): boolean {
  return leg === OUT ? entry === portal && start === tick : exit === portal && end === tick;
}

/** The one or two boxes that a trade moves, with the tickets that they held before it. */
class Moved {
  seed = NOBODY;
  /** The seed has no ticket if it comes from the pool. */
  seedHeld: Ticket | undefined;
  /** The trip that the seed evicts, if any. */
  evicted = NOBODY;
  evictedHeld: Ticket | undefined;
}

/**
 * Finds the best free ticket for one box of a trade, among those that use given slots.
 * `best` always has free slots and a free shuttle, and lifts the box while that is possible.
 */
class Fitter {
  declare best: Ticket | undefined;
  /** No trip outside the trade crosses the box's cell before this tick. */
  due = 0;
  /** Whether tickets leave time for the lanes' detours. A dead end needs both sorts. */
  keepsToLanes = false;
  /** The random part of the choice between tickets is less than this. */
  noise = 0;
  private box = NOBODY;
  private bestCost = 0;
  private readonly trial: Ticket = { entry: 0, start: 0, exit: 0, end: 0 };
  /** By box: the portals worth trying, and a distance that none of them exceeds. */
  declare private readonly near: Int16Array;
  declare private readonly farthest: Int16Array;
  declare private readonly nearSteps: number;
  declare private readonly slack: number;
  declare private readonly floor: Floor;
  declare private readonly traffic: Traffic;
  declare private readonly build: Build;
  declare private readonly times: Timetable;
  declare private readonly energy: Energy;
  declare private readonly moved: Moved;

  constructor(
    floor: Floor,
    traffic: Traffic,
    build: Build,
    times: Timetable,
    energy: Energy,
    moved: Moved,
    weights: Weights,
  ) {
    this.floor = floor;
    this.traffic = traffic;
    this.build = build;
    this.times = times;
    this.energy = energy;
    this.moved = moved;
    this.nearSteps = whole(weights.near);
    this.slack = Math.min(whole(weights.slack), MAX_SLACK - 1);
    this.near = new Int16Array(floor.size);
    this.farthest = new Int16Array(floor.size);
    for (const box of floor.boxes) {
      this.farthest[box] = floor.fare(box, energy.prices) + this.nearSteps;
      this.near[box] = floor.portalsWithin(box, energy.prices, this.farthest[box]);
    }
  }

  /** Starts on a box whose cell is known to be left alone before `due`. */
  begin(box: number, due: number, costToBeat: number): void {
    this.box = box;
    this.due = due;
    this.best = undefined;
    this.bestCost = costToBeat;
  }

  /** Whether the box could lie on its cell until `tick`. Moves `due` that far. */
  isClear(tick: number): boolean {
    const { box, traffic, moved: { seed, evicted } } = this;
    let due = this.due;
    for (; due <= tick; due++) {
      const trip = traffic.at(box, due);
      if (trip !== NOBODY && trip !== seed && trip !== evicted) break;
    }
    this.floor.work.scans += due - this.due;
    this.due = due;
    return due > tick;
  }

  /** The ticks that a leg of the box takes. */
  steps(portal: number, leg: Leg): number {
    const detour = this.keepsToLanes ? this.build.lanes.ways(portal, leg).detour[this.box] : 0;
    return this.floor.distance(this.box, portal) + detour;
  }

  /** A random portal near the box, more often a cheap one. */
  anyPortal(): number {
    const { floor, box, energy: { prices } } = this;
    let best = 0;
    let least = NEVER;
    for (let set = this.near[box]; set !== NO_PORTALS; set = withoutFirst(set)) {
      const portal = firstOf(set);
      const noise = floor.random.below(3 * this.nearSteps + 1);
      const cost = floor.distance(box, portal) + prices[portal] + noise;
      if (cost >= least) continue;
      best = portal;
      least = cost;
    }
    return best;
  }

  /** Tries the ticks of a ticket that was set free, at its portals if those are near. */
  fitInto({ entry, start, exit, end }: Ticket): void {
    const near = this.near[this.box];
    this.fit(OUT, has(near, entry) ? entry : this.anyPortal(), start);
    this.fit(HOME, has(near, exit) ? exit : this.anyPortal(), end);
  }

  /** Weighs the tickets that have one leg in this slot. */
  fit(leg: Leg, portal: number, tick: number): void {
    const { box, times } = this;
    this.floor.work.fits++;
    if (!times.slots.isFree(portal, tick, leg)) return;
    // The pickup nearest to the slot, after the box is ready and before it is due.
    const direct = tick - leg * this.steps(portal, leg);
    const ready = this.build.trips.ready(box);
    let pickup = leg === HOME ? direct : Math.max(direct, ready);
    if (pickup > times.last || !this.isClear(pickup)) {
      if (leg === OUT) return;
      pickup = this.due - 1;
    }
    if (pickup < ready) return;
    const slack = this.slack - Math.abs(pickup - direct);
    if (slack < 0) return;
    const otherLeg = leg === HOME ? OUT : HOME;
    const room = this.room(otherLeg, tick, pickup, slack);
    this.setSlot(leg, portal, tick);
    for (let set = this.near[box]; set !== NO_PORTALS; set = withoutFirst(set)) {
      const other = firstOf(set);
      const steps = this.steps(other, otherLeg);
      if (steps > room) continue;
      this.fitOtherLeg(otherLeg, other, pickup + otherLeg * steps, Math.min(slack, room - steps));
    }
  }

  /** The most ticks that a leg may take, if the trip's other slot is on `tick`. */
  private room(leg: Leg, tick: number, pickup: number, slack: number): number {
    const { fleet, first, last } = this.times;
    const longest = this.farthest[this.box] + slack + (this.keepsToLanes ? MAX_DETOUR : 0);
    if (leg === HOME) return fleet.latestEnd(tick, Math.min(last, pickup + longest)) - pickup;
    return pickup - fleet.earliestStart(tick, Math.max(first, pickup - longest));
  }

  /** Completes the trial ticket at one portal, from tick `direct` on with ever longer waits. */
  private fitOtherLeg(leg: Leg, portal: number, direct: number, slack: number): void {
    const { floor, trial, times } = this;
    floor.work.gates++;
    for (let wait = 0; wait <= slack; wait++) {
      const taken = times.slots.takenFrom(portal, ticksAfter(leg, direct, wait), leg);
      wait += taken;
      if (wait > slack) return;
      const tick = ticksAfter(leg, direct, wait);
      if (taken === WORD - 1 && !times.slots.isFree(portal, tick, leg)) continue;
      this.setSlot(leg, portal, tick);
      floor.work.fits++;
      const energy = this.energy.ofTrip(this.box, trial);
      // A longer wait costs more, unless it saves the portal a turn or two.
      if (energy - 2 * this.energy.turn >= this.bestCost) return;
      if (energy >= this.bestCost) continue;
      const cost = energy + floor.random.below(this.noise);
      if (cost >= this.bestCost) continue;
      this.best = { entry: trial.entry, start: trial.start, exit: trial.exit, end: trial.end };
      this.bestCost = cost;
    }
  }

  private setSlot(leg: Leg, portal: number, tick: number): void {
    const { trial } = this;
    if (leg === OUT) {
      trial.entry = portal;
      trial.start = tick;
    } else {
      trial.exit = portal;
      trial.end = tick;
    }
  }
}

/**
 * A move on the timetable. One box seizes a random slot, and the trip that it evicts
 * takes the best ticket that it can find next to the slots set free. Most slots lead to
 * nothing, so the box gives up its ticket once, and then draws several.
 *
 * ```text
 * tick      0 1 2 3 4 5 6 7 8 9
 * before    a ─ ─ a   b ─ ─ ─ b    b seizes the entry at tick 0 and evicts a,
 * after     b ─ ─ ─ b   a ─ ─ a    which takes the exit that b has set free.
 * ```
 */
class Trade {
  readonly moved = new Moved();
  declare private readonly fitter: Fitter;
  /** The change in energy since the move began, less what the heat allows. */
  private change = 0;
  /** The most that a move may raise the energy. */
  private heat = 0;
  /** The seed can be lifted from the first tick on, and before the second. */
  private ready = 0;
  private due = 0;
  declare private readonly draws: number;
  declare private readonly floor: Floor;
  declare private readonly build: Build;
  declare private readonly times: Timetable;
  declare private readonly energy: Energy;
  declare private readonly weights: Weights;

  constructor(
    floor: Floor,
    traffic: Traffic,
    build: Build,
    times: Timetable,
    energy: Energy,
    weights: Weights,
  ) {
    this.floor = floor;
    this.build = build;
    this.times = times;
    this.energy = energy;
    this.weights = weights;
    this.draws = Math.max(1, whole(weights.draws));
    this.fitter = new Fitter(floor, traffic, build, times, energy, this.moved, weights);
  }

  /** Sets the heat to a multiple of its weight. Cold trades also choose with less noise. */
  setHeat(scale: number): void {
    const { heat, longHeat, noise, cold } = this.weights;
    this.heat = whole(heat * scale * (1 + longHeat * beyondWindow(this.build)));
    this.fitter.noise = whole(noise * Math.min(1, scale + cold));
  }

  /**
   * Draws slots for `seed` until a move stands on the timetable. It may drop the evicted box,
   * if nobody drives over that. After false the timetable is as it was.
   */
  propose(seed: number): boolean {
    const { fitter, times, moved, weights, floor: { random } } = this;
    fitter.keepsToLanes = !this.build.lanes.isOpen && random.chance(weights.onLane);
    moved.seed = seed;
    moved.evicted = NOBODY;
    const held = times.remove(seed);
    moved.seedHeld = held;
    const relief = held === undefined
      ? this.energy.ofDropped(seed)
      : this.energy.ofTrip(seed, held);
    fitter.begin(seed, this.build.trips.pickup[seed], NEVER);
    fitter.isClear(times.last);
    this.ready = this.build.trips.ready(seed);
    this.due = fitter.due;
    for (let draw = 0; draw < this.draws; draw++) {
      this.change = 0 - relief;
      if (this.draw(seed)) return true;
    }
    if (held !== undefined) times.list(seed, held);
    return false;
  }

  /** Puts the timetable back as it was before a move that {@link propose} has found. */
  undo(): void {
    const { times, moved: { seed, seedHeld } } = this;
    this.undoDraw();
    if (seedHeld !== undefined) times.list(seed, seedHeld);
  }

  /** Leaves the seed without a ticket, and gives the evicted trip its own again. */
  private undoDraw(): void {
    const { times, moved: { seed, evicted, evictedHeld } } = this;
    times.remove(seed);
    times.remove(evicted);
    if (evictedHeld !== undefined) times.list(evicted, evictedHeld);
  }

  private list(box: number, ticket: Ticket): void {
    this.times.list(box, ticket);
    this.change += this.energy.ofTrip(box, ticket);
  }

  /** Draws one slot for the seed, and tries the move unless a few comparisons rule it out. */
  private draw(seed: number): boolean {
    const { fitter, times, moved, floor, floor: { random } } = this;
    floor.work.trades++;
    fitter.begin(seed, this.due, NEVER);
    const leg = random.chance(0.5) ? HOME : OUT;
    const portal = fitter.anyPortal();
    const steps = fitter.steps(portal, leg);
    const pickup = this.anyPickup(steps);
    if (pickup === NEVER) return false;
    let tick = ticksAfter(leg, pickup, steps);
    const holder = times.slots.holder(portal, tick);
    const blocker = times.slots.blocker(portal, tick, leg);
    if (holder !== NOBODY && blocker !== NOBODY) return false;
    let evicted = holder === NOBODY ? blocker : holder;
    if (evicted === NOBODY && times.fleet.isBusy(pickup) && this.weights.donors > 0) {
      evicted = this.donorFor(leg, tick);
      if (evicted !== NOBODY) tick = this.build.trips.limit(evicted, leg);
    }
    if (moved.seedHeld !== undefined && holds(moved.seedHeld, leg, portal, tick)) return false;
    const held = evicted === NOBODY ? undefined : times.tickets[evicted];
    if (held !== undefined && held.start < times.first) return false;
    // Even the shortest trip with this slot needs a shuttle on its first tick and on its last.
    const shortest = steps + floor.steps[seed];
    const start = leg === OUT ? tick : tick - shortest;
    if (times.lacksShuttle(start, held) || times.lacksShuttle(start + shortest + 1, held)) {
      return false;
    }
    moved.evicted = evicted;
    return this.seize(leg, portal, tick);
  }

  /** Gives the seed a ticket with this slot, and settles the evicted trip, if the heat allows. */
  private seize(leg: Leg, portal: number, tick: number): boolean {
    const { fitter, times, moved, moved: { seed, evicted }, floor: { random } } = this;
    const held = times.remove(evicted);
    moved.evictedHeld = held;
    fitter.fit(leg, portal, tick);
    if (fitter.best !== undefined) {
      this.change -= (this.heat * random.unit() * random.unit()) | 0;
      if (held !== undefined) this.change -= this.energy.ofTrip(evicted, held);
      this.list(seed, fitter.best);
      if ((evicted === NOBODY || this.settle(evicted)) && this.change <= 0) return true;
    }
    this.undoDraw();
    return false;
  }

  /** A trip that could give its shuttle to a leg: the last to begin by then, or the next to end. */
  private donorFor(leg: Leg, tick: number): number {
    const { times: { slots }, floor: { portals, random, work } } = this;
    const from = random.below(portals.length);
    for (let wait = 0; wait < MAX_SLACK; wait++, tick += leg) {
      work.scans += portals.length;
      for (let i = 0; i < portals.length; i++) {
        const portal = (from + i) % portals.length;
        const trip = leg === OUT ? slots.entering(portal, tick) : slots.leaving(portal, tick);
        if (trip !== NOBODY) return trip;
      }
    }
    return NOBODY;
  }

  /** A random tick on which the box could be lifted, or NEVER if there is none. */
  private anyPickup(steps: number): number {
    const { times, floor: { random } } = this;
    const low = Math.max(this.ready, times.first + steps);
    const high = Math.min(this.due - 1, times.last - steps);
    return high < low ? NEVER : low + random.below(high - low + 1);
  }

  /** Finds the evicted box a ticket, or leaves it on the floor. */
  private settle(box: number): boolean {
    const { fitter, times, moved: { seedHeld, evictedHeld } } = this;
    fitter.begin(box, this.build.trips.pickup[box], fitter.noise - this.change);
    const mayDrop = this.change + this.energy.ofDropped(box) <= 0;
    if (mayDrop && fitter.isClear(times.last)) return true;
    if (seedHeld !== undefined) fitter.fitInto(seedHeld);
    if (evictedHeld !== undefined) fitter.fitInto(evictedHeld);
    if (fitter.best === undefined) return false;
    this.list(box, fitter.best);
    return true;
  }
}

/**
 * The scale of the heat. A round cools in a straight line and ends at a whole effort, whatever
 * effort was asked for, so that all efforts share one sequence of work. Later rounds start cooler.
 */
function heatAt(effort: number, began: number, { hot, reheat, cold }: Weights): number {
  const end = Math.floor(effort) + 1;
  const isFirst = end - began <= 1;
  const left = (end - effort) / (isFirst ? end - began : 1);
  return cold + left * ((isFirst ? hot : reheat * hot) - cold);
}

/** The budget is looked at once in this many seeds. */
const SEEDS_PER_LOOK = 32;

/**
 * Shortens a plan a tick at a time, by annealing in rounds. The trips always
 * form a valid plan for all boxes but those in the pool, which stay on the floor.
 */
class Squeeze {
  /** The movable trips of the shortest whole plan so far. */
  declare private readonly best: Backup;
  /** False once the bound is met, or a shorter plan would have to change a fixed trip. */
  private canGoOn = true;
  declare private readonly trips: Trips;
  declare private readonly times: Timetable;
  declare private readonly trade: Trade;
  declare private readonly rerouter: Rerouter;
  /** The boxes whose trips may change, and those of them that have none. */
  declare private readonly movable: number[];
  private readonly pool: number[] = [];
  declare private readonly floor: Floor;
  declare private readonly traffic: Traffic;
  declare private readonly aims: Aims;
  declare private readonly weights: Weights;

  constructor(floor: Floor, traffic: Traffic, build: Build, aims: Aims, weights: Weights) {
    this.floor = floor;
    this.traffic = traffic;
    this.aims = aims;
    this.weights = weights;
    const { trips, ticks } = build;
    const target = Math.min(ticks, aims.target);
    const capacity = Math.floor(target + weights.priceAt * (ticks - target));
    const { prices } = new Market(floor, floor.boxes, floor.portals.map(() => capacity));
    const first = Math.max(0, ticks - Math.min(MAX_WINDOW, whole(weights.window)));
    this.trips = trips;
    this.best = new Backup(floor, trips);
    this.times = new Timetable(floor, first);
    const energy = new Energy(floor, this.times, prices, weights);
    this.trade = new Trade(floor, traffic, build, this.times, energy, weights);
    const persistence = whole(weights.persistence);
    const router = new Router(floor, traffic, trips, build.lanes, weights, persistence);
    router.first = first;
    this.rerouter = new Rerouter(floor, traffic, trips, router);
    this.movable = floor.boxes.filter((box) => trips.start[box] >= first);
    for (const box of floor.boxes) {
      if (trips.end[box] + 1 < first) continue;
      this.rerouter.book(box);
      this.times.list(box, trips.ticketOf(box));
    }
    this.tighten();
  }

  /**
   * Trades for so much effort, or until the budget is spent. It leaves the shortest plan in
   * the build's trips, and the traffic empty.
   */
  run(budget: Budget, effort: number): void {
    const { times } = this;
    const began = budget.effortSoFar();
    while (this.canGoOn && !budget.isSpent(times.last + EXIT_TICKS + 1)) {
      const now = budget.effortSoFar();
      if (now >= began + effort) break;
      this.trade.setHeat(heatAt(now, began, this.weights));
      for (let i = 0; i < SEEDS_PER_LOOK && this.canGoOn; i++) this.step();
    }
    this.rerouter.freeAll();
    this.best.restore();
  }

  /** Tries one trade. */
  private step(): void {
    const { trade, pool } = this;
    const { moved } = trade;
    const seed = this.anySeed();
    this.floor.work.seeds++;
    if (!trade.propose(seed)) return;
    if (!this.follow(moved)) {
      trade.undo();
      return;
    }
    if (pool.includes(seed)) pool.splice(pool.indexOf(seed), 1);
    if (moved.evicted !== NOBODY && !this.times.isListed(moved.evicted)) pool.push(moved.evicted);
    if (pool.length === 0) this.tighten();
  }

  /** A box to start a trade from: one of the pool, one close to that, or any. */
  private anySeed(): number {
    const { times, weights, floor: { random, width, size } } = this;
    const draw = random.unit();
    if (draw < weights.fromPool) return random.pick(this.pool);
    if (draw < weights.fromPool + weights.byPool) {
      const radius = whole(weights.radius);
      const down = random.below(2 * radius + 1) - radius;
      const across = random.below(2 * radius + 1) - radius;
      const box = clamp(random.pick(this.pool) + down * width + across, 0, size - 1);
      if (times.isListed(box) && times.tickets[box].start >= times.first) return box;
    }
    return random.pick(this.movable);
  }

  /** Routes the trips of a trade, and lists the tickets that they end up with. */
  private follow({ seed, evicted }: Moved): boolean {
    const { rerouter, times, trips } = this;
    rerouter.begin();
    rerouter.reissue(seed, times.tickets[seed]);
    if (evicted !== NOBODY) {
      rerouter.reissue(evicted, times.isListed(evicted) ? times.tickets[evicted] : undefined);
    }
    if (!rerouter.commit(whole(this.weights.pushes))) return false;
    if (!rerouter.hasRelayed) return true;
    const listed = rerouter.touched.filter((box) => times.isListed(box));
    for (const box of listed) times.remove(box);
    for (const box of listed) times.list(box, trips.ticketOf(box));
    return true;
  }

  /** Keeps the plan, and drops the trips that end too late for a shorter one. */
  private tighten(): void {
    const { floor, times, trips, best } = this;
    best.clear();
    for (const box of this.movable) best.add(box);
    const shorter = trips.ticks() - 1;
    if (shorter < this.aims.bound) this.canGoOn = false;
    times.last = shorter - EXIT_TICKS;
    for (const box of floor.boxes) {
      if (trips.end[box] > times.last) this.drop(box);
    }
    // A box that stays on the floor stops every trip across its cell.
    for (const box of this.pool) {
      for (let tick = trips.pickup[box]; tick <= times.last; tick++) {
        this.drop(this.traffic.at(box, tick));
      }
      trips.pickup[box] = NEVER;
    }
    floor.work.cells += floor.boxes.length;
  }

  private drop(box: number): void {
    const { times } = this;
    if (!times.isListed(box)) return;
    if (this.trips.start[box] < times.first) this.canGoOn = false;
    this.rerouter.free(box);
    times.remove(box);
    this.pool.push(box);
  }
}

// ─── Work ───────────────────────────────────────────────────────────────────

/**
 * The work of effort 1, in nanoseconds of the machine that measured the costs. Each
 * box takes some away: a large floor pays more for memory and for printing its plan.
 */
const WORK = 356e6;
const WORK_PER_BOX = 14_000;

/**
 * The nanoseconds that each step takes, with its share of the code around it.
 * `deno task costs` measures them again.
 */
const COSTS = {
  builds: 250_000, // A build is set up.
  fares: 12, // A box is weighed against a portal, or a set of portals against the others.
  raises: 5, // A box is looked at for a raised price.
  spreads: 130, // A cell passes its way on to its neighbours.
  ticks: 16, // A build moves on a tick.
  polls: 32, // A portal is asked to let a shuttle in.
  looks: 55, // A box of a front is looked at.
  offers: 45, // A box is offered with one exit portal,
  exits: 12, // and a slot there is weighed.
  legs: 145, // A leg is routed,
  steps: 16, // a cell is tried for it,
  meetings: 27, // and another trip is met there.
  digs: 240, // A corridor's trip tries a step.
  cells: 5, // A tick of a trip is booked, freed, checked or copied.
  seeds: 200, // A box is chosen to start trades from,
  trades: 105, // a trade is proposed,
  scans: 2, // a tick is searched for a trip across its box,
  fits: 24, // a slot is tried for it,
  gates: 14, // a portal is searched for its other slot,
  tickets: 60, // and a ticket is listed, and later removed.
};

/** How often each step was taken. This count stands in for the clock. */
type Work = Record<keyof typeof COSTS, number>;

function noWork(): Work {
  return Object.fromEntries(Object.keys(COSTS).map((step) => [step, 0])) as Work;
}

/** The cost of it all. Written out, since a loop over the names is slow in a hot path. */
function totalOf(work: Work): number {
  return work.builds * COSTS.builds +
    work.fares * COSTS.fares +
    work.raises * COSTS.raises +
    work.spreads * COSTS.spreads +
    work.ticks * COSTS.ticks +
    work.polls * COSTS.polls +
    work.looks * COSTS.looks +
    work.offers * COSTS.offers +
    work.exits * COSTS.exits +
    work.legs * COSTS.legs +
    work.steps * COSTS.steps +
    work.meetings * COSTS.meetings +
    work.digs * COSTS.digs +
    work.cells * COSTS.cells +
    work.seeds * COSTS.seeds +
    work.trades * COSTS.trades +
    work.scans * COSTS.scans +
    work.fits * COSTS.fits +
    work.gates * COSTS.gates +
    work.tickets * COSTS.tickets;
}

/** An effort of 1 has this many stages, at whose ends a caller may stop the solver. */
const STAGES = 100;

/** Says when to stop: once the effort is spent, or when the caller wants it. */
class Budget {
  /** The work of effort 1. */
  readonly unit: number;
  private limit: number;
  /** The first stage whose end the work has not passed. */
  private stage = 0;
  /** T of the shortest plan so far. */
  private shortest = NEVER;

  constructor(
    private readonly floor: Floor,
    effort: number,
    private readonly onProgress: SolveOptions["onProgress"],
  ) {
    this.unit = WORK - WORK_PER_BOX * floor.boxes.length;
    this.limit = effort * this.unit;
  }

  /** Asked wherever the solver has a plan of `ticks`, and could stop. Once true, it stays true. */
  isSpent(ticks: number): boolean {
    this.shortest = Math.min(this.shortest, ticks);
    const work = totalOf(this.floor.work);
    if (work >= this.limit) return true;
    if (work < this.endOf(this.stage)) return false;
    while (work >= this.endOf(this.stage)) this.stage++;
    const progress = { effort: (this.stage - 1) / STAGES, ticks: this.shortest };
    if (this.onProgress?.(progress) !== true) return false;
    this.limit = 0;
    return true;
  }

  effortSoFar(): number {
    return totalOf(this.floor.work) / this.unit;
  }

  private endOf(stage: number): number {
    return stage / STAGES * this.unit;
  }
}

// ─── Weights ────────────────────────────────────────────────────────────────

/** One tuned number. */
interface Weight {
  /** Its value, unless a kind of warehouse lists another. */
  readonly base: number;
  /** The least and the most that the tuner may make of it. */
  readonly range: readonly [number, number];
  /** The most that one step of the search multiplies or divides it by; if absent, it stays. */
  readonly varied?: number;
}

/** The tuned numbers. `deno task tune` prints this table and the next. */
const WEIGHTS = {
  // ── The search ──
  // Its part of the budget,
  search: { base: 0.02, range: [0.01, 0.85] },
  // and more as the plan outgrows the squeeze's window.
  longSearch: { base: 0.28, range: [0.05, 0.85] },
  // And more for each target's length by which a long plan is far off.
  farSearch: { base: 1.5, range: [0.1, 4] },
  // Suggested recipes may take this part, even where no climb would pay.
  suggested: { base: 0.14, range: [0.02, 0.85] },
  // Each of two finalists is squeezed for this part of the budget, to show the better.
  trial: { base: 0.06, range: [0.01, 0.3] },
  // After that, one whose corridor has its own exit counts as this much of its T.
  promise: { base: 0.92, range: [0.7, 1] },
  // The chance of each varied weight to change in a step.
  varied: { base: 0.16, range: [0.05, 0.6] },
  // A build is given up this part of T behind the best.
  lag: { base: 0.013, range: [0.002, 0.2] },

  // ── A build. Costs are in ticks of waiting. ──
  // The largest batch, per shuttle of a portal.
  batch: { base: 0.73, range: [0.3, 2.5], varied: 1.6 },
  // Scales the batch that keeps the busiest portal up to the bound.
  needed: { base: 1, range: [0.2, 4], varied: 1.8 },
  // The cost of an exit during a batch of entries.
  offBatch: { base: 122, range: [0.1, 1000], varied: 4 },
  // The least part of the slots' costs that counts, however idle the portals are.
  rhythm: { base: 1, range: [0.1, 1] },
  // Batches begin after this many cycles, when there is room for them.
  warmUp: { base: 1.2, range: [0.2, 8], varied: 2 },
  // Until then, the cost of a lone exit, which makes the portal turn.
  firstTurn: { base: 3.2, range: [0.3, 100] },
  // The same afterward.
  turn: { base: 0.27, range: [0.03, 20], varied: 3 },
  // The longest wait for an exit slot.
  patience: { base: 29.4, range: [1, 63], varied: 2 },
  // A box is on offer if its way opens in fewer ticks than this.
  delay: { base: 1.4, range: [0.5, 20], varied: 2 },
  // The part of the target's ticks on which a portal should act.
  load: { base: 1, range: [0.8, 1.3], varied: 1.08 },
  // What is added to that as boxes run out, in mean trips.
  spare: { base: 0.28, range: [0.02, 2], varied: 2.5 },
  // Boxes are divided again when this part of them is left.
  divideAt: { base: 0.676, range: [0.3, 0.9] },
  // A portal's need is the part of its share that is left, plus this for each step of its price.
  priceNeed: { base: 0.0062, range: [0.0005, 0.1], varied: 3 },
  // A portal may serve a box that is this much cheaper elsewhere,
  margin: { base: 1.8, range: [0.3, 16], varied: 4 },
  // at this cost for each step of the difference.
  dearer: { base: 1.3, range: [0.2, 20], varied: 3 },
  // The cost of a box from another portal's share.
  foreign: { base: 3.8, range: [0.5, 50], varied: 3 },
  // The cost of a box for its angle from the share's first corridor.
  sweep: { base: 0.42, range: [0.05, 5], varied: 3 },
  // Half the width of that corridor.
  corridor: { base: 1.1, range: [0.2, 8], varied: 2.5 },
  // A portal first digs a corridor this deep, per shuttle of a portal.
  dig: { base: 1, range: [0.2, 3], varied: 1.5 },
  // On a strip, a corridor also clears the other streets in this part of its stretch.
  sides: { base: 0.65, range: [0.1, 1], varied: 1.5 },
  // A trip takes its bypass unless it has this many steps for each trip still to come.
  bypass: { base: 4.5, range: [0.5, 20], varied: 2 },
  // A strip gets corridors if its deepest stretch may take this part of the bound.
  deadEnd: { base: 0.75, range: [0.2, 2] },
  // Other stretches may get a corridor too, from this part of the deepest one's depth.
  deep: { base: 0.4, range: [0.1, 1] },
  // The wanted distance of the next boxes, over the mean of the rest.
  mix: { base: 0.952, range: [0.5, 1.5], varied: 1.3 },
  // How fast the cost per step of distance follows the mix.
  gain: { base: 0.06, range: [0.003, 0.5], varied: 3 },
  // How far that cost may rise, for near boxes,
  nearTilt: { base: 0.47, range: [0.02, 3], varied: 3 },
  // and fall, for far ones.
  farTilt: { base: 0.22, range: [0.01, 2], varied: 3 },
  // An entry tries the routes of this many offers.
  tries: { base: 15.9, range: [2, 40] },
  // A new trip may push this many others off their routes.
  buildPushes: { base: 3.6, range: [0.3, 20], varied: 2.5 },
  // The toll of a step against a one-way lane, in steps,
  wrongWay: { base: 0.98, range: [0.5, 20], varied: 2 },
  // and of a step over another portal.
  crossing: { base: 3.1, range: [0.3, 10], varied: 3 },
  // The cost of a box for each step of toll or detour.
  detour: { base: 0.54, range: [0.1, 5], varied: 3 },

  // ── The squeeze. Energies are in units that only compare. ──
  // Only trips this close to the end change: gains travel slowly.
  window: { base: 342, range: [100, 540] },
  // The energy of a wasted shuttle-tick.
  wastedTick: { base: 68.8, range: [5, 400] },
  // The energy of a portal's turn.
  portalTurn: { base: 98, range: [2, 500] },
  // The gain from each tick that a trip of mean length runs earlier,
  early: { base: 41, range: [2, 200] },
  // less this for any trip, so that far boxes go first.
  lazy: { base: 7.1, range: [0.5, 50] },
  // The energy of a box left on the floor,
  dropped: { base: 1120, range: [100, 10000] },
  // and more for each tick of its trip.
  droppedTick: { base: 62.3, range: [1, 400] },
  // The most that a move may raise the energy; a quarter on average.
  heat: { base: 1030, range: [100, 6000] },
  // Up to this many times as much is added as the plan outgrows the window.
  longHeat: { base: 1.7, range: [0.1, 6] },
  // The first round starts at this multiple of the heat,
  hot: { base: 2.2, range: [0.5, 5] },
  // the later ones at this part of that,
  reheat: { base: 0.7, range: [0.2, 1] },
  // and each cools to this multiple.
  cold: { base: 0.2, range: [0.02, 1] },
  // The random part of a trip's choice between slots.
  noise: { base: 180, range: [10, 1000] },
  // The part of the moves that start from a dropped box.
  fromPool: { base: 0.23, range: [0.05, 0.8] },
  // The part that start from a box close to a dropped one,
  byPool: { base: 0.27, range: [0.03, 0.7] },
  // within this many rows and columns.
  radius: { base: 3, range: [1, 20] },
  // A box draws up to this many slots, until one gives a trade.
  draws: { base: 7, range: [1, 40] },
  // A trip may use portals within this many steps of its cheapest one,
  near: { base: 5, range: [1, 20] },
  // and spend this many ticks on waiting and detours.
  slack: { base: 12.2, range: [2, 63] },
  // Among streets, the part of the moves that leave time for the lanes' detours.
  onLane: { base: 0.5, range: [0.05, 1] },
  // A move may push this many trips off their routes.
  pushes: { base: 6, range: [1, 30] },
  // The T that sets the prices: 0 is the target, 1 the build.
  priceAt: { base: 0.21, range: [0.03, 1] },
  // A leg may try this many cells for each that it needs.
  persistence: { base: 4.5, range: [1.5, 20] },
} satisfies Record<string, Weight>;

/** The kinds of warehouse, each with the values in which it differs from the base. */
const KINDS = {
  // The portals limit T.
  spareShuttles: {
    longSearch: 0.52,
    needed: 1.4,
    offBatch: 22.2,
    firstTurn: 20.5,
    turn: 3.4,
    patience: 2.9,
    delay: 6.8,
    load: 0.939,
    spare: 0.12,
    dearer: 5.9,
    sweep: 1.1,
    dig: 0,
    mix: 1.01,
    farTilt: 0.048,
    wastedTick: 25.6,
    early: 10.5,
    lazy: 4.3,
    droppedTick: 7.3,
    noise: 99.7,
    slack: 27.9,
  },
  // The bound takes most of the portals' ticks and of the fleet's. The base values are its own.
  tight: {},
  // The fleet limits T.
  sparePortals: {
    longSearch: 0.52,
    offBatch: 0,
    firstTurn: 0,
    turn: 0,
    margin: 0.75,
    foreign: 2.5,
    mix: 0.707,
    gain: 0.012,
    nearTilt: 0.14,
    farTilt: 0.079,
    portalTurn: 7.1,
    heat: 494,
    longHeat: 0,
    noise: 91.3,
  },
  // A narrow floor, with shuttles enough to jam it.
  strip: {
    search: 0.05,
    farSearch: 0,
    suggested: 0.25,
    window: 540,
    lag: 0.033,
    offBatch: 0.65,
    turn: 1.7,
    delay: 4.1,
    divideAt: 0.488,
    priceNeed: 0,
    dearer: 0.78,
    dig: 0,
    mix: 0.822,
    gain: 0.14,
    tries: 5.1,
    buildPushes: 0.45,
    wrongWay: 4.5,
    wastedTick: 38.9,
    portalTurn: 16,
    early: 10.4,
    lazy: 3.2,
    dropped: 760,
    heat: 1570,
    hot: 2,
    noise: 49.5,
    fromPool: 0.22,
    byPool: 0,
    near: 4.5,
    slack: 15,
    onLane: 0.8,
    pushes: 2.4,
    priceAt: 0.12,
  },
  // Portals that stand in each other's way, with shuttles enough to jam them.
  crowd: {
    search: 0.48,
    longSearch: 0.52,
    lag: 0.041,
    batch: 1.3,
    offBatch: 1.4,
    rhythm: 0,
    warmUp: 3.2,
    turn: 1.7,
    patience: 11.7,
    delay: 3,
    load: 1.25,
    margin: 8.1,
    dearer: 0.58,
    foreign: 2.1,
    sweep: 0.21,
    corridor: 3,
    dig: 0,
    nearTilt: 0.19,
    farTilt: 0.022,
    tries: 7.2,
    detour: 1.1,
    early: 14,
    hot: 1.3,
    pushes: 13.7,
    priceAt: 0.61,
  },
  // A short plan, and portals so unevenly placed that many boxes must go to a far one.
  lopsided: {
    longSearch: 0.52,
    batch: 1.4,
    offBatch: 303,
    warmUp: 0.69,
    dearer: 3.3,
    sweep: 1.2,
    dig: 0,
    gain: 0.12,
    nearTilt: 0.84,
    buildPushes: 12.5,
    wastedTick: 54.4,
    early: 12.5,
    lazy: 3.6,
    droppedTick: 42,
  },
} satisfies Record<string, Partial<Record<keyof typeof WEIGHTS, number>>>;

/** The parts that have no weight: 1 is on. Only an experiment switches one off. */
const SWITCHES = {
  prices: 1, // Boxes go to portals by price, and not by distance alone.
  balance: 1, // A box that costs the same at several goes to one that has room.
  borrow: 1, // A portal may fetch a box of another's share.
  stagger: 1, // The portals' batches are shifted against each other.
  need: 1, // The portal that is furthest behind gets a shuttle first.
  lanes: 1, // On an open floor, legs that could meet head-on take different rows.
  streets: 1, // The search tries one-way rows and columns.
  cycles: 1, // A strip's deep stretches may get corridors.
  waves: 1, // A wave may clear the street beside such a corridor.
  relays: 1, // A leg may take over the way of another on the same leg.
  donors: 1, // A trade may evict a trip for its shuttle, and not only for its slot.
};

/** By a name of earlier releases, which a caller may still use: the present one. */
const RENAMED = new Map([["rival", "donors"]]);

/** Weights and switches of earlier releases. A caller may name them, and they do nothing. */
const RETIRED = [
  "ties",
  "oneWay",
  "hold",
  "reach",
  "rush",
  "coolBoxes",
  "stretch",
  "relayout",
  "nearby",
  "shift",
  "roles",
  "recast",
];

type Weights = Record<keyof typeof WEIGHTS | keyof typeof SWITCHES, number>;

/** By weight: its value in each kind. */
const COLUMNS = Object.fromEntries(
  Object.entries(WEIGHTS).map(([name, { base }]) => [
    name,
    Object.values<Record<string, number>>(KINDS).map((kind) => kind[name] ?? base),
  ]),
);

/** What the tuner reads. Kinds are numbered from 0, in the order of `kinds`. */
export const TUNING: {
  /** By weight: its base value, its range, and the most that the search changes it at once. */
  readonly table: Readonly<
    Record<string, { base: number; range: readonly [number, number]; varied?: number }>
  >;
  /** By kind: the values in which it differs from the base. */
  readonly kinds: Readonly<Record<string, Readonly<Record<string, number>>>>;
  /** By weight: its value in each kind. */
  readonly weights: Readonly<Record<string, readonly number[]>>;
  /** The weights and switches of earlier releases, which are accepted and do nothing. */
  readonly retired: readonly string[];
  /** By kind: its part in a problem's weights. The parts add up to 1. */
  readonly blendOf: (problem: Problem) => number[];
  /** The kind with the largest part. */
  readonly kindOf: (problem: Problem) => number;
} = {
  table: WEIGHTS,
  kinds: KINDS,
  weights: COLUMNS,
  retired: RETIRED,
  blendOf(problem: Problem): number[] {
    const floor = new Floor(problem);
    return blendOf(floor, boundOf(floor).ticks);
  },
  kindOf(problem: Problem): number {
    const blend = TUNING.blendOf(problem);
    return blend.indexOf(Math.max(...blend));
  },
};

/** Costs that are made of larger weights could pass NEVER. */
const MAX_WEIGHT = 100_000;

/** Refuses a change of a weight that does not exist, or to a value that is no amount. */
function checkWeight(name: string, value: number): void {
  if (RETIRED.includes(name)) return;
  const exists = Object.hasOwn(WEIGHTS, name) || Object.hasOwn(SWITCHES, name) || RENAMED.has(name);
  if (!exists) throw new InputError(`there is no weight ${quote(name)}`);
  if (value >= 0 && value <= MAX_WEIGHT) return;
  throw new InputError(`the weight ${name} must be a number from 0 to ${MAX_WEIGHT}`);
}

/** The weights of a blend of kinds, with the caller's changes. */
function weightsOf(blend: number[], changes: Readonly<Record<string, number>>): Weights {
  const weights: Record<string, number> = { ...SWITCHES };
  for (const [name, values] of Object.entries(COLUMNS)) {
    weights[name] = values.reduce((sum, value, kind) => sum + blend[kind] * value, 0);
  }
  for (const [name, value] of Object.entries(changes)) {
    checkWeight(name, value);
    if (!RETIRED.includes(name)) weights[RENAMED.get(name) ?? name] = value;
  }
  return copyOf(weights as Weights);
}

/**
 * The first value of a field that will hold fractions. An integer field that later gets
 * one would make the engine compile everything that reads it again.
 */
const FRACTION = 1e-9;

function copyOf(weights: Weights): Weights {
  const fractions = Object.fromEntries(Object.keys(weights).map((name) => [name, FRACTION]));
  return Object.assign(fractions, weights);
}

/** A measure of the floor counts not at all up to the first value, and fully from the second. */
type Ramp = readonly [none: number, full: number];

/** The part of the bound's ticks on which the portals act. */
const BUSY_PORTALS: Ramp = [0.45, 0.65];
/** The same for the mean portal of a crowd. */
const BUSY_CROWD: Ramp = [0.1, 0.7];
/** The part of its ticks for which the fleet is needed. */
const BUSY_FLEET: Ramp = [0.75, 0.92];
/** How much longer the portals' limits make the trips. */
const UNEVEN_PORTALS: Ramp = [1.03, 1.15];
/** The bound of a plan that is mostly out of the squeeze's reach. */
const LONG_PLAN: Ramp = [400, 800];

function along([none, full]: Ramp, measure: number): number {
  return clamp((measure - none) / (full - none), 0, 1);
}

/** Fewer shuttles per site than this jam nothing. */
const JAMMING_FLEET = 3;
/** On a strip, portals this close to each other are one site. Elsewhere each is its own. */
const SITE_STEPS = 3;
/** A strip is no wider than this, and at least so many times as long. */
const STRIP_WIDTH = 6;
const STRIP_SHAPE = 4;
/** Portals this close to each other get in each other's way. */
const CROWD_STEPS = 2;
/** The part of a crowd's portals that have such a neighbour. */
const CROWDED_PART = 0.75;

/**
 * By kind, in the order of {@link KINDS}: how far a warehouse is of it. The parts add up to 1.
 * The search may try a floor both as cramped and as roomy, whatever it looks like.
 */
function blendOf(floor: Floor, bound: number, isCramped = isShortOfRoom(floor)): number[] {
  const shuttleTicks = demand(floor, bound);
  const busy = along(BUSY_PORTALS, (peakLoad(floor, bound) + meanLoad(floor, bound)) / 2);
  const tight = along(BUSY_FLEET, shuttleTicks / (floor.shuttles * bound));
  const uneven = along(UNEVEN_PORTALS, shuttleTicks / Math.max(1, leastDemand(floor)));
  const lopsided = uneven * (1 - along(LONG_PLAN, bound));
  const parts: Partial<Record<string, number>> = isCramped
    ? { [isStrip(floor) ? "strip" : "crowd"]: 1 }
    : {
      sparePortals: 1 - busy,
      lopsided: busy * lopsided,
      tight: busy * (1 - lopsided) * tight,
      spareShuttles: busy * (1 - lopsided) * (1 - tight),
    };
  return Object.keys(KINDS).map((kind) => parts[kind] ?? 0);
}

/** Whether a large fleet must share a strip, or portals that mostly stand in crowds. */
function isShortOfRoom(floor: Floor): boolean {
  const { portals, shuttles } = floor;
  if (isStrip(floor)) return shuttles >= JAMMING_FLEET * countSites(floor);
  const isCrowded = countCrowded(floor) >= CROWDED_PART * portals.length;
  return isCrowded && shuttles >= JAMMING_FLEET * portals.length;
}

/** The portals that have no earlier one close by. */
function countSites(floor: Floor): number {
  const { portals } = floor;
  const isFirst = (cell: number, portal: number): boolean =>
    portals.slice(0, portal).every((_, other) => floor.distance(cell, other) > SITE_STEPS);
  return portals.filter(isFirst).length;
}

/** The portals that have another in their way. */
function countCrowded(floor: Floor): number {
  const { portals } = floor;
  const hasNeighbour = (cell: number): boolean =>
    portals.some((other, p) => other !== cell && floor.distance(cell, p) <= CROWD_STEPS);
  return portals.filter(hasNeighbour).length;
}

function isStrip({ rows, columns }: Floor): boolean {
  const width = Math.min(rows, columns);
  return width <= STRIP_WIDTH && Math.max(rows, columns) >= STRIP_SHAPE * width;
}

/** The part of the bound's ticks on which the portal with the most nearest boxes would act. */
function peakLoad(floor: Floor, bound: number): number {
  return Math.min(1, 2 * Math.max(...floor.nearestBoxes) / bound);
}

/** The same for the mean portal. */
function meanLoad({ boxes, portals }: Floor, bound: number): number {
  return 2 * boxes.length / portals.length / bound;
}

// ─── Input and output ───────────────────────────────────────────────────────

// The exports marked `@ignore` are helpers that the kit's commands share. `deno doc` leaves
// them out, since a user of the solver needs none of them.

/** A fault in what the user gave. Its message is one line naming the cause. */
export class InputError extends Error {}

/** The largest input that is read; the largest legal one is about 80 bytes. */
const MAX_INPUT_BYTES = 64 * 1024;

/** Old Windows tools end a file with this character. */
const CTRL_Z = "\x1a";

/** The input is sound so far, but more numbers have to follow. */
class EarlyEnd extends InputError {}

/**
 * Names the encoding by the byte-order mark, or by a zero byte up front.
 * @ignore
 */
export function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first > 0 && second === 0) return "utf-16le";
  return first === 0 && second > 0 ? "utf-16be" : "utf-8";
}

/**
 * Quotes a user's text for a message: short, on one line, all visible.
 * @ignore
 */
export function quote(text: string, limit = 24): string {
  const characters = [...text.slice(0, 2 * limit + 1)]; // A character takes one or two places.
  const short = characters.length > limit ? characters.slice(0, limit).join("") + "…" : text;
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
  const body = text.endsWith(CTRL_Z) ? text.slice(0, -1) : text;
  const lines = body.split(/\r\n|\r|\n/);
  return lines.flatMap((line, index) =>
    (line.match(/\S+/g) ?? []).map((text) => ({ text, line: index + 1 }))
  );
}

/**
 * Reads a whole number in a range, or says what is wrong with `name`.
 * @ignore
 */
export function parseInteger(text: string, name: string, low: number, high: number): number {
  const value = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
  if (value >= low && value <= high) return value | 0;
  throw new InputError(`${name} must be an integer from ${low} to ${high}, not ${quote(text)}`);
}

/**
 * Reads an effort, or says what is wrong with it.
 * @ignore
 */
export function parseEffort(text: string): number {
  const effort = Number(text.trim() || NaN);
  if (Number.isFinite(effort) && effort >= 0) return effort;
  throw new InputError(`the effort must be a number, 0 or more, not ${quote(text)}`);
}

/**
 * Reads the number of a random stream, or says what is wrong with it.
 * @ignore
 */
export function parseStream(text: string): number {
  return parseInteger(text, "the stream", 0, MAX_STREAM);
}

/**
 * Reads changes of weights, each as NAME=VALUE, or says what is wrong with one.
 * @ignore
 */
export function parseWeights(texts: readonly string[]): Record<string, number> {
  const weights: Record<string, number> = {};
  for (const text of texts) {
    const [, name, digits] = text.match(/^([^=]+)=(.*)$/s) ?? [];
    if (name === undefined) throw new InputError(`a weight is NAME=VALUE, not ${quote(text)}`);
    const value = Number(digits.trim() || NaN);
    checkWeight(name, value);
    weights[name] = value;
  }
  return weights;
}

/**
 * Reads a time limit, or says what is wrong with it.
 * @ignore
 */
export function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (Number.isFinite(seconds) && seconds > 0) return seconds;
  throw new InputError(`the seconds must be a number above 0, not ${quote(text)}`);
}

/**
 * Asks `take` for M, N, K and P in order, each with its legal range.
 * @ignore
 */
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
  const take = (name: string, low: number, high: number): number => {
    if (used === words.length) {
      const place = used > 0 ? `ends at line ${words[used - 1].line}` : "is empty";
      throw new EarlyEnd(`the input ${place}: ${name} is missing`);
    }
    const { text, line } = words[used];
    used++;
    return parseInteger(text, `line ${line}: ${name}`, low, high);
  };
  const [rows, columns, shuttles, count] = takeSize(take);
  const portals: Cell[] = [];
  for (let p = 0; p < count; p++) {
    const row = take(`the row of portal ${p}`, 0, rows - 1);
    const column = take(`the column of portal ${p}`, 0, columns - 1);
    const twin = portals.findIndex((c) => c.row === row && c.column === column);
    if (twin >= 0) {
      const cause = `portal ${p} repeats portal ${twin} at (${row}, ${column})`;
      throw new InputError(`line ${words[used - 1].line}: ${cause}`);
    }
    portals.push({ row, column });
  }
  if (used < words.length) {
    const { text, line } = words[used];
    throw new InputError(`line ${line}: extra ${quote(text)} after the last portal`);
  }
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

/**
 * A file, a pipe or a terminal.
 * @ignore
 */
export interface Source {
  /** Fills the start of `into`, and returns how many bytes, or null at the end. */
  readSync(into: Uint8Array): number | null;
  /** Whether a person is typing. */
  isTerminal(): boolean;
}

/**
 * Reads to the end, to `limit` bytes, or until `isDone` accepts what has come.
 * @ignore
 */
export function readUpTo(
  source: Source,
  limit: number,
  isDone?: (bytes: Uint8Array) => boolean,
): Uint8Array {
  const bytes = new Uint8Array(limit);
  let size = 0;
  while (size < limit && !isDone?.(bytes.subarray(0, size))) {
    const count = whenReady(() => source.readSync(bytes.subarray(size)));
    if (count === null) break;
    size += count;
  }
  return bytes.subarray(0, size);
}

/**
 * Reads a problem to the end of a stream, or from a terminal to its last portal.
 * @ignore
 */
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

// ─── Runtimes ───────────────────────────────────────────────────────────────

/** A file's exact permissions, and whether to keep what it holds. */
interface WriteOptions {
  readonly mode?: number;
  readonly append?: boolean;
}

/** What the program asks of Deno, Node or Bun. A failure throws an error with a `code`. */
interface Runtime {
  readonly args: string[];
  readonly pid: number;
  isTerminal(stream: "stdin" | "stderr"): boolean;
  /** Whether Deno's permissions let a path be read and written, without asking anybody. */
  allows(path: string): boolean;
  /** Opens a file, or else standard input. */
  reader(path?: string): Source["readSync"];
  /** Sends the first bytes to standard output, and returns how many. */
  send(bytes: Uint8Array): number;
  /** Sends a short text to standard error. */
  warn(text: string): void;
  write(path: string, bytes: Uint8Array, options: WriteOptions): void;
  rename(from: string, to: string): void;
  remove(path: string): void;
  /** What is at a path. A link is not followed. */
  inspect(path: string): { isFile: boolean; isSymlink: boolean; mode: number | null };
  readLink(path: string): string;
}

function runtime(): Runtime {
  return typeof Deno === "undefined" ? nodeRuntime() : denoRuntime();
}

function denoRuntime(): Runtime {
  // Deno 1.37 asks `isatty` about a stream's number; Deno 2 asks the stream.
  const { isatty } = Deno as unknown as { isatty(rid: number): boolean };
  return {
    args: Deno.args,
    pid: Deno.pid,
    isTerminal(name) {
      const stream = Deno[name] as unknown as { isTerminal?(): boolean; rid: number };
      return stream.isTerminal?.() ?? isatty(stream.rid);
    },
    allows: (path) =>
      (["read", "write"] as const)
        .every((name) => Deno.permissions.querySync({ name, path }).state === "granted"),
    reader(path) {
      const file = path === undefined ? Deno.stdin : Deno.openSync(path);
      return (into) => file.readSync(into);
    },
    send: sendWithDeno,
    warn: (text) => Deno.stderr.writeSync(new TextEncoder().encode(text)),
    write: Deno.writeFileSync,
    rename: Deno.renameSync,
    remove: Deno.removeSync,
    inspect: Deno.lstatSync,
    readLink: Deno.readLinkSync,
  };
}

/** The parts of Node's `process` and modules that are used. Deno 1 has no types for them. */
interface NodeProcess {
  argv: string[];
  pid: number;
  exit(code: number): void;
  cpuUsage?(): { user: number; system: number };
  getBuiltinModule?(name: string): unknown;
  mainModule?: { require(name: string): unknown };
}

interface NodeModules {
  tty: { isatty(descriptor: number): boolean };
  fs: {
    openSync(path: string, flags: "r"): number;
    readSync(descriptor: number, into: Uint8Array): number;
    writeSync(descriptor: number, content: string | Uint8Array): number;
    writeFileSync(path: string, bytes: Uint8Array, options: { flag: string; mode?: number }): void;
    chmodSync(path: string, mode: number): void;
    renameSync(from: string, to: string): void;
    unlinkSync(path: string): void;
    lstatSync(path: string): { isFile(): boolean; isSymbolicLink(): boolean; mode: number };
    readlinkSync(path: string): string;
    realpathSync(path: string): string;
  };
}

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

function nodeProcess(): NodeProcess | undefined {
  return (globalThis as unknown as { process?: NodeProcess }).process;
}

/** Node gives this to a plain script, and Bun to any. */
declare const require: (name: string) => unknown;

/** Loads a built-in module without an import. */
function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] {
  const node = nodeProcess()!;
  const found = node.getBuiltinModule?.(name) ??
    orElse(undefined, () => require(name)) ??
    node.mainModule?.require(name);
  if (found !== undefined) return found as NodeModules[Name];
  throw new InputError("as a module this needs Node 20.16 or 22.3; run the submission as a script");
}

function nodeRuntime(): Runtime {
  const node = nodeProcess()!;
  const fs = nodeModule("fs");
  return {
    args: node.argv.slice(2),
    pid: node.pid,
    isTerminal: (name) => nodeModule("tty").isatty(DESCRIPTORS[name]),
    allows: () => true,
    reader(path) {
      const descriptor = path === undefined ? DESCRIPTORS.stdin : fs.openSync(path, "r");
      return (into) => {
        try {
          return fs.readSync(descriptor, into) || null;
        } catch (error) {
          // Early Node 18 for Windows throws at the end of a pipe.
          if ((error as { code?: string }).code === "EOF") return null;
          throw error;
        }
      };
    },
    send: (bytes) => whenReady(() => fs.writeSync(DESCRIPTORS.stdout, bytes)),
    warn: (text) => fs.writeSync(DESCRIPTORS.stderr, text),
    write(path, bytes, { mode, append }) {
      fs.writeFileSync(path, bytes, { flag: append ? "a" : "w", mode });
      if (mode !== undefined) fs.chmodSync(path, mode); // The umask may have cut it.
    },
    rename: fs.renameSync,
    remove: fs.unlinkSync,
    inspect(path) {
      const entry = fs.lstatSync(path);
      return { isFile: entry.isFile(), isSymlink: entry.isSymbolicLink(), mode: entry.mode };
    },
    readLink: fs.readlinkSync,
  };
}

/**
 * Runs `action`, and makes of its failure one line that names `subject`.
 * @ignore
 */
export function about<T>(subject: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`${subject}: ${causeOf(error as Error)}`);
  }
}

/**
 * An error's cause in words, without the code, the call and the path that runtimes add.
 * @ignore
 */
export function causeOf({ name, message }: Error): string {
  const isDenied = name === "NotCapable" || /^Requires \w+ access/.test(message);
  if (isDenied) return "Deno has no permission for it; see --help for the flags";
  if (name === "NotFound") return "No such file or directory"; // Windows has other words for it.
  const nodeCause = message.match(/^E[A-Z]+: ([^,\n]+)/)?.[1];
  if (nodeCause) return nodeCause[0].toUpperCase() + nodeCause.slice(1);
  return message.replace(/\.? \(os error.*|\n.*/s, "");
}

/** Whether a stream that does not block has refused, since it is full or empty for now. */
function isBusy(error: unknown): boolean {
  return (error as { code?: string }).code === "EAGAIN";
}

/** Repeats a read or a write, a millisecond apart, until its stream is ready. */
function whenReady<T>(transfer: () => T): T {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (!isBusy(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

const NEWLINE = 10;

/** The size of the buffer that Deno puts before standard output, and of a large write. */
const LINE_BUFFER = 1024;
const LARGE_WRITE = 64 * 1024;

/**
 * Sends the first bytes to standard output, and returns how many. Deno's line buffer
 * may take bytes and then throw, so each write is one whose fate is certain: a lone
 * newline or a long stretch without one bypasses the buffer, and a short one always fits.
 */
function sendWithDeno(bytes: Uint8Array): number {
  const head = bytes.subarray(0, LARGE_WRITE);
  const newline = head.indexOf(NEWLINE);
  const piece = newline < 0 ? head : head.subarray(0, Math.max(1, newline));
  if (newline === 0 || piece.length >= LINE_BUFFER) {
    return whenReady(() => Deno.stdout.writeSync(piece));
  }
  try {
    return Deno.stdout.writeSync(piece);
  } catch (error) {
    if (!isBusy(error)) throw error;
    whenReady(() => Deno.stdout.writeSync(new Uint8Array())); // Empties the buffer.
    return piece.length;
  }
}

/**
 * Writes all of `text` to standard output; ends quietly if nobody reads.
 * @ignore
 */
export function print(text: string): void {
  const bytes = new TextEncoder().encode(text);
  const { send } = runtime();
  about("standard output", () => {
    try {
      for (let sent = 0; sent < bytes.length;) sent += send(bytes.subarray(sent));
    } catch (error) {
      if ((error as { code?: string }).code !== "EPIPE") throw error;
    }
  });
}

/**
 * Writes `draft` and renames it to `path`, so that `path` is never half written. The file
 * keeps its mode, a link stays a link, and a pipe, a device or an open descriptor is added to.
 * @ignore
 */
export function replaceFile(path: string, content: string | Uint8Array, draft: string): void {
  const { write, rename, remove, inspect, pid } = runtime();
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const target = fileBehind(path);
  if (target === undefined) return write(path, bytes, { append: true });
  const mode = orElse(null, () => inspect(target).mode);
  // A rename cannot cross file systems, so the draft of a linked file lies beside that file.
  const temporary = target === path ? draft : `${target}.${pid}.tmp`;
  try {
    write(temporary, bytes, mode === null ? {} : { mode: mode & PERMISSIONS });
    rename(temporary, target);
  } catch (error) {
    orElse(undefined, () => remove(temporary)); // It may never have been made.
    throw error;
  }
}

const PERMISSIONS = 0o777;

/** No right to it, a file that is mounted or held, a read-only disk, and Node's own guard. */
const REFUSALS = ["EACCES", "EPERM", "EBUSY", "EROFS", "ERR_ACCESS_DENIED"];

/**
 * Whether the system has forbidden a step, as against failing at it.
 * @ignore
 */
export function isRefusal(error: unknown): boolean {
  const { name, code = "" } = error as { name: string; code?: string };
  return name === "PermissionDenied" || REFUSALS.includes(code);
}

/** The names under which a process finds the files that it has open. */
const DESCRIPTOR = /^\/(dev|proc\/[^/]+)\/fd\/\d+$/;

/** Linux takes a longer chain of links for a loop. */
const MAX_LINKS = 40;

/** The plain file that a path leads to, made or not. Nothing for a pipe, a device or a loop. */
function fileBehind(path: string): string | undefined {
  const { inspect, readLink } = runtime();
  for (let links = 0; links < MAX_LINKS; links++) {
    if (DESCRIPTOR.test(path)) return undefined;
    const entry = orElse(undefined, () => inspect(path));
    if (entry === undefined || entry.isFile) return path;
    if (!entry.isSymlink) return undefined;
    const next = readLink(path);
    if (/^\w+:\[/.test(next)) return undefined; // Linux's name for an open pipe or socket.
    const isAbsolute = /^([/\\]|\w:)/.test(next);
    path = isAbsolute ? next : path.replace(/[^/\\]*$/, "") + next;
  }
  return undefined;
}

function orElse<T>(fallback: T, action: () => T): T {
  try {
    return action();
  } catch {
    return fallback;
  }
}

// ─── The program ────────────────────────────────────────────────────────────

/**
 * How the program runs: what its flags say, or what a submission has built in.
 * @ignore
 */
export interface Settings {
  /** Whether to read input.txt and write output.txt. */
  files?: boolean;
  /** The most effort: 1 if not given, or with `seconds` any. */
  effort?: number;
  /** The most processor time for the whole process. */
  seconds?: number;
  /** The random stream and the changed weights, as {@link solve} takes them. */
  stream?: number;
  weights?: Readonly<Record<string, number>>;
}

const HELP = `Usage: deno run solve.ts [FLAGS] < INPUT > PLAN
       deno run -RW solve.ts --files [FLAGS]

Prints a short plan that carries every box out of the warehouse.

  --effort X           scale the work budget; 1 is the contest setting
  --seconds S          work on until the process has nearly used S seconds of
                       processor time, and name the effort that gives the same plan
  --stream N           use another stream of random numbers (default: 0)
  --weight NAME=VALUE  replace one of the solver's weights; may be repeated
  --files              read input.txt and write output.txt
  -h, --help           show this text

Example: echo 2 2 2 1 0 0 | deno run solve.ts
`;

/** The settings that the arguments ask for, or nothing if they ask for help. */
function parseArguments(): Settings | undefined {
  const { args, isTerminal } = runtime();
  const words = args.flatMap((arg) => arg.split(/(?<=^--(?:effort|seconds|stream|weight))=/));
  const settings: Settings = {};
  const weights: string[] = [];
  const value = (): string => words.shift() ?? "";
  while (words.length > 0) {
    const word = words.shift()!;
    if (word === "--help" || word === "-h") return undefined;
    if (word === "--files") settings.files = true;
    else if (word === "--effort") settings.effort = parseEffort(value());
    else if (word === "--seconds") settings.seconds = parseSeconds(value());
    else if (word === "--stream") settings.stream = parseStream(value());
    else if (word === "--weight") weights.push(value());
    else if (word.startsWith("-") || isTerminal("stdin")) {
      // Any other word is one that a judge adds, such as ONLINE_JUDGE.
      throw new InputError(`unknown argument ${quote(word)}; see --help`);
    }
  }
  return { ...settings, weights: parseWeights(weights) };
}

function readInput({ files }: Settings): Problem {
  const { reader, isTerminal } = runtime();
  return about(files ? "input.txt" : "standard input", () =>
    readProblem({
      readSync: reader(files ? "input.txt" : undefined),
      isTerminal: () => !files && isTerminal("stdin"),
    }));
}

/** A process has used up to this much processor time per second: it compiles on other threads. */
const PROCESSOR_PER_WALL = 1.8;
/** The wall clock starts this many seconds after the process. */
const START_SECONDS = 0.05;

function processorSeconds(): number {
  const { user, system } = nodeProcess()?.cpuUsage?.() ?? { user: 0, system: 0 };
  return (user + system) / 1e6;
}

/** A clock of the process's processor time, or else a high estimate by the wall clock. */
function findClock(): () => number {
  // Deno 1 has no such clock, and early releases of Deno 2 answer with zero.
  if (processorSeconds() > 0) return processorSeconds;
  return () => START_SECONDS + PROCESSOR_PER_WALL * performance.now() / 1e3;
}

/** The time kept for the last stage, printing and the exit: fixed, by cell, and of the limit. */
const RESERVE = { seconds: 0.07, perCell: 12e-6, part: 0.02 };

/** A test of whether the solver has to stop now, for the process to end within `seconds`. */
function deadlineOf({ rows, columns }: Problem, seconds: number): () => boolean {
  const clock = findClock();
  const reserve = RESERVE.seconds + RESERVE.perCell * rows * columns + RESERVE.part * seconds;
  return () => clock() >= seconds - reserve;
}

/** From this effort on, a terminal shows T so far, once in each tenth. */
const LONG_EFFORT = 2;
const CLEAR_LINE = "\r\x1b[K";

/** Says something on standard error. A plan is not lost because that is closed. */
function tell(text: string): void {
  orElse(undefined, () => runtime().warn(text));
}

/** Solves within both limits. Only `seconds` reads a clock, and only to stop. */
function solveWithin(problem: Problem, { effort, seconds, stream, weights }: Settings): Plan {
  const most = effort ?? (seconds === undefined ? 1 : Number.MAX_VALUE);
  const isShown = most > LONG_EFFORT && runtime().isTerminal("stderr");
  const hasRunOut = seconds === undefined ? () => false : deadlineOf(problem, seconds);
  let stage = 0;
  let isLate = false;
  const onProgress = ({ effort, ticks }: Progress): boolean => {
    stage = Math.round(effort * STAGES);
    const isDue = isShown && effort >= LONG_EFFORT && stage % 10 === 0;
    if (isDue) tell(`${CLEAR_LINE}T = ${ticks} at effort ${effort.toFixed(1)}`);
    isLate = hasRunOut();
    return isLate;
  };
  const plan = solve(problem, { effort: most, stream, weights, onProgress });
  if (isShown) tell(CLEAR_LINE);
  // A solve that the clock did not stop has ended before the next stage did.
  const same = Math.min(most, (isLate ? stage : stage + 1) / STAGES);
  if (seconds !== undefined) tell(`solve: --effort ${same} gives this plan\n`);
  return plan;
}

/** Writes output.txt by a draft, or else itself: a judge may allow no other file. */
function writeOutput(text: string): void {
  const { allows, write } = runtime();
  const [path, draft] = ["output.txt", "output.txt.tmp"];
  try {
    if (allows(path) && allows(draft)) return replaceFile(path, text, draft);
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
  write(path, new TextEncoder().encode(text), {});
}

function solveInput(settings: Settings): void {
  const text = formatPlan(solveWithin(readInput(settings), settings));
  if (settings.files) about("output.txt", () => writeOutput(text));
  else print(text);
}

/**
 * Opens the solver's parts to their tests, which read `Inside["parts"]`. As a private member
 * they keep their true types there, and stay out of the package's declarations.
 * @ignore
 */
export class Inside {
  private static readonly parts = {
    Floor,
    Trips,
    Traffic,
    Lanes,
    Router,
    Rerouter,
    Share,
    heatAt,
    layCorridor,
    coursesOf,
    Timetable,
    Energy,
    Trade,
    weightsOf,
    blendOf,
    suggestRecipes,
    targetOf,
    OUT,
    HOME,
    NEVER,
  } as const;
}

/**
 * Runs the program. With `builtIn` settings it ignores its arguments.
 * @ignore
 */
export function main(builtIn?: Settings): void {
  try {
    const settings = builtIn ?? parseArguments();
    if (settings === undefined) print(HELP);
    else solveInput(settings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error("%s", `solve: ${error.message}`);
    (typeof Deno === "undefined" ? nodeProcess()! : Deno).exit(1);
  }
}

/** Whether Node runs this file as its program. Node 20 has no `import.meta.main`. */
function isNodeProgram(meta: { url: string; filename?: string }): boolean {
  const script = nodeProcess()?.argv?.[1];
  if (script === undefined) return false;
  const path = meta.filename ?? decodeURIComponent(new URL(meta.url).pathname);
  return orElse(script, () => nodeModule("fs").realpathSync(script)) === path;
}

if (import.meta.main ?? isNodeProgram(import.meta)) main();
