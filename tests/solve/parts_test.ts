import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { check } from "../../lib/checker.ts";
import { problemOf } from "../../lib/suite.ts";
import { parseProblem, type Plan, solve, TUNING } from "../../solve.ts";
import { type Family, membersOf } from "../../tools/lab/inputs/families.ts";
import { PARTS, without } from "../../tools/lab/measure/parts.ts";
import { shellTest } from "../support/harness.ts";

const whole: Plan[] = [];

for (const part of Object.keys(PARTS)) {
  Deno.test(`without ${part}, some plan is another one, and valid`, () => {
    const docks = parseProblem("12 16 60 4  0 6  0 7  0 8  0 9");
    const deadEnd = parseProblem("3 30 40 2  0 3  1 6");
    const wide = parseProblem("4 30 40 2  0 3  1 6");
    const uneven = parseProblem("27 25 20 3  3 11  3 12  15 12");
    const problems = [problemOf(56), problemOf(60), problemOf(68), docks, deadEnd, wide, uneven];
    const changed = problems.some((problem, i) => {
      const plan = solve(problem, { effort: 0.25, weights: without(part) });
      assert.ok(check(problem, plan).ok);
      return !isDeepStrictEqual(plan, whole[i] ??= solve(problem, { effort: 0.25 }));
    });
    assert.ok(changed);
  });
}

Deno.test("the switch rival and the part rivals are those of donors, and onLane acts", () => {
  const plan = (test: number, weights = {}) => solve(problemOf(test), { effort: 0.25, weights });
  assert.deepEqual(plan(24, { rival: 0 }), plan(24, without("rivals")));
  assert.notDeepEqual(plan(24, { rival: 0 }), plan(24));
  assert.notDeepEqual(plan(68, { onLane: 0 }), plan(68));
});

Deno.test("solve refuses an unknown weight, or one that is no amount", () => {
  assert.throws(() => solve(problemOf(1), { weights: { wheels: 1 } }), /no weight "wheels"/);
  for (const heat of [-1, NaN, 1e9]) {
    assert.throws(() => solve(problemOf(1), { weights: { heat } }), /heat must be a number/);
  }
});

Deno.test("the names of parts that are gone are accepted, and change nothing", () => {
  const plan = (weights = {}) => solve(problemOf(44), { effort: 0.05, weights });
  assert.deepEqual(
    plan({ ties: 0, oneWay: 0, hold: 99, reach: 0, rush: 9, coolBoxes: 999, roles: 0, recast: 1 }),
    plan(),
  );
  for (const part of ["ties", "one-way", "rush", "holding", "cooling", "roles", "recasts"]) {
    assert.deepEqual(without(part), {});
  }
});

Deno.test("the families of inputs are of the kinds that their parts act on", () => {
  const kindsOf = (family: Family) =>
    new Set(
      membersOf(family, 1).map((problem) => Object.keys(TUNING.kinds)[TUNING.kindOf(problem)]),
    );
  assert.deepEqual(kindsOf(PARTS.streets.family), new Set(["strip"]));
  assert.deepEqual(kindsOf("crowds"), new Set(["crowd"]));
  assert.ok(membersOf(PARTS.lanes.family, 1).every(({ portals }) => portals.length === 1));
  assert.notDeepEqual(membersOf("tight", 1), membersOf("tight", 2));
});

shellTest("ablate prints what a part is worth, and refuses an unknown one", async (scratch) => {
  const ablate = 'deno run -A "$ROOT/tools/lab/measure/ablate.ts"';
  const { code, out, err } = await scratch.shell(`${ablate} rush squeeze rivals -i 44 --seed 1,2`);
  assert.equal(code, 0);
  assert.match(out, /^squeeze +0\.\d\d +0\.(?!00)\d\d +\d\.\d\d +[1-9][\d.]+% +picked$/m);
  assert.deepEqual(out.match(/^\w+/gm), ["off", "nothing", "squeeze", "rivals"]);
  assert.match(err, /^retired, and no longer in solve.ts: rush$/m);
  await scratch.refuses(`${ablate} rush cooling`, 0, /^retired, .*: rush, cooling$/m);
  await scratch.refuses(`${ablate} wheels`, 2, /no part "wheels"/);
});
