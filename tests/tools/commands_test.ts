import assert from "node:assert/strict";
import { join } from "node:path";
import { check } from "../../lib/checker.ts";
import { problemOf } from "../../lib/suite.ts";
import { formatPlan, formatProblem, parseProblem, solve } from "../../solve.ts";
import { NONBLOCKING, SLOW_READER } from "../support/streams.ts";
import {
  CHECK,
  EXAMPLE,
  EXAMPLE_PLAN,
  pogruzka,
  ROOT,
  scratchTest,
  shellTest,
  SOLVE,
  toolTest,
  VIEW,
} from "../support/harness.ts";

scratchTest("the solver prints the library's plan, with no permissions", async (scratch) => {
  const call = [Deno.execPath(), "run", join(ROOT, "solve.ts"), "--effort", "0.1"];
  assert.equal(
    await scratch.output(call, { input: formatProblem(problemOf(44)) }),
    formatPlan(solve(problemOf(44), { effort: 0.1 })),
  );
});

/** Writes to a pipe, and goes on only after its reader has taken the first piece and asked again. */
function inPieces(first: string, rest: string) {
  const taken = "for _ in $(seq 600); do read -t 0 < /dev/stdout || break; sleep 0.1; done";
  return `(printf '${first}'; ${taken}; sleep 0.2; echo '${rest}')`;
}

shellTest("the solver waits for an input that comes in pieces", async (scratch) => {
  const pieces = inPieces("1 2 1", " 1 0 0");
  assert.equal(await scratch.output(`${pieces} | ${SOLVE} --effort=0.1`), "4\n0RLE\n");
});

toolTest(
  ["script"],
  "typed into a terminal, the solver starts after the last portal",
  async (scratch) => {
    // The typist never closes the terminal: it waits for the plan to appear.
    const typist =
      "echo 1 2 1 1; echo 0 0; for _ in $(seq 300); do [ -s plan ] && touch seen && break; sleep 0.1; done";
    await scratch.output(`(${typist}) | script -qec '${SOLVE} > plan' /dev/null`);
    assert.equal(scratch.read("plan"), "4\n0RLE\n");
    assert.ok(scratch.has("seen"));
  },
);

scratchTest(
  "--files turns input.txt into output.txt, and a bad input changes nothing",
  async (scratch) => {
    const command = [Deno.execPath(), "run", "-RW", join(ROOT, "solve.ts"), "--files"];
    await scratch.refuses(command, 1, /^solve: input.txt: No such file/);
    scratch.write("input.txt", "1 2 1 1 0 0");
    assert.equal(await scratch.output(command), "");
    await scratch.refuses(command.filter((word) => word !== "-RW"), 1, /no permission/);
    scratch.write("input.txt", "1 2 1 1 0 2");
    await scratch.refuses(command, 1, /^solve: input.txt: line 1: the column of portal 0/);
    assert.equal(scratch.read("output.txt"), "4\n0RLE\n");
  },
);

shellTest("the solver refuses a bad call or input in one line", async (scratch) => {
  await scratch.refuses(`echo 2 2 x | ${SOLVE}`, 1, /line 1: K .* not "x"/);
  await scratch.refuses(`yes 2>/dev/null | ${SOLVE}`, 1, /larger than 64 KB/);
  await scratch.refuses(`${SOLVE} < .`, 1, /directory/);
  await scratch.refuses(`${SOLVE} --fast`, 1, /unknown argument "--fast"/);
  await scratch.refuses(`${SOLVE} --effort`, 1, /effort must be a number/);
});

shellTest(
  "a large plan survives a slow pipe, a closed pipe, and reports a full disk",
  async (scratch) => {
    scratch.write("in", formatProblem(problemOf(97)));
    const plan = await scratch.output(`${SOLVE} < in | ${SLOW_READER}`);
    assert.deepEqual(check(problemOf(97), plan), { ok: true, ticks: 1532398 });
    assert.deepEqual(await scratch.shell(`set -o pipefail; ${SOLVE} < in | head -1`), {
      code: 0,
      out: "1532398\n",
      err: "",
    });
    await scratch.refuses(`${SOLVE} < in > /dev/full`, 1, /standard output: No space left/);
  },
);

