import assert from "node:assert/strict";
import { RUN, type Scratch, shellTest } from "./support/harness.ts";
import { GOOD, LOOSE, until } from "./support/judging.ts";

/** Runs a solver that prints a plan for the one input of a folder of its own. */
async function runPlan(scratch: Scratch, plan: string, flags = "") {
  scratch.write("cases/corner.in", "1 2 1 1 0 1");
  return (await scratch.shell(`${RUN} "echo ${plan}" --no-rival --tests cases ${LOOSE} ${flags}`))
    .out;
}

shellTest("one picked test gets a page unasked, and any other on request", async (scratch) => {
  await scratch.output(`${RUN} -i2 ${LOOSE}`);
  assert.ok(scratch.has(".pogruzka/runs/1/seed-123/2.html"));
  await scratch.output(`${RUN} -i 5,11 ${LOOSE}`);
  assert.ok(!scratch.has(".pogruzka/runs/2/seed-123/11.html"));
  await scratch.output(`${RUN} --view 11`);
  assert.ok(
    scratch.read(".pogruzka/latest.html") === scratch.read(".pogruzka/runs/2/seed-123/11.html"),
  );
});

shellTest("the best T is remembered, and runs are listed and compared", async (scratch) => {
  scratch.write("cases/corner.in", "1 2 1 1 0 1");
  const run = async (plan: string) =>
    JSON.parse(
      await scratch.output(`${RUN} "echo ${plan}" --no-rival --tests cases --json ${LOOSE}`),
    );
  assert.deepEqual((await run("5 0LREW")).score, {
    bound: 0.8,
    best: 0,
    known: 0,
    points: 0.8,
    rivalled: 0,
  });
  await run("4 0LRE");
  assert.deepEqual((await run("8 0LREWWWW")).score, {
    bound: 0.5,
    best: 0.5,
    known: 1,
    points: 0.5,
    rivalled: 1,
  });
  assert.match(
    await scratch.output(`${RUN} --compare previous,last`),
    /^corner +4 +8 +-0.5000\n.*0 better, 1 worse/ms,
  );
  assert.match(
    await scratch.output(`${RUN} --list`),
    /^2 +[\d-]{10} \d\d:\d\d +1 +1 +1.000 +1.000 +100.0% +- +- +- +"echo 4 0LRE"$/m,
  );
});

shellTest("files stored in version 1 open whole", async (scratch) => {
  const result =
    '{"test":1,"seed":null,"verdict":"A","T":5,"bound":4,"time":0,"memory":1,"wall":0,"group":"tiny","message":"","input":"1 2 1 1\\n0 1\\n"}';
  scratch.write(
    "old/runs/1/run.json",
    `{"format":"pogruzka-run","version":1,"run":1,"date":"2026-12-21T00:00:00.000Z","command":"./a.out","limits":{"time":2,"memory":256,"wall":5},"complete":true,"results":[${result}]}`,
  );
  scratch.write(
    "old/best.json",
    '{"format":"pogruzka-best","version":1,"results":[{"input":"1 2 1 1\\n0 1\\n","T":5}]}',
  );
  scratch.write("cases/1.in", "1 2 1 1 0 1");
  const out = await scratch.output(
    `${RUN} "echo 10 0LREWWWWWW" --no-rival --tests cases --store old --json ${LOOSE}`,
  );
  assert.equal(JSON.parse(out).score.best, 0.5);
  assert.match(await scratch.output(`${RUN} --store old --compare 1,2`), /^1 +5 +10 /m);
});

shellTest("a damaged, newer or unwritable store is reported and left as it is", async (scratch) => {
  for (
    const [text, cause] of [['{"format":"pogr', /not valid JSON/], [
      '{"format":"pogruzka-best","version":2}',
      /version 2/,
    ]] as const
  ) {
    scratch.write(".pogruzka/best.json", text);
    await scratch.refuses(`${RUN} -i 2,5`, 2, cause);
    assert.match(await scratch.output(`${RUN} --list 2>&1`), /^skipped .pogruzka\/best.json: /);
    assert.equal(scratch.read(".pogruzka/best.json"), text);
  }
  scratch.write("sol.sh", GOOD);
  // The file size limit cuts the write short, as a full disk would.
  const results = Array.from({ length: 999 }, (_, i) => ({ input: `input ${i}`, T: 1 }));
  const stored = JSON.stringify({ format: "pogruzka-best", version: 1, results });
  scratch.write(".pogruzka/best.json", stored);
  const { code, err } = await scratch.shell(`trap '' XFSZ; ulimit -f 8; ${RUN} "sh sol.sh" -i 1,2`);
  assert.equal(code, 2, err);
  assert.match(err, /best.json: File too large\n$/);
  assert.equal(scratch.read(".pogruzka/best.json"), stored);
});

