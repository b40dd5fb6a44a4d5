import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { warningsFor } from "../../../tools/judge/systems.ts";
import { commandLine } from "../../../tools/judge/windows/command_line.ts";
import {
  EXAMPLE,
  IS_WINDOWS,
  NO_PERMISSION,
  permitted,
  pogruzka,
  ROOT,
  type Scratch,
  scratchTestUnless,
  testUnless,
} from "../../support/harness.ts";
import { judgeCommand, LOOSE, solver, until } from "../../support/judging.ts";

/** The folder of the programs that `deno task test:wine` builds, Task.exe from fixtures/task.c. */
const SOLVERS = permitted && IS_WINDOWS ? Deno.env.get("WINDOWS_SOLVERS") : undefined;

const FOLDER = "мои решения (1) & !";

/** The same solver alone, and as a launcher's child. */
const TASK = `"${FOLDER}\\Task"`;
const LAUNCHER = `"${FOLDER}\\run.bat"`;

function windowsTest(name: string, fn: (scratch: Scratch) => unknown) {
  scratchTestUnless(!SOLVERS && "needs Wine: run deno task test:wine", name, (scratch) => {
    scratch.write(`${FOLDER}/Task.exe`, Deno.readFileSync(join(SOLVERS!, "Task.exe")));
    scratch.write(`${FOLDER}/run.bat`, '@"%~dp0Task.exe" %*\r\n');
    return fn(scratch);
  });
}

function judge(scratch: Scratch, command: string, flags = "") {
  return judgeCommand(scratch, command, `--no-save ${flags}`);
}

/** A program cannot be written to while any process runs it. */
function isRunning(scratch: Scratch) {
  try {
    Deno.openSync(scratch.file(`${FOLDER}/Task.exe`), { write: true }).close();
    return false;
  } catch {
    return true;
  }
}

const VERDICTS = [
  ["A", "", ""],
  ["W", 'print "1 0 0"', ""],
  ["P", "print hello", ""],
  ["T", "spin 600000", "--time-limit 0.5"],
  ["D", "sleep 600000", "--wall-limit 1"],
  ["M", "touch 600 sleep 600000", ""],
  ["R", "crash null", ""],
];

for (const [verdict, words, flags] of VERDICTS) {
  windowsTest(
    `${verdict} comes alone and from a launcher's child, and no process stays`,
    async (scratch) => {
      for (const program of [TASK, LAUNCHER]) {
        const result = await judge(scratch, `${program} detach "sleep 600000" ${words}`, flags);
        assert.deepEqual([result.verdict, isRunning(scratch)], [verdict, false], program);
        assert.ok(result.wall < 120, "it was not stopped early");
      }
    },
  );
}

for (const words of ["touch 100 spin 1000", "touch 200 thread 600 spin 1200"]) {
  windowsTest(`a solver told to ${words} shows the use that it sees itself`, async (scratch) => {
    const { time, memory, data } = await judge(scratch, `${TASK} ${words}`);
    assert.ok(Math.abs(time / Number(data!.time) - 1) < 0.1, `${time} s, not ${data!.time}`);
    assert.ok(Math.abs(memory - Number(data!.memory)) < 10, `${memory} MB, not ${data!.memory}`);
  });
}

windowsTest(
  "children add up in time and in memory, but untouched memory is free",
  async (scratch) => {
    const twice = (words: string) => `${TASK} start "${words}" ${words} sleep 600000`;
    assert.equal((await judge(scratch, twice("spin 400"), "--time-limit 0.7")).verdict, "T");
    assert.equal((await judge(scratch, twice("touch 140 sleep 600000"))).verdict, "M");
    assert.equal((await judge(scratch, `${LAUNCHER} reserve 400 sleep 200`)).verdict, "A");
  },
);

windowsTest(
  "Wine is known, and a job's time is told without its console's host",
  async (scratch) => {
    const { isWine, jobClock } = await import("../../../tools/judge/windows/clocks.ts");
    const { Job } = await import("../../../tools/judge/windows/job.ts");
    const { Meter } = await import("../../../tools/judge/windows/meter.ts");
    const { startProcess } = await import("../../../tools/judge/windows/process.ts");
    assert.ok(isWine());
    scratch.write("in", "");
    const job = new Job();
    const args = [join(SOLVERS!, "Task.exe"), "mark", "started", "sleep", "600000"];
    const solver = startProcess({ args, cwd: scratch.path, stdin: scratch.file("in") }, job);
    try {
      await until(() => scratch.has("started"));
      // Wine keeps no job's time, and gives this process's time for the host's.
      const timeWith = (seconds: number) =>
        new Meter(job, jobClock({ seconds: () => seconds })).sample().time;
      const { user, system } = process.cpuUsage();
      assert.ok(Math.abs(1000 - timeWith(1000) - (user + system) / 1e6) < 0.1);
      assert.equal(timeWith(0), 0);
    } finally {
      job.kill();
      await solver.exitCode;
      await Promise.all([solver.stdout, solver.stderr].map((pipe) => new Response(pipe).text()));
    }
  },
);

