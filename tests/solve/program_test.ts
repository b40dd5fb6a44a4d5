/** solve.ts as a program: its flags, its files and its streams. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { check } from "../../lib/checker.ts";
import { problemOf } from "../../lib/suite.ts";
import { formatPlan, formatProblem, parseProblem, solve } from "../../solve.ts";
import { NONBLOCKING, SLOW_READER } from "../support/streams.ts";
import { ROOT, scratchTest, shellTest, SOLVE, toolTest } from "../support/harness.ts";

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
