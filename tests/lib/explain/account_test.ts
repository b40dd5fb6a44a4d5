import assert from "node:assert/strict";
import { accountOf, isHeldUp, splitGap } from "../../../lib/explain/account.ts";
import { ledgerOf } from "../../../lib/explain/ledger.ts";
import { parseProblem } from "../../../solve.ts";
import { planOf } from "../../support/plans.ts";

function ledgersOf(input: string, ...plans: string[][]) {
  const problem = parseProblem(input);
  return plans.map((rows) => ledgerOf(problem, planOf(problem, rows)));
}

Deno.test("a tick of an absent shuttle counts once, also where unused portals hold it up", () => {
  const [own, shorter] = ledgersOf(
    "1 6 3 3  0 0  0 2  0 4",
    ["0RLE0RRRLLLE0RRRRRLLLLLE"],
    ["0RLE", "1RLE", "2RLE"],
  );
  // The one portal in use has 6 passes and 3 turns in the 24 ticks, and two shuttles are absent.
  const { totals } = accountOf("shuttle", own, shorter);
  assert.deepEqual([totals.unusedPortals, totals.tooFewShuttles], [2 * 9, 2 * 15]);
  assert.deepEqual(splitGap(own, shorter), {
    fartherPortals: 4,
    tooFewShuttles: 10,
    unusedPortals: 6,
  });
});

Deno.test("a fleet holds the portals up only if the shorter plan keeps more shuttles busy", () => {
  const [own, alike, larger] = ledgersOf(
    "1 3 2 1  0 1",
    ["0LRLRE0RLE"],
    ["0LRE0RLE"],
    ["0LRE", "W0RLE"],
  );
  assert.equal(isHeldUp("portal", own, alike), false);
  assert.equal(isHeldUp("portal", own, larger), true);
});
