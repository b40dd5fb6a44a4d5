/** A plan of any owner is verified before it is used, and no question changes an answer. */
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { ledgerOfBytes } from "../../../lib/explain/ledger.ts";
import { parseProblem } from "../../../solve.ts";
import { formatLedger } from "../../../tools/store/formats.ts";
import { type Known, readKnown } from "../../../tools/store/known.ts";
import { Copy, fileOf } from "../../support/copy.ts";
import { scratchTest, shellTest } from "../../support/harness.ts";
import { LOOSE } from "../../support/judging.ts";
import { resultOf, rowOf } from "../../support/results.ts";
import { inputOf, knownIn, planOf, saveRun, storeIn } from "../../support/stores.ts";

const spoiled = (T: number) => planOf(3, T).replace("RR", "RL");

scratchTest("each answer is the same, whatever was asked before", (scratch) => {
  const store = storeIn(scratch);
  for (const T of [12, 14, 16]) saveRun(store, 4, T);
  scratch.write(".pogruzka/runs/1/seed-7/3.out", spoiled(12));
  store.kept.keepRival("abc", rowOf(3), 11, spoiled(11));
  store.kept.keepRival("def", rowOf(3), 15, planOf(3, 15));
  const verified = (known: Known) => known.verified(inputOf(3));
  const questions: [(known: Known) => unknown, unknown][] = [
    [(known) => known.claimed(inputOf(3)).best?.T, 11],
    [(known) => known.summary(known.runs[2]).cases[1].best, 11],
    [(known) => verified(known).standing().best?.T, 12],
    [(known) => verified(known).standing().rival?.T, 15],
    [(known) => verified(known).standing(14).bestPlan, null],
    [(known) => verified(known).standing(16).bestPlan?.T, 14],
    [(known) => ["abc", "def"].map((solver) => verified(known).hasMet(solver)), [false, true]],
    [(known) => verified(known).bestFile()?.claim.T, 14],
    [(known) => known.explained(known.runs[2]).all.losses, {
      afterLastBox: 2 / 16,
      noShorterPlan: 2 / 16,
    }],
  ];
  for (const [first] of questions) {
    for (const [second, answer] of questions) {
      const known = readKnown(store, () => {});
      first(known);
      assert.deepEqual(second(known), answer, `${second} after ${first}`);
    }
  }
});

scratchTest("a summary without causes checks no plan", (scratch) => {
  const store = storeIn(scratch);
  saveRun(store, 4, 14);
  store.kept.keepRival("abc", rowOf(3), 11, spoiled(11));
  const said: string[] = [];
  const known = readKnown(store, (line) => said.push(line));
  known.summary(known.runs[0]);
  assert.deepEqual(said, []);
  known.explained(known.runs[0]);
  assert.match(said.join("\n"), /^skipped .*-11.out"?: the plan is damaged: .*$/);
});

scratchTest("a spoiled plan of the rival backs no score, even if it is the longer", (scratch) => {
  const store = storeIn(scratch);
  saveRun(store, 4, 14);
  store.kept.keepRival("abc", rowOf(3), 15, spoiled(15));
  assert.equal(readKnown(store, () => {}).verified(inputOf(3)).standing().isRivalled, false);
});

scratchTest("a ledger that does not fit its input is worked out again", (scratch) => {
  const store = storeIn(scratch);
  for (const T of [10, 16]) saveRun(store, 4, T);
  const sound = ledgerOfBytes(parseProblem(rowOf(3)), new TextEncoder().encode(planOf(3, 16)));
  const { passes, shuttle, portal } = sound;
  const isSecond = (owner: object) => "run" in owner && owner.run === 2;
  const flaws = [
    { passes: [0, ...passes] },
    { shuttle: { ...shuttle, shortestTrips: 8, detours: 2 } },
    { portal: { ...portal, passes: 2, emptyPasses: 2 } },
    { fleet: 2, shuttle: { ...shuttle, outsideAtEnd: 10 } },
    { ticks: 17, afterLastBox: 7 },
  ];
  for (const flaw of flaws) {
    const line = formatLedger(resultOf(3, 16), { ...sound, ...flaw });
    scratch.write(".pogruzka/runs/2/ledgers.jsonl", line);
    assert.deepEqual(knownIn(store).verified(inputOf(3)).bestFile(isSecond)?.ledger, sound, line);
    const known = knownIn(store);
    assert.deepEqual(known.explained(known.runs[1]).all.losses, { afterLastBox: 6 / 16 }, line);
  }
});

shellTest("a record that is no valid plan is named, and each command goes on", async (scratch) => {
  new Copy(scratch);
  const kit = "deno run --no-config -A tools/pogruzka.ts";
  scratch.write("slow.out", "12 0RLE0RDULEWW W0DWWUEWWWWW");
  scratch.write("1.in", await scratch.output(`${kit} gen 2 2 2 1 123`));
  const calls = [
    `run "cat slow.out" -i 1 --json ${LOOSE}`,
    "report --own",
    "check 1.in slow.out --explain --store none",
    "view 1.in slow.out",
  ];
  const flaws = ["10 RRRRRRRRRE WWWWWWWWWW", "10 0RLEWWWWWW WWWWWWWWWW", "10 0RLE"];
  for (const [i, call] of calls.entries()) {
    scratch.write(fileOf(1), gzipSync(flaws[i % flaws.length]));
    const { code, out, err } = await scratch.shell(`${kit} ${call}`);
    assert.equal(code, 0, err);
    assert.equal(
      err.match(/^skipped .*records.1\.out\.gz"?: the plan is damaged: /gm)?.length,
      1,
      err,
    );
    assert.doesNotMatch(out, /the record/);
    if (i === 0) assert.deepEqual(JSON.parse(out).losses, { noShorterPlan: 2 / 12 });
  }
});
