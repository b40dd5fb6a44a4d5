import assert from "node:assert/strict";
import { formatProblem, lowerBound, parseProblem, TUNING } from "../../../solve.ts";
import { borderline, cluster, wall } from "../../../tools/lab/inputs/jams.ts";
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
