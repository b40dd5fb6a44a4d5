/** A call with too few or too many words gets one line that says what to give. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { pogruzka, scratchTest } from "../../support/harness.ts";

const CALLS = [
  ["prune", 2, /give N, the number of runs to keep/],
  ["report 1-3", 2, /there is no run "1"; there is no store at /],
  ["run --cwd file", 2, /file: it is not a folder/],
  ["run ./a.out ./b.out", 2, /unexpected argument "\.\/b\.out"/],
  ["view", 1, /give INPUT, or else -i/],
  ["view file --seed 7", 1, /--seed and --store go with -i/],
] as const;

for (const [call, exit, line] of CALLS) {
  scratchTest(`"${call}" is refused, and writes nothing`, async (scratch) => {
    scratch.write("file", "");
    await scratch.refuses(pogruzka(call), exit, line);
    assert.deepEqual(readdirSync(scratch.path), ["file"]);
  });
}
