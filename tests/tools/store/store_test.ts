import assert from "node:assert/strict";
import { basename, dirname } from "node:path";
import { nameOfOwner } from "../../../lib/standing.ts";
import { problemOf, PROVEN, SUITE } from "../../../lib/suite.ts";
import { formatProblem } from "../../../solve.ts";
import { isResult } from "../../../tools/store/formats.ts";
import { readKnown } from "../../../tools/store/known.ts";
import { prune } from "../../../tools/store/prune.ts";
import { limitFiles, POGRUZKA, pogruzka, scratchTest, shellTest } from "../../support/harness.ts";
import { GOOD, LOOSE } from "../../support/judging.ts";
import { knownOf, resultOf, rowOf } from "../../support/results.ts";
import {
  beginRun,
  inputOf,
  knownIn,
  listed,
  namesIn,
  planOf,
  saveResults,
  saveRun,
  storeIn,
} from "../../support/stores.ts";

scratchTest(
  "the best T is the least of the runs, their repeats, the memory and the rival",
  (scratch) => {
    const store = storeIn(scratch);
    const best = () => {
      const { best, soleOwner } = knownIn(store).claimed(inputOf(2));
      return [best!.T, best!.owner.kind, soleOwner !== null];
    };
    saveResults(store, resultOf(2, 30), resultOf(2, 20, { seed: 8 }));
    assert.deepEqual(best(), [20, "run", true]);
    store.best.remember([resultOf(2, 15)], store.best.read());
    assert.deepEqual(best(), [15, "pruned", false]);
    store.kept.keepRival("abc", rowOf(2), 12, planOf(2, 12));
    assert.deepEqual(best(), [12, "rival", false]);
    saveRun(store, 11);
    assert.deepEqual(best(), [11, "run", false]);
  },
);

Deno.test("each test of the jury's seed has its record", () => {
  const known = knownOf([]);
  const standings = SUITE.map(({ test }) =>
    known.claimed({ input: formatProblem(problemOf(test)), bound: 1 })
  );
  assert.deepEqual(
    standings.map(({ best, isRivalled, isProven }) => [best?.T, isRivalled, isProven]),
    SUITE.map(({ test, best }) => [best, true, PROVEN.includes(test)]),
  );
});

scratchTest("the best plan is the shortest that is still there and valid", (scratch) => {
  const store = storeIn(scratch);
  const best = () => {
    const { T, owner } = readKnown(store, () => {}).verified(inputOf(2)).bestFile()!.claim;
    return `${T} ${nameOfOwner(owner)}`;
  };
  const keepRival = (T: number, plan: string) => store.kept.keepRival("abc", rowOf(2), T, plan);
  for (const T of [8, 6, 6, 7]) saveRun(store, T);
  assert.equal(best(), "6 run 3");
  scratch.write(".pogruzka/runs/3/seed-7/2.out", "6 EEEEEE");
  Deno.removeSync(scratch.file(".pogruzka/runs/2/seed-7/2.out"));
  assert.equal(best(), "7 run 4");
  keepRival(8, "8 0RLEWWWW");
  assert.equal(best(), "7 run 4");
  const path = keepRival(7, "7 0RLEWWW");
  Deno.writeTextFileSync(`${path.replace(/7.out$/, "4.out")}.99.tmp`, "4 0RLE");
  assert.equal(best(), "7 solve.ts");
  keepRival(7, "7 EEEEEEE");
  assert.equal(best(), "7 run 4");
});

