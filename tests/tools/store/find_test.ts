import assert from "node:assert/strict";
import { findTest } from "../../../tools/store/find.ts";
import { scratchTest } from "../../support/harness.ts";
import { knownOf, resultOf, runOf } from "../../support/results.ts";
import { knownIn, storeIn } from "../../support/stores.ts";

Deno.test("a saved test is found by its name, and a refusal names the true cause", () => {
  const first = runOf(1, resultOf(2, 10), resultOf(3, 10, { test: "0003", seed: null }));
  const second = runOf(2, resultOf(4, 10, { test: 2, seed: 8 }));
  const known = knownOf([first, second]);
  const found = (test: string) =>
    findTest(known, test).map(({ run, result }) => [run, result.test]);
  assert.deepEqual(["2", "0003", "3"].flatMap(found), [[2, 2], [1, "0003"], [1, "0003"]]);
  assert.throws(
    () => findTest(known, "2", [first, second]),
    /test "2" has different inputs in run 1 \(seed 7\) and run 2 \(seed 8\)/,
  );
  assert.throws(() => findTest(known, "3", [first, second]), /test "3" is not in run 2$/);
  assert.throws(
    () => findTest(known, "2", undefined, ["9"]),
    /no saved run has test "2" with seed/,
  );
});

scratchTest("where there is no store, the refusal says so", (scratch) => {
  assert.throws(() => findTest(knownIn(storeIn(scratch)), "2"), /"2"; there is no store at /);
});
