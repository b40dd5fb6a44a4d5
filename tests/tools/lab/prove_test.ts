import assert from "node:assert/strict";
import fc from "fast-check";
import { check, planText } from "../../../lib/checker.ts";
import { Replay } from "../../../lib/replay.ts";
import { problemOf, PROVEN, SUITE } from "../../../lib/suite.ts";
import { lowerBound, parseProblem, type Plan, type Problem } from "../../../solve.ts";
import { recordPlanOf } from "../../../tools/common/records.ts";
import { plainProblems } from "../../../tools/lab/inputs/problems.ts";
import { NO_CADICAL, satisfy } from "../../../tools/lab/prove/cadical.ts";
import { type Rule, RULES } from "../../../tools/lab/prove/encoding.ts";
import { Formula } from "../../../tools/lab/prove/formula.ts";
import { findPlan, prove } from "../../../tools/lab/prove/proof.ts";
import { Copy } from "../../support/copy.ts";
import {
  lacks,
  type Scratch,
  scratchTest,
  scratchTestUnless,
  script,
  shellTest,
} from "../../support/harness.ts";
import { optimalTicks } from "../../support/naive.ts";

const PROVE = "tools/lab/prove/prove.ts";

const lack = lacks("cadical") && NO_CADICAL;

function cadicalTest(name: string, fn: (scratch: Scratch) => unknown) {
  scratchTestUnless(lack, name, fn);
}

cadicalTest("prove proves every record that is called optimal above its bound", async (scratch) => {
  const lines = (await scratch.output(script(PROVE))).trim().split("\n");
  assert.equal(lines.pop(), `${PROVEN.length} of ${PROVEN.length} proven optimal`);
  assert.equal(lines.length, PROVEN.length);
  for (const [i, test] of PROVEN.entries()) {
    const { best } = SUITE[test - 1];
    assert.ok(best > lowerBound(problemOf(test)).ticks);
    assert.match(lines[i], new RegExp(`^test ${test}: T = ${best} is optimal: .* ${best - 1}$`));
  }
});

cadicalTest("on tiny floors the formula's least T is that of exhaustive search", async () => {
  const tiny = plainProblems(3).map((problem) => ({
    ...problem,
    shuttles: 1 + problem.shuttles % 3,
    portals: problem.portals.slice(0, 3),
  })).filter(({ rows, columns, portals }) => {
    return rows * columns <= 6 && rows * columns > portals.length;
  });
  const agrees = async (problem: Problem) =>
    assert.deepEqual(await prove(problem, optimalTicks(problem)), { result: "optimal" });
  await fc.assert(fc.asyncProperty(fc.noBias(tiny), agrees), { seed: 5, numRuns: 40 });
});

/** A rule that allows only the moves of one plan. */
function following(problem: Problem, plan: Plan): Rule {
  const replay = new Replay(problem, plan);
  return (formula, { moves }) => {
    replay.step();
    const made = [...replay.position].map((to, shuttle) => `${replay.previous[shuttle]} ${to}`);
    for (const { from, to, taken } of moves) {
      formula.any(made.includes(`${from} ${to}`) ? taken : -taken);
    }
  };
}

cadicalTest("the formula forbids no move of the tiny tests' records", async () => {
  for (let test = 1; test <= 20; test++) {
    const problem = problemOf(test);
    const [ticks, ...actions] = planText(recordPlanOf(problem)!.bytes).trim().split("\n");
    const plan = { ticks: Number(ticks), actions };
    const found = await findPlan(problem, plan.ticks, { ...RULES, only: following(problem, plan) });
    assert.deepEqual(found && check(problem, found), { ok: true, ticks: plan.ticks }, `${test}`);
  }
});

for (const name of Object.keys(RULES)) {
  cadicalTest(`a formula without the rule that ${name} is caught`, async () => {
    const { [name]: _, ...rules } = RULES;
    const results = [];
    for (const test of [1, 6, 7, 8]) {
      results.push((await prove(problemOf(test), SUITE[test - 1].best, rules)).result);
    }
    assert.ok(results.includes("unsound") && !results.includes("shorter"), results.join());
  });
}

cadicalTest("a formula that forbids too much proves nothing", async () => {
  const lone: Rule = (formula, { after }) => formula.atMostOne(after.map(({ shuttle }) => shuttle));
  assert.deepEqual(await prove(problemOf(1), 10, { ...RULES, lone }), {
    result: "unsound",
    cause: "it has no plan of T = 10",
  });
});

cadicalTest("an empty shuttle may stay inside at the end", async () => {
  const problem = parseProblem("1 2 2 1  0 0");
  const plan = { ticks: 6, actions: ["0RLEWW", "WWWWW0"] };
  assert.ok(check(problem, plan).ok);
  assert.ok(await findPlan(problem, 6, { ...RULES, only: following(problem, plan) }));
});

cadicalTest("the counter allows any two of four, and no three", async () => {
  for (let chosen = 0; chosen < 16; chosen++) {
    const formula = new Formula();
    const four = [0, 1, 2, 3].map(() => formula.variable());
    const set = four.filter((_, i) => chosen & 1 << i);
    formula.atMost(2, four);
    for (const literal of set) formula.any(literal);
    assert.equal(await satisfy(formula) !== undefined, set.length <= 2, `${set}`);
  }
});

cadicalTest("a record that is not optimal fails, and the shorter plan is kept", async (scratch) => {
  const copy = new Copy(scratch);
  copy.lengthen(1, 1);
  const { code, out } = await scratch.shell([Deno.execPath(), "task", "prove", "-i", "1,2,100"]);
  assert.equal(code, 1);
  assert.deepEqual(out.split("\n"), [
    "test 1: T = 11 is not optimal",
    "test 1: the record falls from 11 to 10 (found by cadical)",
    "test 2: T = 178 is optimal, since it meets the lower bound",
    `test 100: T = ${
      SUITE[99].best
    } is not proven: the formula is made only up to M * N * T = 10000`,
    "1 of 3 proven optimal",
    "",
  ]);
  assert.deepEqual(copy.ticks(1), { plan: 10, table: 10 });
});

scratchTest("without cadical, prove says how to get it", async (scratch) => {
  const env = { PATH: scratch.path };
  await scratch.refuses(script(PROVE), 2, /^prove: needs .* "apt-get install cadical"/, { env });
});

shellTest("a cadical that gives up has refuted nothing", async (scratch) => {
  scratch.write("cadical", "#!/bin/sh\necho 's UNKNOWN'\n");
  const env = { PATH: scratch.path };
  await scratch.refuses(script(PROVE), 2, /cadical gave no answer: exit code 0/, { env });
});
