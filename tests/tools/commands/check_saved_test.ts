/** `check -i`, on a case of the saved runs. */
import assert from "node:assert/strict";
import { pogruzka, type Scratch, scratchTest } from "../../support/harness.ts";
import { resultOf } from "../../support/results.ts";
import { saveResults, saveRun, storeIn } from "../../support/stores.ts";

async function explained(scratch: Scratch, flags: string) {
  return JSON.parse(await scratch.output(pogruzka(`check --explain --json ${flags}`)));
}

scratchTest("-i explains the last run's case, as its two files would", async (scratch) => {
  for (const T of [12, 16]) saveRun(storeIn(scratch), 4, T);
  saveRun(storeIn(scratch), 4);
  const stem = ".pogruzka/runs/2/seed-7/3";
  const { code, out, err } = await scratch.shell(pogruzka("check --explain -i 3"));
  assert.deepEqual([code, err], [0, "ok T = 16\nthis is test 3 (seed 7) of run 2\n"]);
  assert.equal(out, await scratch.output(pogruzka(`check --explain ${stem}.in ${stem}.out`)));
  assert.equal(await scratch.output(pogruzka("check -i 3")), "");
});

scratchTest("--run, --seed and --store pick the case", async (scratch) => {
  saveResults(storeIn(scratch), resultOf(3, 12), resultOf(4, 20, { test: 3, seed: 8 }));
  saveRun(storeIn(scratch), 4, 16);
  Deno.renameSync(scratch.file(".pogruzka"), scratch.file("mine"));
  const pick = async (flags: string) => {
    const { run, test, seed, ticks } = await explained(scratch, `-i 3 --store mine ${flags}`);
    return [run, test, seed, ticks];
  };
  assert.deepEqual(await pick("--run previous"), [1, 3, 7, 12]);
  assert.deepEqual(await pick("--seed 8"), [1, 3, 8, 20]);
});

scratchTest("of two runs, the longer plan is measured against the other", async (scratch) => {
  for (const T of [16, 12, 12, 10]) saveRun(storeIn(scratch), 4, T);
  const pair = async (runs: string) => {
    const { run, shorter, losses } = await explained(scratch, `-i 3 --run ${runs}`);
    return [run, shorter.name, losses];
  };
  assert.deepEqual(await pair("1,2"), [1, "run 2", { afterLastBox: 4 }]);
  assert.deepEqual(await pair("2,1"), [1, "run 2", { afterLastBox: 4 }]);
  assert.deepEqual(await pair("2,3"), [3, "run 4", { afterLastBox: 2 }]);
});

scratchTest("a failed case gets the checker's verdict, and its run's", async (scratch) => {
  saveRun(storeIn(scratch), null);
  saveRun(storeIn(scratch), 4);
  const { code, out, err } = await scratch.shell(pogruzka("check --explain --json -i 2 --run 1,2"));
  const { run, ok, fault } = JSON.parse(out);
  assert.deepEqual([code, run, ok, fault], [1, 1, false, "exit-outside"]);
  assert.match(err, /^wrong answer .*\nthis is test 2 \(seed 7\) of run 1, which got W: wrong\n$/);
});

scratchTest("a case that cannot be found is a wrong call", async (scratch) => {
  const refuses = (flags: string, line: RegExp) =>
    scratch.refuses(pogruzka(`check --explain ${flags}`), 3, line);
  await refuses("-i 2", /^FAIL no saved run has test "2"/);
  saveRun(storeIn(scratch), 4);
  await refuses("-i 2 --seed 9", /^FAIL no saved run has test "2" with seed "9"/);
  await refuses("-i 2 in out", /^FAIL give INPUT and OUTPUT, or else -i/);
  await refuses("in out --run 1", /^FAIL --run and --seed go with -i/);
  Deno.removeSync(scratch.file(".pogruzka/runs/1/seed-7/2.out"));
  await refuses("-i 2", /^FAIL .*2\.out is missing/);
});
