import assert from "node:assert/strict";
import { EXAMPLE, pogruzka, scratchTest } from "../../support/harness.ts";

scratchTest("the visualizer never writes over its own input", async (scratch) => {
  scratch.write("in", EXAMPLE);
  await scratch.refuses(pogruzka("view in -o ./in"), 1, /would replace/);
  await scratch.refuses(pogruzka("view in missing"), 1, /missing: No such file/);
  assert.equal(scratch.read("in"), EXAMPLE);
  assert.ok(!scratch.has("page.html"));
});

scratchTest("-o - is standard output", async (scratch) => {
  scratch.write("in", EXAMPLE);
  assert.match(await scratch.output(pogruzka("view in -o -")), /^<!DOCTYPE html>.*<\/html>\n$/s);
  assert.ok(!scratch.has("-"));
});
