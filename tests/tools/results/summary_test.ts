import assert from "node:assert/strict";
import type { Run } from "../../../tools/results/result.ts";
import { runWith } from "../../support/comparisons.ts";
import { summariesOf } from "../../support/results.ts";

Deno.test("a case is scored against the best T of any owner, or the bound if it has the only one", () => {
  const runs = [runWith(1, 16, 40), runWith(2, 20, 25, 40, null)];
  const { cases, all } = summariesOf(runs, { 2: 18, 5: 12 })[1];
  assert.deepEqual(cases.map(({ best }) => best), [16, 25, 10, 12]);
  assert.deepEqual(cases.map(({ points }) => points), [0.8, 1, 0.25, 0]);
  assert.deepEqual([all.tests, all.accepted, all.known, all.rivalled], [4, 3, 3, 2]);
});

Deno.test("a solver is scored by itself only where it is the rival, and nothing proves the T", () => {
  const marks = (solver: string) => {
    const run = { ...runWith(1, 20, 15, 10, null), solver };
    const [{ cases }] = summariesOf([run], { 2: 20, 3: 20, 4: 10, 5: 20 });
    return cases.map(({ isSelfScored }) => isSelfScored);
  };
  assert.deepEqual(marks("abc"), [true, true, false, false]);
  assert.deepEqual(marks("another"), [false, false, false, false]);
});

Deno.test("a damaged case counts as judged, and only a whole run knows its size unasked", () => {
  const sizeOf = (change: Partial<Run>) => {
    const [{ state, judged, planned }] = summariesOf([{ ...runWith(1, 20, 20), ...change }]);
    return [state, judged, planned];
  };
  assert.deepEqual(sizeOf({ damaged: 1 }), ["whole", 3, 3]);
  assert.deepEqual(sizeOf({ complete: false }), ["stopped", 2, null]);
  assert.deepEqual(sizeOf({ complete: false, planned: 9 }), ["stopped", 2, 9]);
});
