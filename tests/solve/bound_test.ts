import assert from "node:assert/strict";
import fc from "fast-check";
import { problemOf } from "../../lib/suite.ts";
import { lowerBound, parseProblem, type Problem, solve } from "../../solve.ts";
import { plainProblems } from "../../tools/lab/inputs/problems.ts";
import { optimalTicks } from "../support/naive.ts";

Deno.test("exhaustive search finds the statement's optimum", () => {
  assert.equal(optimalTicks(problemOf(1)), 10);
});

Deno.test("on tiny grids the optimum lies between the bound and the solver's T", () => {
  const tiny = plainProblems(3).map((problem) => ({
    ...problem,
    shuttles: 1 + problem.shuttles % (problem.rows * problem.columns > 6 ? 2 : 3),
    portals: problem.portals.slice(0, 3),
  }));
  const holds = (problem: Problem) => {
    const optimum = optimalTicks(problem);
    assert.ok(lowerBound(problem).ticks <= optimum);
    assert.ok(optimum <= solve(problem, { effort: 0.01 }).ticks);
    if (problem.shuttles === 1) assert.equal(lowerBound(problem).ticks, optimum);
  };
  fc.assert(fc.property(fc.noBias(tiny), holds), { seed: 3, numRuns: 150 });
});

Deno.test("the bound names the part that sets it", () => {
  assert.deepEqual(lowerBound(parseProblem("1 3 9 2  0 0  0 1")), { ticks: 4, binds: "distance" });
  assert.deepEqual(lowerBound(problemOf(60)), { ticks: 179, binds: "portals" });
  assert.deepEqual(lowerBound(problemOf(2)), { ticks: 178, binds: "fleet" });
  assert.deepEqual(lowerBound(problemOf(98)), { ticks: 20146, binds: "batches" });
});
