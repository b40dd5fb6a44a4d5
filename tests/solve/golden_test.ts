import assert from "node:assert/strict";
import { SUITE } from "../../lib/suite.ts";
import { compareWithPin, PINS } from "../../tools/lab/pins.ts";
import { sumOf } from "../../tools/common/table.ts";
import { SHAPE_PINS } from "../../tools/lab/inputs/shapes.ts";

Deno.test("the pinned dead end is cleared at the pace of one lane cycle, 4L - 2", () => {
  assert.ok(SHAPE_PINS.find(({ test }) => test === "dead end")!.T <= 4 * 40 - 2);
});

Deno.test("a change from a pin is called better or worse, with its size", () => {
  const pin = { test: 7, bound: 90, T: 100 };
  assert.equal(
    compareWithPin(pin, 90),
    "test 7: better by 10 (T = 90, pinned 100, +0.1000 points)",
  );
  assert.equal(
    compareWithPin(pin, 120),
    "test 7: worse by 20 (T = 120, pinned 100, -0.1500 points)",
  );
});

Deno.test("the pins score at least 94", () => {
  assert.ok(sumOf(PINS, ({ bound, T }) => bound / T) >= 94);
});

Deno.test("the pins of the tiny tests are as short as their references", () => {
  const tiny = SUITE.slice(0, 20);
  assert.deepEqual(tiny.filter(({ test, reference }) => PINS[test - 1].T > reference), []);
});

Deno.test("a lone busy portal passes a shuttle on 95% of the pinned ticks", () => {
  for (const test of [43, 58, 75, 98]) {
    const [rows, columns] = SUITE[test - 1].size;
    assert.ok(2 * (rows * columns - 1) / PINS[test - 1].T >= 0.95, `test ${test}`);
  }
});
