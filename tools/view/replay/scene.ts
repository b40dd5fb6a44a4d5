/** Everything that the page knows about one input and one plan. */
import { check, planText, type Verdict } from "../../../lib/checker.ts";
import { playablePart, readPlan } from "../../../lib/plan_reader.ts";
import { type Counted, countPlan } from "../../../lib/explain/valid_plan.ts";
import { type Fault, nameCell, ON_FLOOR, OUTSIDE } from "../../../lib/replay.ts";
import type { Owner } from "../../../lib/standing.ts";
import { type Bound, type Cell, lowerBound, type Problem } from "../../../solve.ts";
import type { Outcome, PlanRef } from "../data.ts";
import { Recording, type Trip } from "./recording.ts";
import { misfitRows, type Rows } from "./rows.ts";
import type { Point } from "./sheet.ts";

/** So many of a shuttle's last actions are shown. */
const LAST_ACTIONS = 10;

/** An input, its plan and the verdict. Tick n shows the floor before the actions of tick n. */
export class Scene {
  readonly owner: Owner;
  /** What its run made of it, if it is a run's. */
  readonly outcome?: Outcome;
  readonly team?: string;
  /** Why the page does not hold the plan, if it does not. */
  readonly absence?: Exclude<PlanRef["text"], number>;
  /** The checker's verdict on what the page holds. */
  readonly verdict: Verdict;
  readonly bound: Bound;
  readonly recording: Recording;
  /** By cell: the trip that lifts its box. */
  readonly tripOf = new Map<number, Trip>();
  /** The ticks on which boxes leave, in order. */
  private readonly deliveries: Int32Array;
  /** Whether only the start of its rows could be read. */
  readonly isCut: boolean;
  /** The rows of a plan that is not valid, if they are not K. */
  readonly rows?: Rows;
  private count?: Counted;

  constructor(
    { owner, outcome, team, text: place }: Omit<PlanRef, "text"> & Partial<PlanRef>,
    readonly problem: Problem,
    bytes: Uint8Array = new Uint8Array(),
    /** What its solver wrote to standard error. */
    readonly stderr = "",
  ) {
    this.owner = owner;
    this.outcome = outcome;
    this.team = team;
    this.absence = typeof place === "string" ? place : undefined;
    this.verdict = check(problem, bytes);
    this.bound = lowerBound(problem);
    const text = planText(bytes);
    const read = readPlan(problem, text);
    const plan = read.ok ? read.plan : playablePart(problem, text);
    this.isCut = !read.ok;
    this.rows = this.verdict.ok ? undefined : misfitRows(problem, text);
    this.recording = new Recording(problem, plan);
    for (const trip of this.recording.trips) this.tripOf.set(trip.box, trip);
    const delivered = this.recording.trips.filter(({ box, exit }) => box >= 0 && exit >= 0);
    this.deliveries = Int32Array.from(delivered, ({ end }) => end).sort();
  }

  /** Whether the plan is valid, and its run has not failed in another way. */
  get isAccepted(): boolean {
    return this.verdict.ok && (this.outcome?.verdict ?? "A") === "A";
  }

  /** Whether the plan itself is what failed. A solver that crashed may have printed anything. */
  get isRefused(): boolean {
    return !this.verdict.ok && this.absence === undefined &&
      "WP".includes(this.outcome?.verdict ?? "W");
  }

  /** T, or Infinity unless it is accepted. */
  get ticks(): number {
    return this.isAccepted ? this.recording.ticks : Infinity;
  }

  /** The trips of a valid plan, and where its time goes. */
  get counted(): Counted {
    return this.count ??= countPlan(this.problem, this.recording.plan);
  }

  /** The fault at which the replay ends, and which the picture rings. */
  get fault(): Fault | undefined {
    const { verdict, recording: { fault, ticks } } = this;
    if (verdict.ok || !this.isRefused) return fault;
    if (fault !== undefined) return fault.message === verdict.message ? verdict : fault;
    return (verdict.tick ?? ticks) === ticks ? verdict : undefined;
  }

  /** A time of the shared clock, held at this plan's end. */
  clamp(time: number): number {
    return Math.min(time, this.recording.ticks);
  }

