import assert from "node:assert/strict";
import { groupOf, isOptimal, problemOf, SUITE } from "../lib/suite.ts";
import { formatProblem, parseProblem } from "../solve.ts";
import { PINS } from "../tools/common/pins.ts";
import { listAsTable } from "../tools/run/show/list.ts";
import { summary } from "../tools/run/show/summary.ts";
import { isResult } from "../tools/run/store/formats.ts";
import type { Known } from "../tools/run/store/known.ts";
import { FIRST, knownOf, resultOf, RIVAL, runOf, SECOND } from "./support/results.ts";

Deno.test("the best known T is the least of all runs, the store's memory and the records", () => {
  const runs = [30, 20, 25].map((T, i) => runOf(i + 1, resultOf(2, T)));
  const bests = (known: Known) => known.runs.map(({ run, results }) => known.best(run, results[0]));
  assert.deepEqual(bests(knownOf(runs)), [20, 20, 20]);
  assert.deepEqual(bests(knownOf(runs, { remembered: { 2: 15 } })), [15, 15, 15]);
  assert.deepEqual(bests(knownOf([runs[0]], { remembered: { 2: 30 } })), [undefined]);
  assert.deepEqual(bests(knownOf([runs[0]], { remembered: { 2: 35 } })), [30]);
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
    summary(SECOND, knownOf([FIRST, SECOND], { rival: RIVAL }), () => []),
    `T for seed 7:
16 40 20 12 10

       tests  accepted  best known / T  lower bound / T  max time  max memory
tiny       4         4           3.150            2.208    0.50 s        5 MB
tight      1         1           1.000            1.000    0.60 s        6 MB
all        5         5           4.150            3.208    0.60 s        6 MB

Worst by best known / T:
    0.400  test 3 (seed 7): A, T = 40, bound 10, 0.30 s, 3 MB
    0.750  test 4 (seed 7): A, T = 20, bound 10, 0.40 s, 4 MB
`,
  );
});

Deno.test("with nothing lost, no test is called the worst", () => {
  const text = summary(runOf(1, resultOf(2, 10), resultOf(3, 10)), knownOf([]), () => []);
  assert.match(text, /\nall .* MB\n$/);
});

Deno.test("a summary of the most cases that a run may have is printed", () => {
  const results = Array.from({ length: 200_000 }, () => FIRST.results[0]);
  const text = summary({ ...FIRST, results }, knownOf([]), () => []);
  assert.match(text, /^all +200000 +200000 +≥ 100000.000 /m);
  assert.equal(text.match(/test 2/g)?.length, 5);
});

Deno.test("the list has a line for each run", () => {
  const lines = listAsTable(knownOf([FIRST, { ...SECOND, note: "new" }])).split("\n");
  assert.deepEqual(lines.slice(1, 3).map((line) => line.split(/ {2,}/).join("|")), [
    '1|2020-11-21 09:30|4|3|* 2.800|1.958|* 70.0%|-|-|-|"sol"',
    '2|2020-11-21 09:30|5|5|* 3.900|3.208|* 72.5%|-|-|100.0%|"sol"|"new"',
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
