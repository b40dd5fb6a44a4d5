import assert from "node:assert/strict";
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
    trade.undo();
    assert.deepEqual(tickets(), before);
  }
  return tickets();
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
