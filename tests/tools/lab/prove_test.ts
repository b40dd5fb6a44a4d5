import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { check, planText } from "../../../lib/checker.ts";
import { OUTSIDE, Replay } from "../../../lib/replay.ts";
import { problemOf, PROVEN, SUITE } from "../../../lib/suite.ts";
import {
  formatPlan,
  formatProblem,
  lowerBound,
  parseProblem,
  type Plan,
  type Problem,
} from "../../../solve.ts";
import { readRecord, recordFile } from "../../../tools/common/records.ts";
import { findProgram } from "../../../tools/judge/command.ts";
import { plainProblems } from "../../../tools/lab/inputs/problems.ts";
import { NO_CADICAL, satisfy } from "../../../tools/lab/prove/cadical.ts";
import { type Rule, RULES } from "../../../tools/lab/prove/encoding.ts";
import { Formula } from "../../../tools/lab/prove/formula.ts";
import { findPlan, prove } from "../../../tools/lab/prove/proof.ts";
import { Copy, TABLE } from "../../support/copy.ts";
import {
  EXAMPLE,
  EXAMPLE_PLAN,
  lacks,
  permitted,
  type Scratch,
  scratchTest,
  scratchTestUnless,
  script,
  shellTest,
} from "../../support/harness.ts";
import { isRunning, until } from "../../support/judging.ts";
import { optimalTicks } from "../../support/naive.ts";
import { wander } from "../../support/wander.ts";

const PROVE = "tools/lab/prove/prove.ts";

const TASK = "deno task -q prove";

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

/** Floors of up to six cells that have a box, with up to three shuttles and portals. */
const tiny = plainProblems(3).map((problem) => ({
  ...problem,
  shuttles: 1 + problem.shuttles % 3,
  portals: problem.portals.slice(0, 3),
})).filter(({ rows, columns, portals }) => {
  return rows * columns <= 6 && rows * columns > portals.length;
});

cadicalTest("on tiny floors the formula's least T is that of exhaustive search", async () => {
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
    const [ticks, ...actions] = planText(readRecord(recordFile(test))).trim().split("\n");
    const plan = { ticks: Number(ticks), actions };
    const found = await findPlan(problem, plan.ticks, { ...RULES, only: following(problem, plan) });
    assert.deepEqual(found && check(problem, found), { ok: true, ticks: plan.ticks }, `${test}`);
  }
});

/** Fails at the first random plan that the checker accepts and the rules forbid. */
function assertAllowsEveryPlan(rules: typeof RULES, endOnFailure = false) {
  const allows = async (problem: Problem, numbers: Iterator<number>) => {
    const plan = wander(problem, (below) => numbers.next().value % below);
    fc.pre(plan !== undefined);
    const found = await findPlan(problem, plan.ticks, { ...rules, only: following(problem, plan) });
    assert.ok(found, `it forbids ${plan.actions.join(" ")}`);
  };
  const numbers = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat())));
  const property = fc.asyncProperty(fc.noBias(tiny), numbers, allows);
  return fc.assert(property, { seed: 7, numRuns: 100, endOnFailure });
}

cadicalTest("every plan that the checker accepts satisfies the formula", async () => {
  await assertAllowsEveryPlan(RULES);
});

/** By the legal thing that it forbids: a rule that an optimal plan may well keep. */
function needlessRules(): Record<string, Rule> {
  type Move = Parameters<Rule>[1]["moves"][number];
  const forbid = (isPicked: (move: Move) => boolean, load: 1 | -1): Rule => (formula, tick) => {
    for (const { from, taken } of tick.moves.filter(isPicked)) {
      formula.notAll(taken, load * tick.before[from].loaded);
    }
  };
  return {
    "leaving without a box": forbid(({ to }) => to === OUTSIDE, -1),
    "waiting with a box": forbid(({ action }) => action === "W", 1),
    "waiting without a box": forbid(({ action }) => action === "W", -1),
    "a tick on an empty floor"(formula, { before, after }) {
      formula.any(...[...before, ...after].map(({ shuttle }) => shuttle));
    },
    "staying inside after the last box"(formula, { after }) {
      const work = after.flatMap(({ box, loaded }) => [box, loaded]);
      for (const { shuttle } of after) formula.implies([shuttle], work);
    },
  };
}

for (const [name, needless] of Object.entries(needlessRules())) {
  cadicalTest(`a formula that forbids ${name} is caught`, async () => {
    await assert.rejects(
      assertAllowsEveryPlan({ ...RULES, needless }, true),
      ({ cause }: Error) => String(cause).includes("it forbids"),
    );
  });
}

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
  assert.equal(copy.row(1).status, "open");
  assert.match(await scratch.output(`${TASK} -i 1`), /^test 1: the table now calls it proven$/m);
  const found = { note: "found by cadical" };
  assert.deepEqual(copy.row(1), { test: 1, T: 10, status: "proven", found });
});

