import assert from "node:assert/strict";
import fc from "fast-check";
import { check } from "../lib/checker.ts";
import { lossesOf } from "../lib/explain/losses.ts";
import { Periods } from "../lib/explain/periods.ts";
import { fellBehind, reasonsOf } from "../lib/explain/reason.ts";
import { Recording } from "../lib/explain/recording.ts";
import { problemOf, recordOf } from "../lib/suite.ts";
import { parseProblem, type Problem, solve } from "../solve.ts";
import { oddProblems } from "../tools/lab/inputs/problems.ts";

function record(problem: Problem, rows: readonly string[]) {
  const ticks = Math.max(...rows.map(({ length }) => length));
  const plan = { ticks, actions: rows.map((row) => row.padEnd(ticks, "W")) };
  assert.equal(check(problem, plan).ok, true);
  return new Recording(problem, plan);
}

const waits = (ticks: number) => "W".repeat(ticks);
const words = (sentences: { text: string }[]) => sentences.map(({ text }) => text).join(" ");

/** A row of 22 cells with a portal at each end, and two shuttles that each clear a half. */
const ROW = parseProblem("1 22 2 2  0 0  0 21");
const STEPS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const left = (steps: number, wait = 0) =>
  `0${"R".repeat(steps)}${waits(wait)}${"L".repeat(steps)}E`;
const right = (steps: number, wait = 0) =>
  `1${"L".repeat(steps)}${waits(wait)}${"R".repeat(steps)}E`;
const half = (trip: (steps: number) => string) => STEPS.map((steps) => trip(steps)).join("");
const BEST = record(ROW, [half(left), half(right)]);

const PLANTED = {
  "a slow start": {
    rows: [waits(40) + half(left), waits(40) + half(right)],
    text:
      /^40 ticks over the best known. All are lost at the start: until tick 42, 95% of the fleet/,
    place: [0, 0],
  },
  "a jam": {
    rows: [left, right].map((trip) => half((steps) => trip(steps, steps === 6 ? 40 : 0))),
    text:
      /^40 ticks .* lost in a jam: shuttles wait or go round, most of all at \(0, 6\) near tick 47\.$/,
    place: [47, 6],
  },
  "an idle portal": {
    rows: [left, right].map((trip) => half((steps) => trip(steps) + waits(steps === 5 ? 70 : 0))),
    text:
      /^70 ticks .* lost to an idle portal: portal 0 at \(0, 0\) passes nobody from tick 40 to 110\.$/,
    place: [40, 0],
  },
  "a ragged end": {
    rows: [
      half(left) + left(11) + left(12),
      STEPS.slice(0, 8).map((steps) => right(steps)).join(""),
    ],
    text:
      /^50 ticks .* lost at the end: from tick 87 the portals stop one by one, portal 0 at \(0, 0\) last, and 49% of/,
    place: [87, 0],
  },
};

for (const [name, { rows, text, place }] of Object.entries(PLANTED)) {
  Deno.test(`${name} is named, with its tick and its cell`, () => {
    const sentences = reasonsOf(record(ROW, rows), BEST.ticks);
    assert.match(words(sentences), text);
    assert.deepEqual([sentences[1].tick, sentences[1].cell?.column], place);
  });
}

Deno.test("trips to far portals are named", () => {
  // One shuttle fetches each box of two rows from the portal of the other row.
  const problem = parseProblem("2 11 1 2  0 0  1 0");
  const trips = STEPS.map((steps) => {
    const [out, back] = ["R".repeat(steps), "L".repeat(steps)];
    return `1U${out}${back}DE0D${out}${back}UE`;
  });
  const [head, loss] = reasonsOf(record(problem, [trips.join("")]));
  assert.equal(head.text, "40 ticks over the lower bound, which may be out of reach.");
  assert.match(loss.text, /^All are lost on trips to far portals: near tick \d+ the box at /);
  const own = loss.cell!.row;
  assert.match(
    loss.text,
    new RegExp(`takes portal ${1 - own}, 2 steps more than by portal ${own}.$`),
  );
});

