import assert from "node:assert/strict";
import { parseProblem } from "../../../solve.ts";
import { SHAPE_PINS, SHAPES } from "../../../tools/lab/inputs/shapes.ts";
import { assertPinned } from "../../support/pinned.ts";

for (const [name, input] of Object.entries(SHAPES)) {
  Deno.test(`the ${name} is solved in its pinned T`, () => {
    const pin = SHAPE_PINS.find(({ test }) => test === name);
    assert.ok(pin, "it has no pin; deno task golden makes one");
    assertPinned(parseProblem(input), pin);
  });
}
