import assert from "node:assert/strict";
import fc from "fast-check";
import { check } from "../../lib/checker.ts";
import { problemOf } from "../../lib/suite.ts";
import { InputError, lowerBound, parseProblem, type Problem, solve } from "../../solve.ts";
import { oddProblems, plainProblems } from "../../tools/lab/inputs/problems.ts";

function assertSolved(problem: Problem, effort: number) {
  const plan = solve(problem, { effort });
  assert.deepEqual(check(problem, plan), { ok: true, ticks: plan.ticks });
  assert.ok(plan.ticks >= lowerBound(problem).ticks);
}

const AWKWARD = {
  "one cell": "1 1 100 1  0 0",
  "a row with the portal at its end": "1 100 100 1  0 0",
  "a column with portals side by side": "100 1 7 3  50 0  49 0  51 0",
  "a strip two cells wide": "100 2 100 2  0 1  0 0",
  "a portal walled in by portals": "9 9 30 5  4 4  3 4  5 4  4 3  4 5",
  "a corner walled in by portals": "12 12 100 3  1 0  0 1  0 0",
  "one box among nine portals": "2 5 100 9  0 0  0 1  0 2  0 3  0 4  1 0  1 1  1 3  1 4",
  "the longest trips, with two shuttles": "100 100 2 1  99 99",
  "the longest trips, with all shuttles": "100 100 100 1  0 99",
};

for (const [name, input] of Object.entries(AWKWARD)) {
  Deno.test(`the solver handles ${name}`, () => assertSolved(parseProblem(input), 0.5));
}

Deno.test("with no boxes every shuttle waits for one tick", () => {
  assert.deepEqual(solve(parseProblem("1 2 3 2  0 1  0 0")), {
    ticks: 1,
    actions: ["W", "W", "W"],
  });
});

for (const [kind, problems] of Object.entries({ plain: plainProblems(24), odd: oddProblems(24) })) {
  Deno.test(`random ${kind} problems get valid plans`, () => {
    fc.assert(fc.property(problems, (problem) => assertSolved(problem, 0.08)), {
      seed: 1,
      numRuns: 120,
    });
  });

  Deno.test(`one shuttle meets the bound on ${kind} problems, and the search stops there`, () => {
    const meetsBound = (problem: Problem) => {
      const alone = { ...problem, shuttles: 1 };
      assert.equal(solve(alone, { effort: 0 }).ticks, lowerBound(alone).ticks);
      assertSolved(alone, 1e9);
    };
    fc.assert(fc.property(problems, meetsBound), { seed: 2, numRuns: 100 });
  });
}

Deno.test("the same input gives the same plan, whatever was solved between", () => {
  const [first, , again] = [44, 31, 44].map((test) => solve(problemOf(test), { effort: 0.1 }));
  assert.deepEqual(again, first);
});

Deno.test("the order in which portals are listed changes no T", () => {
  const reversedHasSameT = (problem: Problem) => {
    const reversed = { ...problem, portals: problem.portals.toReversed() };
    const plan = solve(reversed, { effort: 0.05 });
    assert.deepEqual(check(reversed, plan), {
      ok: true,
      ticks: solve(problem, { effort: 0.05 }).ticks,
    });
  };
  fc.assert(fc.property(oddProblems(24), reversedHasSameT), { seed: 3, numRuns: 40 });
});

Deno.test("stream 0 is the default, and each other stream has a valid plan of its own", () => {
  const problem = problemOf(44);
  const plans = [undefined, 0, 1, 2, 1].map((stream) => solve(problem, { effort: 0.05, stream }));
  const texts = plans.map(({ actions }) => actions.join());
  assert.deepEqual(texts.map((text) => texts.indexOf(text)), [0, 0, 2, 3, 2]);
  assert.ok(plans.every((plan) => check(problem, plan).ok));
  for (const stream of [-1, 0.5, NaN]) {
    assert.throws(() => solve(problem, { stream }), /the stream/);
  }
});

Deno.test("an effort in a later round gives the very plan of a longer solve that stops there", () => {
  const problem = problemOf(28, 9);
  const stopped = solve(problem, { effort: 5, onProgress: ({ effort }) => effort >= 1.6 });
  assert.deepEqual(stopped, solve(problem, { effort: 1.6 }));
});

Deno.test("more effort never gives a longer plan", () => {
  for (const test of [28, 44, 68, 91]) {
    const ticks = [0, 0.01, 0.03, 0.06, 0.1, 0.2, 0.4, 1].map((effort) =>
      solve(problemOf(test, 9), { effort }).ticks
    );
    assert.deepEqual(ticks, ticks.toSorted((a, b) => b - a));
    assert.ok(ticks.at(-1)! < ticks[0]);
  }
});

Deno.test("a large floor is not taken for a jam, so its lone portal stays busy", () => {
  const { ticks } = solve(parseProblem("100 100 100 1  25 90"), { effort: 0 });
  assert.ok(2 * 9999 / ticks >= 0.96, `T = ${ticks}`);
});

Deno.test("solve refuses an illegal problem or effort", () => {
  const problem = problemOf(1);
  assert.throws(() => solve({ ...problem, shuttles: 0 }), InputError);
  assert.throws(() => solve({ ...problem, portals: [{ row: 2, column: 0 }] }), InputError);
  for (const effort of [-1, NaN, Infinity]) {
    assert.throws(() => solve(problem, { effort }), InputError);
  }
});

Deno.test("a large floor with a crowd of portals weighs few offers, and stays near its bound", () => {
  const problem = parseProblem("99 100 36 8  0 3  0 2  1 2  2 0  2 3  1 1  2 1  3 0");
  let offers = Infinity;
  const { ticks } = solve(problem, { effort: 0, onWork: (counts) => offers = counts.offers });
  assert.ok(offers < 4e5, `${offers} offers`);
  assert.ok(ticks < 1.03 * lowerBound(problem).ticks, `T = ${ticks}`);
});

Deno.test("a message cuts a long word between characters, not within one", () => {
  const word = `x${"📦".repeat(30)}`;
  assert.throws(() => parseProblem(word), { message: /not "x(📦){23}…"$/u });
});