toolTest(["python3"], "a plan arrives whole through streams that do not block", async (scratch) => {
  const input = "100 100 100 1 50 50";
  assert.equal(
    await scratch.output(
      `${inPieces(input, "")} | ${NONBLOCKING} ${SOLVE} --effort 0 | ${SLOW_READER}`,
    ),
    formatPlan(solve(parseProblem(input), { effort: 0 })),
  );
});

for (const [name, stream] of [["print", ""], ["warn", "2>&1"]]) {
  toolTest(
    ["python3"],
    `${name} sends lines of every length once to a slow reader`,
    async (scratch) => {
      const text = Array.from({ length: 2100 }, (_, i) => `${i}`.padEnd(i, ".")).join("\n");
      scratch.write("text", text);
      scratch.write(
        "send.ts",
        `import { print } from ${JSON.stringify(import.meta.resolve("../../solve.ts"))};
      import { warn } from ${JSON.stringify(import.meta.resolve("../../tools/common/cli.ts"))};
      ${name}(Deno.readTextFileSync("text"));`,
      );
      const out = await scratch.output(
        `${NONBLOCKING} deno run -qR send.ts ${stream} | ${SLOW_READER}`,
      );
      assert.ok(out === text, `${out.length} characters came of ${text.length}`);
    },
  );
}

scratchTest("the checker gives the jury's exit codes and prefixes", async (scratch) => {
  scratch.write("in", EXAMPLE);
  scratch.write("out", EXAMPLE_PLAN);
  scratch.write("bad", "1 0 0");
  await scratch.refuses(pogruzka("check in out never-read"), 0, /^ok T = 10/);
  await scratch.refuses(pogruzka("check in bad"), 1, /^wrong answer tick 0: shuttle 1 .* \(0, 0\)/);
  await scratch.refuses(
    pogruzka("check in missing"),
    2,
    /^wrong output format missing: No such file/,
  );
  await scratch.refuses(pogruzka("check in ."), 2, /^wrong output format .*folder/);
  await scratch.refuses(pogruzka("check out out"), 3, /^FAIL out: line 2: N/);
  await scratch.refuses(pogruzka("check . out"), 3, /^FAIL .*folder/);
  await scratch.refuses(pogruzka("check in"), 3, /^FAIL give INPUT and OUTPUT/);
});

shellTest("the checker reads pipes, and refuses endless ones", async (scratch) => {
  scratch.write("in", EXAMPLE);
  scratch.write("out", EXAMPLE_PLAN);
  await scratch.refuses(`${CHECK} <(cat in) <(cat out)`, 0, /^ok /);
  await scratch.refuses(`cat out | ${CHECK} in /dev/stdin`, 0, /^ok /);
  await scratch.refuses(`mkfifo pipe; cat in > pipe & ${CHECK} pipe - < out`, 0, /^ok /);
  await scratch.refuses(`${CHECK} in <(yes 2>/dev/null)`, 2, /larger than 32 MB/);
  await scratch.refuses(`${CHECK} <(yes 2>/dev/null) out`, 3, /larger than 64 KB/);
});

scratchTest("--explain shows the bound, the portals and the shuttle-ticks", async (scratch) => {
  scratch.write("in", EXAMPLE);
  scratch.write("out", EXAMPLE_PLAN);
  const text = await scratch.output(pogruzka("check in out --explain"));
  assert.match(
    text,
    /^No plan can be shorter.\n\nT = 10, bound = 8.*\nThe bound is set by the portals/,
  );
  assert.match(text, /^0 +\(0, 0\) +3 +60.0% +9$/m);
  assert.match(text, /^shortest trips +1 +12 +1 +14 +70.0%$/m);
});

scratchTest("the generator prints one input, or writes the suite", async (scratch) => {
  assert.equal(
    await scratch.output(pogruzka("gen 67 4 55 3 123")),
    "67 4 55 3\n20 3\n42 0\n42 2\n",
  );
  await scratch.output(pogruzka("gen 7 --suite", "my tests"));
  assert.equal([...Deno.readDirSync(scratch.file("my tests"))].length, 100);
  assert.equal(scratch.read("my tests/60.in"), formatProblem(problemOf(60, 7)));
  await scratch.refuses(
    pogruzka("gen 2 2 1 5 1"),
    1,
    /P \(portals\) must be an integer from 1 to 4/,
  );
  await scratch.refuses(pogruzka("gen 2 2 1 1"), 1, /give M N K P SEED/);
});