Deno.test("a far trip is blamed on an idle portal only if that is its box's own", () => {
  // Portal 0 fetches all six boxes, among them the three of portal 1 with 2, 6 and 10 more steps.
  const recording = record(parseProblem("1 8 1 2  0 0  0 7"), [
    STEPS.slice(0, 6).map((steps) => left(steps)).join(""),
  ]);
  const { all, rests } = new Periods(recording);
  const total = (count: "far" | "strayed" | "passing") =>
    all.reduce((sum, period) => sum + period[count], 0);
  assert.deepEqual([total("far"), total("strayed"), total("passing")], [18, 18, 12]);
  assert.deepEqual(rests, [{ portal: 1, from: 0, to: 54 }]);
  // Here portal 1 rests only before the far trip begins.
  const row = `0RLE0RRLLE${waits(90)}1E0RRRLLLE`;
  const awake = new Periods(record(parseProblem("1 5 1 2  0 0  0 4"), [row.padStart(999, "W")]));
  assert.deepEqual(awake.all.map(({ far, strayed }) => [far, strayed]).at(-1), [4, 0]);
});

Deno.test("a portal that is never used is named, and so is an unused fleet", () => {
  const problem = parseProblem("20 20 40 2  5 5  14 14");
  const lone = solve({ ...problem, portals: problem.portals.slice(0, 1) }, { effort: 0 });
  const best = solve(problem, { effort: 0.2 }).ticks;
  // The other portal's cell has no box, so one trip of that plan comes back empty.
  assert.match(
    reasonsOf(record(problem, lone.actions), best)[1].text,
    /^(All|Most.*) are lost to an idle portal: portal 1 at \(14, 14\) passes nobody from tick 0 /,
  );
  const [row] = solve({ ...problem, shuttles: 1 }, { effort: 0 }).actions;
  assert.match(
    reasonsOf(record(problem, [row, ...Array(39).fill("")]), best)[1].text,
    /^All are lost to a slow pace: .* 98% of the fleet is outside/,
  );
});

Deno.test("a loss that is planted in a good plan stands out from that plan's own", () => {
  for (const test of [58, 72, 80]) {
    const problem = problemOf(test);
    const { ticks, actions } = solve(problem, { effort: 0.1 });
    const pause = Math.ceil(0.06 * ticks);
    for (const [cause, at] of [["start", 0], ["jam", ticks >> 1], ["end", ticks]] as const) {
      const rows = actions.map((row) => row.slice(0, at) + waits(pause) + row.slice(at));
      assert.equal(lossesOf(new Periods(record(problem, rows)), pause)[0].cause, cause, `${test}`);
    }
  }
});

Deno.test("of two plans, the longer one's setback is named", () => {
  assert.equal(
    fellBehind(record(ROW, PLANTED["a jam"].rows), BEST, "B").text,
    "B is 40 ticks longer, and falls 40 ticks behind between ticks 40 and 94. " +
      "It loses most in a jam: shuttles wait or go round, most of all at (0, 6) near tick 47.",
  );
});

Deno.test("a plan with nothing to lose is told so", () => {
  assert.equal(words(reasonsOf(BEST)), "No plan can be shorter.");
  const late = record(ROW, PLANTED["a slow start"].rows);
  assert.equal(words(reasonsOf(late, late.ticks)), "No shorter plan is known.");
  assert.equal(words(reasonsOf(late, late.ticks + 1)), "1 tick under the best known.");
  assert.deepEqual([recordOf(problemOf(2)), recordOf(problemOf(60, 1))], [178, undefined]);
});

Deno.test("on any plan the losses add up to the gap, and point into the plan", () => {
  const property = fc.property(oddProblems(12), fc.nat(), fc.nat(30), (problem, when, pause) => {
    const { ticks, actions } = solve(problem, { effort: 0 });
    const at = when % (ticks + 1);
    const rows = actions.map((row) => row.slice(0, at) + waits(pause + 1) + row.slice(at));
    const slow = record(problem, rows);
    const lost = lossesOf(new Periods(slow), pause + 1).reduce((sum, loss) => sum + loss.ticks, 0);
    assert.ok(Math.abs(lost - pause - 1) < 1e-3);
    const sentences = [...reasonsOf(slow), fellBehind(slow, record(problem, actions), "B")];
    assert.doesNotMatch(words(sentences), /NaN|undefined|∞|-\d/);
    assert.ok(sentences.every(({ tick = 0 }) => tick >= 0 && tick <= slow.ticks));
  });
  fc.assert(property, { seed: 8, numRuns: 400 });
});
