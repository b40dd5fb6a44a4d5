import assert from "node:assert/strict";
import { groupOf, isOptimal, problemOf, SUITE } from "../lib/suite.ts";
import { formatProblem, parseProblem } from "../solve.ts";
import { PINS } from "../tools/common/pins.ts";
import type { Result } from "../tools/run/judge.ts";
import { comparisonAsTable } from "../tools/run/show/compare.ts";
import { listAsTable } from "../tools/run/show/list.ts";
import { summary } from "../tools/run/show/summary.ts";
import { isResult, type Run } from "../tools/run/store/formats.ts";
import { Known } from "../tools/run/store/known.ts";
import { Store } from "../tools/run/store/store.ts";

/** A result on a row of `cells` cells, whose bound is called 10. */
function resultOf(cells: number, T: number | null, change: Partial<Result> = {}): Result {
  const [verdict, message] = T === null ? ["W", "wrong"] as const : ["A", ""] as const;
  const usage = { time: cells / 10, memory: cells, wall: 1 };
  const input = `1 ${cells} 1 1\n0 0\n`;
  const head = { test: cells, seed: 7, verdict, T, bound: 10 };
  return { ...head, ...usage, group: "tiny", message, input, ...change };
}

function runOf(run: number, ...results: Result[]): Run {
  const limits = { time: 2, memory: 256, wall: 5 };
  return { run, date: "2020-11-21T09:30:15.250Z", command: "sol", limits, complete: true, results };
}

const knownOf = (runs: Run[], remembered: [string, number][] = []) =>
  new Known(new Store("unused"), runs, new Map(remembered));

const FIRST = runOf(1, resultOf(2, 20), resultOf(3, 16), resultOf(4, null), resultOf(5, 12));
const SECOND = runOf(
  2,
  resultOf(2, 16),
  resultOf(3, 40),
  resultOf(4, 20),
  resultOf(5, 12),
  resultOf(6, 10, { group: "tight" }),
);

Deno.test("the best known T is the least of all runs, the store's memory and the records", () => {
  const runs = [30, 20, 25].map((T, i) => runOf(i + 1, resultOf(2, T)));
  const { input } = runs[0].results[0];
  const bests = (known: Known) => known.runs.map(({ run, results }) => known.best(run, results[0]));
  assert.deepEqual(bests(knownOf(runs)), [20, 20, 20]);
  assert.deepEqual(bests(knownOf(runs, [[input, 15]])), [15, 15, 15]);
  assert.deepEqual(bests(knownOf([runs[0]], [[input, 30]])), [undefined]);
  assert.deepEqual(bests(knownOf([runs[0]], [[input, 35]])), [30]);
  const records = knownOf([]);
  assert.deepEqual(
    SUITE.map(({ test }) =>
      records.best(1, resultOf(2, null, { input: formatProblem(problemOf(test)) }))
    ),
    SUITE.map(({ test, best }) => Math.min(best, PINS[test - 1].T)),
  );
});

Deno.test("a summary has the table of T, both scores and the worst tests", () => {
  assert.equal(
    summary(SECOND, knownOf([FIRST]), () => undefined),
    `T for seed 7:
16 40 20 12 10

       tests  accepted  best known / T  lower bound / T  max time  max memory
tiny       4         4         ≥ 2.900            2.208    0.50 s        5 MB
tight      1         1           1.000            1.000    0.60 s        6 MB
all        5         5         ≥ 3.900            3.208    0.60 s        6 MB
≥: where no other result is known, the lower bound stands in.

Worst by best known / T:
    0.400  test 3 (seed 7): A, T = 40, bound 10, 0.30 s, 3 MB
  ≥ 0.500  test 4 (seed 7): A, T = 20, bound 10, 0.40 s, 4 MB
`,
  );
});

Deno.test("with nothing lost, no test is called the worst", () => {
  const text = summary(runOf(1, resultOf(2, 10), resultOf(3, 10)), knownOf([]), () => undefined);
  assert.match(text, /\nall .* MB\n$/);
});

Deno.test("a summary of the most cases that a run may have is printed", () => {
  const results = Array.from({ length: 200_000 }, () => FIRST.results[0]);
  const text = summary({ ...FIRST, results }, knownOf([]), () => undefined);
  assert.match(text, /^all +200000 +200000 +≥ 100000.000 /m);
  assert.equal(text.match(/test 2/g)?.length, 5);
});

Deno.test("a comparison lists what changed, in the contest's points", () => {
  assert.equal(
    comparisonAsTable(FIRST, SECOND, knownOf([FIRST, SECOND])),
    `test        run 1  run 2  best known / T
2 (seed 7)     20     16         +0.2000
3 (seed 7)     16     40         -0.6000
4 (seed 7)      W     20         +0.5000
inputs in both runs: 2 better, 1 worse, 1 equal; score +0.100
mean change per input: +0.02500 ± 0.73914 (95% interval): this could be noise
`,
  );
  assert.match(comparisonAsTable(FIRST, FIRST, knownOf([FIRST])), /4 equal.*: no change\n$/s);
});

Deno.test("the list has a line for each run", () => {
  const lines = listAsTable(knownOf([FIRST, { ...SECOND, note: "new" }])).split("\n");
  assert.deepEqual(lines.slice(1, 3).map((line) => line.split(/ {2,}/).join("|")), [
    '1|2020-11-21 09:30|4|3|2.800|1.958|70.0%|-|-|-|"sol"',
    '2|2020-11-21 09:30|5|5|≥ 3.900|3.208|≥ 72.5%|-|-|100.0%|"sol"|"new"',
  ]);
});

Deno.test("a stored result with any field of the wrong sort is damaged", () => {
  const sound = resultOf(2, 1, { seed: "a", data: { steps: 1, mode: "a" } });
  assert.equal(isResult(sound), true);
  const wrong = Object.entries({
    test: "a/b",
    seed: true,
    verdict: "S",
    T: 0,
    bound: 1.5,
    time: null,
    group: "huge",
    message: 1,
    input: 1,
    data: { steps: [] },
  });
  assert.deepEqual(wrong.filter(([field, value]) => isResult({ ...sound, [field]: value })), []);
});

Deno.test("inputs fall into groups, and only a proven T is called optimal", () => {
  const groups = ["5 5 9 1 0 0", "2 13 9 1 0 0", "2 13 1 1 0 0", "2 13 9 2 0 4 0 9"]
    .map((input) => groupOf(parseProblem(input)));
  assert.deepEqual(groups, ["tiny", "one portal", "few shuttles", "tight"]);
  const optimal = [[1, 10], [1, 11], [2, 178], [3, 78]].map(([test, T]) =>
    isOptimal(problemOf(test), T)
  );
  assert.deepEqual(optimal, [true, false, true, false]);
  assert.equal(isOptimal(parseProblem("2 2 2 1 1 1"), 10), false);
});
