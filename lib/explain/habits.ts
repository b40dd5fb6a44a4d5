/** A plan's habits: a few figures that say how it goes about its work. */
import { tenthsOf } from "./habit_counts.ts";
import { type Ledger, totalOf, workOf } from "./ledger.ts";
import { INSIDE } from "./rows.ts";

/** What a plan does until its last box is out. */
export interface Habits {
  /** The mean number of entries that follow each other at a portal, with no exit between. */
  readonly entryRun: number;
  /** The mean steps from a box to its nearest portal, for the first tenth of the boxes sent for. */
  readonly firstDistance: number;
  /** The same for those between the two tenths, or null if there are none. */
  readonly middleDistance: number | null;
  /** The same for the last tenth. */
  readonly lastDistance: number;
  /** The ticks from the last entry to the end. */
  readonly afterLastEntry: number;
  /** The ticks of the longest trip that is under way at the last entry. */
  readonly lastTrip: number;
  /** The most shuttles that are inside at once. */
  readonly mostInside: number;
  /** Their mean number, over the ticks on which somebody moves. */
  readonly meanInside: number;
  /** The part of their ticks inside, from 0 to 1, on which they wait while another moves. */
  readonly waits: number;
  /** The part of the trips with a box, from 0 to 1, that leave by another portal than their entry. */
  readonly otherExits: number;
  /** The entries and exits of the portal that has most. */
  readonly mostPasses: number;
  /** By portal: the boxes that leave through it. */
  readonly boxes: readonly number[];
}

/** The habits in a ledger. There are none in one of version 1, or on a floor without boxes. */
export function habitsOf(ledger: Ledger): Habits | null {
  const { habits: counts, portal, shuttle, fleet, passes } = ledger;
  const boxes = portal.passes / 2;
  if (counts === undefined || boxes === 0) return null;
  const [first, middle, last] = tenthsOf(boxes)
    .map(([from, to], i) => from < to ? counts.steps[i] / (to - from) : null);
  return {
    entryRun: counts.entries / counts.entryRuns,
    firstDistance: first!,
    middleDistance: middle,
    lastDistance: last!,
    afterLastEntry: counts.afterLastEntry,
    lastTrip: counts.lastTrip,
    mostInside: fleet,
    meanInside: totalOf(shuttle, INSIDE) / workOf(ledger),
    waits: shuttle.waitingInside / totalOf(shuttle, INSIDE),
    otherExits: counts.otherExits / boxes,
    mostPasses: Math.max(...passes),
    boxes: counts.boxes,
  };
}
