import assert from "node:assert/strict";
import fc from "fast-check";
import { comparisonOf } from "../../../tools/results/comparison.ts";
import { compared, PERFECT, runWith, type Ticks } from "../../support/comparisons.ts";
import { resultOf, runOf, summariesOf } from "../../support/results.ts";

function changeOf(before: Ticks[], after: Ticks[]) {
  return compared(runWith(1, ...before), runWith(2, ...after)).change!;
}

/** A situation, its conclusion, that of the swapped runs, and the T of both runs. */
const CONCLUSIONS: [string, string, string, Ticks[], Ticks[]][] = [
  ["all inputs move alike", "gain", "loss", [20, 20, 20], [10, 10, 11]],
  ["the interval holds 0", "noise", "noise", [20, 20, 20], [10, 10, 15]],
  ["no T moves", "same", "same", [20, null], [20, null]],
  ["there is one input", "lone", "lone", [20], [10]],
  ["one failure is mended", "gain", "loss", [null, 10, 10], [99, 10, 10]],
  ["the score goes against a failure", "mixed", "mixed", [null, 10, 10, 10], [99, 10, 10, 20]],
  ["failures cancel out", "mixed", "mixed", [null, 10], [10, null]],
  ["repeats outweigh inputs", "loss", "gain", [[10, 10, 10], null, null], [
    [null, null, null],
    10,
    10,
  ]],
];

for (const [when, there, back, before, after] of CONCLUSIONS) {
  Deno.test(`where ${when}, the conclusion is "${there}", and "${back}" the other way`, () => {
    assert.equal(changeOf(before, after).conclusion, there);
    assert.equal(changeOf(after, before).conclusion, back);
  });
}

Deno.test("a mean is a gain, a loss or noise by its interval", () => {
  const meanOf = (before: Ticks[], after: Ticks[]) => {
    const { mean, margin, reading } = changeOf(before, after).mean;
    return [mean.toFixed(4), margin?.toFixed(4), reading];
  };
  assert.deepEqual(meanOf([20, 20, 20], [10, 10, 11]), ["0.4697", "0.1304", "gain"]);
  assert.deepEqual(meanOf([10, 10, 11], [20, 20, 20]), ["-0.4697", "0.1304", "loss"]);
  assert.deepEqual(meanOf([20, 20, 20], [10, 10, 15]), ["0.3889", "0.4781", "noise"]);
  assert.deepEqual(meanOf([20, 20], [20, 20]), ["0.0000", "0.0000", "same"]);
  assert.deepEqual(meanOf([20], [10]), ["0.5000", undefined, "lone"]);
});

Deno.test("without a shared case, the conclusion goes by the inputs' gains", () => {
  const renamed = [2, 3, 4].map((cells) => resultOf(cells, 10, { seed: null }));
  const { all, conclusion } = compared(runWith(1, 20, 20, 20), runOf(2, ...renamed)).change!;
  assert.deepEqual([all.cases, all.scoreChange, all.gain, conclusion], [0, 0, 1.5, "gain"]);
});

Deno.test("a score that has moved is not the same, though each input's mean is", () => {
  const after = runOf(2, resultOf(2, 20), resultOf(2, 10, { seed: 9 }));
  const { all, conclusion } = compared(runWith(1, [10, 20]), after).change!;
  assert.deepEqual([all.gain, all.scoreChange, conclusion], [0, -0.5, "noise"]);
});

Deno.test("the repeats of an input are averaged, and count once", () => {
  const { pairs, all } = changeOf(
    [[10, 20], [20, 20, 20], [20, null], [null, 20, null], [30, 30, 30]],
    [[20, 40, 40], [20, null], [null, null], [20, null], 30],
  );
  assert.deepEqual(pairs.map(({ gain, turn }) => [gain.toFixed(3), turn]), [
    ["-0.417", null],
    ["-0.250", "failed"],
    ["-0.250", "failed"],
    ["0.083", null],
    ["0.000", null],
  ]);
  assert.deepEqual([all.better, all.worse, all.equal], [1, 3, 1]);
});

Deno.test("a run equals itself, and swapping two runs only changes the sign", () => {
  const result = fc.tuple(
    fc.integer({ min: 2, max: 5 }),
    fc.option(fc.integer({ min: 10, max: 19 })),
  )
    .map(([cells, T]) => resultOf(cells, T));
  const results = fc.array(result, { minLength: 1, maxLength: 30 })
    .map((list) => list.map((one, seed) => ({ ...one, seed })));
  const property = fc.property(results, results, fc.boolean(), (first, second, isMet) => {
    const runs = [runOf(1, ...first), runOf(2, ...second), runOf(3, ...first.toReversed())];
    const summaries = summariesOf(runs, isMet ? PERFECT : {});
    const compare = (a: number, b: number) => comparisonOf([summaries[a], summaries[b]]).change!;
    for (const { all, mean } of [compare(0, 0), compare(0, 2)]) {
      assert.deepEqual([all.equal, all.failed, mean.mean], [all.inputs, 0, 0]);
    }
    const [there, back] = [compare(0, 1), compare(1, 0)];
    assert.deepEqual(
      [there.all.better, there.all.failed, there.byBound.margin, there.mean.margin],
      [back.all.worse, back.all.mended, back.byBound.margin, back.mean.margin],
    );
    assert.equal(there.all.scoreChange + back.all.scoreChange, 0);
    if (there.pairs.length === 0) return;
    assert.equal(there.byBound.mean + back.byBound.mean, 0);
    assert.equal(there.mean.mean + back.mean.mean, 0);
  });
  fc.assert(property, { seed: 8 });
});
