import assert from "node:assert/strict";
import fc from "fast-check";
import { largestOf } from "../../../lib/explain/causes.ts";
import { evidenceOf } from "../../../lib/explain/evidence.ts";
import { explain } from "../../../lib/explain/explain.ts";
import { ledgerOf, totalOf } from "../../../lib/explain/ledger.ts";
import { reasonOf } from "../../../lib/explain/reason.ts";
import { countPlan } from "../../../lib/explain/valid_plan.ts";
import { INSIDE } from "../../../lib/explain/rows.ts";
import { Trips } from "../../../lib/explain/trips.ts";
import { type Candidate, standingOf } from "../../../lib/standing.ts";
import { problemOf } from "../../../lib/suite.ts";
import { lowerBound, parseProblem, type Problem } from "../../../solve.ts";
import { oddProblems, plainProblems } from "../../../tools/lab/inputs/problems.ts";
import { paused, planOf, quick, range, waits } from "../../support/plans.ts";

/** The facts and the cause of a plan against a good one, without the line on the gap. */
function compare(problem: Problem, rows: readonly string[], good: readonly string[]) {
  const [plan, shorter] = [rows, good].map((one) => planOf(problem, one));
  const { cause: row, losses, reason: [, ...facts] } = explain(problem, plan, shorter);
  const last = facts.pop()!;
  const cause = { ...last, text: last.text.replaceAll("the shorter plan", "B") };
  return { row, losses, cause, facts: facts.map(({ text }) => text) };
}

const hasBoxes = ({ rows, columns, portals }: Problem) => rows * columns > portals.length;

