import assert from "node:assert/strict";
import { check } from "../../../lib/checker.ts";
import { parseProblem } from "../../../solve.ts";
import { essenceOf } from "../../../tools/store/essence.ts";
import { EXAMPLE, EXAMPLE_PLAN, POGRUZKA, shellTest } from "../../support/harness.ts";
import { judgeScript } from "../../support/judging.ts";

const LONG = 500_000;
const waits = "W".repeat(LONG);
const PLAIN = 64 * 1024 + 4 * 8 * 2;

const FLOODS: Record<string, [text: string, bytes: number]> = {
  "a plan of a usual size": [EXAMPLE_PLAN.padEnd(PLAIN), PLAIN],
  "a valid plan in much white space": [EXAMPLE_PLAN.padStart(LONG), EXAMPLE_PLAN.length],
  "a long plan with an early fault": [`${LONG + 3} 0RD${waits} WWW${waits}`, 10],
  "a long plan that leaves a box": [`${LONG} ${waits} ${waits}`, 2 * LONG + 9],
  "a valid plan before a log": [EXAMPLE_PLAN + "log ".repeat(LONG), EXAMPLE_PLAN.length + 3],
  "a log": ["log ".repeat(LONG), PLAIN],
  "a bad action in the first of two long rows": [`${LONG + 1} ?${waits} W${waits}`, 8 * PLAIN],
};

for (const [name, [text, size]] of Object.entries(FLOODS)) {
  Deno.test(`of ${name}, ${size} bytes are kept, with the same verdict`, () => {
    const kept = essenceOf({ input: EXAMPLE, bound: 8 }, new TextEncoder().encode(text));
    assert.equal(kept.length, size);
    assert.deepEqual(check(parseProblem(EXAMPLE), kept), check(parseProblem(EXAMPLE), text));
  });
}

shellTest("a flood is not stored, and one that was stored is not reported", async (scratch) => {
  const flood = "echo flood; head -c 31000000 /dev/urandom";
  assert.equal((await judgeScript(scratch, flood)).verdict, "P");
  const out = ".pogruzka/runs/1/tests/1.out";
  assert.equal(Deno.statSync(scratch.file(out)).size, PLAIN);
  await scratch.output(`(${flood}) > ${out}; ${POGRUZKA} report 1`);
  assert.ok(Deno.statSync(scratch.file("report.html")).size < 1e6);
});
