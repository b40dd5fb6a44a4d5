import assert from "node:assert/strict";
import { problemOf } from "../../../lib/suite.ts";
import { formatPlan, formatProblem, solve } from "../../../solve.ts";
import { type Scratch, shellTest } from "../../support/harness.ts";

/** The seconds that pass between two readings of a test's clock. */
const STEP = 0.04;

/** By clock: a script that puts it in the test's hands, and prints its last reading at the exit. */
const CLOCKS = {
  processor: `process.cpuUsage = () => ({ user: 6e5 * read(), system: 4e5 * seconds });`,
  wall: `process.cpuUsage = undefined; performance.now = () => 1e3 * read();`,
};

/** Runs the submission on a clock, and returns the reading at which it stopped. */
async function stopOf(scratch: Scratch, clock: keyof typeof CLOCKS, test: number) {
  scratch.write("in", formatProblem(problemOf(test)));
  scratch.write(
    "clock.js",
    `let seconds = 0;
    const read = () => seconds += ${STEP};
    ${CLOCKS[clock]}
    process.on("exit", () => require("fs").writeFileSync("stop", String(seconds)));`,
  );
  const { out, err } = await scratch.shell("node -r ./clock.js dist/submission.js < in");
  const effort = Number(err.match(/^solve: --effort (\S+) gives this plan\n$/)?.[1]);
  assert.equal(out, formatPlan(solve(problemOf(test), { effort })));
  return Number(scratch.read("stop"));
}

function assertBetween(seconds: number, low: number, high: number) {
  assert.ok(seconds >= low && seconds <= high, `it stopped at ${seconds} s`);
}

shellTest("the README's submission works until shortly before its 2 s", async (scratch) => {
  const [flags] = await scratch.output(`grep -m1 -o 'task submission [^#]*' "$ROOT/README.md"`)
    .then((line) => line.match(/--.*/)!);
  await scratch.output(`deno run -A "$ROOT/tools/submission.ts" ${flags}`);
  assertBetween(await stopOf(scratch, "processor", 44), 1.85, 1.95);
  // A large plan takes longer to print.
  assertBetween(await stopOf(scratch, "processor", 98), 1.7, 1.82);
  // A second of the wall clock may be 1.8 of the processor's.
  assertBetween(await stopOf(scratch, "wall", 44), 1, 1.07);
});
