import assert from "node:assert/strict";
import fc from "fast-check";
import { check } from "../../../lib/checker.ts";
import { accountOf, limitOf, ROWS, splitGap } from "../../../lib/explain/account.ts";
import { CAUSES, largestOf } from "../../../lib/explain/causes.ts";
import { explain } from "../../../lib/explain/explain.ts";
import { fitsInput, isLedger, ledgerOf, ledgerOfBytes } from "../../../lib/explain/ledger.ts";
import { parseProblem } from "../../../solve.ts";
import { sumOf } from "../../../tools/common/table.ts";
import { dealt, PAIRS, planOf } from "../../support/plans.ts";

// Shuttle 0 takes a farther portal and a detour; shuttle 1 passes without a box; 2 stays out.
const SMALL = parseProblem("1 4 3 3  0 0  0 1  0 3");
const SMALL_PLAN = planOf(SMALL, ["W0RRWLRWLEWW", "2EW2WEWWWWWW"]);

Deno.test("each tick of a small plan is in its row, in version 2 of the ledger", () => {
  assert.deepEqual(ledgerOf(SMALL, SMALL_PLAN), {
    version: 2,
    ticks: 12,
    nobodyMoves: 2,
    afterLastBox: 2,
    fleet: 2,
    passes: [1, 1, 4],
    shuttle: {
      shortestTrips: 4,
      fartherPortals: 1,
      detours: 6,
      waitingInside: 0,
      outsideAtStart: 1,
      outsideBetweenTrips: 1,
      outsideAtEnd: 3,
    },
    portal: {
      passes: 2,
      emptyPasses: 4,
      turns: 0,
      idleAtStart: 8,
      idleBetweenPasses: 1,
      idleAtEnd: 9,
    },
    starved: { idleAtStart: 3, idleBetweenPasses: 0, idleAtEnd: 2 },
    allBusy: 0,
    blocked: { outsideAtStart: 0, outsideBetweenTrips: 0, outsideAtEnd: 0 },
    idle: {
      all: { afterLastEntry: 0, allInside: 0, blocked: 0, other: 1 },
      starved: { afterLastEntry: 0, allInside: 0, blocked: 0, other: 0 },
    },
    habits: {
      entries: 3,
      entryRuns: 3,
      steps: [1, 0, 1],
      afterLastEntry: 7,
      lastTrip: 9,
      otherExits: 1,
      boxes: [0, 1, 0],
    },
  });
});

Deno.test("a ledger counts the ticks outside on which no portal is idle", () => {
  const problem = parseProblem("1 3 2 1  0 1");
  // The portal is idle on ticks 3 and 5. A shuttle is outside on ticks 0, 5 and 6.
  const { allBusy, blocked } = ledgerOf(problem, planOf(problem, ["0LWRE", "W0RWWLE"]));
  assert.equal(allBusy, 5);
  assert.deepEqual(blocked, { outsideAtStart: 1, outsideBetweenTrips: 0, outsideAtEnd: 1 });
});

Deno.test("small letters, dots and steps outside count as the checker reads them", () => {
  const text = "12\r\nl0rr.lrwle.u\r\n2eR2.eDwwwww\r\nUDLRudlr....\r\n";
  assert.ok(check(SMALL, text).ok);
  assert.deepEqual(
    ledgerOfBytes(SMALL, new TextEncoder().encode(text)),
    ledgerOf(SMALL, SMALL_PLAN),
  );
});

Deno.test("the box of the first cell counts like any other", () => {
  const { shuttle } = ledgerOf(parseProblem("2 1 1 1  1 0"), { ticks: 6, actions: ["0UDUDE"] });
  assert.deepEqual([shuttle.shortestTrips, shuttle.detours], [4, 2]);
});

