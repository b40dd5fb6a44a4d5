import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { PINS } from "../tools/lab/pins.ts";
import type { Result } from "../tools/run/judge.ts";
import { EXAMPLE, EXAMPLE_PLAN, RUN, type Scratch, shellTest } from "./support/harness.ts";

/** So loose that a busy machine cannot change a verdict. */
const LOOSE = "--time-limit 60 --wall-limit 120";
const GOOD = `printf '${EXAMPLE_PLAN}'`;

/** Judges a shell script on the statement's example. */
async function judgeScript(scratch: Scratch, script: string, flags = "") {
  scratch.write("my solver.sh", `#!/bin/bash\n${script}\n`);
  scratch.write("cases/1.in", EXAMPLE);
  const { code, out, err } = await scratch.shell(
    `${RUN} "'./my solver.sh'" --tests cases --json ${LOOSE} ${flags}`,
  );
  assert.ok(out, err);
  const results: Result[] = JSON.parse(out).results;
  assert.equal(code, results.every(({ verdict }) => verdict === "A") ? 0 : 1);
  return results[0];
}

function isRunning(pid: string) {
  const stat = `/proc/${pid.trim()}/stat`;
  return existsSync(stat) && !/\) [ZX] /.test(Deno.readTextFileSync(stat));
}

const HOG = "deno eval 'const a = new Uint8Array(150e6).fill(1); setTimeout(() => a[0], 60000)'";

const SOLVERS = [
  ["A", "that never reads", GOOD, ""],
  ["A", "that gets the input both ways", `cmp - input.txt && ${GOOD} > output.txt`, "--files"],
  ["W", "that breaks a rule", "echo 1 0 0", ""],
  ["P", "that prints no plan", "echo hello", ""],
  ["P", "that prints without end", "yes", ""],
  ["P", "that writes output.txt without end", "yes > output.txt", "--files"],
  ["P", "that makes output.txt a pipe", "mkfifo output.txt", "--files"],
  ["T", "that spins", "while :; do :; done", "--time-limit 0.3"],
  ["T", "whose child spins", "(while :; do :; done) & wait", "--time-limit 0.3"],
  ["T", "with many short children", "while :; do /bin/true; done", "--time-limit 0.3"],
  ["D", "that sleeps", "sleep 600", "--wall-limit 0.3"],
  ["M", "that hoards memory", HOG, "--memory-limit 100"],
  ["M", "whose children hoard it together", `${HOG} & ${HOG}`, ""],
  ["R", "that exits with 3", `${GOOD}; exit 3`, ""],
  ["R", "that crashes", "kill -SEGV $$", ""],
];

for (const [verdict, name, script, flags] of SOLVERS) {
  shellTest(`a solver ${name} gets ${verdict}`, async (scratch) => {
    const result = await judgeScript(scratch, script, flags);
    assert.deepEqual([result.verdict, result.T], [verdict, verdict === "A" ? 10 : null]);
  });
}

shellTest(
  "children that outlive the solver are killed, even in a session of their own",
  async (scratch) => {
    const save = (name: string) => `echo $! > "${scratch.file(name)}"`;
    const result = await judgeScript(
      scratch,
      `sleep 600 & ${save("a")}; setsid sleep 600 & ${save("b")}; ${GOOD}`,
    );
    assert.equal(result.verdict, "A");
    assert.deepEqual([isRunning(scratch.read("a")), isRunning(scratch.read("b"))], [false, false]);
  },
);

shellTest("a flood on standard error is cut, and the plan is kept", async (scratch) => {
  assert.equal((await judgeScript(scratch, `yes | head -c 50000000 >&2; ${GOOD}`)).verdict, "A");
  assert.equal(scratch.read(".pogruzka/runs/1/tests/1.err").length, 1024 * 1024);
  assert.equal(scratch.read(".pogruzka/runs/1/tests/1.out"), EXAMPLE_PLAN);
});

shellTest("a stale output.txt is neither judged nor touched", async (scratch) => {
  scratch.write("output.txt", EXAMPLE_PLAN);
  scratch.write("cases/2.in", EXAMPLE);
  const once = scratch.file("once");
  await judgeScript(
    scratch,
    `[ -e "${once}" ] || ${GOOD} > output.txt; touch "${once}"`,
    "--files",
  );
  const { results } = JSON.parse(scratch.read(".pogruzka/runs/1/run.json"));
  assert.deepEqual(results.map(({ verdict }: Result) => verdict), ["A", "P"]);
  assert.equal(scratch.read("output.txt"), EXAMPLE_PLAN);
});