shellTest("a store of the first release is listed, compared, drawn and pruned", async (scratch) => {
  await scratch.output('cp -r "$ROOT/tests/fixtures/store-v1" .pogruzka');
  const { code, out, err } = await scratch.shell(`${RUN} --list --json`);
  assert.deepEqual([code, err], [0, ""]);
  const runs: { tests: number; accepted: number }[] = JSON.parse(out).runs;
  assert.deepEqual(runs.map(({ tests, accepted }) => [tests, accepted]), [[2, 2], [2, 2], [1, 0]]);
  assert.match(await scratch.output(`${RUN} --compare 1,2`), /2 better, 0 worse/);
  await scratch.output(
    `${RUN} --view 9 --run 1 --seed 7 && ${RUN} --view row && ${RUN} --report 1,2`,
  );
  for (const page of ["runs/1/seed-7/9.html", "runs/3/tests/row.html", "../report.html"]) {
    assert.ok(scratch.has(`.pogruzka/${page}`), page);
  }
  assert.match(
    await scratch.output(`${RUN} --prune 1`),
    /removed: 2; best plans kept from them: 2/,
  );
  await scratch.refuses(`${RUN} --view 9 --run 3`, 2, /test "9" is not in run 3/);
});

shellTest("a store of the second release keeps its journal and its best plans", async (scratch) => {
  await scratch.output('cp -r "$ROOT/tests/fixtures/store-v1-journal" .pogruzka');
  const { runs } = JSON.parse(await scratch.output(`${RUN} --list --json`));
  assert.deepEqual(
    runs.map((run: Record<string, never>) => [run.run, run.tests, run.complete, run.running]),
    [[2, 2, true, false], [3, 1, false, false]],
  );
  assert.equal(runs[1].score.best, 4 / 5);
  await scratch.output(`${RUN} --report 3 && ${RUN} --prune 1`);
  assert.match(scratch.read("report.html"), /"label":"best saved"/);
  assert.equal(await scratch.output("sort .pogruzka/best/*"), "10 0RLE0RRLLE\n4 0LRE\n");
});

shellTest("a damaged or foreign run is named and skipped, and text is escaped", async (scratch) => {
  await runPlan(scratch, "4 0LRE", `--note $'\\e[2J\\nnew'`);
  const sound = JSON.parse(scratch.read(".pogruzka/runs/1/run.json"));
  const withResult = (change: object) => ({
    ...sound,
    results: [{ ...sound.results[0], ...change }],
  });
  const damaged = [
    null,
    { name: "another tool's" },
    { ...sound, command: 7 },
    { ...sound, version: "\x1b\u009b" },
    withResult({ T: "4" }),
    withResult({ input: "junk" }),
    withResult({ test: "../../elsewhere" }),
  ].map((run) => JSON.stringify(run));
  for (const [i, text] of [...damaged, "{"].entries()) {
    scratch.write(`.pogruzka/runs/${i + 2}/run.json`, text);
  }
  scratch.write(".pogruzka/runs/10/run.json", JSON.stringify({ ...sound, date: "\x1b[31m" }));
  const { code, out, err } = await scratch.shell(`${RUN} --list`);
  assert.equal(code, 0);
  assert.deepEqual(out.match(/^\d+/gm), ["1", "10"]);
  assert.equal(err.match(/^skipped .pogruzka\/runs\/\d\/run.json: /gm)?.length, 8);
  assert.doesNotMatch((out + err).replaceAll("\n", ""), /\p{C}/u);
  await scratch.refuses(`${RUN} --compare 1,4`, 2, /runs\/4\/run.json: its date, command/);
  await scratch.output(`${RUN} --view corner --run 1 && ${RUN} --prune 1`);
  assert.ok(scratch.has(".pogruzka/runs/4/run.json"));
});

shellTest("the bound stands in until another result is known", async (scratch) => {
  assert.match(
    await runPlan(scratch, "8 0LREWWWW", "--note slow"),
    /^all +1 +1 +≥ 0.500 +0.500 .*\n≥: where no other result is known/m,
  );
  const listed = async () => JSON.parse(await scratch.output(`${RUN} --list --json`)).runs[0];
  assert.deepEqual((await listed()).score, {
    bound: 0.5,
    best: 0,
    known: 0,
    points: 0.5,
    rivalled: 0,
  });
  await runPlan(scratch, "4 0LRE");
  const { note, score, groups } = await listed();
  assert.deepEqual([note, score, groups.tiny.score], [
    "slow",
    { bound: 0.5, best: 0.5, known: 1, points: 0.5, rivalled: 1 },
    score,
  ]);
});

