import assert from "node:assert/strict";
import { loadList, loadRuns } from "../../../tools/commands/saved.ts";
import { pogruzka, scratchTest } from "../../support/harness.ts";
import { saveRun, storeIn } from "../../support/stores.ts";

scratchTest("runs are named by numbers, words and ranges", (scratch) => {
  const store = storeIn(scratch);
  for (let run = 1; run <= 4; run++) saveRun(store, 4);
  const named = (list: string) => loadList(store, list).map(({ run }) => run).join("");
  assert.deepEqual(["1-4", "last, 1..2", "2-2", "1,1"].map(named), ["1234", "412", "2", "11"]);
  assert.throws(() => named("3-1"), /the range "3-1" must rise/);
  assert.throws(() => named("5-99999999999999"), /there is no run "5"/);
  assert.throws(() => named("1-"), /there is no run "1-"/);
  assert.throws(() => named("2-4,last"), /name each run of a ranking once/);
  assert.equal(loadRuns(store, "3-4").length, 2);
  assert.throws(() => loadRuns(store, "2-4"), /give one run or two/);
});

scratchTest("a range passes over the runs that are pruned, and says so", async (scratch) => {
  const store = storeIn(scratch);
  for (let run = 1; run <= 4; run++) saveRun(store, 4);
  await scratch.output(pogruzka("prune 3"));
  const compare = async (range: string) => {
    const { out, err } = await scratch.shell(pogruzka(`compare ${range} --json`));
    return [JSON.parse(out).runs.map(({ run }: { run: number }) => run), err];
  };
  assert.deepEqual(await compare("2-4"), [[2, 3, 4], ""]);
  assert.deepEqual(await compare("1-4"), [
    [2, 3, 4],
    "the store has only 3 runs of the range 1-4\n",
  ]);
  await scratch.refuses(pogruzka("compare 1,2-4"), 2, /there is no run "1"/);
});

scratchTest(
  "a command that gets too few runs or too many says how many to give",
  async (scratch) => {
    const store = storeIn(scratch);
    for (let run = 1; run <= 3; run++) saveRun(store, 4);
    await scratch.refuses(pogruzka("compare 1"), 2, /give two runs or more/);
    await scratch.refuses(pogruzka("view -i 2 --run 1-3"), 1, /give one run or two/);
  },
);
