/** The runner where it leans on Linux: signals, sessions, pipes and a shell's children. */
import assert from "node:assert/strict";
import {
  permitted,
  POGRUZKA,
  scratchTestUnless,
  shellTest,
  toolTest,
} from "../../support/harness.ts";
import { GOOD, isRunning, judgeScript, LOOSE, until } from "../../support/judging.ts";

const HOG = "deno eval 'const a = new Uint8Array(150e6).fill(1); setTimeout(() => a[0], 60000)'";

const SOLVERS = [
  ["P", "that prints without end", "yes", ""],
  ["P", "that prints 33 MB and sleeps", "yes | head -c 34600000; sleep 600", ""],
  ["P", "that writes output.txt without end", "yes > output.txt", "--files"],
  ["P", "that makes output.txt a pipe", "mkfifo output.txt", "--files"],
  ["T", "that spins", "while :; do :; done", "--time-limit 0.3"],
  ["T", "whose child spins", "(while :; do :; done) & wait", "--time-limit 0.3"],
  ["T", "with many short children", "while :; do /bin/true; done", "--time-limit 0.3"],
  ["D", "that sleeps", "sleep 600", "--wall-limit 0.3"],
  ["M", "that hoards memory", HOG, "--memory-limit 100"],
  ["M", "whose children hoard it together", `${HOG} & ${HOG}`, ""],
  ["R", "that crashes", "kill -SEGV $$", ""],
];

for (const [verdict, name, script, flags] of SOLVERS) {
  shellTest(`a solver ${name} gets ${verdict}`, async (scratch) => {
    const result = await judgeScript(scratch, script, flags);
    assert.equal(result.verdict, verdict);
    assert.ok(result.wall < 120, "it was not stopped early");
    if (verdict === "T") assert.ok(result.time < 1.4, `it was stopped after ${result.time} s`);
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

/** A script's `&` makes a process and all its children ignore SIGQUIT. */
function ignoresQuit() {
  return new Deno.Command("sh", { args: ["-c", "ulimit -c 0; kill -QUIT $$"] }).outputSync()
    .success;
}

for (const signal of ["SIGINT", "SIGTERM", "SIGQUIT", "SIGKILL"] as const) {
  const skip = Deno.build.os === "linux"
    ? permitted && signal === "SIGQUIT" && ignoresQuit() && "SIGQUIT is ignored here"
    : "needs Linux";
  const name = `${signal} leaves nothing behind, and what had finished is listed`;
  scratchTestUnless(skip, name, async (scratch) => {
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
      /^1 .* 1 of 3 \(stopped\) +1 +1.000 +0.800 /m,
    );
  });
}

toolTest(["python3"], "a solver inherits no ignored or blocked signal", async (scratch) => {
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

shellTest("a runner that is suspended past the wall limit gives no D", async (scratch) => {
  scratch.write("sol.sh", `touch "$1/started"; sleep 0.2; ${GOOD}; touch "$1/done"`);
  const runner = scratch.start(`exec ${POGRUZKA} run "sh sol.sh ." -i 1 --no-save --wall-limit 4`);
  await until(() => scratch.has("started"));
  runner.kill("SIGSTOP");
  await scratch.output("sleep 4.5");
  runner.kill("SIGCONT");
  assert.equal((await runner.output()).code, 0);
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

toolTest(["script"], "a dumb terminal gets no escape codes", async (scratch) => {
  const shown = (term: string) =>
    scratch.output(`TERM=${term} script -qec '${POGRUZKA} run -i 2,5 ${LOOSE}' /dev/null`);
  assert.ok((await shown("xterm")).includes("\x1b"));
  assert.ok(!(await shown("dumb")).includes("\x1b"));
});

shellTest("an R names the signal", async (scratch) => {
  for (const flags of ["", "--wall-only"]) {
    assert.equal((await judgeScript(scratch, "kill -SEGV $$", flags)).message, "killed by SIGSEGV");
  }
});

shellTest(
  "a file that may not be run, or a variable before a program, gets one line",
  async (scratch) => {
    await scratch.refuses(`touch sol; ${POGRUZKA} run ./sol`, 2, /sol: it is not executable/);
    await scratch.refuses(`${POGRUZKA} run "A=1 echo"`, 2, /to set "A=1", put "env" before it/);
  },
);
