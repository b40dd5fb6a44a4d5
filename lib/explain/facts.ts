/** The plain faults of a valid plan. Beside a shorter plan, only those that it does not share. */
import { nameCell } from "../replay.ts";
import type { Cause } from "./causes.ts";
import { type Ledger, portalsInUse } from "./ledger.ts";
import { NONE, trafficOf, type Trips } from "./trips.ts";
import { count, listed, type Sentence } from "./words.ts";

/** A plan, and what it is seen against. */
export interface Subject {
  readonly trips: Trips;
  readonly ledger: Ledger;
  readonly bound: number;
  /** The ledger of a shorter plan, and the largest cause of the gap. */
  readonly shorter?: Ledger;
  readonly cause?: Cause;
}

/** A portal takes far more than its part from so many times that part, and so many boxes more. */
const FAR_MORE = 1.5;
const FEW_BOXES = 5;

/** A shorter plan shares a fault if it has this part of the amount. */
const AS_BADLY = 0.9;

/** Whether an amount is worth a sentence beside the shorter plan's. */
function standsOut(amount: number, shorter = 0): boolean {
  return shorter < AS_BADLY * amount;
}

/** A ledger says nothing of what a plan does after its last box, so a fact must not either. */
const UNTIL_DONE = "before the last box is out";

function smallFleet({ trips: { problem }, ledger, shorter, cause }: Subject): Sentence[] {
  const { fleet, afterLastBox } = ledger;
  const boxes = problem.rows * problem.columns - problem.portals.length;
  const isSmall = shorter
    ? standsOut(shorter.fleet, fleet) || cause === "tooFewShuttles"
    : fleet < Math.min(problem.shuttles, boxes);
  const verb = fleet === 1 ? "is" : "are";
  const inside = afterLastBox > 0 ? `inside at once ${UNTIL_DONE}` : "ever inside";
  const text = `At most ${fleet} of ${problem.shuttles} shuttles ${verb} ${inside}.`;
  return isSmall ? [{ text }] : [];
}

function unusedPortals({ trips, ledger, shorter }: Subject): Sentence[] {
  const isNeeded = (portal: number): boolean =>
    shorter ? shorter.passes[portal] > 0 : trips.done > 0;
  const unused = ledger.passes.flatMap((own, portal) =>
    own === 0 && isNeeded(portal) ? portal : []
  );
  if (unused.length === 0) return [];
  const cell = trips.problem.portals[unused[0]];
  const never = ledger.afterLastBox > 0 ? `not used ${UNTIL_DONE}` : "never used";
  const text = unused.length === 1
    ? `Portal ${unused[0]} at ${nameCell(cell)} is ${never}.`
    : `Portals ${listed(unused)} are ${never}.`;
  return [{ text, tick: 0, cell }];
}

function standstills({ trips: { work }, ledger: { nobodyMoves }, shorter }: Subject): Sentence[] {
  if (!standsOut(nobodyMoves, shorter?.nobodyMoves)) return [];
  let tick = 0;
  while (work(tick, tick + 1) > 0) tick++;
  const end = tick + nobodyMoves;
  const when = work(tick, end) === 0 ? `from tick ${tick} to ${end}` : `first at tick ${tick}`;
  return [{ text: `Nobody moves on ${count(nobodyMoves)}, ${when}.`, tick }];
}

function emptyEnd({ trips: { done }, ledger: { afterLastBox }, shorter }: Subject): Sentence[] {
  if (!standsOut(afterLastBox, shorter?.afterLastBox)) return [];
  const text = `No box is left at tick ${done}, but the plan goes on for ${count(afterLastBox)}.`;
  return [{ text, tick: done }];
}

/** By portal: the boxes to which no other portal in use is nearer. */
function nearestBoxes(trips: Trips, { passes }: Ledger): number[] {
  const nearest = passes.map(() => 0);
  trips.liftedAt.forEach((tick, box) => {
    if (tick === NONE) return;
    const steps = trips.stepsTo(box);
    const least = Math.min(...steps.filter((_, portal) => passes[portal] > 0));
    steps.forEach((own, portal) => nearest[portal] += Number(own === least));
  });
  return nearest;
}

/** A portal's part is an even one, or the boxes nearest to it as far as they hold nobody up. */
function overloads({ trips, ledger, bound, shorter }: Subject): Sentence[] {
  const traffic = trafficOf(trips, trips.done);
  const all = traffic.reduce((sum, { boxes }) => sum + boxes, 0);
  if (all === 0) return [];
  const nearest = nearestBoxes(trips, ledger);
  const room = Math.max(bound, ledger.shuttle.shortestTrips / ledger.fleet) / 2;
  return traffic.flatMap(({ passes, lastPass, boxes }, portal) => {
    const part = Math.max(all / portalsInUse(ledger), Math.min(nearest[portal], room));
    // A portal that is only an exit has half the passes.
    if (Math.min(boxes, passes / 2) < Math.max(FAR_MORE * part, part + FEW_BOXES)) return [];
    if (!standsOut(passes, shorter?.passes[portal])) return [];
    const cell = trips.problem.portals[portal];
    const text = `Portal ${portal} at ${nameCell(cell)} takes far more than its part: ` +
      `${boxes} of the ${all} boxes.`;
    return [{ text, tick: lastPass, cell }];
  });
}

/** A sentence for each plain fault. */
export function factsOf(subject: Subject): Sentence[] {
  return [smallFleet, unusedPortals, standstills, emptyEnd, overloads]
    .flatMap((find) => find(subject));
}
