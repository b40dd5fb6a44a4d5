/** The contest's 100 tests: their sizes, groups and best known T. */
import { formatProblem, lowerBound, parseInteger, type Problem } from "../solve.ts";
import { generate, type Size } from "./generator.ts";
import { RECORDS } from "./records.ts";

/** The seed that placed the portals of the jury's published tests. */
export const JURY_SEED = 123;

/** One of the contest's tests. */
export interface Test {
  /** From 1 to 100. */
  readonly test: number;
  /** M, N, K and P, which are the same for every seed. */
  readonly size: Size;
  /** The shortest T known for the jury's seed, found by any means. */
  readonly best: number;
  /** A fixed T for the jury's seed that some plan reaches; `best` is never longer. */
  readonly reference: number;
}

/** M, N, K, P and the reference T of each test, in order. */
const TABLE: readonly (readonly [...Size, number])[] = [
  [2, 2, 2, 1, 10],
  [5, 5, 1, 1, 178],
  [5, 5, 3, 1, 83],
  [5, 5, 2, 2, 87],
  [1, 3, 2, 1, 5],
  [5, 1, 3, 2, 9],
  [2, 3, 10, 1, 12],
  [3, 2, 2, 3, 8],
  [4, 4, 4, 1, 41],
  [4, 4, 4, 4, 16],
  [3, 4, 1, 3, 42],
  [4, 3, 5, 2, 15],
  [3, 3, 2, 1, 28],
  [3, 3, 2, 2, 18],
  [5, 5, 4, 1, 67],
  [5, 5, 4, 2, 42],
  [5, 5, 100, 1, 52],
  [5, 5, 100, 3, 18],
  [5, 5, 3, 8, 28],
  [5, 5, 100, 6, 15],
  [6, 12, 3, 1, 449],
  [8, 10, 3, 10, 146],
  [15, 9, 22, 2, 145],
  [13, 11, 13, 7, 85],
  [19, 22, 5, 3, 1499],
  [28, 7, 7, 7, 303],
  [14, 25, 50, 2, 384],
  [17, 17, 50, 9, 85],
  [16, 18, 4, 2, 1493],
  [20, 20, 4, 6, 1293],
  [21, 8, 80, 3, 126],
  [23, 29, 80, 9, 198],
  [30, 6, 2, 1, 1821],
  [30, 10, 2, 10, 1356],
  [6, 30, 63, 3, 141],
  [10, 30, 63, 10, 67],
  [12, 21, 12, 3, 313],
  [25, 11, 12, 9, 209],
  [10, 24, 76, 2, 265],
  [27, 9, 91, 8, 87],
  [8, 8, 8, 2, 116],
  [9, 9, 9, 9, 50],
  [10, 10, 47, 1, 213],
  [11, 11, 66, 8, 43],
  [18, 26, 20, 3, 510],
  [21, 23, 13, 6, 526],
  [24, 17, 91, 2, 437],
  [15, 28, 81, 10, 97],
  [18, 9, 9, 2, 316],
  [10, 19, 9, 9, 177],
  [15, 15, 45, 3, 166],
  [16, 14, 49, 7, 72],
  [27, 25, 20, 3, 954],
  [28, 29, 20, 9, 806],
  [26, 30, 87, 2, 839],
  [30, 24, 95, 8, 241],
  [30, 30, 1, 1, 31318],
  [30, 30, 100, 1, 1877],
  [30, 30, 1, 10, 15412],
  [30, 30, 100, 10, 219],
  [35, 50, 20, 2, 4111],
  [41, 61, 10, 10, 7051],
  [58, 38, 75, 3, 1575],
  [82, 30, 89, 9, 804],
  [3, 98, 3, 1, 7055],
  [99, 2, 3, 8, 1038],
  [67, 4, 55, 3, 233],
  [2, 89, 77, 8, 122],
  [35, 35, 11, 4, 3201],
  [40, 40, 12, 10, 2503],
  [55, 55, 100, 5, 1513],
  [65, 65, 100, 9, 1577],
  [80, 80, 15, 4, 24141],
  [85, 85, 14, 10, 23261],
  [90, 90, 100, 1, 16913],
  [95, 95, 100, 10, 4312],
  [31, 88, 13, 2, 16968],
  [92, 32, 26, 7, 3992],
  [33, 83, 67, 3, 2154],
  [38, 79, 90, 6, 1574],
  [52, 75, 28, 1, 10853],
  [78, 55, 31, 8, 3922],
  [59, 80, 99, 3, 3785],
  [76, 62, 82, 6, 2575],
  [48, 45, 28, 2, 3646],
  [54, 95, 39, 8, 5629],
  [87, 94, 84, 4, 8844],
  [83, 47, 18, 3, 11286],
  [14, 78, 6, 3, 9097],
  [30, 84, 5, 9, 12940],
  [81, 17, 56, 6, 1000],
  [92, 27, 63, 10, 1066],
  [39, 38, 6, 2, 10343],
  [47, 53, 8, 6, 9347],
  [97, 62, 73, 4, 6057],
  [86, 84, 85, 9, 4409],
  [100, 100, 1, 1, 1542387],
  [100, 100, 100, 1, 21396],
  [100, 100, 1, 10, 470364],
  [100, 100, 100, 10, 5600],
];

/** The 100 tests, in order. */
export const SUITE: readonly Test[] = TABLE.map(([m, n, k, p, reference], i) => ({
  test: i + 1,
  size: [m, n, k, p],
  best: RECORDS[i].T,
  reference,
}));

/**
 * The input of a test, numbered from 1, with the portals of any seed.
 * @throws {InputError} if there is no such test.
 */
export function problemOf(test: number, seed: number | string = JURY_SEED): Problem {
  const number = parseInteger(String(test), "the test", 1, SUITE.length);
  return generate(SUITE[number - 1].size, seed);
}

/** The jury's tests by their inputs. They are made once, since a store asks for thousands of inputs. */
let testsByInput: Map<string, Test> | undefined;

/** The test of the jury's seed that has this input, in its plain text, if any has. */
export function testOf(input: string): Test | undefined {
  testsByInput ??= new Map(SUITE.map((one) => [formatProblem(problemOf(one.test)), one]));
  return testsByInput.get(input);
}

/** The tests whose best known T is above the bound, and which `deno task prove` shows optimal. */
export const PROVEN: readonly number[] = RECORDS
  .filter(({ status }) => status === "proven")
  .map(({ test }) => test);

/** The groups of tests, by what decides T. */
export const GROUPS = ["tiny", "few shuttles", "one portal", "tight"] as const;

/** The name of a group of tests. */
export type Group = typeof GROUPS[number];

/** The most cells in a tiny warehouse: tests 1 to 20 go up to 5 × 5. */
const TINY_CELLS = 25;

/** Portals that are idle on this share of the ticks hold nobody up. */
const SLACK_PORTALS = 0.6;

/** Sorts any input into a group, by how busy its bound keeps the portals. */
export function groupOf(problem: Problem, bound = lowerBound(problem).ticks): Group {
  const cells = problem.rows * problem.columns;
  const portals = problem.portals.length;
  if (cells <= TINY_CELLS) return "tiny";
  const idle = 1 - 2 * (cells - portals) / (portals * bound);
  if (idle >= SLACK_PORTALS) return "few shuttles";
  return portals === 1 ? "one portal" : "tight";
}
