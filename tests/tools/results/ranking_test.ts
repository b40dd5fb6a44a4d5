import assert from "node:assert/strict";
import { formatScores } from "../../../tools/results/ranking.ts";
import { compared, runWith, type Ticks } from "../../support/comparisons.ts";

function rankingOf(...entries: Ticks[][]) {
  return compared(...entries.map((ticks, i) => runWith(i + 1, ...ticks))).ranking;
}

Deno.test("the best T is that of the entries, on the cases that all of them have", () => {
  const ranking = rankingOf([40, 20, null], [null, 25, null, 10], [20, 20, null]);
  assert.deepEqual(ranking[1].results, [
    { test: 2, seed: 7, verdict: "A", T: 40 },
    { test: 3, seed: 7, verdict: "A", T: 20 },
    { test: 4, seed: 7, verdict: "W", T: null },
  ]);
  assert.deepEqual(ranking.map(({ note: _note, results: _results, ...rest }) => rest), [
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

Deno.test("an entry has its run's note", () => {
  const { ranking } = compared({ ...runWith(1, 10), note: "Ants" }, runWith(2, 20));
  assert.deepEqual(ranking.map(({ note }) => note), ["Ants", ""]);
});

Deno.test("scores have as many decimals as it takes to tell the places apart", () => {
  const scoresOf = (...entries: Ticks[][]) => formatScores(rankingOf(...entries)).join(" ");
  assert.equal(scoresOf([10], [20], [20]), "1.000 0.500 0.500");
  assert.equal(scoresOf([10_000], [10_001], [20_000]), "1.0000 0.9999 0.5000");
  assert.equal(scoresOf([10_000_000], [9_999_999]), "1.0000000 0.9999999");
});