windowsTest("a crash is named in words, and waits at no dialog", async (scratch) => {
  const crashes = [
    [`${LAUNCHER} crash null`, /^an access violation \(0xC0000005\)$/],
    [`${TASK} crash stack`, /^a stack overflow \(0xC00000FD\)$/],
    [`${TASK} crash divide`, /^division by zero \(0xC0000094\)$/],
    [`${TASK} crash dotnet`, /^an uncaught \.NET exception \(0xE0434352\)$/],
    [`${TASK} crash unlisted`, /^exit code 0xC0000096$/],
    [`${TASK} crash assert`, /^exit code 3: Assertion failed: zero == 1/],
    [join(SOLVERS!, "needy.exe"), /^a missing DLL \(0xC0000135\)$/],
    [`${LAUNCHER} dialog "Debug Error!"`, /^stopped at a dialog: Debug Error!$/],
  ] as const;
  for (const [command, message] of crashes) {
    assert.match((await judge(scratch, command)).message, message);
  }
});

windowsTest(
  "error text in either code page, or in UTF-8, is read and saved as UTF-8",
  async (scratch) => {
    for (const [run, page] of [0, 1, 65001].entries()) {
      const { message, data } = await judgeCommand(
        scratch,
        `${TASK} complain ${page}`,
        "--no-rival",
      );
      assert.deepEqual([message, data], ["exit code 1: Ошибка: нет пути", { ход: 1 }]);
      assert.match(scratch.read(`.pogruzka/runs/${run + 1}/tests/1.err`), /Ошибка: нет пути/);
    }
  },
);

windowsTest("with --wall-only nothing is measured, and still no process stays", async (scratch) => {
  const command = `${TASK} detach "sleep 600000" touch 300`;
  const { verdict, time, memory } = await judge(scratch, command, "--wall-only");
  assert.deepEqual([verdict, time, memory, isRunning(scratch)], ["A", 0, 0, false]);
});

windowsTest(
  "a runner that is killed takes its solver and its scratch files along",
  async (scratch) => {
    scratch.write("tmp/own", "");
    const command = `${LAUNCHER} detach "sleep 600000" mark started sleep 600000`;
    const runner = scratch.start(pogruzka(`run -i 1 --no-save --cwd . ${LOOSE}`, command), {
      env: { TMP: scratch.file("tmp") },
    });
    const files = () => [...Deno.readDirSync(scratch.file("tmp"))].length;
    await until(() => scratch.has("started"));
    assert.deepEqual([isRunning(scratch), files()], [true, 2]);
    runner.kill("SIGKILL");
    await runner.output();
    await until(() => !isRunning(scratch) && files() === 1);
  },
);

windowsTest("more solvers run at once than Deno has threads for pipes", async (scratch) => {
  const jobs = Math.max(16, 4 * navigator.hardwareConcurrency + 1);
  for (let i = 0; i < jobs; i++) scratch.write(`cases/${i}.in`, EXAMPLE);
  const flags = `--tests cases --jobs ${jobs} --cwd . --no-save --json ${LOOSE}`;
  const runner = scratch.start(pogruzka(`run ${flags}`, `${TASK} meet ${jobs}`));
  const patience = setTimeout(() => runner.kill("SIGKILL"), 300_000);
  const { code, stdout } = await runner.output().finally(() => clearTimeout(patience));
  assert.equal(code, 0);
  assert.equal(JSON.parse(new TextDecoder().decode(stdout)).results.length, jobs);
});

windowsTest("a word stays text, for a program and through a batch file", async (scratch) => {
  const words = ["a b", "&echo.>made", "%OS%", "!OS!", "^(x|y)", "", "ёж", "end \\", 'a"&b\\"'];
  const deno = solver(scratch, "console.error(JSON.stringify(Deno.args)); Deno.exit(1);");
  scratch.write("run.cmd", `@${deno} %*\r\n`);
  for (const program of [deno, "run"]) {
    const command = [program, ...words.map((word) => `'${word}'`)].join(" ");
    const { message } = await judge(scratch, command, "--cwd .");
    assert.equal(message, `exit code 1: ${JSON.stringify(words)}`);
  }
  assert.ok(!scratch.has("made"));
});

