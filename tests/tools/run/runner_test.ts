import assert from "node:assert/strict";
import { join } from "node:path";
import { problemOf } from "../../../lib/suite.ts";
import { formatPlan, formatProblem, solve } from "../../../solve.ts";
import { PINS } from "../../../tools/lab/pins.ts";
import type { Result } from "../../../tools/results/result.ts";
import { findProgram, ownSolver, parseCommand } from "../../../tools/judge/command.ts";
import {
  EXAMPLE,
  EXAMPLE_PLAN,
  POGRUZKA,
  pogruzka,
  scratchTest,
  shellTest,
} from "../../support/harness.ts";
import { judgeCode, judgeCommand, LOOSE, solver } from "../../support/judging.ts";

const save = (text: string) => `Deno.writeTextFileSync("output.txt", ${text})`;
const PLAN = JSON.stringify(EXAMPLE_PLAN);
const BOTH_WAYS = `if (await input() === Deno.readTextFileSync("input.txt")) ${save(PLAN)}`;
const TOO_MANY = '"9000000\\n" + "W".repeat(40e6)';

const SOLVERS = [
  ["A", "that never reads", "good()", ""],
  ["A", "that gets the input both ways", BOTH_WAYS, "--files"],
  ["W", "that breaks a rule", 'console.log("1 0 0")', ""],
  ["P", "that prints no plan", 'console.log("hello")', ""],
  ["W", "that prints too many actions, in 40 MB", `console.log(${TOO_MANY})`, "--memory-limit 999"],
  ["W", "that writes those to output.txt", save(TOO_MANY), "--files --memory-limit 999"],
  ["R", "that exits with 3", "good(); Deno.exit(3)", ""],
];

for (const [verdict, name, code, flags] of SOLVERS) {
  scratchTest(`a solver ${name} gets ${verdict}`, async (scratch) => {
    const result = await judgeCode(scratch, code, `--no-save ${flags}`);
    assert.deepEqual([result.verdict, result.T], [verdict, verdict === "A" ? 10 : null]);
  });
}