shellTest("--no-save writes nothing, and --jsonl gives a result a line", async (scratch) => {
  const out = await scratch.output(`${RUN} -i 2,5 --no-save --jsonl ${LOOSE}`);
  assert.deepEqual(out.trimEnd().split("\n").map((line) => JSON.parse(line).T), [178, 5]);
  assert.ok(!scratch.has(".pogruzka"));
});

shellTest("--prune keeps the last runs, one under way, and every best plan", async (scratch) => {
  scratch.write("wait.sh", `touch "$1/started"; until [ -e "$1/go" ]; do sleep 0.1; done`);
  const slow = scratch.start(`${RUN} "sh wait.sh ." -i 1,2 ${LOOSE}`);
  await until(() => scratch.has("started"));
  for (const plan of ["5 0LREW", "4 0LRE", "1 0", "6 0LREWW"]) await runPlan(scratch, plan);
  await scratch.output(`${RUN} --prune 1`);
  assert.match(await scratch.output(`${RUN} --list`), /^1 .* 0 \(running\) /m);
  scratch.write("go", "");
  await slow.output();
  assert.equal(await scratch.output("ls .pogruzka/runs; cat .pogruzka/best/*"), "1\n5\n4 0LRE\n");
  await runPlan(scratch, "7 0LREWWW");
  await scratch.output(`${RUN} --prune 1`);
  assert.equal(await scratch.output("cat .pogruzka/best/*"), "4 0LRE\n");
  assert.match(await scratch.output(`${RUN} --list`), /^6 .* 0.571 +0.571 +57.1% /m);
  await scratch.refuses(`${RUN} --prune 0`, 2, /runs to keep must be/);
});

shellTest(
  "prune works when nothing can be written, and clears what a failed run left",
  async (scratch) => {
    for (const plan of ["4 0LRE", "5 0LREW", "6 0LREWW"]) await runPlan(scratch, plan);
    const full = "trap '' XFSZ; ulimit -f 0;";
    await scratch.refuses(`${full} ${RUN} true -i 1`, 2, /run.json: File too large/);
    assert.equal(
      await scratch.output(`${full} ${RUN} --prune 1`),
      "runs removed: 2; best plans kept from them: 1\n",
    );
    assert.equal(await scratch.output("ls .pogruzka/runs; cat .pogruzka/best/*"), "3\n4 0LRE\n");
  },
);

shellTest("several prunes at once remove each run once", async (scratch) => {
  await runPlan(scratch, "4 0LRE");
  await scratch.output("cd .pogruzka/runs; for n in $(seq 2 200); do cp -r 1 $n; done");
  const lines = await Promise.all([1, 2, 3].map(() => scratch.output(`${RUN} --prune 1 2>&1`)));
  assert.deepEqual(lines.toSorted(), [
    "nothing to remove\n",
    "nothing to remove\n",
    "runs removed: 199; best plans kept from them: 0\n",
  ]);
});

shellTest(
  "prune keeps the best plan and T of every input, also of a killed run",
  async (scratch) => {
    scratch.write("two/left.in", "1 2 1 1 0 1");
    scratch.write("two/right.in", "1 2 1 1 0 0");
    for (
      const [right, left] of [["4 0RLE", "6 0LREWW"], ["7 0RLEWWW", "5 0LREW"], ["1 W", "1 W"]]
    ) {
      scratch.write("sol.sh", `if grep -q '0 0'; then echo ${right}; else echo ${left}; fi`);
      await scratch.shell(`${RUN} "sh sol.sh" --tests two ${LOOSE}`);
    }
    await scratch.output(`rm .pogruzka/best.json; ${RUN} --prune 1`);
    assert.equal(await scratch.output("sort .pogruzka/best/*"), "4 0RLE\n5 0LREW\n");
    assert.deepEqual(JSON.parse(scratch.read(".pogruzka/best.json")).results, [
      { input: "1 2 1 1\n0 1\n", T: 5 },
      { input: "1 2 1 1\n0 0\n", T: 4 },
    ]);
  },
);

shellTest(
  "a test at its best known T is not among the worst, and a lone one shows once",
  async (scratch) => {
    scratch.write("sol.sh", GOOD);
    const { out } = await scratch.shell(`${RUN} "sh sol.sh" -i 1,2 ${LOOSE}`);
    assert.match(out, /\nWorst by best known \/ T:\n +0.000 {2}test 2 .*\n +replay: .*\n$/);
    const lone = await scratch.output(`${RUN} "sh sol.sh" -i 1 --no-save ${LOOSE} 2>&1`);
    assert.deepEqual(lone.match(/test 1 .*T = 10|^all|^tiny/gm), [
      "all",
      "test 1 (seed 123): A, T = 10",
    ]);
  },
);