Deno.test("both accounts add up to T, and the losses to the gap", () => {
  const property = fc.property(PAIRS, ({ problem, plan, shorter }) => {
    const [own, other] = [plan, shorter].map((one) => ledgerOf(problem, one));
    assert.ok(isLedger(JSON.parse(JSON.stringify(own))));
    assert.ok(fitsInput(own, problem, plan.ticks));
    for (const side of ["shuttle", "portal"] as const) {
      const accounts = [accountOf(side, own, other), accountOf(side, other, own)];
      accounts.forEach(({ size, totals }, i) => {
        assert.equal(sumOf(ROWS[side], (row) => totals[row]!), size * [own, other][i].ticks);
        assert.ok(Object.values(totals).every((total) => total >= 0));
      });
      assert.equal(accounts[0].size, accounts[1].size);
    }
    const losses = splitGap(own, other);
    assert.ok(Object.keys(losses).every((cause) => cause in CAUSES));
    const missed = sumOf(Object.values(losses), Number) - (plan.ticks - shorter.ticks);
    assert.ok(Math.abs(missed) < 1e-9);
    assert.deepEqual(splitGap(other, own), {});
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

Deno.test("no figure and no sentence changes when the trips are dealt to other shuttles", () => {
  const picks = fc.array(fc.nat(99), { minLength: 1, maxLength: 20 });
  const property = fc.property(PAIRS, picks, picks, ({ problem, plan, shorter }, own, other) => {
    const again = explain(problem, dealt(plan, own), dealt(shorter, other));
    assert.deepEqual(again, explain(problem, plan, shorter));
    assert.deepEqual(explain(problem, dealt(plan, own)), explain(problem, plan));
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

Deno.test("the shorter plan alone decides whose account splits the gap", () => {
  const problem = parseProblem("1 3 2 1  0 1");
  const limit = (rows: string[]) => limitOf(ledgerOf(problem, planOf(problem, rows)));
  const [batch, single] = [["0LRE", "W0RLE"], ["0LRE0RLE"]];
  assert.deepEqual([limit(batch), limit(single)], ["portal", "shuttle"]);
  const long = planOf(problem, ["0LRLRLRE0RLE"]);
  assert.equal(explain(problem, long, planOf(problem, batch)).limit, "portal");
  assert.equal(explain(problem, long, planOf(problem, single)).limit, "shuttle");
});

Deno.test("the largest cause is the first of equals, and none if nothing is lost", () => {
  assert.equal(largestOf({ turns: 2, detours: 2, idleAtEnd: -9 }), "detours");
  assert.equal(largestOf({ detours: 2, failed: 3 }), "failed");
  assert.equal(largestOf({ detours: 0, turns: -1 }), undefined);
});

Deno.test("a stored ledger of an unknown version, or with a spoiled number, is not believed", () => {
  const ledger = ledgerOf(SMALL, SMALL_PLAN);
  assert.ok(isLedger(ledger));
  const { idle, habits, ...shared } = ledger;
  assert.ok(isLedger({ ...shared, version: 1 }));
  const spoiled = [
    { version: 1 },
    { version: 3 },
    { idle: undefined },
    { idle: { ...idle, starved: null } },
    { idle: { ...idle, all: { ...idle!.all, blocked: 1 } } },
    { idle: { ...idle, all: { ...idle!.all, other: 2, blocked: -1 } } },
    { idle: { ...idle, starved: idle!.all } },
    { habits: null },
    { habits: { ...habits, steps: [1, 0] } },
    { habits: { ...habits, boxes: [0, 1] } },
    { habits: { ...habits, boxes: [1, 1, 0] } },
    { habits: { ...habits, entryRuns: 0 } },
    { habits: { ...habits, entryRuns: 4 } },
    { habits: { ...habits, otherExits: 2 } },
    { habits: { ...habits, lastTrip: "9" } },
    { ticks: 13 },
    { fleet: "2" },
    { passes: null },
    { passes: [1, 0, 4] },
    { shuttle: undefined },
    { shuttle: { ...ledger.shuttle, detours: 7, waitingInside: -1 } },
    { portal: { ...ledger.portal, turns: 1 } },
    { starved: { ...ledger.starved, idleAtEnd: 10 } },
    { blocked: undefined },
    { blocked: { ...ledger.blocked, outsideAtEnd: 4 } },
    { allBusy: 9 },
  ].map((change) => ({ ...ledger, ...change }));
  for (const value of [...spoiled, null, undefined, 1, "", []]) {
    assert.equal(isLedger(value), false, JSON.stringify(value));
  }
});
