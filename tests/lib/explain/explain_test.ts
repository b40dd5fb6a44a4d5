import assert from "node:assert/strict";
import fc from "fast-check";
import { explain, problemOf, tripsOf } from "../../../lib/mod.ts";
import { OUTSIDE, Replay } from "../../../lib/replay.ts";
import { InputError, parseProblem } from "../../../solve.ts";
import { EXAMPLE_PLAN } from "../../support/harness.ts";
import { PAIRS, range } from "../../support/plans.ts";

const at = (row: number, column: number) => ({ row, column });

Deno.test("a trip has its shuttle, box, portals, ticks and cells", () => {
  const trips = tripsOf(parseProblem("1 3 2 2  0 0  0 2"), "7 WW0RWRE 1EWW0WW");
  assert.deepEqual(trips.map(({ cells: _, ...rest }) => rest), [
    { shuttle: 1, box: null, entry: 1, exit: 1, start: 0, lift: null, end: 1 },
    { shuttle: 0, box: at(0, 1), entry: 0, exit: 1, start: 2, lift: 3, end: 6 },
    { shuttle: 1, box: null, entry: 0, exit: null, start: 4, lift: null, end: 6 },
  ]);
  assert.deepEqual(trips[1].cells, [at(0, 0), at(0, 1), at(0, 1), at(0, 2)]);
});

Deno.test("the trips put every shuttle and every box where the checker's replay has them", () => {
  const property = fc.property(PAIRS, ({ problem, plan }) => {
    const trips = tripsOf(problem, plan);
    const index = ({ row, column }: { row: number; column: number }) =>
      row * problem.columns + column;
    const positions = range(plan.ticks).map(() => Array(problem.shuttles).fill(OUTSIDE));
    for (const { shuttle, start, cells } of trips) {
      cells.forEach((cell, i) => positions[start + i][shuttle] = index(cell));
    }
    const replay = new Replay(problem, plan);
    for (const expected of positions) {
      replay.step();
      assert.deepEqual([...replay.position], expected);
    }
    const lifts = Array(replay.pickedAt.length).fill(-1);
    for (const { box, lift } of trips) if (box) lifts[index(box)] = lift;
    assert.deepEqual(lifts, [...replay.pickedAt]);
  });
  fc.assert(property, { seed: 8, numRuns: 60 });
});

Deno.test("a plan may be text or bytes, and one that is refused is named with its fault", () => {
  const problem = problemOf(1);
  const bytes = new TextEncoder().encode(EXAMPLE_PLAN);
  assert.deepEqual(explain(problem, bytes), explain(problem, EXAMPLE_PLAN));
  const refuses = (call: () => unknown, message: string) =>
    assert.throws(call, (error) => error instanceof InputError && error.message === message);
  const fault = "is not valid: a box is left at (0, 1)";
  refuses(() => tripsOf(problem, "1 W W"), `the plan ${fault}`);
  refuses(() => explain(problem, { ticks: 1, actions: ["W", "W"] }), `the plan ${fault}`);
  refuses(() => explain(problem, bytes, "1 W W"), `the shorter plan ${fault}`);
});
