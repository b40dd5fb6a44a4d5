/**
 * Plans with one known fault each get the cause and the habits that the manual gives for it. The
 * fixtures are plans of a prioritized planner for the jury's tests. Each test also has a shorter
 * plan there, so that no new record changes what is said.
 */
import assert from "node:assert/strict";
import { join } from "node:path";
import { acceptedPlan } from "../../../lib/checker.ts";
import { explain, problemOf } from "../../../lib/mod.ts";
import { formatProblem, parseProblem } from "../../../solve.ts";
import { pogruzka, ROOT, scratchTest } from "../../support/harness.ts";
import { LOOSE, solver } from "../../support/judging.ts";
import { planOf, range, waits } from "../../support/plans.ts";

const fixture = (name: string) =>
  Deno.readTextFileSync(join(ROOT, "tests", "fixtures", "faults", `${name}.out`));

/** By fault and test: the cause, and what the reason must go on to say. */
const FAULTS = {
  "uneven-18": ["idleAtEnd", /Its busiest portal has 28 passes/],
  "far_last-36": [
    "idleAtEnd",
    /(?<!busiest.*)Its last shuttle enters 68 .* last tenth .* 6.8 steps/,
  ],
  "far_last-44": ["idleBetweenPasses", /comes after the last entry\. Its last shuttle enters 32 /],
  "far_last-20": ["outsideAtEnd", /Its last shuttle enters 15 ticks before the end/],
  "short_runs-17": ["turns", /Its portals let in 2.4 shuttles in a row/],
  "near_first-37": ["outsideBetweenTrips", /Its first tenth of the boxes lies 1.6 steps/],
  "near_first-41": ["outsideAtStart", /outside at the start, most of them between ticks 2 and/],
  "far_first-41": ["outsideAtStart", /outside at the start, most of them between ticks 0 and/],
} as const;

for (const [name, [expected, said]] of Object.entries(FAULTS)) {
  scratchTest(`the plan ${name} is told of ${expected}`, () => {
    const test = Number(name.split("-")[1]);
    const problem = problemOf(test);
    const plan = acceptedPlan(problem, fixture(name), name);
    const { cause, reason } = explain(problem, plan, fixture(`shorter-${test}`));
    assert.equal(cause, expected);
    assert.match(reason.at(-1)!.text, said);
  });
}

Deno.test("where the portals limit T, each fault at a portal is its own cause", () => {
  // Three portals with a box to either side, which a batch of two clears in five ticks.
  const problem = parseProblem("1 9 9 3  0 1  0 4  0 7");
  const batch = (portal: number, head = "") => [
    `${head}${portal}LRE`,
    `${waits(head.length + 1)}${portal}RLE`,
  ];
  const causeOf = (rows: (portal: number) => string[]) => {
    const good = planOf(problem, range(3).flatMap((portal) => batch(portal)));
    return explain(problem, planOf(problem, range(3).flatMap(rows)), good).cause;
  };
  assert.equal(causeOf((portal) => batch(portal, `${portal}E`)), "emptyPasses");
  assert.equal(causeOf((portal) => batch(portal, waits(portal > 0 ? 2 : 0))), "idleAtStart");
  // A detour has no row in the portals' account. It shows as the wait for that trip's exit.
  assert.equal(causeOf((portal) => [`${portal}LRE`, `W${portal}RLRLE`]), "idleBetweenPasses");
});

scratchTest("a run gives the parts of a cause, and the mean habits behind it", async (scratch) => {
  scratch.write("cases/pair.in", "1 3 2 1 0 1");
  scratch.write("cases/tall.in", "3 1 2 1 1 0");
  scratch.write("cases/good.in", formatProblem(problemOf(1)));
  const plans = {
    1: "10 0RLE0RDULE W0DWWUEWWW",
    "1 3": "11 0LREWWWWWWW W0RLRLRLRLE",
    "3 1": "9 0UDEWWWWW W0DUDUDUE",
  };
  const code = `const plans = ${JSON.stringify(plans)};
    console.log(plans[(await input()).slice(0, 3)] ?? plans[1]);`;
  const call = (flags: string) =>
    scratch.output(pogruzka(`run --tests cases ${LOOSE} ${flags}`, solver(scratch, code)));
  assert.deepEqual((await call("")).split("\n\n").at(-1)!.split("\n").map((line) => line.trim()), [
    "Largest causes of the 0.990 points lost:",
    "0.990  portals idle between passes; most on test pair",
    "0.990  after the last entry",
    "On average over the 2 tests that lose to it, your last shuttle enters 9 ticks before the " +
    "end; in the shorter plans, 4.",
    "Your longest trip at the last entry takes 9 ticks; in the shorter plans, 4.",
    "",
  ]);
  const { losses, idleParts, habits } = JSON.parse(await call("--json"));
  assert.deepEqual(idleParts, { afterLastEntry: losses.idleBetweenPasses });
  assert.equal(habits.idleBetweenPasses.tests, 2);
  assert.deepEqual(habits.idleBetweenPasses.contrasts[0], {
    habit: "afterLastEntry",
    own: 9,
    shorter: 4,
  });
});