shellTest("Ctrl-C leaves no process behind, and saves what had finished", async (scratch) => {
  scratch.write(
    "sol.sh",
    `grep -q '^2 2' && ${GOOD} && exit; sleep 600 & echo $$ $! > "$1/draft"; mv "$1/draft" "$1/pids"; wait`,
  );
  const runner = scratch.start(`exec ${RUN} "sh sol.sh ." -i 1-3 ${LOOSE}`);
  for (let tries = 0; tries < 1200 && !scratch.has("pids"); tries++) await sleep(50);
  runner.kill("SIGINT");
  assert.equal((await runner.output()).code, 130);
  assert.deepEqual(scratch.read("pids").split(" ").map(isRunning), [false, false]);
  const { complete, results } = JSON.parse(scratch.read(".pogruzka/runs/1/run.json"));
  assert.deepEqual([complete, results.length], [false, 1]);
});

shellTest(
  "tests and seeds are picked by lists, and the table has -1 for a failure",
  async (scratch) => {
    scratch.write("sol.sh", GOOD);
    const { code, out, err } = await scratch.shell(
      `${RUN} "sh sol.sh" -i 1-7,9..12 -i17 --seed 123,5 --jobs 2 ${LOOSE}`,
    );
    assert.equal(code, 1);
    assert.ok(out.startsWith(`T for seed 123:\n10${" -1".repeat(9)}\n-1 -1\n\nT for seed 5:`), out);
    assert.match(out, /^seed 123 +12 +1 +0.800 +1.000 /m);
    assert.match(err, /^\[24\/24\] test /m);
    assert.ok(!err.includes("\x1b"));
  },
);

shellTest("one picked test gets a page unasked, and any other on request", async (scratch) => {
  await scratch.output(`${RUN} -i2 ${LOOSE}`);
  assert.ok(scratch.has(".pogruzka/runs/1/seed-123/2.html"));
  await scratch.output(`${RUN} -i 5,11 ${LOOSE}`);
  assert.ok(!scratch.has(".pogruzka/runs/2/seed-123/11.html"));
  await scratch.output(`${RUN} --view 11`);
  assert.ok(scratch.has(".pogruzka/runs/2/seed-123/11.html"));
});

shellTest("the best T is remembered, and runs are listed and compared", async (scratch) => {
  scratch.write("cases/corner.in", "1 2 1 1 0 1");
  const run = async (plan: string) =>
    JSON.parse(await scratch.output(`${RUN} "echo ${plan}" --tests cases --json ${LOOSE}`));
  assert.deepEqual((await run("5 0LREW")).score, { bound: 0.8, best: 1 });
  await run("4 0LRE");
  assert.deepEqual((await run("8 0LREWWWW")).score, { bound: 0.5, best: 0.5 });
  assert.match(
    await scratch.output(`${RUN} --compare previous,last`),
    /^corner +4 +8 +-0.5000\n.*0 better, 1 worse/m,
  );
  assert.match(await scratch.output(`${RUN} --list`), /^2 .* 1.000 +"echo 4 0LRE"$/m);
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
    `${RUN} "echo 10 0LREWWWWWW" --tests cases --store old --json ${LOOSE}`,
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
    assert.equal(scratch.read(".pogruzka/best.json"), text);
  }
  // The file size limit cuts the write short, as a full disk would.
  const results = Array.from({ length: 999 }, (_, i) => ({ input: `input ${i}`, T: 1 }));
  const stored = JSON.stringify({ format: "pogruzka-best", version: 1, results });
  scratch.write(".pogruzka/best.json", stored);
  const { code, err } = await scratch.shell(`trap '' XFSZ; ulimit -f 8; ${RUN} "echo 1" -i 2,5`);
  assert.equal(code, 2, err);
  assert.match(err, /best.json: File too large\n$/);
  assert.equal(scratch.read(".pogruzka/best.json"), stored);
});

shellTest("a wrong call gets one line and saves nothing", async (scratch) => {
  scratch.write("cases/1.in", "2 2 2 1");
  await scratch.refuses(`${RUN} ./absent`, 2, /absent: no such program/);
  await scratch.refuses(`${RUN} -i 101`, 2, /no test "101"/);
  await scratch.refuses(`${RUN} -i 9-3`, 2, /range "9-3"/);
  await scratch.refuses(`${RUN} --jobs 0`, 2, /--jobs must be/);
  await scratch.refuses(`${RUN} --seed`, 2, /"--seed" needs a value/);
  await scratch.refuses(`${RUN} --tests cases`, 2, /1.in: the input ends at line 1/);
  await scratch.refuses(`${RUN} --compare 1,2`, 2, /no run "1"/);
  assert.ok(!scratch.has(".pogruzka"));
});

shellTest("a command's words stay text", async (scratch) => {
  await scratch.shell(`${RUN} 'echo $HOME; > made *' -i 1,2`);
  assert.equal(scratch.read(".pogruzka/runs/1/seed-123/1.out"), "$HOME; > made *\n");
});

for (const flags of ["", "--files"]) {
  shellTest(
    `the whole suite gives the golden T through the runner ${flags}`.trim(),
    async (scratch) => {
      const { results } = JSON.parse(
        await scratch.output(`${RUN} --json --jobs 2 ${LOOSE} ${flags}`),
      );
      assert.deepEqual(results.map(({ test, bound, T }: Result) => ({ test, bound, T })), PINS);
    },
  );
}
