/** Families of inputs, on each of which some parts of the solver are meant to act. */
import { problemOf } from "../../../lib/suite.ts";
import type { Problem } from "../../../solve.ts";
import { deadEnd } from "./jams.ts";
import { crowd, strip } from "./samples.ts";

/** A family has this many inputs for each seed. */
const MEMBERS = 40;

/** The sizes of these tests, in turn. */
function sizesOf(...tests: number[]): (seed: string, index: number) => Problem {
  return (seed, index) => problemOf(tests[index % tests.length], seed);
}

const FAMILIES = {
  // Several busy portals, and a plan that the squeeze reaches all of.
  "tight": sizesOf(23, 27, 28, 31, 32, 35, 36, 39, 40, 44, 48, 51, 52, 56, 60),
  // The same, with a plan that is mostly left as it was built.
  "long": sizesOf(53, 55, 63, 64, 71, 72, 79, 80, 83, 84, 85, 87, 91, 92, 95),
  // So few shuttles that they limit T, and not the portals.
  "few": sizesOf(21, 24, 26, 37, 38, 42, 46, 49, 50, 54),
  "lone": sizesOf(58, 75, 81, 98),
  "strips": (seed: string): Problem => strip(seed),
  "dead-ends": deadEnd,
  "crowds": crowd,
};

/** The name of a family of inputs. */
export type Family = keyof typeof FAMILIES;

/** A family's inputs for a seed. None is one that the tuner or a score uses. */
export function membersOf(family: Family, seed: number | string): Problem[] {
  return Array.from({ length: MEMBERS }, (_, i) => FAMILIES[family](`family-${seed}-${i}`, i));
}
