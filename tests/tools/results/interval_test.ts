import assert from "node:assert/strict";
import { meanWithMargin } from "../../../tools/results/interval.ts";

Deno.test("the margin of a mean is that of Student's t", () => {
  assert.deepEqual(meanWithMargin([3]), { mean: 3, margin: null });
  // The area under t's density up to a value, by the midpoint rule, with x = √freedom · tan a.
  const area = (freedom: number, value: number) => {
    const step = Math.atan(value / Math.sqrt(freedom)) / 2000;
    const heights = Array.from({ length: 2000 }, (_, i) => Math.cos((i + 0.5) * step));
    return step * heights.reduce((sum, height) => sum + height ** (freedom - 1), 0);
  };
  for (const count of [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 31, 100]) {
    const { mean, margin } = meanWithMargin(Array.from({ length: count }, (_, i) => i));
    const t = margin! / Math.sqrt((count + 1) / 12); // The standard error of 0, 1, 2 and so on.
    assert.equal(mean, (count - 1) / 2);
    const covered = area(count - 1, t) / area(count - 1, Infinity);
    assert.ok(Math.abs(covered - 0.95) < 0.0002, `${count} values: ${covered}`);
  }
});