scratchTest("the visualizer never writes over its own input", async (scratch) => {
  scratch.write("in", EXAMPLE);
  await scratch.refuses(pogruzka("view in -o ./in"), 1, /would replace/);
  await scratch.refuses(pogruzka("view in missing"), 1, /missing: No such file/);
  assert.equal(scratch.read("in"), EXAMPLE);
  assert.ok(!scratch.has("page.html"));
});

for (
  const [name, command] of [
    ["--files", 'deno run -RW "$ROOT/solve.ts" --files'],
    ["-o", `${VIEW} input.txt -o output.txt`],
  ]
) {
  shellTest(`${name} writes through a link, a dangling link and a pipe`, async (scratch) => {
    scratch.write("input.txt", EXAMPLE);
    const expected = await scratch.output(`${command} && cat output.txt && rm output.txt`);
    scratch.write("far/file", "old");
    for (const target of ["far/file", "far/absent"]) {
      await scratch.output(`ln -s ${target} output.txt && ${command} && [ -L output.txt ]`);
      assert.equal(await scratch.output(`rm output.txt; cat ${target}`), expected);
    }
    const piped =
      `mkfifo output.txt; timeout 60 cat output.txt & ${command}; wait; [ -p output.txt ]`;
    assert.equal(await scratch.output(piped), expected);
  });

  shellTest(`${name} keeps a file's mode, and adds to an open log`, async (scratch) => {
    scratch.write("input.txt", EXAMPLE);
    const modes = `for mode in 600 666; do
      touch output.txt; chmod $mode output.txt; ${command}; stat -c %a output.txt; done`;
    assert.equal(await scratch.output(modes), "600\n666\n");
    const expected = scratch.read("output.txt");
    for (const [link, redirection] of [["/dev/fd/1", ">>"], ["/dev/fd/7", "7>>"]]) {
      const toLog = `${command.replace("-RW", "-A")} ${redirection} log`;
      await scratch.output(`echo old > log; ln -sf ${link} output.txt; ${toLog}`);
      assert.equal(scratch.read("log"), `old\n${expected}`);
    }
  });
}

scratchTest("the generator prints one test, and lists the sizes of all", async (scratch) => {
  assert.equal(await scratch.output(pogruzka("gen --test 44")), formatProblem(problemOf(44)));
  assert.equal(await scratch.output(pogruzka("gen --test 44 7")), formatProblem(problemOf(44, 7)));
  assert.match(
    await scratch.output(pogruzka("gen --sizes")),
    /^test +M +N +K +P\n(.*\n){43}44 +11 +11 +66 +8\n/,
  );
  await scratch.refuses(pogruzka("gen --test 101"), 1, /--test must be an integer from 1 to 100/);
});

scratchTest("-o - is standard output", async (scratch) => {
  scratch.write("in", EXAMPLE);
  assert.match(await scratch.output(pogruzka("view in -o -")), /^<!DOCTYPE html>.*<\/html>\n$/s);
  assert.ok(!scratch.has("-"));
});

Deno.test("problemOf names a test that does not exist", () => {
  for (const test of [0, 101, 1.5]) {
    assert.throws(() => problemOf(test), /the test must be an integer from 1 to 100/);
  }
});

shellTest("every command has help with an example, and names a wrong flag", async (scratch) => {
  const { tasks } = JSON.parse(Deno.readTextFileSync(new URL("../../deno.json", import.meta.url)));
  const tools = Object.values<string>(tasks).flatMap((task) => task.match(/tools\/\S+\.ts/) ?? []);
  for (const file of ["solve.ts", ...tools]) {
    const command = `deno run -A "$ROOT/${file}"`;
    assert.match(await scratch.output(`${command} --help`), /^Usage: .*\nExample: /s);
    const { code, err } = await scratch.shell(`${command} --wrong`);
    assert.notEqual(code, 0);
    assert.match(err, /^.*unknown .*"--wrong".*\n$/);
  }
});
