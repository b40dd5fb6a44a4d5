import assert from "node:assert/strict";
import { dataIn } from "../tools/run/data.ts";
import { shellTest } from "./support/harness.ts";
import { GOOD, judgeScript } from "./support/judging.ts";

const read = (...lines: string[]) => dataIn(new TextEncoder().encode(lines.join("\r\n")));

Deno.test("[DATA] lines give numbers as numbers, and all else as text", () => {
  const data = read(
    "[DATA] steps = 1",
    "a log, with [DATA] inside = 2",
    "[DATA] steps = 120",
    "  [DATA]end heat=-2.5e-3",
    "[DATA] mode = a = b",
    "[DATA] hash = 18446744073709551615",
    "[DATA] huge = 1e999",
    "[DATA] blank =",
    "[DATA] = 5",
    "[DATA] __proto__ = 0x10",
  );
  assert.deepEqual(Object.entries(data), [
    ["steps", 120],
    ["end heat", -0.0025],
    ["mode", "a = b"],
    ["hash", "18446744073709551615"],
    ["huge", "1e999"],
    ["blank", ""],
    ["__proto__", "0x10"],
  ]);
});

Deno.test("[DATA] has 32 names of 40 characters at most, and values of 200", () => {
  const many = Array.from({ length: 40 }, (_, i) => `[DATA] n${i} = ${i}`);
  const data = read(...many, "[DATA] n0 = 7");
  assert.deepEqual([Object.keys(data).length, data.n0, data.n31], [32, 7, 31]);
  const name = "n".repeat(40);
  assert.deepEqual(read(`[DATA] ${name}n = 1`, `[DATA] ${name} = ${"v".repeat(201)}`), {
    [name]: "v".repeat(200),
  });
});

shellTest("each JSON result has its solver's data", async (scratch) => {
  const { data } = await judgeScript(scratch, `echo "[DATA] steps = 3" >&2; ${GOOD}`);
  assert.deepEqual(data, { steps: 3 });
});
