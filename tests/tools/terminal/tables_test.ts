import assert from "node:assert/strict";
import type { Run } from "../../../tools/results/result.ts";
import { listAsJson } from "../../../tools/terminal/json.ts";
import { listAsTable } from "../../../tools/terminal/list.ts";
import { closingLines } from "../../../tools/terminal/outcome.ts";
import { summaryAsTable } from "../../../tools/terminal/summary.ts";
import { clip, fitTable, wrap } from "../../../tools/terminal/width.ts";
import { scratchTest } from "../../support/harness.ts";
import {
  FIRST,
  knownOf,
  resultOf,
  RIVAL,
  runOf,
  SECOND,
  summariesOf,
} from "../../support/results.ts";

/** The tables that end the last of some runs. */
const summary = (runs: Run[], rival = {}, width = Infinity) =>
  summaryAsTable(summariesOf(runs, rival).at(-1)!, () => [], width);

Deno.test("a summary has the table of T, both scores and the worst tests", () => {
  assert.equal(
    summary([FIRST, SECOND], RIVAL),
    `T for seed 7:
16 40 20 12 10

       tests  accepted  best known / T  lower bound / T  max time  max memory
tiny       4         4           3.150            2.208    0.50 s        5 MB
tight      1         1           1.000            1.000    0.60 s        6 MB
all        5         5           4.150            3.208    0.60 s        6 MB

Worst by best known / T:
    0.400  test 3 (seed 7): A, T = 40, bound 10, 0.30 s, 3 MB
    0.750  test 4 (seed 7): A, T = 20, bound 10, 0.40 s, 4 MB

Largest causes of the 0.850 points lost:
    0.850  no shorter plan to compare with; most on test 3 (seed 7)
`,
  );
});

Deno.test("with nothing lost, no test is called the worst", () => {
  const text = summary([runOf(1, resultOf(2, 10), resultOf(3, 10))]);
  assert.match(text, /\nall .* MB\n$/);
});

Deno.test("a summary of the most cases that a run may have is printed", () => {
  const results = Array.from({ length: 200_000 }, () => FIRST.results[0]);
  const run = { ...FIRST, results };
  const text = summaryAsTable(knownOf([run]).explained(run), () => []);
  assert.match(text, /^all +200000 +200000 +≥ 100000.000 /m);
  assert.equal(text.match(/test 2 .*: A/g)?.length, 5);
});

scratchTest("very many repeats are explained, though no plan is left", () => {
  const results = Array.from({ length: 50_000 }, (_, i) => resultOf(2, 11 + i % 2, { seed: i }));
  const run = { ...FIRST, results };
  const { losses, points } = knownOf([run]).explained(run).all;
  assert.ok(Math.abs(losses.noShorterPlan! + points - results.length) < 1e-4);
});

Deno.test("the list has a line for each run", () => {
  const lines = listAsTable(summariesOf([FIRST, { ...SECOND, note: "new" }])).split("\n");
  assert.deepEqual(lines.slice(1, 3).map((line) => line.split(/ {2,}/).join("|")), [
    '1|2020-11-21 09:30|4|3|* 2.800|1.958|* 70.0%|-|-|-|"sol"',
    '2|2020-11-21 09:30|5|5|* 3.900|3.208|* 72.5%|-|-|100.0%|"sol"|"new"',
  ]);
});

Deno.test("a summary explains its score's mark under the table", () => {
  assert.match(summary([runOf(1, resultOf(2, 20))]), /^all .* ≥ 0.500 .*\n≥: .*\nThe rival, /m);
});

