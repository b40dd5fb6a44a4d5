/** Damage in a store is named, is not counted, and is spared by `prune`. */
import assert from "node:assert/strict";
import { comparisonOf } from "../../../tools/results/comparison.ts";
import type { Run } from "../../../tools/results/result.ts";
import { readKnown } from "../../../tools/store/known.ts";
import { prune } from "../../../tools/store/prune.ts";
import type { Store } from "../../../tools/store/store.ts";
import { comparisonAsTable } from "../../../tools/terminal/compare.ts";
import { listAsTable } from "../../../tools/terminal/list.ts";
import {
  limitFiles,
  POGRUZKA,
  type Scratch,
  scratchTest,
  shellTest,
} from "../../support/harness.ts";
import { resultOf, rowOf } from "../../support/results.ts";
import {
  beginRun,
  inputOf,
  knownIn,
  listed,
  namesIn,
  planFilesIn,
  planOf,
  saveRun,
  storeIn,
} from "../../support/stores.ts";

/** A killed run with the best T of three rows, and two whole runs. */
function fill(scratch: Scratch) {
  const store = storeIn(scratch);
  beginRun(store, resultOf(2, 6), resultOf(3, 12), resultOf(4, 20)).lock.close();
  saveRun(store, 7, 13, 21);
  saveRun(store, 8, 14, 22);
  return store;
}

/** What `list` complains of, and the best T of the row of three cells. */
function readAll(store: Store) {
  const lines: string[] = [];
  const known = readKnown(store, (line) => lines.push(line.replaceAll("\\", "/")));
  for (const run of known.runs) known.summary(run);
  const { best, isRivalled } = known.claimed(inputOf(3));
  return { said: lines.join("\n"), best: best?.T, isRivalled };
}

function edit(scratch: Scratch, name: string, from: string | RegExp, to: string) {
  scratch.write(`.pogruzka/${name}`, scratch.read(`.pogruzka/${name}`).replace(from, to));
}

/** By damage to run 1: how it is done, its line, and the best T that is left. */
const IN_A_RUN: Record<string, [(scratch: Scratch) => void, RegExp, number]> = {
  "a spoiled line in a journal": [
    (scratch) => edit(scratch, "runs/1/journal.jsonl", '"T":12', '"T":1\0'),
    /journal.jsonl"?: line 2 is damaged$/,
    13,
  ],
  "a T below the bound in a journal": [
    (scratch) => edit(scratch, "runs/1/journal.jsonl", '"T":12', '"T":9'),
    /journal.jsonl"?: line 2 is damaged$/,
    13,
  ],
  "a plan cut short": [
    (scratch) => edit(scratch, "runs/1/seed-7/3.out", /...$/, ""),
    /1.seed-7.3.out"?: the plan is cut short$/,
    13,
  ],
  "a missing run.json": [
    (scratch) => Deno.removeSync(scratch.file(".pogruzka/runs/1/run.json")),
    /1.run.json"?: /,
    13,
  ],
};

for (const [name, [spoil, line, best]] of Object.entries(IN_A_RUN)) {
  scratchTest(`${name} is named, and its run is spared`, (scratch) => {
    const store = fill(scratch);
    spoil(scratch);
    const files = namesIn(scratch, "runs/1/seed-7");
    const read = readAll(store);
    assert.match(read.said, new RegExp(`^skipped .*${line.source}`));
    assert.equal(read.best, best);
    const said: string[] = [];
    assert.match(prune(store, 1, (line) => said.push(line)), /^runs removed: 1;/);
    assert.match(said.join(), line);
    assert.deepEqual([store.runs(), namesIn(scratch, "runs/1/seed-7")], [[1, 3], files]);
    assert.equal(readKnown(store, () => {}).verified(inputOf(3)).bestFile()?.claim.T, 13);
  });
}