Deno.test("on any input, a standstill or an empty end is the one reason", () => {
  const problems = oddProblems(12).filter(hasBoxes);
  const pauses = fc.integer({ min: 1, max: 40 });
  const property = fc.property(problems, fc.nat(), pauses, (problem, when, pause) => {
    const good = quick(problem);
    const ticks = good[0].length;
    const isStill = range(ticks).some((tick) => good.every((row) => row[tick] === "W"));
    fc.pre(!isStill);
    const at = when % ticks;
    const unit = pause > 1 ? "ticks" : "tick";
    const against = `Against B, which is ${pause} ${unit} shorter, it has ${pause} more ${unit}`;
    assert.deepEqual(compare(problem, paused(good, at, pause), good), {
      facts: [`Nobody moves on ${pause} ${unit}, from tick ${at} to ${at + pause}.`],
      row: "nobodyMoves",
      losses: { nobodyMoves: pause },
      cause: { text: `${against} on which nobody moves.` },
    });
    assert.deepEqual(compare(problem, paused(good, ticks, pause), good), {
      facts: [`No box is left at tick ${ticks}, but the plan goes on for ${pause} ${unit}.`],
      row: "afterLastBox",
      losses: { afterLastBox: pause },
      cause: { text: `${against} after the last box is out.` },
    });
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

Deno.test("on a floor without boxes, every tick but the first is too many", () => {
  const floors = oddProblems(3).filter((problem) => !hasBoxes(problem));
  const rows = fc.constantFrom("WW", "0E", "0W", "W0E0", "LW0EW");
  const property = fc.property(floors, rows, (problem, row) => {
    const { losses, facts } = compare(problem, [row], ["W"]);
    assert.deepEqual(losses, { afterLastBox: row.length - 1 });
    const goesOn = `No box is left at tick 0, but the plan goes on for ${row.length} ticks.`;
    assert.deepEqual(facts, [goesOn]);
    assert.equal(explain(problem, planOf(problem, [row])).reason[1].text, goesOn);
  });
  fc.assert(property, { seed: 8, numRuns: 50, examples: [[parseProblem("1 1 1 1 0 0"), "WW"]] });
});

Deno.test("on any roomy input, a lone shuttle's plan is told that it has too few", () => {
  const problems = plainProblems(14).filter(({ rows, columns, shuttles }) =>
    Math.min(rows, columns) > 6 && shuttles > 1
  );
  const property = fc.property(problems, (problem) => {
    const { shuttles } = problem;
    const { row, facts } = compare(problem, quick({ ...problem, shuttles: 1 }), quick(problem));
    assert.equal(row, "tooFewShuttles");
    assert.equal(facts[0], `At most 1 of ${shuttles} shuttles is ever inside.`);
    // A lone shuttle has no use for a portal that is nearest to no box.
    assert.deepEqual(facts.slice(1).filter((fact) => !fact.endsWith("never used.")), []);
  });
  fc.assert(property, { seed: 8, numRuns: 60 });
});

/**
 * A floor on which shuttle i clears row i, whose ends are portals 2i and 2i + 1. It takes turns
 * between the ends. Shuttles do not meet, so each can be damaged in any way.
 */
class Aisles {
  readonly problem: Problem;

  constructor(readonly count: number, readonly depth: number) {
    const columns = 2 * depth + 2;
    const portals = range(count).flatMap((row) =>
      [0, columns - 1].map((column) => ({ row, column }))
    );
    this.problem = { rows: count, columns, shuttles: count, portals };
  }

  /** The trips of a shuttle. `extra` goes after the box of its trip number `at` is lifted. */
  trips(shuttle: number, at = -1, extra = "") {
    return range(2 * this.depth).map((i) => {
      const [out, back] = i % 2 === 0 ? "RL" : "LR";
      const steps = (i >> 1) + 1;
      const middle = i === at ? extra.replaceAll("<", back).replaceAll(">", out) : "";
      return `${2 * shuttle + i % 2}${out.repeat(steps)}${middle}${back.repeat(steps)}E`;
    });
  }

  rows(of = (shuttle: number) => this.trips(shuttle)) {
    return range(this.count).map((shuttle) => of(shuttle).join(""));
  }
}

const AISLES = fc.tuple(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 12, max: 30 }))
  .map(([count, depth]) => new Aisles(count, depth));

/** Each shuttle loses the same ticks, but on a trip of its own, so that somebody always moves. */
const DAMAGES: Record<string, (aisles: Aisles, i: number, at: number, ticks: number) => string[]> =
  {
    waitingInside: (aisles, i, at, ticks) => aisles.trips(i, at, waits(ticks)),
    detours: (aisles, i, at, ticks) => aisles.trips(i, at, "<>".repeat(ticks / 2)),
    outsideBetweenTrips: (aisles, i, at, ticks) => aisles.trips(i).toSpliced(at, 0, waits(ticks)),
  };

for (const [name, damage] of Object.entries(DAMAGES)) {
  Deno.test(`"${name}" is the one reason, with its ticks and its stretch`, () => {
    const halves = fc.integer({ min: 1, max: 6 });
    const property = fc.property(AISLES, fc.nat(4), halves, (aisles, first, half) => {
      const [ticks, at] = [2 * half, (shuttle: number) => 12 + first + shuttle];
      const rows = aisles.rows((i) => damage(aisles, i, at(i), ticks));
      const { row, cause, facts } = compare(aisles.problem, rows, aisles.rows());
      assert.deepEqual([row, facts], [name, []]);
      assert.match(cause.text, new RegExp(`the mean shuttle spends ${ticks}.0 more ticks`));
      const [from, to] = cause.text.match(/between ticks (\d+) and (\d+)/)!.slice(1).map(Number);
      const startOf = (trip: number) => aisles.trips(0).slice(0, trip).join("").length;
      assert.ok(startOf(at(0)) <= from && to <= startOf(at(aisles.count)) + ticks, cause.text);
      assert.ok(from < to && startOf(at(0)) <= cause.tick! && cause.tick! <= to, cause.text);
      if (name === "outsideBetweenTrips") return;
      // The click shows a shuttle on the box of its damaged trip.
      const { row: shuttle, column } = cause.cell!;
      const steps = (at(shuttle) >> 1) + 1;
      assert.equal(column, at(shuttle) % 2 === 0 ? steps : aisles.problem.columns - 1 - steps);
      assert.equal(cause.tick, startOf(at(shuttle)) + 1 + steps);
    });
    fc.assert(property, { seed: 8, numRuns: 30 });
  });
}

Deno.test("a late start of all but one, and a ragged end, are each the one reason", () => {
  const property = fc.property(AISLES, fc.integer({ min: 30, max: 90 }), (aisles, ticks) => {
    const { problem, count } = aisles;
    fc.pre(count > 2); // Of two, the one that ends early is outside just as long.
    const late = aisles.rows().map((row, i) => i === 0 ? row : waits(ticks) + row);
    const start = compare(problem, late, aisles.rows());
    assert.deepEqual([start.row, start.facts], ["outsideAtStart", []]);
    assert.match(start.cause.text, new RegExp(`between ticks 0 and ${ticks}\\.$`));
    // Shuttle 0 also makes the last two trips of shuttle 1.
    const ragged = aisles.rows((i) =>
      [[...aisles.trips(0), ...aisles.trips(1).slice(-2)], aisles.trips(1).slice(0, -2)][i] ??
        aisles.trips(i)
    );
    const end = compare(problem, ragged, aisles.rows());
    assert.deepEqual([end.row, end.facts], ["outsideAtEnd", []]);
    assert.match(end.cause.text, new RegExp(`and ${ragged[0].length}\\.$`));
  });
  fc.assert(property, { seed: 8, numRuns: 20 });
});

Deno.test("farther portals are the cause, and an unused or overloaded portal is the fact", () => {
  const property = fc.property(AISLES, (aisles) => {
    const { problem, count, depth } = aisles;
    /** The left end takes so many boxes, and the right end the rest. */
    const split = (left: number) =>
      compare(
        problem,
        aisles.rows((i) =>
          i > 0 && left > 1.5 * depth ? aisles.trips(i) : [
            ...range(left).map((n) => `${2 * i}${"R".repeat(n + 1)}${"L".repeat(n + 1)}E`),
            ...range(2 * depth - left).map((n) =>
              `${2 * i + 1}${"L".repeat(n + 1)}${"R".repeat(n + 1)}E`
            ),
          ]
        ),
        aisles.rows(),
      );
    const { row, facts, cause } = split(depth + 4);
    assert.deepEqual([row, facts, cause.cell?.column], ["fartherPortals", [], depth + 4]);
    const boxes = `${2 * depth - 1} of the ${2 * depth * count} boxes`;
    assert.deepEqual(split(2 * depth - 1).facts, [
      `Portal 0 at (0, 0) takes far more than its part: ${boxes}.`,
    ]);
    assert.equal(split(2 * depth).facts[0], `Portal 1 at (0, ${2 * depth + 1}) is never used.`);
  });
  fc.assert(property, { seed: 8, numRuns: 20 });
});

Deno.test("where the portals limit T, their account gives the cause", () => {
  const problem = parseProblem("20 20 60 2  5 5  14 14");
  // The other portal's cell has no box, so one trip of that plan comes back empty.
  const lone = quick({ ...problem, portals: problem.portals.slice(0, 1) });
  const { row, facts } = compare(problem, lone, quick(problem));
  assert.equal(row, "unusedPortals");
  assert.ok(facts.includes("Portal 1 at (14, 14) is never used."), facts.join());
  assert.doesNotMatch(facts.join(), /far more/);
});

Deno.test("a portal turns once for each batch, and its idle ticks have their place", () => {
  const problem = parseProblem("1 3 2 1  0 1");
  const [batch, single] = [["0LRE", "W0RLE"], ["0LRE", "WWWW0RLE"]];
  const slow = ["0LRE", "W0RLRLE"];
  assert.equal(ledgerOf(problem, planOf(problem, batch)).portal.turns, 1);
  assert.equal(ledgerOf(problem, planOf(problem, single)).portal.turns, 2);
  assert.deepEqual(compare(problem, slow, batch).cause, {
    text: "Against B, which is 2 ticks shorter, the mean portal spends 2.0 more ticks idle " +
      "between passes, most of them between ticks 4 and 6, above all at portal 0, (0, 1). " +
      "The largest part, 2.0 ticks, comes after the last entry.",
    tick: 4,
    cell: { row: 0, column: 1 },
  });
});

Deno.test("a part that is larger than its cause comes with what the other parts win back", () => {
  const problem = parseProblem("1 3 2 1  0 1");
  const { cause } = compare(problem, ["0LRE", "W0RLRLRLE"], ["0LWRE", "WW0RLE"]);
  assert.match(cause!.text, /spends 3.0 more ticks idle between passes/);
  assert.match(
    cause!.text,
    /part, 4.0 ticks, comes after the last entry; the others win 1.0 back\./,
  );
});

Deno.test("where portals are idle at the end, the one that finishes last is named", () => {
  // Three portals with a box to either side, which a batch of two clears in five ticks.
  const problem = parseProblem("1 9 6 3  0 1  0 4  0 7");
  const batch = (portal: number) => [`${portal}LRE`, `W${portal}RLE`];
  const late = (portal: number) => [`${portal}LRE`, `W${portal}R${"LR".repeat(3)}LE`];
  const good = range(3).flatMap(batch);
  const { row, cause } = compare(problem, [...batch(0), ...late(1), ...batch(2)], good);
  assert.equal(row, "idleAtEnd");
  assert.deepEqual(cause, {
    text: "Against B, which is 6 ticks shorter, the mean portal spends 4.0 more ticks idle at " +
      "the end, most of them between ticks 5 and 11. " +
      "Portal 1 at (0, 4) finishes last, with 2 of the 6 boxes. " +
      "Its last shuttle enters 10 ticks before the end; B's, 4. " +
      "Its longest trip at the last entry takes 10 ticks; B's, 4.",
    tick: 5,
    cell: { row: 0, column: 4 },
  });
});

Deno.test("portals that finish last together are all named", () => {
  const problem = parseProblem("1 15 10 5  0 1  0 4  0 7  0 10  0 13");
  const rows = (late: number[]) =>
    range(5).flatMap((p) => [`${p}LRE`, `W${p}R${late.includes(p) ? "LRLR" : ""}LE`]);
  assert.match(
    compare(problem, rows([1, 3]), rows([])).cause.text,
    / Portals 1 and 3 finish last\./,
  );
});

Deno.test("shuttles and portals that neither plan needs take no blame", () => {
  const [long, short] = [["0RLE0RRLRLRLLE"], ["0RLE0RRLLE"]];
  for (const input of ["1 3 10 1  0 0", "1 4 10 2  0 0  0 3"]) {
    const { losses, facts } = compare(parseProblem(input), long, short);
    assert.deepEqual([losses, facts], [{ detours: 4 }, []]);
  }
  // Here the portals limit T, and the last one has no box within reach.
  const single = ["0LRE", "WWWW0RLE"];
  const { losses, facts } = compare(parseProblem("1 4 9 2  0 1  0 3"), single, ["0LRE", "W0RLE"]);
  assert.deepEqual(losses, { turns: 1, tooFewShuttles: 2 });
  assert.deepEqual(facts, ["At most 1 of 9 shuttles is ever inside."]);
});

Deno.test("on the jury's tests, gross faults get their own sentence", () => {
  const lines = (
    test: number,
    damage: (good: readonly string[], problem: Problem) => readonly string[],
  ) => {
    const problem = problemOf(test);
    const good = quick(problem);
    const { facts, cause } = compare(problem, damage(good, problem), good);
    return [...facts, cause.text].join(" ");
  };
  assert.match(
    lines(91, (good) => good.map((row) => row.replace(/.{9}(?=.)/g, "$&W"))),
    /^Nobody moves on \d+ ticks, first at tick 9\. Against B, which is (\d+) ticks shorter, it has \1 more ticks on which nobody moves\.$/,
  );
  assert.match(
    lines(56, (_, problem) => quick({ ...problem, shuttles: 48 })),
    /^At most 48 of 95 shuttles are ever inside\. .*spends [\d.]+ more ticks idle, as too few shuttles are ever inside\./,
  );
  assert.match(
    lines(60, (good) => paused(good, 100, 40)),
    /^Nobody moves on \d+ ticks, .*tick 100\b.*it has 40 more ticks on which nobody moves\.$/,
  );
  assert.match(
    lines(92, (good) => paused(good, good[0].length, 40)),
    /^No box is left at tick \d+, but the plan goes on for 40 ticks\. .* 40 more ticks after the last/,
  );
});

Deno.test("a second cause that is about as large is named too", () => {
  const aisles = new Aisles(2, 12);
  const rows = aisles.rows((i) => aisles.trips(i, 12 + i, "<>WW"));
  const { row, cause } = compare(aisles.problem, rows, aisles.rows());
  assert.equal(row, "detours");
  assert.match(
    cause.text,
    /2.0 more ticks on detours, .* also has 2.0 more ticks waiting inside.$/,
  );
});

Deno.test("the shorter plan's ledger alone gives the cause, without its when and where", () => {
  const problem = parseProblem("1 3 1 1  0 0");
  const [plan, good] = [["0RLE0RRLRLRLLE"], ["0RLE0RRLLE"]].map((rows) => planOf(problem, rows));
  const shorter = { ledger: ledgerOf(problem, good) };
  const standing = standingOf(10, [{ owner: { kind: "file", name: "B" }, T: 10, plan: shorter }]);
  assert.deepEqual(reasonOf(countPlan(problem, plan), standing), [
    { text: "4 ticks over the best known." },
    {
      text:
        "Against B, which is 4 ticks shorter, the mean shuttle spends 4.0 more ticks on detours.",
    },
  ]);
});

Deno.test("the standing says what the gap is measured from", () => {
  const aisles = new Aisles(2, 12);
  const { problem } = aisles;
  const bound = lowerBound(problem).ticks;
  const lines = (rows: string[], ...candidates: Candidate<never>[]) =>
    reasonOf(countPlan(problem, planOf(problem, rows)), standingOf(bound, candidates))
      .map(({ text }) => text);
  const rival = (T: number): Candidate<never> => ({ owner: { kind: "rival" }, T });
  const file = (T: number): Candidate<never> => ({ owner: { kind: "file", name: "B" }, T });
  const slow = aisles.rows((i) => aisles.trips(i, 12 + i, waits(10)));
  const ticks = slow[0].length;
  const overBound = "10 ticks over the lower bound, which may be out of reach.";
  assert.deepEqual(lines(aisles.rows()), ["No plan can be shorter."]);
  assert.deepEqual(lines(slow, { ...rival(ticks), hasProof: true }), ["No plan can be shorter."]);
  assert.deepEqual(lines(slow), [overBound]);
  assert.deepEqual(lines(slow, file(ticks - 7)), [overBound]);
  assert.deepEqual(lines(slow, file(bound)), ["10 ticks over the best known."]);
  assert.deepEqual(lines(slow, rival(ticks - 7)), ["7 ticks over the best known."]);
  assert.deepEqual(lines(slow, rival(ticks)), ["No shorter plan is known."]);
  assert.deepEqual(lines(slow, rival(ticks + 1)), ["1 tick under the best known."]);
  const record: Candidate<never> = { owner: { kind: "record" }, T: ticks + 2 };
  const news = "2 ticks shorter than the record.";
  assert.deepEqual(lines(slow, record), [news]);
  assert.deepEqual(lines(slow, record, rival(ticks)), [news, "No shorter plan is known."]);
  assert.deepEqual(lines(slow, record, rival(ticks - 7)), [news, "7 ticks over the best known."]);
  assert.deepEqual(lines(paused(slow, 5, 2), rival(ticks + 2)), [
    "12 ticks over the lower bound, which may be out of reach.",
    "Nobody moves on 2 ticks, from tick 5 to 7.",
  ]);
});

Deno.test("beside a plan that meets the bound, the bound is not said to be out of reach", () => {
  const problem = parseProblem("1 4 1 1 0 0");
  const { reason } = explain(problem, "22 0RLE0RRLRLRLLE0RRRLLLE", "18 0RLE0RRLLE0RRRLLLE");
  assert.equal(reason[0].text, "4 ticks over the best known.");
});

Deno.test("idle portals are put down to a fleet that is below the shorter plan's mean", () => {
  const problem = problemOf(43);
  const good = quick(problem);
  const { shuttle, ticks } = ledgerOf(problem, planOf(problem, good));
  const mean = totalOf(shuttle, INSIDE) / ticks;
  const against = (shuttles: number) => compare(problem, quick({ ...problem, shuttles }), good);
  // So many could make the shortest trips in that time, but only if none ever had to wait.
  const bare = Math.ceil(shuttle.shortestTrips / ticks);
  assert.equal(against(bare).row, "tooFewShuttles");
  const enough = quick({ ...problem, shuttles: Math.ceil(mean) });
  const { losses } = compare(problem, paused(enough, 5, 50), good);
  assert.equal(losses.tooFewShuttles, undefined);
});

Deno.test("shuttles that one portal cannot let in are put down to the unused portals", () => {
  for (const problem of [41, 53, 68].map((test) => problemOf(test))) {
    const lone = planOf(problem, quick({ ...problem, portals: problem.portals.slice(0, 1) }));
    const { limit, losses } = explain(problem, lone, planOf(problem, quick(problem)));
    // The longer ways are the same fault's other cost, and may be the larger.
    const cause = largestOf({ ...losses, fartherPortals: 0 });
    assert.deepEqual([limit, cause], ["shuttle", "unusedPortals"]);
  }
});

Deno.test("the idle ticks that a small fleet is blamed for are not in another cause's stretch", () => {
  const problem = parseProblem("1 3 2 1  0 1");
  const [long, short] = [["0LWWWWWWWRLRLRE", "W0RLRLRLE"], ["0LRE", "W0RLE"]]
    .map((rows) => new Trips(problem, planOf(problem, rows)));
  const stretch = (isHeldUp: boolean) =>
    evidenceOf(long, short, "portal", "idleBetweenPasses", isHeldUp).text.match(/\d+ and \d+/)![0];
  assert.deepEqual([stretch(false), stretch(true)], ["3 and 14", "9 and 14"]);
});

Deno.test("a fleet that is only one short is stated, if that is the cause", () => {
  const problem = parseProblem("30 30 12 2  7 7  22 22");
  const { row, facts } = compare(problem, quick({ ...problem, shuttles: 11 }), quick(problem));
  assert.deepEqual([row, facts], ["tooFewShuttles", [
    "At most 11 of 12 shuttles are ever inside.",
  ]]);
});

Deno.test("of trips that are equally bad, the one that is named does not depend on the shuttles", () => {
  const aisles = new Aisles(3, 12);
  const rows = aisles.rows((i) => aisles.trips(i, 12, "<>"));
  for (const order of [rows, rows.toReversed()]) {
    assert.deepEqual(compare(aisles.problem, order, aisles.rows()).cause.cell, {
      row: 0,
      column: 7,
    });
  }
});

Deno.test("a cause that is larger than the gap comes with the row that wins most back", () => {
  const { cause } = compare(problemOf(1), ["0RLE0DUE0RDULE"], ["0RLE0RDULE", "W0DWWUE"]);
  assert.match(
    cause.text,
    /4 ticks shorter, .* 7.0 more .* It has 1.5 fewer ticks outside at the end\. Its fleet/,
  );
});
