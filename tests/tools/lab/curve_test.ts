import assert from "node:assert/strict";
import { problemOf, SUITE } from "../../../lib/suite.ts";
import { lowerBound, solve } from "../../../solve.ts";
import { effortTable, type Point, streamTable } from "../../../tools/lab/curve/tables.ts";
import { Copy, TABLE } from "../../support/copy.ts";
import { scratchTest, script, shellTest } from "../../support/harness.ts";

const CURVE = "tools/lab/curve/curve.ts";

/** The rows of a Markdown table, below its head. */
function rowsOf(table: string) {
  return table.trim().split("\n").slice(2).map((line) => line.match(/[^| ]+/g));
}

scratchTest("each point of the curve is the score of a solve of its own", async (scratch) => {
  const test = 44;
  const problem = problemOf(test);
  const rowOf = (name: number, effort: number, stream: number) => {
    const { ticks } = solve(problem, { effort, stream });
    const { best } = SUITE[test - 1];
    const scores = [best, best, lowerBound(problem).ticks].map((T) => 100 * (T / ticks));
    return [String(name), ...scores.map((score) => score.toFixed(2))];
  };
  const call = script(CURVE, `-i ${test} --efforts 0.3,0,0.07,0.3 --streams 2 --jobs 1`);
  const [, efforts, , streams] = (await scratch.output(call)).split("\n\n");
  assert.deepEqual(rowsOf(efforts), [0, 0.07, 0.3].map((effort) => rowOf(effort, effort, 0)));
  assert.notEqual(rowsOf(efforts)[0]![1], rowsOf(efforts)[2]![1]);
  assert.deepEqual(rowsOf(streams).slice(0, 2), [0, 1].map((stream) => rowOf(stream, 1, stream)));
});

Deno.test("the tables have a mean for each group, and the spread of each column", () => {
  const points = (tiny: number, tight: number): Point[] => [
    { group: "tight", bound: 40, record: 80, T: tight },
    { group: "tiny", bound: 10, record: 10, T: tiny },
  ];
  const series = [[0, points(20, 80)], [1, points(10, 100)]] as const;
  assert.deepEqual(streamTable(series).split("\n"), [
    "| stream | tiny   | tight  | all   | all, against the bound |",
    "| ------ | ------ | ------ | ----- | ---------------------- |",
    "| 0      | 50.00  | 100.00 | 75.00 | 50.00                  |",
    "| 1      | 100.00 | 80.00  | 90.00 | 70.00                  |",
    "| spread | 50.00  | 20.00  | 15.00 | 20.00                  |",
    "",
  ]);
  assert.deepEqual(rowsOf(effortTable(series)), rowsOf(streamTable(series)).slice(0, 2));
});

shellTest("the curve tells of a beaten record, and changes none", async (scratch) => {
  new Copy(scratch).lengthen(5, 5);
  const table = scratch.read(TABLE);
  const { out, err } = await scratch.shell("deno task -q curve -i 5 --efforts 0.1 --streams 1");
  assert.match(err, /^test 5: T = 5 is shorter than the record; .* --effort 0.1 --stream 0"/m);
  assert.match(out, /^\| 0.1 +\| 200.00 .*\n$/m);
  assert.equal(scratch.read(TABLE), table);
});

scratchTest("the curve refuses an effort that the solver does not pass", async (scratch) => {
  await scratch.refuses(script(CURVE, "--efforts 1,0.125"), 2, /multiple of 0.01, not "0.125"/);
  await scratch.refuses(script(CURVE, "--efforts 1,,2"), 2, /the effort must be a number/);
  await scratch.refuses(script(CURVE, "--streams 0"), 2, /--streams must be an integer from 1/);
});
