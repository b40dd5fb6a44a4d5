/** A comparison as text and as JSON. */
import assert from "node:assert/strict";
import { EDITION } from "../../../tools/common/edition.ts";
import { comparisonOf } from "../../../tools/results/comparison.ts";
import type { Run } from "../../../tools/results/result.ts";
import { comparisonAsTable } from "../../../tools/terminal/compare.ts";
import { comparisonAsJson } from "../../../tools/terminal/json.ts";
import { compared, runWith } from "../../support/comparisons.ts";
import { FIRST, resultOf, RIVAL, runOf, SECOND, summariesOf } from "../../support/results.ts";

const textOf = (...runs: Run[]) => comparisonAsTable(compared(...runs));
const jsonOf = (...runs: Run[]) => JSON.parse(comparisonAsJson(compared(...runs)));

Deno.test("a comparison has the conclusion first, then the causes, the inputs and the groups", () => {
  const before = { ...FIRST, results: [...FIRST.results, resultOf(6, 20, { group: "tight" })] };
  const slower = SECOND.results.map((result) => ({ ...result, time: 2 * result.time, memory: 9 }));
  const after = { ...SECOND, results: [...slower, resultOf(7, 10, { time: 5 })] };
  assert.equal(
    comparisonAsTable(comparisonOf(summariesOf([before, after], RIVAL))),
    `A gain: run 1 → run 2 scores 3.300 → 4.150 on 5 shared cases.
1 mended failure in 5 inputs
inputs in both runs: 3 better, 1 worse, 1 equal; score +0.850
mean change per input: +0.17000 ± 0.64149 (95% interval), failures included
on the 4 other inputs: +0.02500 ± 0.73914 (95% interval): this could be noise
Not shared, and left out: 1 case of run 2, 1 accepted.

points lost to                   run 1  run 2  change
failed tests                     1.000  0.000  -1.000
no shorter plan to compare with  0.700  0.850  +0.150

test        run 1  run 2  best known / T
4 (seed 7)      W     20         +0.7500
3 (seed 7)     16     40         -0.6000
6 (seed 7)     20     10         +0.5000
2 (seed 7)     20     16         +0.2000

       inputs  better  worse   score  max time, s  max memory, MB
tiny        4       2      1  +0.350  0.50 → 1.00           5 → 9
tight       1       1      0  +0.500  0.60 → 1.20           6 → 9
all         5       3      1  +0.850  0.60 → 1.20           6 → 9
`,
  );
});

Deno.test("equal runs get no table of inputs, and one group no row of its own", () => {
  const text = textOf(runWith(1, 20, 30), runWith(2, 20, 30));
  assert.match(text, /; score \+0\.000$/m);
  assert.match(
    text,
    /^No change: .*\n.* 0 better, 0 worse, 2 equal;.*\n.*\n\n +inputs .*\nall .*\n$/,
  );
});

/** What a comparison opens with, how its mean reads, and the T of both runs. */
const READINGS: [string, string, number[], number[]][] = [
  ["A gain: ", "+0.46970 ± 0.13039 (95% interval): a gain", [20, 20, 20], [10, 10, 11]],
  ["A loss: ", "-0.46970 ± 0.13039 (95% interval): a loss", [10, 10, 11], [20, 20, 20]],
  ["This could be noise: ", "(95% interval): this could be noise", [20, 20, 20], [10, 10, 15]],
  ["No change: ", " 0.00000 ± 0.00000 (95% interval): no change", [20, 20], [20, 20]],
  ["One input ", "+0.50000; one input cannot tell it from noise", [20], [10]],
  ["runs 1 and 2 share no input", "run both on the same tests and seeds", [], [10]],
];

Deno.test("each conclusion and each reading of a mean has its words", () => {
  for (const [opening, reading, before, after] of READINGS) {
    const text = textOf(runWith(1, ...before), runWith(2, ...after));
    assert.ok(text.startsWith(opening) && text.includes(reading), text);
  }
});

