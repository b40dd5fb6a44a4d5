/** The habits, and the parts of a portal's idle ticks. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { contrastsOf, describeContrast } from "../../../lib/explain/contrast.ts";
import { ledgerOf } from "../../../lib/explain/ledger.ts";
import { followPortals } from "../../../lib/explain/rows.ts";
import { Trips } from "../../../lib/explain/trips.ts";
import { type Cell, explain, type Habits, tripsOf } from "../../../lib/mod.ts";
import { parseProblem, type Plan, type Problem } from "../../../solve.ts";
import { sumOf } from "../../../tools/common/table.ts";
import { PAIRS, planOf, range } from "../../support/plans.ts";

const NO_PARTS = { afterLastEntry: 0, allInside: 0, blocked: 0, other: 0 };

function explainRows(input: string, ...plans: string[][]) {
  const problem = parseProblem(input);
  const [plan, shorter] = plans.map((rows) => planOf(problem, rows));
  return explain(problem, plan, shorter);
}

Deno.test("each habit of a small plan has its figure", () => {
  // Portal 0 lets in two and then one. Of portal 1's trips, one waits and one leaves by portal 0.
  const rows = ["0LRE", "W0RLE", "WWWWW0RRLLE", "1LWWWRE", "WWWWWWWWWWWW1LLLLLE"];
  assert.deepEqual(explainRows("1 7 5 2  0 1  0 6", rows).habits, {
    own: {
      entryRun: 5 / 4,
      firstDistance: 1,
      middleDistance: 4 / 3,
      lastDistance: 2,
      afterLastEntry: 7,
      lastTrip: 7,
      mostInside: 3,
      meanInside: 28 / 18,
      waits: 3 / 28,
      otherExits: 1 / 5,
      mostPasses: 7,
      boxes: [4, 1],
    },
    shorter: null,
  });
});

Deno.test("two boxes have no middle, and a floor without boxes has no habits", () => {
  const { own } = explainRows("1 3 1 1  0 0", ["0RLE0RRLLE"]).habits;
  assert.deepEqual([own!.firstDistance, own!.middleDistance, own!.lastDistance], [1, null, 2]);
  assert.deepEqual(explainRows("1 1 1 1  0 0", ["0E"], ["W"]).habits, { own: null, shorter: null });
});

Deno.test("what a plan does after its last box changes no habit", () => {
  const habits = (...rows: string[]) => explainRows("1 3 2 1  0 0", rows).habits;
  assert.deepEqual(habits("0RLE0RRLLE0R", "WWWWWWWWWWW0"), habits("0RLE0RRLLE"));
});

Deno.test("each part of the idle ticks is found in a plan that has only that fault", () => {
  const idle = (input: string, ...rows: string[]) => explainRows(input, rows).ledger.idle!.all;
  // The first trip goes to and fro. Each trip also has a turn, and the last one an idle tick.
  const wavers = "0LRLRLRE0RLE";
  assert.deepEqual(idle("1 3 1 1  0 1", wavers), { ...NO_PARTS, allInside: 5, afterLastEntry: 1 });
  assert.deepEqual(idle("1 3 2 1  0 1", wavers), { ...NO_PARTS, other: 5, afterLastEntry: 1 });
  // A shuttle waits for three ticks, while another keeps moving at portal 1.
  const blocked = (trip: string) =>
    idle("1 5 3 2  0 1  0 4", `${trip}0RLE`, "1LRLRLRLRLRE").blocked;
  assert.equal(blocked("0LRWWWE"), 3);
  assert.equal(blocked("0LWWWRE"), 0);
  // In a corner of a row, the one cell beside the portal is enough.
  assert.equal(idle("1 5 3 2  0 0  0 4", "0RWWWLE0RRLLE", "1LRLRLRLRLRE").blocked, 3);
});

Deno.test("the parts of the gap are given only where the portals' account splits it", () => {
  const slow = explainRows("1 3 2 1  0 1", ["0LRE", "W0RLRLE"], ["0LRE", "W0RLE"]);
  assert.deepEqual(slow.idleParts, { ...NO_PARTS, afterLastEntry: 2 });
  assert.equal(explainRows("1 3 1 1  0 0", ["0RLE0RRLRLLE"], ["0RLE0RRLLE"]).idleParts, null);
});

/** The parts as the manual defines them, from the list of trips. */
function plainParts(problem: Problem, plan: Plan) {
  const trips = tripsOf(problem, plan);
  const counted = new Trips(problem, plan);
  const lastEntry = Math.max(...trips.map(({ start }) => start).filter((t) => t < counted.done));
  const steps = (a: Cell, b: Cell) => Math.abs(a.row - b.row) + Math.abs(a.column - b.column);
  const isTaken = (cell: Cell, tick: number) =>
    trips.some(({ cells, start }) => cells[tick - start] && steps(cells[tick - start], cell) === 0);
  const floor = range(problem.rows * problem.columns).map((cell) => counted.cellOf(cell));
  const partAt = (portal: Cell, tick: number) => {
    const isHeld = (cell: Cell) => isTaken(cell, tick - 1) && isTaken(cell, tick);
    const inside = trips.filter(({ start, end }) => start <= tick && tick <= end);
    if (tick > lastEntry) return "afterLastEntry";
    if (inside.length === problem.shuttles) return "allInside";
    const beside = floor.filter((cell) => steps(cell, portal) === 1);
    return isHeld(portal) || beside.every(isHeld) ? "blocked" : "other";
  };
  const parts = { ...NO_PARTS };
  followPortals(counted, (use, from, to, cell) => {
    if (use !== "idleBetweenPasses") return;
    for (let tick = from; tick < to; tick++) {
      parts[partAt(floor[cell], tick)] += counted.work(tick, tick + 1);
    }
  });
  return parts;
}

