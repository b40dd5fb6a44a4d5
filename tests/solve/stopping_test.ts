import assert from "node:assert/strict";
import { problemOf } from "../../lib/suite.ts";
import { formatPlan, formatProblem, parseProblem, type Progress, solve } from "../../solve.ts";
import { shellTest, SOLVE, toolTest } from "../support/harness.ts";

Deno.test("a solve that is stopped gives the plan of the effort that it reported", () => {
  for (const [test, calls] of [[44, 1], [44, 9], [68, 4], [91, 3], [91, 20]]) {
    const seen: Progress[] = [];
    const plan = solve(problemOf(test), { effort: 9, onProgress: (at) => seen.push(at) === calls });
    assert.equal(seen.length, calls);
    assert.equal(plan.ticks, seen.at(-1)!.ticks);
    assert.deepEqual(plan, solve(problemOf(test), { effort: seen.at(-1)!.effort }));
  }
});

Deno.test("a stop before, between or after the trials of two finalists gives the shortest plan", () => {
  const problem = parseProblem("2 40 50 2  1 14  1 18");
  const seen: Progress[] = [];
  solve(problem, { effort: 0.3, onProgress: (at) => void seen.push(at) });
  assert.ok(seen.at(-1)!.ticks < seen[0].ticks);
  for (const { effort, ticks } of seen.filter((_, i) => i % 3 === 0)) {
    assert.equal(solve(problem, { effort }).ticks, ticks);
  }
});

Deno.test("a solve with no seconds reads no clock", () => {
  const { now } = performance;
  const { cpuUsage } = process;
  performance.now = process.cpuUsage = () => assert.fail("a clock was read");
  try {
    solve(problemOf(44), { effort: 0.05, onProgress: () => false });
  } finally {
    performance.now = now;
    process.cpuUsage = cpuUsage;
  }
});

shellTest("--seconds names the effort that gives the same plan", async (scratch) => {
  const timed = async (test: number, flags: string) => {
    scratch.write("in", formatProblem(problemOf(test)));
    const { out, err } = await scratch.shell(`${SOLVE} ${flags} < in`);
    const effort = Number(err.match(/^solve: --effort (\S+) gives this plan\n$/)![1]);
    assert.equal(out, formatPlan(solve(problemOf(test), { effort })));
    return { out, effort };
  };
  await timed(44, "--seconds 0.5");
  await timed(19, "--seconds=600"); // It ends at its bound.
  assert.equal((await timed(44, "--seconds 600 --effort 0.123")).effort, 0.123);
  const first = formatPlan(solve(problemOf(91), { effort: 0 }));
  assert.equal((await timed(91, "--seconds 0.001 --effort 5")).out, first);
  await scratch.refuses(`${SOLVE} --seconds soon`, 1, /seconds must be .* not "soon"/);
});

toolTest(
  ["script"],
  "a terminal shows T during a long run, and refuses a bare word",
  async (scratch) => {
    scratch.write("in", formatProblem(problemOf(1)));
    const onTerminal = (rest: string) => scratch.shell(`script -qec '${SOLVE} ${rest}' /dev/null`);
    assert.match((await onTerminal("--effort 2.2 < in > plan")).out, /T = 10 at effort 2\.1/);
    assert.match((await onTerminal("in")).out, /unknown argument "in"/);
    const judged = await scratch.shell(`${SOLVE} --effort 2.2 ONLINE_JUDGE ATCODER < in`);
    assert.deepEqual(judged, { code: 0, out: scratch.read("plan"), err: "" });
  },
);