scratchTest(
  "a flood on standard error is cut, and its end and the plan are kept",
  async (scratch) => {
    const flood = 'console.error("y\\n".repeat(25e5) + "why"); good(); Deno.exit(1)';
    assert.equal((await judgeCode(scratch, flood)).message, "exit code 1: why");
    assert.match(
      scratch.read(".pogruzka/runs/1/tests/1.err"),
      /^\[pogruzka cut 3951430 bytes here/m,
    );
    assert.equal(scratch.read(".pogruzka/runs/1/tests/1.out"), EXAMPLE_PLAN);
  },
);

scratchTest("a stale output.txt is neither judged nor touched", async (scratch) => {
  scratch.write("output.txt", EXAMPLE_PLAN);
  scratch.write("cases/2.in", EXAMPLE);
  const once = `Deno.mkdirSync(${JSON.stringify(scratch.file("once"))})`;
  await judgeCode(scratch, `try { ${once}; ${save(PLAN)} } catch {}`, "--files");
  const { results } = JSON.parse(scratch.read(".pogruzka/runs/1/run.json"));
  assert.deepEqual(results.map(({ verdict }: Result) => verdict), ["A", "P"]);
  assert.equal(scratch.read("output.txt"), EXAMPLE_PLAN);
});

scratchTest("only an output.txt that the solver wrote is a reason for --files", async (scratch) => {
  scratch.write("output.txt", "old");
  const hints = async (code: string) => {
    const call = pogruzka(`run -i 1 --no-save --cwd . ${LOOSE}`, solver(scratch, code));
    return (await scratch.shell(call)).err.includes("--files");
  };
  assert.deepEqual([await hints(""), await hints(save(PLAN))], [false, true]);
});

scratchTest("--jobs 2 runs two solvers at once, and never three", async (scratch) => {
  const command = solver(
    scratch,
    `const log = (sign) => Deno.writeTextFileSync("log", sign, { append: true });
    log("+");
    while (Deno.readTextFileSync("log").length < 2) await sleep(0.05);
    await sleep(0.5);
    log("-");`,
  );
  await scratch.shell(pogruzka(`run -i 1-3 --jobs 2 --no-save --cwd . ${LOOSE}`, command));
  assert.match(scratch.read("log"), /^\+\+-.{3}$/);
});

scratchTest("our solver gets the effort that is asked for", async (scratch) => {
  assert.equal(
    await scratch.output(ownSolver({ effort: 0 }), { input: formatProblem(problemOf(44)) }),
    formatPlan(solve(problemOf(44), { effort: 0 })),
  );
});

scratchTest("an R names its error, and the file of its standard error", async (scratch) => {
  const command = solver(scratch, 'if ((await input())[0] === "5") null.x; Deno.exit(1)');
  const { out } = await scratch.shell(pogruzka(`run -i 1,2 ${LOOSE}`, command), {
    env: { NO_COLOR: "" },
  });
  assert.match(out, /exit code 1: TypeError: Cannot read properties of null/);
  assert.deepEqual(out.replaceAll("\\", "/").match(/standard error: .*/g), [
    "standard error: .pogruzka/runs/1/seed-123/2.err",
  ]);
});

scratchTest("--cwd runs the command in a folder, with its words as typed", async (scratch) => {
  const inside = (code: string, flags = "") => {
    solver(scratch, code, "my project/sol.js");
    const command = "deno run -A --no-config sol.js plan";
    return pogruzka(`run -i 1 --no-save ${LOOSE} ${flags} --cwd`, "my project", command);
  };
  scratch.write("plan", "not this one");
  scratch.write("my project/plan", EXAMPLE_PLAN);
  await scratch.output(inside("console.log(Deno.readTextFileSync(Deno.args[0]))"));
  await scratch.output(inside(BOTH_WAYS, "--files"));
  assert.ok(!scratch.has("my project/input.txt") && !scratch.has("my project/output.txt"));
  await scratch.refuses(inside("", "--files --jobs 2"), 2, /leave out --jobs/);
  scratch.write("my project/output.txt", "mine");
  await scratch.refuses(inside("", "--files"), 2, /output.txt": --files would replace/);
  assert.equal(scratch.read("my project/output.txt"), "mine");
  await scratch.refuses(pogruzka("run deno --cwd absent"), 2, /absent: No such file/);
});

scratchTest("Deno by its full path gets no permission that was not typed", async (scratch) => {
  solver(scratch, 'Deno.readTextFileSync("input.txt"); good();');
  const command = `'${Deno.execPath()}' run --no-config sol.js`;
  assert.match((await judgeCommand(scratch, command, "--no-save")).message, /Requires read access/);
});

scratchTest(
  "on Windows a program is known by its ending, and the user's own comes first",
  (scratch) => {
    for (const name of ["bin/java.exe", "bin/sol.com", "sol.exe", "notes.txt", "java.exe/x"]) {
      scratch.write(name, "");
    }
    const windows = { path: [scratch.file("bin")], endings: [".com", ".exe"] };
    const found = (name: string) => findProgram(name, scratch.path, windows);
    assert.equal(found("java"), scratch.file("bin/java.exe"));
    for (const name of ["sol", "sol.exe", "./sol"]) {
      assert.equal(
        found(name),
        scratch.file("sol.exe"),
      );
    }
    for (const name of ["notes.txt", "./java"]) assert.equal(found(name), undefined);
  },
);

scratchTest("a command is split at spaces outside quotes, unless it is one file", (scratch) => {
  scratch.write("it's mine.exe", "");
  const program = scratch.file("it's mine.exe");
  assert.deepEqual(parseCommand("it's mine.exe", scratch.path), [program]);
  assert.deepEqual(
    parseCommand(`"it's mine.exe"  a"b c"'d' '' $HOME; > *`, scratch.path),
    [program, "ab cd", "", "$HOME;", ">", "*"],
  );
  assert.throws(() => parseCommand('a "b'), /quote that is not closed/);
  assert.throws(() => parseCommand(" "), /COMMAND is empty/);
});

scratchTest(
  "words that name the user's files become absolute, and others stay text",
  async (scratch) => {
    for (const name of ["map", "input.txt", "data/x"]) scratch.write(name, "");
    const deno = solver(scratch, "console.log(JSON.stringify(Deno.args))");
    await judgeCommand(scratch, `${deno} map ./data . data input.txt ./input.txt $HOME; >made *`);
    const folder = Deno.realPathSync(scratch.path);
    assert.deepEqual(JSON.parse(scratch.read(".pogruzka/runs/1/tests/1.out")), [
      ...["map", "data", "."].map((name) => join(folder, name)),
      ...["data", "input.txt", "./input.txt", "$HOME;", ">made", "*"],
    ]);
  },
);

scratchTest("--tests passes over what other systems leave in a folder", async (scratch) => {
  for (const name of ["._1.in", ".#1.in", "~$1.in", "old.in/x"]) {
    scratch.write(`cases/${name}`, "\0\x05");
  }
  assert.equal((await judgeCode(scratch, "good()", "--no-save")).test, 1);
});

scratchTest(
  "tests and seeds are picked by lists, and the table has -1 for a failure",
  async (scratch) => {
    const picks = "-i 1-2,9..10 -i17 --seed 123,5";
    const { code, out, err } = await scratch.shell(
      pogruzka(`run ${picks} --jobs 2 --no-rival ${LOOSE}`, solver(scratch, "good()")),
    );
    assert.equal(code, 1);
    assert.ok(out.startsWith("T for seed 123:\n10 -1 -1 -1 -1\n\nT for seed 5:"), out);
    assert.match(out, /^seed 123 +5 +1 .*1.000 +0.800 /m);
    assert.match(err, /^\[10\/10\] test /m);
    assert.ok(!err.includes("\x1b"));
  },
);

scratchTest("a wrong call gets one line and saves nothing", async (scratch) => {
  scratch.write("cases/1.in", "2 2 2 1");
  const refusals = {
    "run ./absent": /absent: no such program/,
    "run -i 101": /no test "101"/,
    "run -i 9-3": /range "9-3"/,
    "run --jobs 0": /--jobs must be/,
    "run --seed": /"--seed" needs a value/,
    "run --tests cases": /1.in: the input ends at line 1/,
    "run --json --jsonl": /exclude each other/,
    "compare 1,2": /no run "1"/,
  };
  for (const [line, cause] of Object.entries(refusals)) {
    await scratch.refuses(pogruzka(line), 2, cause);
  }
  assert.ok(!scratch.has(".pogruzka"));
});

// Under Wine a hundred processes take a minute, and add nothing.
shellTest("unless tests are picked, the whole suite is judged in order", async (scratch) => {
  const { out } = await scratch.shell(`${POGRUZKA} run true --json --no-save --jobs 2 ${LOOSE}`);
  assert.deepEqual(
    JSON.parse(out).results.map(({ test, bound, input }: Result) => [test, bound, input]),
    PINS.map(({ test, bound }) => [test, bound, formatProblem(problemOf(Number(test)))]),
  );
});

for (const flags of ["", "--files"]) {
  scratchTest(
    `our solver gives the golden T through the runner ${flags}`.trim(),
    async (scratch) => {
      const picks = [2, 44, 97, 100]; // Small and large, and the longest plan.
      const out = await scratch.output(
        pogruzka(`run -i ${picks} --json --no-save ${LOOSE} ${flags}`),
      );
      assert.deepEqual(
        JSON.parse(out).results.map(({ test, bound, T }: Result) => ({ test, bound, T })),
        picks.map((test) => PINS[test - 1]),
      );
    },
  );
}