scratchTest("runs are numbered in order, and a killed one keeps what it had judged", (scratch) => {
  const store = storeIn(scratch);
  scratch.write(".pogruzka/runs/9/run.lock", "");
  scratch.write(".pogruzka/runs/notes.txt", "");
  saveRun(store, 5);
  const { lock } = beginRun(store, resultOf(2, 4), resultOf(3, 11));
  const states = () =>
    listed(knownIn(store)).map((run: Record<string, never>) => [run.run, run.tests, run.running]);
  assert.deepEqual(states(), [[10, 1, false], [11, 2, true]]);
  lock.close();
  const journal = ".pogruzka/runs/11/journal.jsonl";
  scratch.write(journal, `${scratch.read(journal).replaceAll("\n", "\r\n")}{"test":4,"se`);
  assert.deepEqual(states(), [[10, 1, false], [11, 2, false]]);
  assert.deepEqual(["previous", "last", "10"].map((name) => store.load(name).run), [10, 11, 10]);
  assert.throws(() => store.load("9"), /there is no run "9"; "pogruzka list" names them/);
  assert.deepEqual(namesIn(scratch, "runs/10"), ["run.json", "run.lock", "seed-7"]);
  assert.deepEqual(
    namesIn(scratch, "runs/10/seed-7").map((name) =>
      scratch.read(`.pogruzka/runs/10/seed-7/${name}`)
    ),
    ["said", rowOf(2), "5 0RLEW"],
  );
});

scratchTest("a test's files have names that every system takes", (scratch) => {
  const store = storeIn(scratch);
  const tests = ["a:b?", "back\\slash", "aux", "NUL.1", "auxiliary", "..", "тест 1"];
  const results = tests.map((test, i) => resultOf(i + 2, 99, { test, seed: null }));
  saveResults(store, ...results);
  const stems = results.map((result) => store.stem(1, result));
  assert.deepEqual(
    stems.map((stem) => basename(`${stem}.out`, ".out")),
    ["a%3Ab%3F", "back%5Cslash", "%61ux", "%4EUL.1", "auxiliary", "..", "тест 1"],
  );
  assert.equal(dirname(`${stems[5]}.out`), scratch.file(".pogruzka/runs/1/tests"));
  const known = knownIn(store);
  assert.deepEqual(
    tests.map((_, i) => known.verified(inputOf(i + 2)).bestFile()?.claim.T),
    tests.map(() => 99),
  );
});

shellTest("a plan that an earlier release saved under such a name is found", (scratch) => {
  const store = storeIn(scratch);
  saveResults(store, resultOf(2, 5, { test: "a:b", seed: null }));
  const folder = scratch.file(".pogruzka/runs/1/tests");
  Deno.renameSync(`${folder}/a%3Ab.out`, `${folder}/a:b.out`);
  assert.equal(knownIn(store).verified(inputOf(2)).bestFile()?.path, `${folder}/a:b.out`);
});

Deno.test("a stored result with any field of the wrong sort is damaged", () => {
  const sound = resultOf(2, 10, { seed: "a", data: { steps: 1, mode: "a" } });
  assert.equal(isResult(sound), true);
  const wrong: [string, unknown][] = [
    ["test", "a/b"],
    ["test", "a\0"],
    ["seed", true],
    ["verdict", "S"],
    ["verdict", "W"],
    ["T", null],
    ["T", 9],
    ["T", "4"],
    ["bound", 1.5],
    ["time", null],
    ["memory", null],
    ["wall", null],
    ["group", "huge"],
    ["message", 1],
    ["input", 1],
    ["input", "junk"],
    ["data", 1],
    ["data", { steps: 1, list: [] }],
  ];
  assert.deepEqual(wrong.filter(([field, value]) => isResult({ ...sound, [field]: value })), []);
});

scratchTest(
  "a damaged or foreign run is named and skipped, and text is escaped",
  async (scratch) => {
    const store = storeIn(scratch);
    saveRun(store, 4);
    const sound = JSON.parse(scratch.read(".pogruzka/runs/1/run.json"));
    const damaged = [
      null,
      { name: "another tool's" },
      { ...sound, command: 7 },
      { ...sound, commit: 7 },
      { ...sound, complete: "yes" },
      { ...sound, version: "\x1b\u009b" },
      { ...sound, results: [sound.results[0], { ...sound.results[0], test: "../../elsewhere" }] },
    ].map((run) => JSON.stringify(run));
    for (const [i, text] of [...damaged, "{"].entries()) {
      scratch.write(`.pogruzka/runs/${i + 2}/run.json`, text);
    }
    const odd = { ...sound, date: "\x1b[31m", note: "\x1b[2J\nnew", commit: "\x1b" };
    scratch.write(".pogruzka/runs/10/run.json", `\ufeff${JSON.stringify(odd)}`);
    const { code, out, err } = await scratch.shell(pogruzka("list"));
    assert.equal(code, 0);
    assert.deepEqual(out.match(/^\d+/gm), ["1", "10"]);
    assert.equal(err.match(/^skipped .pogruzka.runs.\d.run.json: /gm)?.length, 8);
    assert.doesNotMatch((out + err).replaceAll("\n", ""), /\p{C}/u);
    await scratch.refuses(pogruzka("compare 1,4"), 2, /runs.4.run.json: its date, command/);
    prune(store, 1, () => {});
    assert.deepEqual(store.runs(), [2, 3, 4, 5, 6, 7, 8, 9, 10]);
  },
);