Deno.test("the parts are those of a plain count, and add up to their cause", () => {
  const seen = new Set<string>();
  const property = fc.property(PAIRS, ({ problem, plan, shorter }) => {
    const parts = plainParts(problem, plan);
    assert.deepEqual(ledgerOf(problem, plan).idle!.all, parts);
    for (const [part, ticks] of Object.entries(parts)) if (ticks > 0) seen.add(part);
    const { losses, idleParts } = explain(problem, plan, shorter);
    const sum = sumOf(Object.values(idleParts ?? NO_PARTS), Number);
    assert.ok(Math.abs(sum - (losses.idleBetweenPasses ?? 0)) < 1e-9);
  });
  fc.assert(property, { seed: 8, numRuns: 100 });
  assert.deepEqual(seen, new Set(Object.keys(NO_PARTS)));
});

const USUAL = explainRows("1 3 2 1  0 1", ["0LRE", "W0RLE"]).habits.own!;

const pairOf = (own: Partial<Habits>, shorter: Partial<Habits> = {}) => ({
  own: { ...USUAL, ...own },
  shorter: { ...USUAL, ...shorter },
});

Deno.test("a habit is named only if it differs clearly, and in the way that leads to the cause", () => {
  const isNamed = (own: number, shorter: number) =>
    contrastsOf("idleAtEnd", [pairOf({ afterLastEntry: own }, { afterLastEntry: shorter })], null)
      .length > 0;
  assert.deepEqual([isNamed(50, 40), isNamed(49, 40), isNamed(40, 50)], [true, false, false]);
  assert.deepEqual([isNamed(5, 2), isNamed(4, 2)], [true, false]);
  assert.deepEqual(contrastsOf("turns", [pairOf({ afterLastEntry: 50 })], null), []);
});

Deno.test("the largest part of the idle ticks picks the habits, with one that is nearly as large", () => {
  const pairs = [pairOf({ afterLastEntry: 50, lastDistance: 9, lastTrip: 50, waits: 0.5 })];
  const named = (parts: object) =>
    contrastsOf("idleBetweenPasses", pairs, { ...NO_PARTS, ...parts }).map(({ habit }) => habit);
  assert.deepEqual(named({ afterLastEntry: 4, blocked: 2 }), ["afterLastEntry", "lastDistance"]);
  assert.deepEqual(named({ afterLastEntry: 4, blocked: 3 }), ["afterLastEntry", "waits"]);
  assert.deepEqual(named({ blocked: 1 }), ["waits"]);
  assert.deepEqual(named({ allInside: 1, blocked: 1 }), ["waits", "lastDistance"]);
});

Deno.test("a contrast is a sentence, with the mean of several pairs", () => {
  const pairs = [40, 53].map((ticks) => pairOf({ afterLastEntry: ticks }, { afterLastEntry: 14 }));
  assert.equal(
    describeContrast(contrastsOf("outsideAtEnd", pairs, null)[0], "Its", "B's"),
    "Its last shuttle enters 46.5 ticks before the end; B's, 14.",
  );
  assert.equal(
    describeContrast({ habit: "otherExits", own: 0.012, shorter: 1 / 3 }, "Its", "B's"),
    "Its trips leave by another portal 1 time in 100; B's, 33.",
  );
});

Deno.test("no sentence is false of what a plan does after its last box", () => {
  const rows = ["0RLE0RRLLEWW", "WWWWWWWWWW1E"];
  const texts = (input: string, ...plans: string[][]) =>
    explainRows(input, ...plans).reason.map(({ text }) => text);
  assert.deepEqual(texts("1 4 2 2  0 0  0 3", rows, ["0RLE", "1LRE"]).slice(1, 3), [
    "At most 1 of 2 shuttles is inside at once before the last box is out.",
    "Portal 1 at (0, 3) is not used before the last box is out.",
  ]);
  const both = ["0RLE0RRLLE0W", "WWWWWWWWWW1E"];
  for (const plans of [[both], [both, ["0RLE", "1LRE"]]]) {
    assert.doesNotMatch(texts("1 4 2 2  0 0  0 3", ...plans).join(), /never|ever inside/);
  }
});
