/** A failure stays due until `--failed` judges it again, or a fresh run begins. */
import assert from "node:assert/strict";
import { dueAfter } from "../../../tools/results/result.ts";
import { prune } from "../../../tools/store/prune.ts";
import { POGRUZKA, pogruzka, type Scratch, scratchTest, shellTest } from "../../support/harness.ts";
import { LOOSE, solver, until } from "../../support/judging.ts";
import { resultOf } from "../../support/results.ts";
import { beginRun, saveRun, storeIn } from "../../support/stores.ts";

/** Saves a run in which tests 2, 3 and 5 fail, and returns a way to ask what is due. */
function failThree(scratch: Scratch) {
  const store = storeIn(scratch);
  saveRun(store, null, null, 18, null);
  return () => dueAfter(store.load("last")).map(({ test }) => test);
}

scratchTest("mending one test at a time forgets no other", async (scratch) => {
  const due = failThree(scratch);
  const again = (flags: string, ...command: string[]) =>
    scratch.shell(pogruzka(`run --failed --no-rival ${LOOSE} ${flags}`, ...command));
  const fast = await again("--fail-fast", solver(scratch, ""));
  assert.match(fast.err, /^left out 2 failures, .*: test 3 \(seed 7\), test 5 \(seed 7\)$/m);
  assert.deepEqual([fast.code, due()], [1, [2, 3, 5]]);
  assert.deepEqual([(await again("-i 2,3")).code, due()], [0, [5]]);
  const passed = await again("-i 4");
  assert.match(
    passed.err,
    /^nothing to run: 0 of the 1 case .* in run 3 or before\nleft out 1 failure, .* 5 /,
  );
  await scratch.refuses(pogruzka("run --failed -i 999"), 2, /no test "999" among 1-100/);
  prune(storeIn(scratch), 1, assert.fail);
  assert.deepEqual([(await again("--no-save")).code, due()], [0, [5]]);
  const last = await again("--json");
  assert.deepEqual([last.code, due(), JSON.parse(last.out).due], [0, [], undefined]);
});

shellTest("the failures that a killed rerun did not reach stay due", async (scratch) => {
  const due = failThree(scratch);
  scratch.write("sol.sh", 'read m n rest; [ $n = 2 ] && echo "4 0RLE" || exec sleep 60');
  const runner = scratch.start(`exec ${POGRUZKA} run "sh sol.sh" --failed ${LOOSE}`);
  await until(() => scratch.has(".pogruzka/runs/2/journal.jsonl"));
  runner.kill("SIGKILL");
  await runner.output();
  assert.deepEqual(due(), [3, 5]);
});

scratchTest("a fresh run begins a new list, unless it has judged nothing", (scratch) => {
  const due = failThree(scratch);
  beginRun(storeIn(scratch)).lock.close();
  assert.deepEqual(due(), [2, 3, 5]);
  saveRun(storeIn(scratch), 4, null);
  assert.deepEqual(due(), [3]);
});

scratchTest("--failed refuses a journal in which a failure may be lost", async (scratch) => {
  beginRun(storeIn(scratch), resultOf(2, null), resultOf(3, 10)).lock.close();
  const journal = ".pogruzka/runs/1/journal.jsonl";
  scratch.write(journal, scratch.read(journal).slice(1));
  await scratch.refuses(pogruzka("run --failed"), 2, /line 1 is damaged; run without --failed/);
});