Deno.test("new failures come first with their count, and are never noise", () => {
  const before = runWith(1, null, ...Array(18).fill(40));
  const after = runWith(2, 40, ...Array(8).fill(18), ...Array(10).fill(null));
  const text = textOf(before, after);
  assert.match(text, /^A gain: .*\n10 new failures and 1 mended failure in 19 inputs\n/);
  assert.deepEqual(
    text.match(/^\d+(?= \(seed)/gm)!.join(" "),
    "11 12 13 14 15 16 17 18 19 20 2 3 4 5 6 7 8 9 10",
  );
  assert.doesNotMatch(text, /noise/);
  assert.deepEqual(
    textOf(runWith(1, 20, 20), runWith(2, null, null)).split("\n").slice(0, 5),
    [
      "A loss: run 1 → run 2 scores 1.000 → 0.000 on 2 shared cases.",
      "2 new failures in 2 inputs",
      "inputs in both runs: 0 better, 2 worse, 0 equal; score -1.000",
      "mean change per input: -0.50000 ± 0.00000 (95% interval), failures included",
      "",
    ],
  );
});

Deno.test("the repeats of an input get one row, with their mean T and their failures", () => {
  const before = runWith(1, [10, 20], [20, 20, 20], [20, null], [null, 20, null], [30, 30, 30]);
  const after = runWith(2, [20, 40, 40], [20, null], [null, null], [20, null], 30);
  const text = textOf(before, after);
  assert.match(text, /^2 \(seed 7\) ×3 +15 +33.33 /m);
  assert.match(text, /^4 \(seed 7\) ×2 +20, 1 of 2 W +W /m);
});

Deno.test("a failure of another kind is listed, though it changes no score", () => {
  const after = runOf(2, resultOf(2, null, { verdict: "R" }));
  assert.match(
    textOf(runWith(1, null), after),
    /^test .*\n2 .* W +R +0.0000\n/m,
  );
});

Deno.test("the JSON has the change against the bound and against the best known T", () => {
  const [before, after] = [
    { ...runWith(1, 20, 20), wallOnly: true as const },
    runWith(2, 16, null),
  ];
  const comparison = comparisonOf(summariesOf([before, after], { 2: 16 }));
  const rounded = (_: string, value: unknown) =>
    typeof value === "number" ? Number(value.toFixed(4)) : value;
  const counts = { inputs: 2, better: 1, worse: 1, equal: 0, failed: 1, mended: 0, gain: -0.3 };
  const tally = {
    ...counts,
    cases: 2,
    scoreChange: -0.3,
    losses: { failed: 1, noShorterPlan: -0.7 },
    time: { before: null, after: 0.3 },
    memory: { before: null, after: 3 },
  };
  const { runs: _runs, ranking: _ranking, ...json } = JSON.parse(
    comparisonAsJson(comparison),
    rounded,
  );
  assert.deepEqual(json, {
    format: "pogruzka-compare",
    ...EDITION,
    version: 1,
    before: 1,
    after: 2,
    conclusion: "loss",
    differentLimits: [],
    ...tally,
    mean: -0.1875,
    margin: 3.9706,
    points: { mean: -0.15, margin: 4.4471 },
    rivalled: 1,
    groups: { tiny: tally },
  });
  assert.match(
    comparisonAsTable(comparison),
    /^Run 1 was not held to a time limit.* has not met 1 input:.*- → 0.30 +- → 3\n$/ms,
  );
});

Deno.test("with repeats, the score's change is the difference of the two scores", () => {
  // One input comes four times, and three others once each.
  const before = runWith(1, [10, 10, 10, 10], null, null, null);
  const after = runWith(2, [null, null, null, null], 10, 10, 10);
  const { gain, scoreChange, conclusion } = jsonOf(before, after);
  assert.deepEqual([gain, scoreChange, conclusion], [2, -1, "loss"]);
  assert.match(textOf(before, after), /4.000 → 3.000 on 7 .*; score -1.000\n.*^all .* -1.000 /ms);
});

Deno.test("sums and peaks cover the shared cases, and the others are counted apart", () => {
  const slow = resultOf(2, 40, { seed: 8, time: 1.9 });
  const before = runOf(1, resultOf(2, null), slow, resultOf(3, 10), resultOf(4, null));
  const after = runOf(2, resultOf(2, 20), resultOf(5, 10, { test: 4 }));
  const { cases, scoreChange, time, runs } = jsonOf(before, after);
  assert.deepEqual([cases, scoreChange, time], [1, 0.5, { before: 0.2, after: 0.2 }]);
  assert.deepEqual(runs.map(({ apart }: { apart: number }) => apart), [3, 1]);
  assert.match(textOf(before, after), /left out: 3 cases of run 1, 2 accepted.\n.*1 case of run 2/);
});

Deno.test("runs that have an input under other names are paired, but get no score", () => {
  const renamed = runOf(2, resultOf(2, 10, { test: "a", seed: null }));
  const { inputs, gain, cases, scoreChange } = jsonOf(runWith(1, 20), renamed);
  assert.deepEqual([inputs, gain, cases, scoreChange], [1, 0.5, 0, 0]);
  assert.doesNotMatch(textOf(runWith(1, 20), renamed), /scores|; score/);
});

Deno.test("a comparison says how far a run got, and names the limits that differ", () => {
  const limits = { time: 10, memory: 256, wall: 25 };
  const older = { ...runWith(1, 20), complete: false };
  const newer = { ...runWith(2, 20), complete: false, planned: 9, limits, changed: ["a.out"] };
  assert.deepEqual(textOf(older, newer).split("\n").slice(3, 8), [
    "Run 1 is stopped after 1 case.",
    "Run 2 is stopped after 1 of 9 cases.",
    "The time limit differs: 2 s in run 1, 10 s in run 2.",
    "The wall-clock limit differs: 5 s in run 1, 25 s in run 2.",
    "a.out changed during run 2, so its results may be those of two programs.",
  ]);
});

Deno.test("a terminal gets only the greatest changes, and a pipe all", () => {
  const ticks = Array.from({ length: 25 }, (_, i) => 11 + i);
  const comparison = compared(runWith(1, ...ticks), runWith(2, ...ticks.map(() => 10)));
  const tests = (width?: number) => comparisonAsTable(comparison, width).match(/^\d+(?= \()/gm)!;
  assert.deepEqual([tests().length, tests(80).join(" ")], [25, "26 25 24 23 22 21 20 19 18 17"]);
  assert.match(comparisonAsTable(comparison, 80), /^and 15 more/m);
});

Deno.test("three runs or more are ranked with the best T from those runs alone", () => {
  const entry = (run: number, note: string, a: number | null, b: number) => ({
    ...runOf(run, resultOf(2, a), resultOf(3, b, { group: "tight" }), resultOf(3 + run, 10)),
    note,
  });
  const runs = [entry(1, "a", 40, 20), entry(2, "b", null, 25), entry(3, "c", 20, 20)];
  assert.equal(
    textOf(...runs, entry(4, "", 20, 40)).split("\n\n")[0],
    `The ranking on 2 shared cases, with the best T from these runs alone:
place  run   note  score  failures   tiny  tight
1        3    "c"  2.000         0  1.000  1.000
2        1    "a"  1.500         0  0.500  1.000
2        4  "sol"  1.500         0  1.000  0.500
4        2    "b"  0.800         1  0.000  0.800`,
  );
  const ranking = (...some: Run[]) =>
    jsonOf(...some).ranking.map(({ run, points }: Record<string, number>) => [run, points]);
  assert.deepEqual(ranking(...runs), [[3, 2], [1, 1.5], [2, 0.8]]);
  assert.deepEqual(ranking(runs[1], runs[0]), [[1, 2], [2, 0.8]]);
  assert.match(textOf(...runs, runOf(4)), /^runs 1, 2, 3, 4 share no case/);
});

Deno.test("without a shared case, the JSON's peaks are still numbers", () => {
  const run = (number: number, cells: number, time: number) => ({
    ...runWith(number),
    results: [resultOf(cells, 20, { seed: number, time })],
  });
  const compared = (cells: number) =>
    comparisonOf(summariesOf([run(1, 2, 0.5), run(2, cells, 1)], RIVAL));
  const { time, groups } = JSON.parse(comparisonAsJson(compared(2)));
  assert.deepEqual([time, groups.tiny.time], Array(2).fill({ before: 0.5, after: 1 }));
  assert.match(comparisonAsTable(compared(2)), /^all +1 +0 +0 +- +- +-$/m);
  assert.deepEqual(JSON.parse(comparisonAsJson(compared(3))).time, { before: 0, after: 0 });
});