scratchTest("a case whose plan is cut short counts nowhere, not even by best.json", (scratch) => {
  const store = storeIn(scratch);
  saveRun(store, 4, 12);
  saveRun(store, 4, 15);
  edit(scratch, "runs/1/seed-7/3.out", /...$/, "");
  const known = readKnown(store, () => {});
  assert.equal(known.claimed(inputOf(3)).best?.T, 15);
  const summaries = [1, 2].map((run) => known.explained(store.load(run)));
  const [{ state, judged, planned, all }] = summaries;
  assert.deepEqual([state, judged, planned, all.tests, all.points], ["whole", 2, 2, 1, 1]);
  assert.deepEqual(listed(known).map(({ damaged }: Run) => damaged), [1, undefined]);
  const remark = /^Left out for damage in the store: 1 case of run 1\.$/m;
  assert.match(listAsTable(summaries), / 1 of 2 /);
  assert.match(listAsTable(summaries), remark);
  assert.match(comparisonAsTable(comparisonOf(summaries)), remark);
  // Without the file, the checker's word stands again.
  Deno.removeSync(scratch.file(".pogruzka/runs/1/seed-7/3.out"));
  assert.equal(knownIn(store).claimed(inputOf(3)).best?.T, 12);
});

scratchTest("a best plan that is spoiled within is found before prune relies on it", (scratch) => {
  const store = fill(scratch);
  edit(scratch, "runs/1/seed-7/3.out", "RR", "RL");
  const said: string[] = [];
  prune(store, 1, (line) => said.push(line));
  assert.match(said.join(), /3.out"?: the plan is damaged: /);
  assert.deepEqual([
    store.runs(),
    readKnown(store, () => {}).verified(inputOf(3)).bestFile()?.claim.T,
  ], [
    [1, 3],
    13,
  ]);
});

scratchTest("a T below the bound is not believed, wherever it stands", (scratch) => {
  const store = fill(scratch);
  edit(scratch, "runs/2/run.json", '"T":13', '"T":9');
  edit(scratch, "best.json", '"T":13', '"T":8');
  store.kept.keepRival("abc", rowOf(3), 7, planOf(3));
  const { said, best, isRivalled } = readAll(store);
  assert.match(
    said,
    /2.run.json"?: T = 9 for test "3" is below the bound\n.*-7.out"?: T = 7 is below the bound\n.*best.json"?: T = 8 for /,
  );
  assert.deepEqual([best, isRivalled], [12, false]);
  prune(store, 1, () => {});
  assert.equal(store.best.read().get(rowOf(3)), 8);
  saveRun(store, 9, 15);
  assert.equal(store.best.read().get(rowOf(3)), 15);
});

scratchTest("a rival's file counts only if it holds a plan with the T of its name", (scratch) => {
  const store = fill(scratch);
  const flaws = {
    "": "it is empty",
    "11 0RL": "the plan is cut short",
    [planOf(3)]: "its T is 10, not 11",
  };
  for (const [text, flaw] of Object.entries(flaws)) {
    store.kept.keepRival("abc", rowOf(3), 11, text);
    const { said, best, isRivalled } = readAll(store);
    assert.deepEqual([said.endsWith(flaw), best, isRivalled], [true, 12, false], said);
  }
  const said: string[] = [];
  prune(store, 1, (line) => said.push(line));
  assert.deepEqual([said.length, planFilesIn(scratch, "rival").length], [1, 1]);
});

scratchTest("without best.json, the plans of pruned runs still count", (scratch) => {
  const store = fill(scratch);
  prune(store, 1, assert.fail);
  Deno.removeSync(store.best.path);
  assert.equal(knownIn(store).claimed(inputOf(3)).best?.T, 12);
});

scratchTest("a run without results is never the last one", (scratch) => {
  const store = storeIn(scratch);
  for (const T of [4, 5]) saveRun(store, T);
  beginRun(store).lock.close();
  assert.deepEqual(["previous", "last", 3].map((name) => store.load(name).run), [1, 2, 3]);
  prune(store, 1, assert.fail);
  assert.deepEqual(store.runs(), [2]);
});

shellTest("a run that a full disk stops before its first result is not saved", async (scratch) => {
  saveRun(storeIn(scratch), 4);
  // The limit lets run.json through, but not the solver's standard error.
  scratch.write("sol.sh", "yes | head -c 99999 >&2");
  const run = `trap '' XFSZ; ${limitFiles(8)}; ${POGRUZKA} run "sh sol.sh" -i 1,2`;
  await scratch.refuses(run, 2, /File too large/);
  assert.deepEqual(namesIn(scratch, "runs"), ["1"]);
});
