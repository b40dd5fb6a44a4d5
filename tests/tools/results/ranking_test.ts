import assert from "node:assert/strict";
import { compared, runWith, type Ticks } from "../../support/comparisons.ts";

function rankingOf(...entries: Ticks[][]) {
  return compared(...entries.map((ticks, i) => runWith(i + 1, ...ticks))).ranking;
}

Deno.test("the best T is that of the entries, on the cases that all of them have", () => {
  const ranking = rankingOf([40, 20, null], [null, 25, null, 10], [20, 20, null]);
  assert.deepEqual(ranking, [
    { place: 1, run: 3, points: 2, failures: 1, groups: { tiny: 2 } },
    { place: 2, run: 1, points: 1.5, failures: 1, groups: { tiny: 1.5 } },
    { place: 3, run: 2, points: 0.8, failures: 2, groups: { tiny: 0.8 } },
  ]);
});

Deno.test("entries whose sums differ by rounding alone share a place, and the next is skipped", () => {
  // 0.1 + 0.2 + 0.3 is not 0.3 + 0.2 + 0.1.
  const ranking = rankingOf([30, 30, 30], [300, 150, 100], [100, 150, 300], [300, 300, 300]);
  assert.notEqual(ranking[1].points, ranking[2].points);
  assert.deepEqual(ranking.map(({ place }) => place), [1, 2, 2, 4]);
});

Deno.test("one tick of the longest plan decides a place", () => {
  const ranking = rankingOf([10_000_000], [9_999_999]);
  assert.deepEqual(ranking.map(({ run, place }) => [run, place]), [[2, 1], [1, 2]]);
});
