import assert from "node:assert/strict";
import { NONBLOCKING, SLOW_READER } from "../../support/streams.ts";
import { toolTest } from "../../support/harness.ts";

for (const [name, stream] of [["print", ""], ["warn", "2>&1"]]) {
  toolTest(
    ["python3"],
    `${name} sends lines of every length once to a slow reader`,
    async (scratch) => {
      const text = Array.from({ length: 2100 }, (_, i) => `${i}`.padEnd(i, ".")).join("\n");
      scratch.write("text", text);
      scratch.write(
        "send.ts",
        `import { print } from ${JSON.stringify(import.meta.resolve("../../../solve.ts"))};
      import { warn } from ${JSON.stringify(import.meta.resolve("../../../tools/common/cli.ts"))};
      ${name}(Deno.readTextFileSync("text"));`,
      );
      const out = await scratch.output(
        `${NONBLOCKING} deno run -qR send.ts ${stream} | ${SLOW_READER}`,
      );
      assert.ok(out === text, `${out.length} characters came of ${text.length}`);
    },
  );
}
