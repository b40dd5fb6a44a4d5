import assert from "node:assert/strict";
import { shellTest } from "../../support/harness.ts";

const lab = (script: string) => `deno run -A "$ROOT/tools/lab/${script}.ts"`;

shellTest("twins prints the least ratio of each test and kind of floor", async (scratch) => {
  const table = await scratch.output(`${lab("measure/twins")} -i 2,dead-end --seed 4`);
  assert.match(table, /^2 +1.000 +1.000 +4$/m);
  assert.match(table, /^dead-end +(0\.9\d\d|1\.000) +\1 +4$/m);
});

shellTest("bench prints the most time and memory beside the jury's limits", async (scratch) => {
  const { out } = await scratch.shell(`${lab("measure/bench")} -i 5`);
  assert.match(out, /^time: median [\d.]+ s, most [\d.]+ s of the allowed 2 s \(test 5: /m);
  assert.match(out, /^memory: median [\d.]+ MB, most [\d.]+ MB of the allowed 256 MB /m);
});

shellTest("costs prints a cost for each counted step", async (scratch) => {
  assert.match(
    await scratch.output(`${lab("measure/costs")} --count 2`),
    /^trades +\d+\.\d +\d+\.\d%$/m,
  );
});
