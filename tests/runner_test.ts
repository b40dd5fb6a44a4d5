import assert from "node:assert/strict";
import { problemOf } from "../lib/suite.ts";
import { formatProblem } from "../solve.ts";
import { PINS } from "../tools/common/pins.ts";
import { findProgram } from "../tools/run/measure/command.ts";
import type { Result } from "../tools/run/judge.ts";
import { EXAMPLE, EXAMPLE_PLAN, POGRUZKA, shellTest } from "./support/harness.ts";
import { GOOD, isRunning, judgeScript, LOOSE, until } from "./support/judging.ts";

const HOG = "deno eval 'const a = new Uint8Array(150e6).fill(1); setTimeout(() => a[0], 60000)'";

const TOO_MANY = "echo 9000000; head -c 40000000 /dev/zero | tr -c W W";

const SOLVERS = [
  ["A", "that never reads", GOOD, ""],
  ["A", "that gets the input both ways", `cmp - input.txt && ${GOOD} > output.txt`, "--files"],
  ["W", "that breaks a rule", "echo 1 0 0", ""],
  ["P", "that prints no plan", "echo hello", ""],
  ["P", "that prints without end", "yes", ""],
  ["W", "that prints too many actions, in 40 MB", TOO_MANY, ""],
  ["W", "that writes those to output.txt", `(${TOO_MANY}) > output.txt`, "--files"],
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
  assert.match(
    scratch.read(".pogruzka/runs/1/tests/1.err"),
    /^\[pogruzka cut 48951426 bytes here/m,
  );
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

for (const signal of ["SIGINT", "SIGTERM", "SIGQUIT", "SIGKILL"] as const) {
  shellTest(`${signal} leaves nothing behind, and what had finished is listed`, async (scratch) => {
    scratch.write(
      "sol.sh",
      `grep -q '^2 2' && ${GOOD} && exit; setsid sleep 600 & echo $$ $! > "$1/draft"; mv "$1/draft" "$1/pids"; wait`,
    );
    const runner = scratch.start(
      `ulimit -c 0; mkdir tmp; TMPDIR="$PWD/tmp" exec ${POGRUZKA} run "sh sol.sh ." -i 1-3 ${LOOSE}`,
    );
    await until(() => scratch.has("pids"));
    runner.kill(signal);
    const { code } = await runner.output();
    if (signal === "SIGINT") assert.equal(code, 130);
    await until(() => !scratch.read("pids").split(" ").some(isRunning));
    await until(() => [...Deno.readDirSync(scratch.file("tmp"))].length === 0);
    assert.match(
      await scratch.output(`${POGRUZKA} list`),
      /^1 .* 1 \(stopped\) +1 +1.000 +0.800 /m,
    );
  });
}

shellTest("a solver inherits no ignored or blocked signal", async (scratch) => {
  scratch.write(
    "deaf.py",
    `import os, signal as s, sys
for n in s.SIGHUP, s.SIGINT, s.SIGQUIT, s.SIGUSR1, s.SIGXFSZ: s.signal(n, s.SIG_IGN)
s.pthread_sigmask(s.SIG_BLOCK, [s.SIGALRM])
os.execvp(sys.argv[1], sys.argv[1:])`,
  );
  for (const [run, flags] of ["", "--wall-only"].entries()) {
    await scratch.shell(
      `python3 deaf.py ${POGRUZKA} run "grep Sig[BI] /proc/self/status" -i 1,2 ${flags}`,
    );
    assert.match(
      scratch.read(`.pogruzka/runs/${run + 1}/seed-123/1.out`),
      /^SigBlk:\t0+\nSigIgn:\t0+\n$/,
    );
  }
});

for (const [launcher, exit] of [["nohup", 0], ["env --default-signal=HUP", 130]] as const) {
  shellTest(`a hang-up ends a run under ${launcher} with ${exit}`, async (scratch) => {
    scratch.write(
      "sol.sh",
      `touch "$1/started"; until [ -e "$1/go" ]; do sleep 0.1; done; ${GOOD}`,
    );
    const runner = scratch.start(
      `exec ${launcher} ${POGRUZKA} run "sh sol.sh ." -i 1 --no-save ${LOOSE}`,
    );
    await until(() => scratch.has("started"));
    runner.kill("SIGHUP");
    if (exit === 0) await scratch.output("sleep 0.3; touch go");
    assert.equal((await runner.output()).code, exit);
  });
}

shellTest("a solver that cannot be started gets one line, and no verdict", async (scratch) => {
  const run = `ulimit -n 40; ${POGRUZKA} run true -i 1-16 --jobs 16 --no-save`;
  await scratch.refuses(run, 2, /^run: a solver could not be started: Too many open files\n$/);
});

shellTest("a full scratch disk gets one plain line", async (scratch) => {
  const run = `env -u NO_COLOR ${POGRUZKA} run "head -c 99999 /dev/zero" -i 1 --no-save`;
  const line = /^run: the solver could not be run in [\w/.-]+: File too large\n$/;
  await scratch.refuses(`trap '' XFSZ; ulimit -f 8; ${run}`, 2, line);
});

shellTest("a runner that is suspended past the wall limit gives no D", async (scratch) => {
  scratch.write("sol.sh", `touch "$1/started"; sleep 0.2; ${GOOD}; touch "$1/done"`);
  const runner = scratch.start(`exec ${POGRUZKA} run "sh sol.sh ." -i 1 --no-save --wall-limit 4`);
  await until(() => scratch.has("started"));
  runner.kill("SIGSTOP");
  await scratch.output("sleep 4.5");
  runner.kill("SIGCONT");
  assert.equal((await runner.output()).code, 0);
});

shellTest("an R says how the solver ended, and where its errors are", async (scratch) => {
  const crash = await judgeScript(
    scratch,
    "echo first >&2; printf 'last \\033[2J\\n\\n' >&2; exit 3",
  );
  assert.equal(crash.message, "exit code 3: last");
  assert.equal((await judgeScript(scratch, "kill -SEGV $$")).message, "killed by SIGSEGV");
  const flood = await judgeScript(scratch, "yes | head -c 5000000 >&2; echo why >&2; exit 1");
  assert.equal(flood.message, "exit code 1: why");
  const { out } = await scratch.shell(`${POGRUZKA} run "sh -c 'grep ^5 >&2; exit 1'" -i 1,2`);
  assert.deepEqual(out.match(/standard error: .*/g), [
    "standard error: .pogruzka/runs/4/seed-123/2.err",
  ]);
});

shellTest("--cwd runs the command in a folder, with its words as typed", async (scratch) => {
  scratch.write("my project/pkg/__main__.py", "import sys; print(open(sys.argv[1]).read())");
  scratch.write("my project/plan", EXAMPLE_PLAN);
  scratch.write(
    "my project/own",
    '#!/bin/sh\n[ "$1" = plan ] && cmp - input.txt && cp plan output.txt',
  );
  const inside = `-i 1 --seed 123 --no-save ${LOOSE} --cwd "my project"`;
  await scratch.output(`${POGRUZKA} run "python3 -m pkg plan" ${inside}`);
  await scratch.output(`${POGRUZKA} run "./own plan" --files ${inside}`);
  assert.ok(!scratch.has("my project/input.txt") && !scratch.has("my project/output.txt"));
  await scratch.refuses(`${POGRUZKA} run ./own --files --jobs 2 ${inside}`, 2, /leave out --jobs/);
  scratch.write("my project/output.txt", "mine");
  await scratch.refuses(
    `${POGRUZKA} run ./own --files ${inside}`,
    2,
    /output.txt": --files would replace/,
  );
  assert.equal(scratch.read("my project/output.txt"), "mine");
  await scratch.refuses(`${POGRUZKA} run true --cwd absent`, 2, /absent: No such file/);
});

shellTest("Deno by its full path gets no permission that was not typed", async (scratch) => {
  scratch.write("sol.ts", 'Deno.readTextFileSync("input.txt");');
  const { out } = await scratch.shell(
    `${POGRUZKA} run "'${Deno.execPath()}' run --no-config sol.ts" -i 1 --json --no-save ${LOOSE}`,
  );
  assert.equal(JSON.parse(out).results[0].verdict, "R");
});

shellTest("with the wall clock alone, verdicts but T and M still come", async (scratch) => {
  const verdict = async (script: string, flags = "") =>
    (await judgeScript(scratch, script, `--wall-only ${flags}`)).verdict;
  assert.equal(await verdict(`cmp - input.txt && ${GOOD}`, "--memory-limit 0.1"), "A");
  assert.equal(await verdict("exit 1"), "R");
  assert.equal(
    await verdict(`sleep 600 & echo $! > "${scratch.file("pid")}"; wait`, "--wall-limit 2"),
    "D",
  );
  await until(() => !isRunning(scratch.read("pid")));
  const { err } = await scratch.shell(`${POGRUZKA} run true -i 1-3 --wall-only`);
  assert.equal(err.match(/not measured/g)?.length, 1);
});

shellTest("on Windows a program is known by its ending, not by its mode", async (scratch) => {
  await scratch.output("mkdir bin; touch bin/java.exe sol.exe notes.txt");
  const windows = { path: [scratch.file("bin")], endings: [".com", ".exe"] };
  assert.deepEqual(
    ["java", "sol.exe", "./sol", "notes.txt"].map((name) =>
      findProgram(name, scratch.path, windows)
    ),
    [scratch.file("bin/java.exe"), scratch.file("sol.exe"), scratch.file("sol.exe"), undefined],
  );
});

shellTest("--tests passes over what other systems leave in a folder", async (scratch) => {
  for (const name of ["._1.in", ".#1.in", "~$1.in", "old.in/x"]) {
    scratch.write(`cases/${name}`, "\0\x05");
  }
  assert.equal((await judgeScript(scratch, GOOD)).test, 1);
});

shellTest("a dumb terminal gets no escape codes", async (scratch) => {
  const shown = (term: string) =>
    scratch.output(`TERM=${term} script -qec '${POGRUZKA} run -i 2,5 ${LOOSE}' /dev/null`);
  assert.ok((await shown("xterm")).includes("\x1b"));
  assert.ok(!(await shown("dumb")).includes("\x1b"));
});

shellTest(
  "tests and seeds are picked by lists, and the table has -1 for a failure",
  async (scratch) => {
    scratch.write("sol.sh", GOOD);
    const { code, out, err } = await scratch.shell(
      `${POGRUZKA} run "sh sol.sh" -i 1-7,9..12 -i17 --seed 123,5 --jobs 2 ${LOOSE}`,
    );
    assert.equal(code, 1);
    assert.ok(out.startsWith(`T for seed 123:\n10${" -1".repeat(9)}\n-1 -1\n\nT for seed 5:`), out);
    assert.match(out, /^seed 123 +12 +1 +1.000 +0.800 /m);
    assert.match(err, /^\[24\/24\] test /m);
    assert.ok(!err.includes("\x1b"));
  },
);

shellTest("a wrong call gets one line and saves nothing", async (scratch) => {
  scratch.write("cases/1.in", "2 2 2 1");
  await scratch.refuses(`${POGRUZKA} run ./absent`, 2, /absent: no such program/);
  await scratch.refuses(`${POGRUZKA} run "A=1 echo"`, 2, /to set "A=1", put "env" before it/);
  await scratch.refuses(`${POGRUZKA} run -i 101`, 2, /no test "101"/);
  await scratch.refuses(`${POGRUZKA} run -i 9-3`, 2, /range "9-3"/);
  await scratch.refuses(`${POGRUZKA} run --jobs 0`, 2, /--jobs must be/);
  await scratch.refuses(`${POGRUZKA} run --seed`, 2, /"--seed" needs a value/);
  await scratch.refuses(`${POGRUZKA} run --tests cases`, 2, /1.in: the input ends at line 1/);
  await scratch.refuses(`${POGRUZKA} run -o page.html`, 2, /-o goes with/);
  await scratch.refuses(`${POGRUZKA} run --json --jsonl`, 2, /exclude each other/);
  await scratch.refuses(`${POGRUZKA} run --compare 1,2`, 2, /no run "1"/);
  assert.ok(!scratch.has(".pogruzka"));
});

shellTest("a command's words stay text", async (scratch) => {
  await scratch.shell(`${POGRUZKA} run 'echo $HOME; > made *' -i 1,2`);
  assert.equal(scratch.read(".pogruzka/runs/1/seed-123/1.out"), "$HOME; > made *\n");
});

shellTest("unless tests are picked, the whole suite is judged in order", async (scratch) => {
  const { out } = await scratch.shell(`${POGRUZKA} run true --json --no-save --jobs 2 ${LOOSE}`);
  assert.deepEqual(
    JSON.parse(out).results.map(({ test, bound, input }: Result) => [test, bound, input]),
    PINS.map(({ test, bound }) => [test, bound, formatProblem(problemOf(Number(test)))]),
  );
});

for (const flags of ["", "--files"]) {
  shellTest(`our solver gives the golden T through the runner ${flags}`.trim(), async (scratch) => {
    const picks = [2, 44, 97, 100]; // Small and large, and the longest plan.
    const out = await scratch.output(
      `${POGRUZKA} run -i ${picks} --json --no-save ${LOOSE} ${flags}`,
    );
    assert.deepEqual(
      JSON.parse(out).results.map(({ test, bound, T }: Result) => ({ test, bound, T })),
      picks.map((test) => PINS[test - 1]),
    );
  });
}
