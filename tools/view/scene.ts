/** Everything that the page knows about one input and one plan. */
import { check, planText, type Verdict } from "../../lib/checker.ts";
import { playablePart, readPlan } from "../../lib/plan_reader.ts";
import { Recording, type Trip } from "../../lib/recording.ts";
import { nameCell, ON_FLOOR, OUTSIDE } from "../../lib/replay.ts";
import { type Bound, type Cell, lowerBound, type Problem } from "../../solve.ts";

/** An input, its plan and the verdict. Tick n is the state after n actions. */
export class Scene {
  readonly verdict: Verdict;
  readonly bound: Bound;
  readonly recording: Recording;
  /** By cell: the trip that lifts its box. */
  readonly tripOf = new Map<number, Trip>();

  constructor(readonly name: string, readonly problem: Problem, bytes: Uint8Array) {
    this.verdict = check(problem, bytes);
    this.bound = lowerBound(problem);
    const text = planText(bytes);
    const read = readPlan(problem, text);
    const plan = read.ok ? read.plan : playablePart(problem, text);
    this.recording = new Recording(problem, plan);
    for (const trip of this.recording.trips) this.tripOf.set(trip.box, trip);
  }

  /** The boxes on the floor at a tick, and those on shuttles. */
  boxesAt(tick: number): { floor: number; carried: number } {
    const { pickedAt, loaded } = this.recording.replay;
    this.recording.seek(tick);
    return {
      floor: pickedAt.reduce((count, picked) => count + (picked >= tick ? 1 : 0), 0),
      carried: loaded.reduce((count, load) => count + load, 0),
    };
  }

  /** The shuttle on a cell at a tick, or -1. */
  shuttleAt({ row, column }: Cell, tick: number): number {
    this.recording.seek(tick);
    return this.recording.replay.position.indexOf(row * this.problem.columns + column);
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
    let content = `no box since tick ${pickedAt[index] + 1}`;
    if (portalAt[index] >= 0) content = `portal ${portalAt[index]}`;
    else if (pickedAt[index] === ON_FLOOR) content = "box, never lifted";
    else if (pickedAt[index] >= tick) content = `box until tick ${pickedAt[index] + 1}`;
    const parts = [nameCell(cell), content];
    if (shuttle >= 0) parts.push(`shuttle ${shuttle}, ${loaded[shuttle] ? "loaded" : "empty"}`);
    return parts.join(" · ");
  }

  /** A shuttle's present trip, in words. */
  describeTrip(shuttle: number, tick: number): string {
    const trip = this.tripAt(shuttle, tick);
    if (!trip) return `Shuttle ${shuttle} is outside.`;
    const { entry, start, box, exit, end } = trip;
    const lifts = box < 0 ? "no box" : `the box at ${nameCell(this.recording.replay.cellOf(box))}`;
    const leaves = exit < 0 ? "stays inside" : `leaves by portal ${exit} at tick ${end + 1}`;
    const enters = `enters by portal ${entry} at tick ${start + 1}`;
    return `Shuttle ${shuttle} ${enters}, lifts ${lifts} and ${leaves}.`;
  }
}
