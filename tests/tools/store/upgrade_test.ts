/** Each fixture is a store that a release has written. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { prune } from "../../../tools/store/prune.ts";
import { pogruzka, type Scratch, scratchTest } from "../../support/harness.ts";
import { copyStore, inputOf, knownIn, listed, plansIn } from "../../support/stores.ts";

scratchTest(
  "a store of the first release is listed, compared, drawn and pruned",
  async (scratch) => {
    const store = copyStore(scratch, "store-v1");
    const runs: { tests: number; accepted: number }[] = listed(knownIn(store));
    assert.deepEqual(runs.map(({ tests, accepted }) => [tests, accepted]), [[2, 2], [2, 2], [
      1,
      0,
    ]]);
    const compared = await scratch.output(pogruzka("compare 1,2"));
    assert.match(compared, / 2 better, 0 worse.*has not met 2 inputs/s);
    for (const call of ["view -i 9 --run 1 --seed 7", "view -i row", "report 1,2"]) {
      await scratch.output(pogruzka(call));
    }
    for (const page of ["runs/1/seed-7/9.html", "runs/3/tests/row.html", "../report.html"]) {
      assert.ok(scratch.has(`.pogruzka/${page}`), page);
    }
    assert.match(
      await scratch.output(pogruzka("prune 1")),
      /removed: 2; best plans kept from them: 2/,
    );
  },
);

scratchTest("a store of the second release keeps its journal and its best plans", (scratch) => {
  const store = copyStore(scratch, "store-v1-journal");
  const runs = listed(knownIn(store));
  assert.deepEqual(
    runs.map((run: Record<string, never>) => [run.run, run.tests, run.complete, run.running]),
    [[2, 2, true, false], [3, 1, false, false]],
  );
  assert.equal(runs[1].score.best, 4 / 5);
  const left = { input: "1 2 1 1\n0 1\n", bound: 4 };
  assert.deepEqual(knownIn(store).verified(left).bestFile()?.claim.owner, { kind: "pruned" });
  prune(store, 1, assert.fail);
  assert.deepEqual(plansIn(scratch, "best"), ["10 0RLE0RRLLE", "4 0LRE"]);
});

scratchTest(
  "a store of the third release keeps its scores, and takes new runs",
  async (scratch) => {
    const store = copyStore(scratch, "store-v1-data");
    // The first four figures of each are what that release printed.
    assert.deepEqual(listed(knownIn(store)).map(({ score }: { score: object }) => score), [
      { bound: 10 / 12, best: 11 / 12, known: 2, points: 11 / 12, rivalled: 1 },
      { bound: 1.6, best: 0, known: 0, points: 1.6, rivalled: 0 },
    ]);
    assert.deepEqual(store.load(2).results[1].data, { steps: 12 });
    assert.equal(knownIn(store).verified(inputOf(3)).bestFile()?.claim.T, 11);
    assert.match(
      await scratch.output(pogruzka("list")),
      /^2 .* \* 0.917 .*has not met 2 inputs:/ms,
    );
    const { run, results } = JSON.parse(
      await scratch.output(pogruzka("run -i 1 --seed 1,2 --json --time-limit 60")),
    );
    assert.deepEqual([run, results.length], [4, 2]);
    assert.match(await scratch.output(pogruzka("list")), /^3 .* 2 +2.000 +1.600 /m);
  },
);

scratchTest("a store of the fourth release keeps its rival, and gets causes", async (scratch) => {
  const known = knownIn(copyStore(scratch, "store-v1-rival"));
  // But for `selfScored`, these are the figures that the release printed.
  assert.deepEqual(listed(known).map(({ score }: { score: object }) => score), [
    {
      bound: 1.380952380952381,
      best: 1.5476190476190477,
      known: 2,
      points: 1.5476190476190477,
      rivalled: 2,
    },
    { bound: 0, best: 0, known: 1, points: 0, rivalled: 1 },
    { bound: 1.7701492537313435, best: 2, known: 2, points: 2, rivalled: 2, selfScored: true },
  ]);
  const [slow, stopped] = known.runs.map((run) => known.explained(run));
  assert.deepEqual(slow.cases[1].losses, { detours: 4 / 14 });
  assert.deepEqual([stopped.state, stopped.planned], ["stopped", null]);
  const compared = JSON.parse(await scratch.output(pogruzka("compare 2,3 --json")));
  assert.deepEqual([compared.gain, compared.mean], [-0.8333333333333334, -0.6666666666666666]);
  assert.match(await scratch.output(pogruzka("compare 2,3")), /^Run 3 is stopped after 1 case.$/m);
});

scratchTest(
  "ledgers of version 1 keep their causes, with their plans or without",
  async (scratch) => {
    const store = copyStore(scratch, "store-v1-ledgers");
    const advice = () => {
      const known = knownIn(store);
      const { losses, idleParts, habits } = known.explained(known.runs[0]).all;
      return { losses, idleParts, habits: Object.keys(habits) };
    };
    // These are the losses that the fifth release printed.
    const losses = { detours: 4 / 14, idleBetweenPasses: 6 / 11 };
    const whole = { losses, idleParts: { afterLastEntry: 6 / 11 }, habits: ["idleBetweenPasses"] };
    const bare = { losses, idleParts: { unknown: 6 / 11 }, habits: [] };
    const remove = (run: number) => {
      for (const test of ["pair", "row"]) {
        Deno.removeSync(scratch.file(`.pogruzka/runs/${run}/tests/${test}.out`));
      }
    };
    assert.deepEqual(advice(), whole);
    remove(2);
    assert.deepEqual(advice(), bare);
    const text = await scratch.output(pogruzka("check --explain -i pair --run 1"));
    assert.match(text, /^Against run 2, .* 6.0 more ticks idle between passes\.$/m);
    assert.match(text, /^ {2}ticks after the last entry +10 +-$/m);
    remove(1);
    assert.deepEqual(advice(), bare);
    assert.match(
      await scratch.output(pogruzka("compare")),
      /^portals idle between passes +0.545 .*\n {2}in plans that are gone +0.545 +0.000 +-0.545$/m,
    );
    await scratch.output(pogruzka("report 1,2"));
  },
);

/** Every path in the store, with the content of each file. */
function contentsOf(scratch: Scratch) {
  return readdirSync(scratch.file(".pogruzka"), { recursive: true }).map((name) => {
    const path = join(".pogruzka", String(name));
    return [path, Deno.statSync(scratch.file(path)).isFile && scratch.read(path)];
  }).sort();
}

const FIXTURES = ["", "-journal", "-data", "-rival", "-ledgers"].map((end) => `store-v1${end}`);

for (const fixture of FIXTURES) {
  scratchTest(`reading ${fixture} finds no damage, and writes nothing`, (scratch) => {
    const store = copyStore(scratch, fixture);
    const before = contentsOf(scratch);
    const known = knownIn(store);
    for (const run of known.runs) {
      known.explained(run);
      for (const result of run.results) assert.ok(known.planOf(run.run, result));
    }
    assert.deepEqual(known.runs.map(({ run }) => run), store.runs());
    assert.deepEqual(contentsOf(scratch), before);
  });
}
