import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { inside, Yard } from "../support/inside.ts";

const { Timetable, Energy, Trade, OUT, HOME } = inside;

const ticket = (start: number, end: number) => ({ entry: 0, start, exit: 0, end });

Deno.test("a ticket takes two slots, and no entry may follow its exit at once", () => {
  const yard = new Yard(["a0b"]);
  const times = new Timetable(yard.floor, 0);
  const free = (leg: typeof OUT | typeof HOME) =>
    [0, 1, 2, 3, 4, 5, 6].filter((tick) => times.slots.isFree(0, tick, leg));
  times.list(yard.box("a"), ticket(2, 4));
  assert.deepEqual([free(OUT), free(HOME)], [[0, 1, 3, 6], [0, 3, 5, 6]]);
  assert.deepEqual([3, 5, 6].map((tick) => times.slots.turns(0, tick)), [0, 0, 1]);
  assert.deepEqual(times.remove(yard.box("a")), ticket(2, 4));
  assert.deepEqual([free(OUT).length, times.remove(yard.box("a"))], [7, undefined]);
});

Deno.test("a ticket holds a shuttle from its start to its E", () => {
  const yard = new Yard(["a0b"], 2);
  const times = new Timetable(yard.floor, 0);
  const room = () => [times.fleet.latestEnd(0, 30), times.fleet.earliestStart(30, 0)];
  times.list(yard.box("a"), ticket(10, 14));
  assert.deepEqual(room(), [30, 0]);
  times.list(yard.box("b"), ticket(12, 20));
  assert.deepEqual(room(), [10, 16]);
});

/** Up to eight trips, some across the end of the rings, each listed or removed in some order. */
const changes = fc.array(fc.tuple(fc.nat(7), fc.integer({ min: 980, max: 1060 }), fc.nat(30)));

Deno.test("the fleet's count is that of a plain one, after any trips come and go", () => {
  const agrees = (steps: number[][]) => {
    const { floor } = new Yard(["0########"], 3);
    const times = new Timetable(floor, 0);
    const isBusy = (tick: number) =>
      floor.boxes.filter((box) => times.isListed(box)).map((box) => times.tickets[box])
        .filter(({ start, end }) => start <= tick && tick <= end + 1).length === 3;
    for (const [index, start, length] of steps) {
      const end = start + length;
      const ticks = Array.from({ length: length + 2 }, (_, i) => start + i);
      const busy = ticks.filter(isBusy);
      assert.deepEqual(ticks.filter((tick) => times.fleet.isBusy(tick)), busy);
      assert.equal(times.fleet.latestEnd(start, end), (busy[0] ?? end + 2) - 2);
      assert.equal(times.fleet.earliestStart(end, start), (busy.at(-1) ?? start - 1) + 1);
      const box = floor.boxes[index];
      if (!times.remove(box) && busy.length === 0) times.list(box, ticket(start, end));
    }
  };
  fc.assert(fc.property(changes, agrees), { seed: 5, numRuns: 300 });
});

Deno.test("taken slots are counted by the word as they are one by one", () => {
  const agrees = (from: number, gaps: number[], exits: number) => {
    const { slots } = new Timetable(new Yard(["0#"]).floor, 0);
    for (let tick = from; tick < from + 80; tick++) {
      if (gaps.includes(tick - from)) continue;
      // Portal 1 takes the ticket's other slot.
      const [entry, exit] = (tick - from) % 9 < exits ? [1, 0] : [0, 1];
      slots.assign({ entry, start: tick, exit, end: tick }, 7);
    }
    for (const leg of [OUT, HOME] as const) {
      let taken = 0;
      while (taken < 31 && !slots.isFree(0, from + 40 + leg * taken, leg)) taken++;
      assert.equal(slots.takenFrom(0, from + 40, leg), taken);
    }
  };
  const from = fc.integer({ min: 930, max: 1030 });
  fc.assert(fc.property(from, fc.array(fc.nat(79)), fc.nat(9), agrees), { seed: 6, numRuns: 500 });
});

const NEAR_FIRST = [ticket(0, 2), ticket(4, 10)];
const FAR_FIRST = [ticket(8, 10), ticket(0, 6)];

/** One shuttle fetches a near box and a far one by tick 10. Returns their tickets after a trade. */
function afterTrade(before: typeof NEAR_FIRST, seed: string, heat: number, more = {}) {
  const weights = { noise: 0, heat, early: 0, lazy: 5, dropped: 99_999, ...more };
  const yard = new Yard(["a0..b"], 1, weights);
  const { floor, trips, traffic, lanes } = yard;
  const times = new Timetable(floor, 0);
  times.last = 10;
  ["a", "b"].forEach((sign, i) => {
    yard.send(sign, [0, before[i].start, 0, before[i].end]);
    times.list(yard.box(sign), before[i]);
  });
  const energy = new Energy(floor, times, Int32Array.of(0), yard.weights);
  const recipe = { layout: yard.layout, weights: yard.weights };
  const build = { recipe, trips, lanes, ticks: times.last, pace: [] };
  const trade = new Trade(floor, traffic, build, times, energy, yard.weights);
  trade.setHeat(1);
  const tickets = () =>
    ["a", "b"].map((sign) => times.isListed(yard.box(sign)) && times.tickets[yard.box(sign)]);
  for (let tries = 0; tries < 200 && !trade.propose(yard.box(seed)); tries++) {
    assert.deepEqual(tickets(), before);
  }
  const after = tickets();
  if (!isDeepStrictEqual(after, before)) trade.undo();
  assert.deepEqual(tickets(), before);
  return after;
}

Deno.test("a trade sends the far box first, and the evicted one takes the slots set free", () => {
  assert.deepEqual(afterTrade(NEAR_FIRST, "b", 0), FAR_FIRST);
});

Deno.test("a trade that adds energy stands only with heat", () => {
  assert.deepEqual(afterTrade(FAR_FIRST, "a", 0), FAR_FIRST);
  assert.deepEqual(afterTrade(FAR_FIRST, "a", 500), NEAR_FIRST);
});

Deno.test("the heat grows only for a plan that is longer than the window", () => {
  const within = (window: number) => afterTrade(FAR_FIRST, "a", 5, { longHeat: 200, window });
  assert.deepEqual(within(10), FAR_FIRST);
  assert.deepEqual(within(5), NEAR_FIRST);
});

Deno.test("the first round cools from its start to effort 1, and later ones reheat less", () => {
  const { weights } = new Yard(["a0"], 1, { hot: 2, reheat: 0.6, cold: 0.2 });
  const heats = (began: number, efforts: number[]) =>
    efforts.map((effort) => Number(inside.heatAt(effort, began, weights).toFixed(2)));
  assert.deepEqual(heats(0.5, [0.5, 0.75, 0.999, 1, 1.5, 1.999, 2]), [
    2,
    1.1,
    0.2,
    1.2,
    0.7,
    0.2,
    1.2,
  ]);
  assert.deepEqual(heats(1.5, [1.5, 1.75, 2]), [2, 1.1, 1.2]); // A first build may pass effort 1.
});
