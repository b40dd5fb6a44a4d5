/** What ticks and points can be lost to. */

/**
 * Each cause's words, by its key. Scripts and saved files rely on the keys; the words may change.
 * The last three are not rows of an account, so only a run has them.
 */
export const CAUSES = {
  fartherPortals: "trips to farther portals",
  detours: "detours",
  waitingInside: "waiting inside",
  outsideAtStart: "shuttles outside at the start",
  outsideBetweenTrips: "shuttles outside between trips",
  outsideAtEnd: "shuttles outside at the end",
  tooFewShuttles: "too few shuttles inside",
  emptyPasses: "passes without a box",
  turns: "turns from entries to exits",
  idleAtStart: "portals idle at the start",
  idleBetweenPasses: "portals idle between passes",
  idleAtEnd: "portals idle at the end",
  unusedPortals: "portals never used",
  nobodyMoves: "ticks on which nobody moves",
  afterLastBox: "ticks after the last box",
  failed: "failed tests",
  noShorterPlan: "no shorter plan to compare with",
  missingPlan: "plans missing from the store",
} as const;

/** The stable key of a cause. */
export type Cause = keyof typeof CAUSES;

/** Ticks or points by cause. An amount may be negative, and one that is left out is 0. */
export type Losses = Partial<Record<Cause, number>>;

/** A second cause, or a second part of one, counts too if it has this part of the first one's ticks. */
export const CLOSE = 3 / 4;

/** The cause that loses most, if any loses. Of equals, it is the first in {@link CAUSES}. */
export function largestOf(losses: Losses): Cause | undefined {
  let largest: Cause | undefined;
  let most = 0;
  for (const cause of Object.keys(CAUSES) as Cause[]) {
    const amount = losses[cause] ?? 0;
    if (amount <= most) continue;
    largest = cause;
    most = amount;
  }
  return largest;
}
