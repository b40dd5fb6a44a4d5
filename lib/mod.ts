/**
 * The kit: the jury's checker and generator, the 100 tests and the lower bound.
 *
 * ```ts
 * import { check, lowerBound, problemOf } from "./mod.ts";
 *
 * const problem = problemOf(1);
 * check(problem, "10\n0RLE0RDULE\nW0DWWUEWWW\n"); // { ok, ticks } or a fault
 * lowerBound(problem).ticks; // 8
 * ```
 * @module
 */
export { type Bound, type Cell, lowerBound, type Plan, type Problem } from "../solve.ts";
export { type Accepted, check, type Verdict } from "./checker.ts";
export { generate, type Size } from "./generator.ts";
export { MAX_ACTIONS } from "./plan_reader.ts";
export type { Fault, FaultKind } from "./replay.ts";
export { JURY_SEED, problemOf, SUITE, type Test } from "./suite.ts";
