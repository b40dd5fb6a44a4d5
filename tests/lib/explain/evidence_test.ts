import assert from "node:assert/strict";
import { evidenceOf } from "../../../lib/explain/evidence.ts";
import { Trips } from "../../../lib/explain/trips.ts";
import { parseProblem } from "../../../solve.ts";
import { planOf } from "../../support/plans.ts";

Deno.test("the place that is named has the most ticks, and of equals is the earliest", () => {
  const problem = parseProblem("1 5 2 2  0 0  0 4");
  const trips = (...rows: string[]) => new Trips(problem, planOf(problem, rows));
  // A second shuttle is at work meanwhile, or the waits would be ticks on which nobody moves.
  const placeOf = (row: string) => {
    const own = trips(row, "WWWW1LRLRLRLRE");
    const shorter = trips("0RLE0RRLLE", "1LRE");
    const { cell, tick } = evidenceOf(own, shorter, "shuttle", "waitingInside", false);
    return [cell!.column, tick];
  };
  assert.deepEqual(placeOf("0RLE0RRWLWLE"), [2, 7]);
  assert.deepEqual(placeOf("0RLE0RRWLWWLE"), [1, 9]);
});