Deno.test("a summary has a row for each seed, and a failure has its leads", () => {
  const unmeasured = { time: 0, memory: 0 };
  const results = [resultOf(2, 20, unmeasured), resultOf(3, null, { ...unmeasured, seed: 8 })];
  const run = { ...runOf(1, ...results), wallOnly: true as const };
  assert.equal(
    summaryAsTable(summariesOf([run], RIVAL)[0], ({ test }) => [`see ${test}`, "and more"]),
    `T for seed 7:
20

T for seed 8:
-1

        tests  accepted  best known / T  lower bound / T  max time  max memory
seed 7      1         1           0.800            0.500         -           -
seed 8      1         0           0.000            0.000         -           -
all         2         1           0.800            0.500         -           -

Worst by best known / T:
    0.000  test 3 (seed 8): W, wrong, 1.00 s of wall clock
           see 3
           and more
    0.800  test 2 (seed 7): A, T = 20, bound 10, 1.00 s of wall clock

Largest causes of the 1.200 points lost:
    1.000  failed tests; most on test 3 (seed 8)
    0.200  no shorter plan to compare with; most on test 2 (seed 7)
`,
  );
});

Deno.test("the list explains a mark that only one run has", () => {
  const runs = [runOf(1, resultOf(2, 20)), runOf(2, resultOf(2, 20)), runOf(3, resultOf(3, 20))];
  assert.match(listAsTable(summariesOf(runs)), /\n≥: .*\n\*: .*\n.* has not met 2 inputs: .*\n$/);
});

Deno.test("the list as JSON has each run's tallies, in all and by group", () => {
  const run = { ...SECOND, note: "new", commit: "abc", dirty: true };
  const [, listed] = JSON.parse(listAsJson(summariesOf([FIRST, run], { 2: 10 }))).runs;
  const { groups, score, ...head } = listed;
  const { results: _results, limits: _limits, ...kept } = run;
  assert.deepEqual(head, { ...kept, running: false, planned: 5, tests: 5, accepted: 5 });
  assert.deepEqual([score.best, score.known, score.points, score.rivalled], [2.025, 3, 3.525, 2]);
  assert.deepEqual(groups.tight, {
    tests: 1,
    accepted: 1,
    score: { bound: 1, best: 0, known: 0, points: 1, rivalled: 1 },
  });
});

Deno.test("in 80 columns the list and the summary have shorter heads, and whole figures", () => {
  const run = runOf(1, resultOf(2, 20, { group: "few shuttles" }), resultOf(3, null));
  const later = { ...run, run: 2, note: "n".repeat(99), commit: "0123456789", dirty: true };
  const summaries = summariesOf([run, later], RIVAL);
  assert.equal(
    listAsTable(summaries, 80),
    `run    date, UTC  accepted  best / T                   note or command    commit
1    11-21 09:30       1/2     0.800                             "sol"
2    11-21 09:30       1/2     0.800  "${"n".repeat(30)}…  0123456+
`,
  );
  assert.match(summary([run], RIVAL), /^ +tests .* best known \/ T .*memory$/m);
  assert.match(summary([run], RIVAL, 80), /^ +tests .* best \/ T +bound \/ T .*memory$/m);
});

Deno.test("text is clipped and wrapped to a width", () => {
  assert.deepEqual([clip("abcde", 5), clip("abcdef", 5)], ["abcde", "abcd…"]);
  assert.equal(
    wrap("  one two three 1.5 s, unbreakable", 9),
    "  one two\n  three\n  1.5 s,\n  unbreakable",
  );
  assert.equal(fitTable(5, [["123456789012", "1234567890123"]]), "123456789012  12345678901…\n");
});

Deno.test("only an unmeasured test past the time limit gets a warning", () => {
  const run = runOf(1, resultOf(2, 10, { wall: 2 }), resultOf(3, 10, { wall: 2.01 }));
  assert.deepEqual(closingLines(run), []);
  assert.deepEqual(closingLines({ ...run, wallOnly: true }), [
    "warning: test 3 (seed 7) took 2.01 s of wall clock, over the time limit of 2 s",
  ]);
});

Deno.test("causes that come to more than the lost points are followed by what is won back", () => {
  const [plain] = summariesOf([runOf(1, resultOf(2, 20), resultOf(3, 16))], RIVAL);
  const losses = { detours: 0.5, turns: -0.1, waitingInside: -0.2 };
  const text = summaryAsTable({ ...plain, all: { ...plain.all, losses } }, () => []);
  assert.match(
    text,
    /of the 0\.200 points lost:\n +0\.500 {2}detours;.*\n +-0\.300 {2}won back on the other causes\n$/,
  );
});
