import assert from "node:assert/strict";
import { loadList, loadRuns } from "../../../tools/commands/saved.ts";
import { scratchTest } from "../../support/harness.ts";
import { saveRun, storeIn } from "../../support/stores.ts";

scratchTest("runs are named by numbers, words and ranges", (scratch) => {
  const store = storeIn(scratch);
  for (let run = 1; run <= 4; run++) saveRun(store, 4);
  const named = (list: string) => loadList(store, list).map(({ run }) => run).join("");
  assert.deepEqual(["1-4", "last, 1..2", "2-2", "1,1"].map(named), ["1234", "412", "2", "11"]);
  assert.throws(() => named("3-1"), /the range "3-1" must rise/);
  assert.throws(() => named("3-99999999999999"), /there is no run "5"/);
  assert.throws(() => named("1-"), /there is no run "1-"/);
  assert.throws(() => named("2-4,last"), /name each run of a ranking once/);
  assert.equal(loadRuns(store, "3-4").length, 2);
  assert.throws(() => loadRuns(store, "2-4"), /give one run or two/);
});
