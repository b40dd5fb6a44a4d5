import assert from "node:assert/strict";
import { formatProblem, lowerBound, parseProblem, TUNING } from "../../../solve.ts";
import { borderline, cluster, deadEnd, wall } from "../../../tools/lab/inputs/jams.ts";
import { sample } from "../../../tools/lab/inputs/samples.ts";
import { twinsOf } from "../../../tools/lab/inputs/symmetry.ts";

const KINDS = Object.keys(TUNING.kinds);

Deno.test("the tuner's inputs are legal, and cover every kind of warehouse", () => {
  const problems = Array.from({ length: 200 }, (_, i) => sample("1", i));
  const kinds = problems.map((problem) => TUNING.kindOf(parseProblem(formatProblem(problem))));
  assert.equal(new Set(kinds).size, TUNING.weights.heat.length);
});

Deno.test("an input's twins are seven turned floors, some with fewer portals, and half the fleet", () => {
  const problem = parseProblem("3 7 9 3  0 1  1 3  1 6");
  const twins = twinsOf(problem);
  assert.equal(twins.pop()!.shuttles, 5);
  const columns = twins.splice(7).map(({ portals }) => portals.map(({ column }) => column));
  assert.deepEqual(columns, [[1, 3], [6], [1, 6], [3]]);
  assert.equal(new Set([problem, ...twins].map(formatProblem)).size, 8);
  for (const twin of twins) assert.deepEqual(lowerBound(twin), lowerBound(problem));
});

Deno.test("clusters, walls and borderline floors are legal, and of each kind of the solver", () => {
  for (const draw of [cluster, wall, borderline]) {
    const kinds = new Set(Array.from({ length: 60 }, (_, i) => KINDS[TUNING.kindOf(draw(`${i}`))]));
    assert.ok(kinds.has("strip") && kinds.has("crowd") && kinds.size > 2, [...kinds].join());
  }
});

Deno.test("a dead end has a third of its strip behind its portals, at any of four sides", () => {
  const sides = new Set<string>();
  for (let i = 0; i < 40; i++) {
    const { rows, columns, portals } = parseProblem(formatProblem(deadEnd(`${i}`)));
    const isFlat = columns > rows;
    const length = Math.max(rows, columns);
    const places = portals.map(({ row, column }) => isFlat ? column : row);
    const [before, after] = [Math.min(...places), length - 1 - Math.max(...places)];
    assert.ok(Math.max(before, after) >= length / 3);
    sides.add(`${isFlat} ${before > after}`);
  }
  assert.equal(sides.size, 4);
});
