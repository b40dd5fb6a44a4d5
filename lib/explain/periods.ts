/** Cuts a valid plan into equal periods, and counts what the fleet and the portals do in each. */
import { followTrip, leastTicks, stepsTo } from "./explain.ts";
import type { Recording, Trip } from "./recording.ts";

/** A plan has about this many periods, each of at least so many ticks. */
const PERIODS = 64;
const LEAST_TICKS = 2;

/** A portal rests if it passes nobody for so many ticks, so many of its usual gaps, and a period. */
const REST_TICKS = 8;
const REST_GAPS = 6;

/** A long stretch in which a portal passes nobody. */
export interface Rest {
  readonly portal: number;
  readonly from: number;
  readonly to: number;
}

/** The ticks from `from` up to `to`. */
export class Period {
  /** Shuttle-ticks: on shortest trips, on the way to farther portals, and held up. */
  shortest = 0;
  far = 0;
  held = 0;
  /** The far ones of boxes whose own portal rests. */
  strayed = 0;
  /** Portal-ticks: with a shuttle passing, and at rest. */
  passing = 0;
  resting = 0;

  constructor(readonly from: number, readonly to: number) {}

  get ticks(): number {
    return this.to - this.from;
  }

  get inside(): number {
    return this.shortest + this.far + this.held;
  }
}

/** The first of a box's nearest portals. */
export function nearestPortal(recording: Recording, box: number): number {
  const steps = stepsTo(recording, box);
  return steps.indexOf(Math.min(...steps));
}

/** A plan's periods, and the rests of its portals. */
export class Periods {
  readonly all: Period[];
  readonly rests: Rest[];
  /** Whether the shortest trips would take the fleet longer than their slots take the portals. */
  readonly isFleetBound: boolean;
  private readonly length: number;

  constructor(readonly recording: Recording) {
    const { problem: { shuttles, portals }, ticks, trips } = recording;
    const length = Math.max(LEAST_TICKS, Math.ceil(ticks / PERIODS));
    this.length = length;
    this.all = Array.from(
      { length: Math.ceil(ticks / length) },
      (_, i) => new Period(i * length, Math.min(ticks, (i + 1) * length)),
    );
    const loaded = trips.filter(({ box }) => box >= 0);
    const least = loaded.reduce((sum, trip) => sum + leastTicks(recording, trip)[0], 0);
    this.isFleetBound = least / shuttles >= 2 * loaded.length / portals.length;
    const owners = Map.groupBy(loaded, ({ box }) => nearestPortal(recording, box));
    this.rests = portals.flatMap((_, portal) => {
      const own = owners.get(portal)?.length ?? 0;
      return this.restsOf(portal, this.isFleetBound ? own : loaded.length / portals.length);
    });
    for (const trip of trips) this.count(trip);
    for (const period of this.all) {
      for (const rest of this.rests) period.resting += overlap(rest, period);
    }
  }

  private at(tick: number): Period {
    return this.all[Math.floor(tick / this.length)];
  }

  /** The rests of a portal that should pass so many boxes. */
  private restsOf(portal: number, boxes: number): Rest[] {
    const { trips, ticks } = this.recording;
    const actions = Int32Array.from([
      ...trips.filter(({ entry }) => entry === portal).map(({ start }) => start),
      ...trips.filter(({ exit }) => exit === portal).map(({ end }) => end),
      ticks,
    ]).sort();
    const least = Math.max(REST_TICKS, REST_GAPS * ticks / (2 * boxes), this.length);
    return Array.from(actions, (to, i) => ({ portal, from: (actions[i - 1] ?? -1) + 1, to }))
      .filter(({ from, to }) => to - from >= least);
  }

  private count(trip: Trip): void {
    const own = trip.box < 0 ? -1 : nearestPortal(this.recording, trip.box);
    const isStray = this.rests.some(({ portal, from, to }) =>
      portal === own && from <= trip.start && trip.end < to
    );
    followTrip(this.recording, trip, (tick, use) => {
      const period = this.at(tick);
      if (use === "shortest trips") period.shortest++;
      else if (use === "farther portals") period.far++;
      else period.held++;
      if (use === "farther portals" && isStray) period.strayed++;
    });
    if (trip.box < 0) return;
    this.at(trip.start).passing++;
    this.at(trip.end).passing++;
  }
}

/** Some ticks: from `from` up to `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** The ticks that two spans share. */
export function overlap(a: Span, b: Span): number {
  return Math.max(0, Math.min(a.to, b.to) - Math.max(a.from, b.from));
}
