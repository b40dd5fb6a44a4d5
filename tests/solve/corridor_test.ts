import assert from "node:assert/strict";
import fc from "fast-check";
import { check } from "../../lib/checker.ts";
import { problemOf } from "../../lib/suite.ts";
import { type Problem, solve } from "../../solve.ts";
import { oddProblems, plainProblems } from "../../tools/lab/inputs/problems.ts";
import { inside, Yard } from "../support/inside.ts";

/** The moves of each trip that digs from portal 0 toward the box f. */
function digsOf(drawing: string[], depth: number) {
  const yard = new Yard(drawing);
  const share = new inside.Share(yard.floor, 0);
  share.farthest = yard.box("f");
  return inside.layCorridor(yard.floor, share, depth, new Set()).map(({ cells }) =>
    cells.slice(1).map((cell, i) => "DURL"[yard.floor.moves.indexOf(cell - cells[i])]).join("")
  );
}

Deno.test("a straight corridor goes out on one row and home on the other", () => {
  assert.deepEqual(
    digsOf(["0####f", "######"], 3),
    ["DU", "RL", "DRUL", "DRURLL", "DRRULL", "DRRURLLL"],
  );
});

Deno.test("a slanting corridor is a staircase, and one that meets a portal ends there", () => {
  assert.deepEqual(
    digsOf(["0###", "####", "####", "###f"], 3).slice(4),
    ["DRRULL", "DRDURULL"],
  );
  assert.equal(digsOf(["0##1#f", "######"], 5).length, 4);
});

Deno.test("corridors of any depth give valid plans on any floor", () => {
  const isValid = (problem: Problem, dig: number) =>
    assert.ok(check(problem, solve(problem, { effort: 0.02, weights: { dig } })).ok);
  const problems = fc.oneof(plainProblems(24), oddProblems(24));
  fc.assert(fc.property(problems, fc.constantFrom(1, 100), isValid), { seed: 4, numRuns: 150 });
});

Deno.test("corridors put more of a large fleet to work at the start", () => {
  const problem = problemOf(84, 9);
  const [dug, plain] = [1, 0].map((dig) => {
    const { actions } = solve(problem, { effort: 0, weights: { dig } });
    return actions.flatMap((row) => [...row.slice(0, 150)]).filter((sign) => sign === "W").length;
  });
  assert.ok(dug < 0.8 * plain, `${dug} idle ticks against ${plain}`);
});