windowsTest("a file that is no program gets one line", async (scratch) => {
  scratch.write("text.exe", "hello");
  await scratch.refuses(pogruzka("run text -i 1 --no-save"), 2, /not be run .*: text.exe: \p{L}/u);
});

windowsTest("a printed path can be pasted", async (scratch) => {
  const { err } = await scratch.shell(pogruzka(`run -i 1 ${LOOSE}`, TASK));
  assert.match(err, / \.pogruzka\\runs\\1\\seed-123\\1\.html\b/);
  await scratch.refuses(pogruzka("check", "my in/1.in", "out"), 3, /^FAIL "my in\\1\.in": No such/);
});

windowsTest(
  "a file that another program holds is replaced once it is free, or else kept",
  async (scratch) => {
    const { kernel, wide } = await import("../../../tools/judge/windows/calls.ts");
    const [GENERIC_READ, SHARE_READ, OPEN_EXISTING] = [0x80000000, 1, 3];
    scratch.write("input.txt", EXAMPLE);
    const files = ["1.in", "output.txt"];
    const handles = files.map((file) => {
      scratch.write(file, "old");
      const name = wide(scratch.file(file));
      return kernel.CreateFileW(name, GENERIC_READ, SHARE_READ, null, OPEN_EXISTING, 0, 0n);
    });
    const gen = pogruzka("gen --suite .");
    await scratch.refuses(pogruzka("solve --files"), 1, /^solve: output.txt: /);
    await scratch.refuses(gen, 1, /^gen: .*1\.in: /);
    assert.deepEqual(files.map((file) => scratch.read(file)), ["old", "old"]);
    assert.deepEqual(readdirSync(scratch.path).filter((name) => name.endsWith(".tmp")), []);
    const changed = () => Deno.statSync(scratch.path).mtime!.getTime();
    const before = changed();
    const writing = scratch.output(gen);
    await until(() => changed() !== before); // It has made its first draft.
    for (const handle of handles) kernel.CloseHandle(handle);
    await writing;
    assert.match(scratch.read("1.in"), /^2 2 2 1/);
  },
);

windowsTest("the kit is installed as the README says, and cmd.exe runs it", async (scratch) => {
  const [config, main] = [join(ROOT, "deno.json"), join(ROOT, "tools/pogruzka.ts")];
  const install = [
    "install",
    "-g",
    "-A",
    "--root",
    ".",
    "--config",
    config,
    "-n",
    "pogruzka",
    main,
  ];
  await scratch.output([Deno.execPath(), ...install]);
  scratch.write("try.cmd", "@echo 2 2 2 1 0 0 | bin\\pogruzka\r\n");
  assert.match(await scratch.output(["cmd", "/c", "try.cmd"]), /^10\n/);
});

Deno.test("a command line quotes as programs read it, and gives cmd.exe odd words by name", () => {
  assert.equal(
    commandLine(["C:\\a b.exe", "x\\y", "", 'q\\"', "a b\\"], "cmd").line,
    String.raw`"C:\a b.exe" x\y "" "q\\\"" "a b\\"`,
  );
  assert.deepEqual(commandLine(["C:\\run.BAT", "-n", '%A%"'], "cmd"), {
    program: "cmd",
    line: 'cmd.exe /d /v:off /s /c "C:\\run.BAT -n "%POGRUZKA_WORD_2%""',
    variables: { POGRUZKA_WORD_2: '%A%""' },
  });
  assert.throws(() => commandLine(["run.cmd", "a\nb"], "cmd"), /line break/);
});

Deno.test("a program of the Microsoft Store gets a warning", () => {
  const warnings = (...args: string[]) => warningsFor({ args, wallOnly: false });
  const alias = String.raw`C:\Users\a\AppData\Local\Microsoft\WindowsApps\python.exe`;
  assert.match(warnings(alias, "sol.py").join(), /python\.exe"? belongs to the Microsoft Store/);
  assert.equal(warnings(String.raw`C:\Program Files\windowsapps\Python_3\py.exe`).length, 1);
  assert.deepEqual(warnings(String.raw`C:\MyWindowsApps\python.exe`, alias), []);
});

testUnless(!permitted && NO_PERMISSION, "no tool starts a process by Node's named pipes", () => {
  const files = readdirSync(join(ROOT, "tools"), { recursive: true, encoding: "utf8" });
  const sources = files.filter((file) => file.endsWith(".ts"));
  const usesThem = (file: string) =>
    Deno.readTextFileSync(join(ROOT, "tools", file)).includes('"node:child_process"');
  assert.ok(sources.length > 0);
  assert.deepEqual(sources.filter(usesThem), []);
});
