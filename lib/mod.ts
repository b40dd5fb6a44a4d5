/**
 * The kit: the jury's checker and generator, the 100 tests, the lower bound, and what a plan
 * spends its ticks on.
 *
 * ```ts
 * import { check, explain, lowerBound, problemOf, tripsOf } from "./mod.ts";
 *
 * const problem = problemOf(1);
 * const plan = "10\n0RLE0RDULE\nW0DWWUEWWW\n";
 * check(problem, plan); // { ok, ticks } or a fault
 * lowerBound(problem).ticks; // 8
 * tripsOf(problem, plan)[0].box; // { row: 0, column: 1 }
 * explain(problem, "14 0RLE0DUE0RDULE WWWWWWWWWWWWWW", plan).cause; // "tooFewShuttles"
 * ```
 * @module
 */
export { type Bound, type Cell, lowerBound, type Plan, type Problem } from "../solve.ts";
export { type Accepted, check, type Verdict } from "./checker.ts";
export type { Side } from "./explain/account.ts";
export { type Cause, CAUSES, type Losses } from "./explain/causes.ts";
export { explain, type Explanation, type Phase, type PortalFigures } from "./explain/explain.ts";
export type { HabitCounts } from "./explain/habit_counts.ts";
export type { Habits } from "./explain/habits.ts";
export { IDLE_PARTS, type IdleCounts, type IdlePart, type IdleParts } from "./explain/idle.ts";
export type { Ledger } from "./explain/ledger.ts";
export type { IdleUse, OutsideUse, PortalUse, ShuttleUse, TripUse } from "./explain/rows.ts";
export { type Trip, tripsOf } from "./explain/trip_list.ts";
export type { Sentence } from "./explain/words.ts";
export { generate, type Size } from "./generator.ts";
export { MAX_ACTIONS } from "./plan_reader.ts";
export type { Fault, FaultKind } from "./replay.ts";
export { JURY_SEED, problemOf, SUITE, type Test } from "./suite.ts";
