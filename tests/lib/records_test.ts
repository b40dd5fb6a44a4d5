import assert from "node:assert/strict";
import { describeOrigin, RECORDS } from "../../lib/records.ts";
import { problemOf, SUITE } from "../../lib/suite.ts";
import { lowerBound } from "../../solve.ts";

Deno.test("the table has a row for each test, which is at the bound exactly if its T is", () => {
  assert.deepEqual(
    RECORDS.map(({ test, status }) => [test, status === "at the bound"]),
    SUITE.map(({ test, best }) => [test, best === lowerBound(problemOf(test)).ticks]),
  );
});

Deno.test("an origin is put in words, also where it is not known", () => {
  const origins = [{ solver: "abc", effort: 0.5, stream: 7, turn: 3 }, { note: "by CBS" }, null];
  assert.deepEqual(origins.map(describeOrigin), [
    "solve.ts abc, effort 0.5, stream 7, turn 3",
    "by CBS",
    "not known",
  ]);
});