  /** The boxes that are not out at a tick, whether on the floor or on a shuttle. */
  boxesLeft(tick: number): number {
    const { rows, columns, portals } = this.problem;
    const { deliveries } = this;
    let low = 0;
    let high = deliveries.length;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (deliveries[middle] < tick) low = middle + 1;
      else high = middle;
    }
    return rows * columns - portals.length - low;
  }

  /** The boxes on shuttles at a tick. */
  carriedAt(tick: number): number {
    this.recording.seek(tick);
    return this.recording.replay.loaded.reduce((count, load) => count + load, 0);
  }

  /** The shuttle on a cell at a tick, or -1. */
  shuttleAt({ row, column }: Cell, tick: number): number {
    this.recording.seek(tick);
    return this.recording.replay.position.indexOf(row * this.problem.columns + column);
  }

  /** The cell of a shuttle at a tick, if it is inside. */
  cellOf(shuttle: number, tick: number): Cell | undefined {
    this.recording.seek(tick);
    const { replay } = this.recording;
    const cell = replay.position[shuttle];
    return cell === OUTSIDE ? undefined : replay.cellOf(cell);
  }

  /** Where a shuttle is drawn at a time: part of the way along its last move. */
  placeOf(shuttle: number, time: number): Point | undefined {
    this.recording.seek(Math.ceil(time));
    const { replay } = this.recording;
    const { position, previous } = replay;
    const behind = Math.ceil(time) - time;
    const last = position[shuttle] === OUTSIDE && behind > 0
      ? previous[shuttle]
      : position[shuttle];
    if (last === OUTSIDE) return undefined;
    const to = replay.cellOf(last);
    const from = previous[shuttle] === OUTSIDE ? to : replay.cellOf(previous[shuttle]);
    return [
      to.column + 0.5 + (from.column - to.column) * behind,
      to.row + 0.5 + (from.row - to.row) * behind,
    ];
  }

  /** The trip that a shuttle is on at a tick, if it is inside. */
  tripAt(shuttle: number, tick: number): Trip | undefined {
    this.recording.seek(tick);
    if (this.recording.replay.position[shuttle] === OUTSIDE) return undefined;
    return this.recording.trips.findLast((trip) => trip.shuttle === shuttle && trip.start < tick);
  }

  /** The cell's coordinates, portal or box, and shuttle, in words. */
  describeCell(cell: Cell, tick: number): string {
    const shuttle = this.shuttleAt(cell, tick);
    const { portalAt, pickedAt, loaded } = this.recording.replay;
    const index = cell.row * this.problem.columns + cell.column;
    let content = `its box was lifted at tick ${pickedAt[index]}`;
    if (portalAt[index] >= 0) content = this.describePortal(portalAt[index]);
    else if (pickedAt[index] === ON_FLOOR) content = "box, never lifted";
    else if (pickedAt[index] >= tick) content = `box, lifted at tick ${pickedAt[index]}`;
    const parts = [nameCell(cell), content];
    const waits = this.recording.waits[index];
    if (shuttle >= 0) parts.push(`shuttle ${shuttle}, ${loaded[shuttle] ? "loaded" : "empty"}`);
    if (waits > 0) parts.push(`waits in all: ${waits}`);
    return parts.join(" · ");
  }

  private describePortal(portal: number): string {
    const boxes = this.recording.trips.filter(({ box, exit }) => box >= 0 && exit === portal);
    return `portal ${portal} · boxes in all: ${boxes.length}`;
  }

  /** A shuttle's last actions before a tick, with the numbers of their ticks. */
  describeActions(shuttle: number, tick: number): string {
    if (tick === 0) return `Shuttle ${shuttle} has not acted yet.`;
    const from = Math.max(0, tick - LAST_ACTIONS);
    const actions = [...this.recording.plan.actions[shuttle].slice(from, tick)].join(" ");
    const ticks = tick === 1 ? "tick 0" : `ticks ${from}–${tick - 1}`;
    return `Shuttle ${shuttle}, ${ticks}: ${actions}`;
  }

  /** A shuttle's present trip, in words. */
  describeTrip(shuttle: number, tick: number): string {
    const trip = this.tripAt(shuttle, tick);
    if (!trip) return `Shuttle ${shuttle} is outside.`;
    const { entry, start, box, exit, end } = trip;
    const lifts = box < 0 ? "no box" : `the box at ${nameCell(this.recording.replay.cellOf(box))}`;
    const leaves = exit < 0 ? "stays inside" : `leaves by portal ${exit} at tick ${end}`;
    const enters = `enters by portal ${entry} at tick ${start}`;
    return `Shuttle ${shuttle} ${enters}, lifts ${lifts} and ${leaves}.`;
  }
}
