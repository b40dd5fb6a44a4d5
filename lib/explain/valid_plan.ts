/** A plan that the checker has accepted, as one to measure others against. */
import type { Plan, Problem } from "../../solve.ts";
import { type Ledger, ledgerOfTrips } from "./ledger.ts";
import { Trips } from "./trips.ts";

/** Its ledger alone gives the cause of a gap. The rest takes a while, and may be gone. */
export interface ValidPlan {
  readonly ledger: Ledger;
  /** They give the when and the where. */
  readonly tripsOf?: () => Trips | undefined;
  readonly bytesOf?: () => Uint8Array | undefined;
}

/** A plan's trips and their ledger. */
export interface Counted extends ValidPlan {
  readonly trips: Trips;
}

/** Cuts an accepted plan into trips, and sums them. */
export function countPlan(problem: Problem, plan: Plan): Counted {
  const trips = new Trips(problem, plan);
  return { trips, ledger: ledgerOfTrips(trips), tripsOf: () => trips };
}