shellTest("prove fails if a row's T is not that of its plan", async (scratch) => {
  const copy = new Copy(scratch);
  copy.changeRow(1, { T: 11 });
  const table = scratch.read(TABLE);
  for (const flags of ["", "-i 1", "--dimacs out"]) {
    await scratch.refuses(`${TASK} ${flags}`, 2, /test 1: the table says T = 11, but .* T = 10;/);
  }
  assert.equal(scratch.read(TABLE), table);
  copy.changeRow(1, { T: 10 });
  copy.changeRow(2, { T: 179 });
  await scratch.refuses(TASK, 2, /test 2: the table says T = 179/);
});

cadicalTest("prove takes any input with a plan", async (scratch) => {
  const row = parseProblem("1 4 2 1  0 1");
  const plan = (await findPlan(row, optimalTicks(row)))!;
  scratch.write("row.in", formatProblem(row));
  scratch.write("row.gz", gzipSync(formatPlan(plan)));
  assert.match(await scratch.output(script(PROVE, "row.in row.gz")), /^row.in: T = \d+ is optimal/);
  scratch.write("in", EXAMPLE);
  scratch.write("slow", "14 0RLE0DUE0RDULE WWWWWWWWWWWWWW");
  const { code, out } = await scratch.shell(script(PROVE, "in slow"));
  const [line, ...rest] = out.split("\n");
  assert.deepEqual([code, line], [1, "in: T = 14 is not optimal"]);
  assert.deepEqual(check(problemOf(1), rest.slice(0, 3).join(" ")), { ok: true, ticks: 13 });
  await scratch.refuses(script(PROVE, "row.in slow"), 2, /slow: it is not valid: tick/);
  await scratch.refuses(script(PROVE, "in"), 2, /give both INPUT and PLAN/);
  await scratch.refuses(script(PROVE, "in slow -i 1"), 2, /give both INPUT and PLAN/);
});

scratchTest("--dimacs needs no cadical, and leaves out what is too large", async (scratch) => {
  scratch.write("my floor.in", EXAMPLE);
  scratch.write("plan", EXAMPLE_PLAN);
  const env = { PATH: scratch.path };
  await scratch.output(script(PROVE, "--dimacs a/b", "my floor.in", "plan"), { env });
  const { code, out } = await scratch.shell(script(PROVE, "--dimacs a/b -i 1,100"), { env });
  assert.match(`${code} ${out}`, /^1 test 1: T = 10 is optimal if .*\ntest 100: .* gets no files/);
  assert.equal([...Deno.readDirSync(scratch.file("a/b"))].length, 4);
  assert.equal(scratch.read("a/b/my floor-T9.cnf"), scratch.read("a/b/test-1-T9.cnf"));
});

// It has no --version, by which other programs are found.
const noMinisat = permitted && findProgram("minisat") === undefined && "needs minisat on the PATH";

scratchTestUnless(noMinisat, "minisat confirms a proof from its files", async (scratch) => {
  await scratch.output(script(PROVE, "--dimacs . -i 1"));
  const answers = [];
  for (const T of [10, 9]) {
    answers.push((await scratch.shell(["minisat", `test-1-T${T}.cnf`])).code);
  }
  assert.deepEqual(answers, [10, 20]);
});

for (const signal of ["SIGTERM", "SIGINT"] as const) {
  shellTest(`a ${signal} to prove ends cadical too`, async (scratch) => {
    scratch.write("bin/cadical", "#!/bin/sh\necho $$ > draft; mv draft pid; exec sleep 100\n");
    const env = { PATH: `${scratch.file("bin")}:${Deno.env.get("PATH")}` };
    await using child = scratch.start(script(PROVE, "-i 1"), { env });
    await until(() => scratch.has("pid"));
    child.kill(signal);
    assert.equal((await child.output()).code, 130);
    await until(() => !isRunning(scratch.read("pid")));
  });
}

scratchTest("without cadical, prove says how to get it", async (scratch) => {
  const env = { PATH: scratch.path };
  await scratch.refuses(script(PROVE), 2, /^prove: needs .* "apt-get install cadical"/, { env });
});

shellTest("a cadical that gives up has refuted nothing", async (scratch) => {
  scratch.write("cadical", "#!/bin/sh\necho 's UNKNOWN'\n");
  const env = { PATH: scratch.path };
  await scratch.refuses(script(PROVE), 2, /cadical gave no answer: exit code 0/, { env });
});
