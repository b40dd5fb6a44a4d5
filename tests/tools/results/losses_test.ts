import assert from "node:assert/strict";
import { ledgerOf } from "../../../lib/explain/ledger.ts";
import { parseProblem } from "../../../solve.ts";
import { growthOf, lossesOf, sumOfLosses } from "../../../tools/results/losses.ts";
import { planOf } from "../../support/plans.ts";

const ROW = parseProblem("1 2 1 1  0 0");
const ledger = (row: string) => ledgerOf(ROW, planOf(ROW, [row]));

Deno.test("a failure loses its whole point, and the best T nothing", () => {
  assert.deepEqual([lossesOf(null, 4), lossesOf(4, 4)], [{ failed: 1 }, {}]);
});

Deno.test("the shortest plan explains the ticks down to its own T, and no further", () => {
  const ledgers = { own: ledger("0RLRLEWW"), shorter: ledger("0RLEWW") };
  assert.deepEqual(lossesOf(8, 6, ledgers), { detours: 2 / 8 });
  assert.deepEqual(lossesOf(8, 5, ledgers), { detours: 2 / 8, noShorterPlan: 1 / 8 });
});

Deno.test("a plan that is gone loses its ticks over the shorter plan to a cause of their own", () => {
  const losses = lossesOf(8, 5, { shorter: ledger("0RLEWW") });
  assert.deepEqual(losses, { missingPlan: 2 / 8, noShorterPlan: 1 / 8 });
});

Deno.test("a cause whose points cancel but for rounding is left out", () => {
  const sum = sumOfLosses([{ detours: 0.1, failed: 1 }, { detours: 0.2 }]);
  assert.deepEqual(growthOf({ detours: 0.3, turns: 0.5 }, sum), { failed: 1, turns: -0.5 });
});
