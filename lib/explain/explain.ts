/** Everything that the kit can say of a valid plan's length, as one plain value. */
import { type Bound, type Cell, lowerBound, type Plan, type Problem } from "../../solve.ts";
import { acceptedPlan } from "../checker.ts";
import {
  nameOfOwner,
  recordCandidate,
  shorterThan,
  type Standing,
  standingOf,
} from "../standing.ts";
import { limitOf, type Side, splitGap, splitIdleGap } from "./account.ts";
import { type Cause, largestOf, type Losses } from "./causes.ts";
import { type Habits, habitsOf } from "./habits.ts";
import type { IdleParts } from "./idle.ts";
import type { Ledger } from "./ledger.ts";
import { reasonOf } from "./reason.ts";
import { followTrips, type TripUse } from "./rows.ts";
import { NONE, trafficOf, type Trips } from "./trips.ts";
import { countPlan, type ValidPlan } from "./valid_plan.ts";
import type { Sentence } from "./words.ts";

/** What one portal does in the whole plan. */
export interface PortalFigures {
  /** Where it is. */
  readonly cell: Cell;
  /** The boxes that leave through it. */
  readonly boxes: number;
  /** Its entries and exits. */
  readonly passes: number;
  /** The tick of the last of them, or null if it has none. */
  readonly lastPass: number | null;
}

/** The ticks of all K shuttles in a part of the plan. Ticks at rest count as waiting. */
export interface Phase {
  /** The first tick of the part. */
  readonly from: number;
  /** The tick after its last. */
  readonly to: number;
  /** The shuttle-ticks, by what they are spent on. */
  readonly spent: Record<TripUse | "waitingOutside", number>;
}

/** Why a valid plan is as long as it is. It is plain data, which JSON can hold. */
export interface Explanation {
  /** T. */
  readonly ticks: number;
  /** The lower bound on T, and what forces it. */
  readonly bound: Bound;
  /** The best known T that the plan is measured against, or null if there is none. */
  readonly best: number | null;
  /** The reason in words: the gap, the plain facts, and last the cause with its habits. */
  readonly reason: readonly Sentence[];
  /** Whose account splits the gap: the shuttles' or the portals'. */
  readonly limit: Side;
  /** The ticks by which the plan is longer than the shorter one, by cause. They add up to the gap. */
  readonly losses: Losses;
  /** The parts of the loss `idleBetweenPasses`, or null if the gap is not split into them. */
  readonly idleParts: IdleParts | null;
  /** The largest of those causes, or null without a shorter plan. */
  readonly cause: Cause | null;
  /** The habits of this plan and of the shorter one. Each is null if it is not known. */
  readonly habits: { readonly own: Habits | null; readonly shorter: Habits | null };
  /** The sums from which the losses come. */
  readonly ledger: Ledger;
  /** The shorter plan's name and sums, or null. */
  readonly shorter: { readonly name: string; readonly ledger: Ledger } | null;
  /** By portal: its use. */
  readonly portals: readonly PortalFigures[];
  /** The first tenth of the ticks, the middle, and the last tenth. */
  readonly phases: readonly Phase[];
}

/** The start and the tail are each one of so many parts of the plan. */
const PARTS = 10;

function portalsOf(trips: Trips): PortalFigures[] {
  return trafficOf(trips, trips.plan.ticks).map(({ boxes, passes, lastPass }, portal) => ({
    cell: trips.problem.portals[portal],
    boxes,
    passes,
    lastPass: lastPass === NONE ? null : lastPass,
  }));
}

function phaseOf({ shuttles }: Problem, from: number, to: number): Phase {
  const inside = { shortestTrips: 0, fartherPortals: 0, detours: 0, waitingInside: 0 };
  return { from, to, spent: { ...inside, waitingOutside: shuttles * (to - from) } };
}

function phasesOf(trips: Trips): Phase[] {
  const { problem, plan: { ticks } } = trips;
  const edge = Math.floor(ticks / PARTS);
  const phases = [
    phaseOf(problem, 0, edge),
    phaseOf(problem, edge, ticks - edge),
    phaseOf(problem, ticks - edge, ticks),
  ];
  followTrips(trips, (use, from, to) => {
    for (const phase of phases) {
      const shared = Math.min(to, phase.to) - Math.max(from, phase.from);
      if (shared <= 0) continue;
      phase.spent[use] += shared;
      phase.spent.waitingOutside -= shared;
    }
  });
  return phases;
}

/** Explains a plan that the checker has accepted, against `shorter` or else the best plan. */
export function explanationOf(
  problem: Problem,
  plan: Plan,
  standing: Standing<ValidPlan>,
  shorter = shorterThan(standing, plan.ticks),
): Explanation {
  const counted = countPlan(problem, plan);
  const { trips, ledger } = counted;
  const against = shorter?.plan;
  const losses = against ? splitGap(ledger, against.ledger) : {};
  return {
    ticks: plan.ticks,
    bound: lowerBound(problem),
    best: standing.best?.T ?? null,
    reason: reasonOf(counted, standing, shorter),
    limit: limitOf(against?.ledger ?? ledger),
    losses,
    idleParts: against ? splitIdleGap(ledger, against.ledger) : null,
    cause: largestOf(losses) ?? null,
    habits: { own: habitsOf(ledger), shorter: against ? habitsOf(against.ledger) : null },
    ledger,
    shorter: shorter ? { name: nameOfOwner(shorter.owner), ledger: shorter.plan.ledger } : null,
    portals: portalsOf(trips),
    phases: phasesOf(trips),
  };
}

/**
 * Explains a plan's length. With a shorter plan of the same input, it also splits the gap by cause.
 * A plan is an object, text, or the bytes of a file.
 * @throws {InputError} if the checker refuses either plan.
 */
export function explain(
  problem: Problem,
  plan: Plan | string | Uint8Array,
  shorter?: Plan | string | Uint8Array,
): Explanation {
  const own = acceptedPlan(problem, plan, "the plan");
  const name = "the shorter plan";
  const other = shorter === undefined ? undefined : acceptedPlan(problem, shorter, name);
  const owner = { kind: "file", name } as const;
  const candidates = [
    recordCandidate(problem),
    other && { owner, T: other.ticks, plan: countPlan(problem, other) },
  ];
  const standing = standingOf(lowerBound(problem).ticks, candidates.filter((one) => !!one));
  return explanationOf(problem, own, standing);
}
