import assert from "node:assert/strict";
import { compared, runWith } from "../../support/comparisons.ts";
import { resultOf, runOf } from "../../support/results.ts";

Deno.test("a case is shared only if its test, its seed and its input are the same", () => {
  const others = [resultOf(3, 10, { seed: 8 }), resultOf(4, 10, { test: "a" })];
  const after = runOf(2, resultOf(2, 40), ...others, resultOf(9, 10, { test: 5 }));
  const { shared, sides } = compared(runWith(1, 20, 20, 20, 20), after);
  assert.deepEqual(shared.map((row) => row.map(({ result }) => result.T)), [[20, 40]]);
  assert.deepEqual(sides.map(({ all, apart }) => [all.points, apart.length]), [[0.5, 3], [
    0.25,
    3,
  ]]);
});

Deno.test("only the limits that differ are listed, and only two runs have a change", () => {
  const looser = { ...runWith(3, 20), limits: { time: 2, memory: 512, wall: 5 } };
  const { limits, change } = compared(runWith(1, 20), runWith(2, 20), looser);
  assert.deepEqual([limits, change], [["memory"], null]);
});
