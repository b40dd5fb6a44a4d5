import assert from "node:assert/strict";
import { groupOf, problemOf } from "../../lib/suite.ts";
import { parseProblem } from "../../solve.ts";

Deno.test("problemOf names a test that does not exist", () => {
  for (const test of [0, 101, 1.5]) {
    assert.throws(() => problemOf(test), /the test must be an integer from 1 to 100/);
  }
});

Deno.test("inputs fall into groups", () => {
  const groups = ["5 5 9 1 0 0", "2 13 9 1 0 0", "2 13 1 1 0 0", "2 13 9 2 0 4 0 9"]
    .map((input) => groupOf(parseProblem(input)));
  assert.deepEqual(groups, ["tiny", "one portal", "few shuttles", "tight"]);
});