scratchTest("a damaged or newer best.json stops no run, and is left as it is", async (scratch) => {
  const store = storeIn(scratch);
  for (const T of [4, 5]) saveRun(store, T);
  const head = '{"format":"pogruzka-best","version":';
  for (
    const [text, cause] of [
      ["", /not valid JSON/],
      [head, /not valid JSON/],
      [`${head}2}`, /version 2/],
      [`${head}1,"results":[{"input":"","T":0}]}`, /results are damaged/],
    ] as const
  ) {
    scratch.write(".pogruzka/best.json", text);
    const { code, err } = await scratch.shell(pogruzka(`run -i 2,5 ${LOOSE}`));
    assert.equal(code, 0, err);
    assert.match(
      err,
      /^skipped .*best.json: .*; move it away, and the next run starts a new one$/m,
    );
    assert.match(err, cause);
    const runs = store.runs();
    const said: string[] = [];
    assert.throws(() => prune(store, 1, (line) => said.push(line)), /while best.json is damaged$/);
    assert.match(said.join(), cause);
    assert.deepEqual([scratch.read(".pogruzka/best.json"), store.runs()], [text, runs]);
  }
});

scratchTest("a file in the place of a folder, or the reverse, gets one line", async (scratch) => {
  for (const [i, place] of ["", "/runs", "/best.lock/x"].entries()) {
    scratch.write(`${i}${place}`, "mine");
    await scratch.refuses(pogruzka(`run -i 1 --store ${i}`), 2, new RegExp(`^run: ${i}`));
    assert.equal(scratch.read(`${i}${place}`), "mine");
  }
  for (const name of ["rival", "best", "best.json/x"]) scratch.write(`odd/${name}`, "mine");
  const { code, err } = await scratch.shell(pogruzka(`run -i 2,5 --store odd ${LOOSE}`));
  assert.deepEqual([code, err.match(/^skipped odd/gm)?.length], [0, 3]);
  assert.equal(scratch.read("odd/rival") + scratch.read("odd/best.json/x"), "minemine");
});

shellTest("a store or a run that may not be read is not taken for absent", async (scratch) => {
  saveRun(storeIn(scratch), 4);
  const asUser = Deno.uid() === 0 ? "setpriv --bounding-set=-dac_override,-dac_read_search" : "";
  const listWithout = (folder: string) =>
    scratch.output(
      `chmod 0 ${folder}; ${asUser} ${POGRUZKA} list 2>&1; echo $?; chmod 700 ${folder}`,
    );
  assert.equal(await listWithout(".pogruzka"), "list: .pogruzka/runs: Permission denied\n2\n");
  assert.match(await listWithout(".pogruzka/runs/1"), /^skipped .*run.json: Permission denied\n0/);
});

shellTest("on a full disk the verdicts are shown, and best.json stays whole", async (scratch) => {
  scratch.write("sol.sh", GOOD);
  const results = Array.from({ length: 999 }, (_, i) => ({ input: `input ${i}`, T: 1 }));
  const stored = JSON.stringify({ format: "pogruzka-best", version: 1, results });
  scratch.write(".pogruzka/best.json", stored);
  // The file size limit cuts the write short, as a full disk would.
  const run = `${POGRUZKA} run "sh sol.sh" -i 1,2`;
  const { code, out, err } = await scratch.shell(`trap '' XFSZ; ${limitFiles(8)}; ${run}`);
  assert.equal(code, 2, err);
  assert.match(out, /^10 -1$/m);
  assert.match(err, /best.json: File too large\n$/);
  assert.equal(scratch.read(".pogruzka/best.json"), stored);
});
