/** Counts what a plan's habits are worked out from. The ticks after the last box are left out. */
import { lastEntryOf, NONE, type Trips } from "./trips.ts";

/** The whole numbers behind a plan's habits. */
export interface HabitCounts {
  /** The entries, and their runs: those that follow each other at a portal, with no exit between. */
  readonly entries: number;
  /** The number of those runs. */
  readonly entryRuns: number;
  /** For the first tenth of the boxes, the middle and the last tenth: their steps to a portal. */
  readonly steps: readonly number[];
  /** The ticks from the last entry until the last box is out. */
  readonly afterLastEntry: number;
  /** The ticks of the longest trip that is under way at the last entry. */
  readonly lastTrip: number;
  /** The trips that take their box out through another portal than they came in by. */
  readonly otherExits: number;
  /** By portal: the boxes that leave through it. */
  readonly boxes: readonly number[];
}

/** Where the first tenth of some boxes, the middle and the last tenth begin and end. */
export function tenthsOf(boxes: number): [from: number, to: number][] {
  const tenth = Math.ceil(boxes / 10);
  return [[0, tenth], [tenth, Math.max(tenth, boxes - tenth)], [boxes - tenth, boxes]];
}

/** The trips that fetch a box, in the order of their first ticks and then of their portals. */
function fetchesOf({ count, box, start, entry }: Trips): number[] {
  const fetches: number[] = [];
  for (let trip = 0; trip < count; trip++) if (box[trip] !== NONE) fetches.push(trip);
  return fetches.sort((a, b) => start[a] - start[b] || entry[a] - entry[b]);
}

function stepsByTenth(trips: Trips, fetches: readonly number[]): number[] {
  const steps = fetches.map((trip) => Math.min(...trips.stepsTo(trips.box[trip])));
  return tenthsOf(steps.length)
    .map(([from, to]) => steps.slice(from, to).reduce((sum, own) => sum + own, 0));
}

function countRuns(trips: Trips): Pick<HabitCounts, "entries" | "entryRuns"> {
  const counts = { entries: 0, entryRuns: 0 };
  // By portal: whether its latest pass was an entry.
  const hasEntered = trips.portalCells.map(() => false);
  trips.forEachPass((portal, tick, isExit) => {
    if (tick >= trips.done) return;
    if (!isExit) counts.entries++;
    if (!isExit && !hasEntered[portal]) counts.entryRuns++;
    hasEntered[portal] = !isExit;
  });
  return counts;
}

/** The ticks of the longest trip that is under way on a tick. */
function longestTripAt({ count, start, end, done }: Trips, tick: number): number {
  let longest = 0;
  for (let trip = 0; trip < count && start[trip] <= tick; trip++) {
    if (end[trip] < tick) continue;
    longest = Math.max(longest, Math.min(end[trip] + 1, done) - start[trip]);
  }
  return longest;
}

/** Counts the habits of a plan's trips. */
export function countHabits(trips: Trips): HabitCounts {
  const fetches = fetchesOf(trips);
  const lastEntry = lastEntryOf(trips);
  return {
    ...countRuns(trips),
    steps: stepsByTenth(trips, fetches),
    afterLastEntry: lastEntry === NONE ? 0 : trips.done - lastEntry,
    lastTrip: longestTripAt(trips, lastEntry),
    otherExits: fetches.filter((trip) => trips.exit[trip] !== trips.entry[trip]).length,
    boxes: trips.portalCells.map((_, portal) =>
      fetches.filter((trip) => trips.exit[trip] === portal).length
    ),
  };
}

/** Whether a stored value holds such counts, for a plan with these portals and boxes. */
export function isHabitCounts(value: unknown, portals: number, allBoxes: number): boolean {
  const counts = value as HabitCounts | undefined;
  if (!Array.isArray(counts?.steps) || !Array.isArray(counts.boxes)) return false;
  const { entries, entryRuns, steps, afterLastEntry, lastTrip, otherExits, boxes } = counts;
  return [entries, entryRuns, ...steps, afterLastEntry, lastTrip, otherExits, ...boxes]
    .every((count) => Number.isSafeInteger(count) && count >= 0) &&
    steps.length === tenthsOf(allBoxes).length &&
    boxes.length === portals &&
    boxes.reduce((sum, own) => sum + own, 0) === allBoxes &&
    otherExits <= allBoxes &&
    entryRuns <= entries &&
    (entryRuns > 0 || allBoxes === 0);
}
