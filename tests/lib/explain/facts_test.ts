import assert from "node:assert/strict";
import { factsOf } from "../../../lib/explain/facts.ts";
import { ledgerOfTrips } from "../../../lib/explain/ledger.ts";
import { Trips } from "../../../lib/explain/trips.ts";
import { lowerBound, parseProblem } from "../../../solve.ts";
import { planOf, range } from "../../support/plans.ts";

Deno.test("a portal that every box leaves by is overloaded only if it is an entrance too", () => {
  const problem = parseProblem("1 22 1 2  0 0  0 1");
  const cellsNamed = (row: string) => {
    const trips = new Trips(problem, planOf(problem, [row]));
    const subject = { trips, ledger: ledgerOfTrips(trips), bound: lowerBound(problem).ticks };
    return factsOf(subject).map(({ cell }) => cell);
  };
  const fetch = (entry: number, box: number) =>
    `${entry}${"R".repeat(box - entry)}${"L".repeat(box)}E`;
  const boxes = range(20).map((i) => i + 2);
  assert.deepEqual(cellsNamed(boxes.map((box) => fetch(1, box)).join("")), []);
  const mostlyByOne = boxes.map((box) => fetch(box === 2 ? 1 : 0, box)).join("");
  assert.deepEqual(cellsNamed(mostlyByOne), [{ row: 0, column: 0 }]);
});
