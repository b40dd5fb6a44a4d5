import assert from "node:assert/strict";
import { shellTest } from "../../support/harness.ts";

shellTest(
  "under nohup, a hang-up stops neither the judging nor the rival after it",
  async (scratch) => {
    const signals = JSON.stringify(import.meta.resolve("../../../tools/judge/signals.ts"));
    scratch.write(
      "twice.ts",
      `import { stopSignals } from ${signals};
    console.log(JSON.stringify([stopSignals(), stopSignals()]));`,
    );
    const [judging, rival] = JSON.parse(await scratch.output("nohup deno run -A twice.ts"));
    assert.deepEqual(judging, ["SIGINT", "SIGTERM"]);
    assert.deepEqual(rival, judging);
  },
);
