import assert from "node:assert/strict";
import fc from "fast-check";
import { check } from "../lib/checker.ts";
import { Account, type Row, ROWS } from "../lib/explain/account.ts";
import { causeOf } from "../lib/explain/cause.ts";
import { reasonsOf } from "../lib/explain/reason.ts";
import { Recording } from "../lib/explain/recording.ts";
import { problemOf, recordOf } from "../lib/suite.ts";
import { parseProblem, type Problem, solve } from "../solve.ts";
import { formatExplanation, reasonLines } from "../tools/common/explanation.ts";
import { oddProblems, plainProblems } from "../tools/lab/inputs/problems.ts";
import { EXAMPLE, pogruzka, scratchTest } from "./support/harness.ts";
import { judgeCode } from "./support/judging.ts";

const waits = (ticks: number) => "W".repeat(ticks);
const range = (length: number) => Array.from({ length }, (_, i) => i);

/** A valid plan of these rows, filled up with waits and with shuttles that never come in. */
function planOf(problem: Problem, rows: readonly string[]) {
  const ticks = Math.max(...rows.map(({ length }) => length));
  const actions = range(problem.shuttles).map((i) => (rows[i] ?? "").padEnd(ticks, "W"));
  assert.deepEqual(check(problem, { ticks, actions }), { ok: true, ticks });
  return { ticks, actions };
}

function accountOf(problem: Problem, rows: readonly string[]) {
  return new Account(new Recording(problem, planOf(problem, rows)));
}

/** The facts and the cause of a plan against a good one, without the line on the gap. */
function compare(problem: Problem, rows: readonly string[], good: readonly string[]) {
  const [longer, account] = [rows, good].map((one) => accountOf(problem, one));
  const [, ...facts] = reasonsOf(longer, account.recording.ticks, { name: "B", account });
  const cause = facts.pop()!;
  return { row: causeOf(longer, account), cause, facts: facts.map(({ text }) => text) };
}

const quick = (problem: Problem) => solve(problem, { effort: 0 }).actions;
const paused = (rows: readonly string[], at: number, ticks: number) =>
  rows.map((row) => row.slice(0, at) + waits(ticks) + row.slice(at));
const hasBoxes = ({ rows, columns, portals }: Problem) => rows * columns > portals.length;

Deno.test("both accounts add up exactly, in total and tick by tick", () => {
  const property = fc.property(oddProblems(12), fc.nat(), fc.nat(3), (problem, when, pause) => {
    const good = quick(problem);
    const ticks = good[0].length;
    // At last a shuttle comes in and leaves at once, and then comes in for good.
    const rows = paused(good, when % ticks, pause).map((row, i) => i > 0 ? row : `${row}0E0W`);
    const accounts = [accountOf(problem, rows), accountOf(problem, good)];
    for (const side of ["shuttle", "portal"] as const) {
      for (const account of accounts) {
        const { size, recording: { ticks }, totals } = account;
        assert.equal([...totals[side].values()].reduce((a, b) => a + b), size[side] * ticks);
        const running = ROWS[side].slice(0, -2).map((row) => account.running(side, row));
        assert.deepEqual(
          running.map((sums) => sums[ticks]),
          [...totals[side].values()].slice(0, -2),
        );
        for (const tick of range(ticks + 1)) {
          const all = running.reduce((sum, sums) => sum + sums[tick], 0);
          assert.equal(all, size[side] * account.work(0, tick));
        }
      }
      assert.equal(accounts[0].mean(side, ROWS[side][0]), accounts[1].mean(side, ROWS[side][0]));
    }
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

Deno.test("each tick of a small plan is in its row", () => {
  // Shuttle 0 takes a farther portal and a detour; shuttle 1 passes without a box; 2 stays out.
  const { totals } = accountOf(parseProblem("1 4 3 3  0 0  0 1  0 3"), [
    "W0RRWLRWLEWW",
    "2EW2WEWWWWWW",
  ]);
  const nonzero = (side: Map<Row, number>) => Object.fromEntries([...side].filter(([, n]) => n));
  assert.deepEqual(nonzero(totals.shuttle), {
    "shortest trips": 4,
    "farther portals": 1,
    "detours": 6,
    "outside at the start": 1,
    "outside between trips": 1,
    "outside at the end": 3,
    "never coming in": 8,
    "nobody moves": 6,
    "after the last box": 6,
  });
  assert.deepEqual(nonzero(totals.portal), {
    "passes": 2,
    "passes without a box": 4,
    "idle at the start": 8,
    "idle between passes": 1,
    "idle at the end": 9,
    "nobody moves": 6,
    "after the last box": 6,
  });
});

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
      row: "nobody moves",
      cause: { text: `${against} on which nobody moves.` },
    });
    assert.deepEqual(compare(problem, paused(good, ticks, pause), good), {
      facts: [`No box is left at tick ${ticks}, but the plan goes on for ${pause} ${unit}.`],
      row: "after the last box",
      cause: { text: `${against} after the last box is out.` },
    });
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

Deno.test("on any roomy input, a lone shuttle's plan is told of those that never come in", () => {
  const problems = plainProblems(14).filter(({ rows, columns, shuttles }) =>
    Math.min(rows, columns) > 6 && shuttles > 1
  );
  const property = fc.property(problems, (problem) => {
    const { shuttles } = problem;
    const { row, facts } = compare(problem, quick({ ...problem, shuttles: 1 }), quick(problem));
    assert.equal(row, "never coming in");
    assert.match(facts[0], new RegExp(`^${shuttles - 1} of ${shuttles} shuttles never comes? in`));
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
    "waiting inside": (aisles, i, at, ticks) => aisles.trips(i, at, waits(ticks)),
    "detours": (aisles, i, at, ticks) => aisles.trips(i, at, "<>".repeat(ticks / 2)),
    "outside between trips": (aisles, i, at, ticks) =>
      aisles.trips(i).toSpliced(at, 0, waits(ticks)),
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
      if (name === "outside between trips") return;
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
    assert.deepEqual([start.row, start.facts], ["outside at the start", []]);
    assert.match(start.cause.text, new RegExp(`between ticks 0 and ${ticks}\\.$`));
    // Shuttle 0 also makes the last two trips of shuttle 1.
    const ragged = aisles.rows((i) =>
      [[...aisles.trips(0), ...aisles.trips(1).slice(-2)], aisles.trips(1).slice(0, -2)][i] ??
        aisles.trips(i)
    );
    const end = compare(problem, ragged, aisles.rows());
    assert.deepEqual([end.row, end.facts], ["outside at the end", []]);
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
    assert.deepEqual([row, facts, cause.cell?.column], ["farther portals", [], depth + 4]);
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
  assert.equal(row, "never used");
  assert.ok(facts.includes("Portal 1 at (14, 14) is never used."), facts.join());
  assert.doesNotMatch(facts.join(), /far more/);
});

Deno.test("a portal turns once for each batch, and its idle ticks have their place", () => {
  const problem = parseProblem("1 3 2 1  0 1");
  const [batch, single] = [["0LRE", "W0RLE"], ["0LRE", "WWWW0RLE"]];
  assert.equal(accountOf(problem, batch).mean("portal", "turns"), 1);
  assert.equal(accountOf(problem, single).mean("portal", "turns"), 2);
  assert.deepEqual(compare(problem, single, batch).cause, {
    text: "Against B, which is 3 ticks shorter, the mean portal spends 2.0 more ticks idle " +
      "between passes, most of them between ticks 2 and 7, above all at portal 0, (0, 1).",
    tick: 2,
    cell: { row: 0, column: 1 },
  });
});

Deno.test("unused shuttles are not the cause while those in use are mostly outside", () => {
  const aisles = new Aisles(5, 12);
  // Shuttle 0 clears three rows, and shuttles 1 and 2 never come in. Shuttles 3 and 4 end early.
  const long = aisles.rows((i) =>
    [[0, 1, 2].flatMap((row) => aisles.trips(row)), [], []][i] ?? aisles.trips(i)
  );
  assert.equal(compare(aisles.problem, long, aisles.rows()).row, "never coming in");
  const longer = long.with(
    0,
    [0, 1, 2].map((row) => aisles.trips(row, 20, "<>".repeat(99)).join("")).join(""),
  );
  assert.equal(compare(aisles.problem, longer, aisles.rows()).row, "idle at the end");
});

Deno.test("shuttles that neither plan needs are not the cause", () => {
  const problem = parseProblem("1 4 50 1  0 0");
  const { row, facts } = compare(problem, ["0RLRLRLRLRLE0RRLLE0RRRLLLE"], ["0RLE0RRLLE0RRRLLLE"]);
  assert.deepEqual([row, facts], ["detours", []]);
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
    /^47 of 95 shuttles never come in\. .*spends [\d.]+ more ticks outside, as shuttles never come in\./,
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

Deno.test("a gap of a few ticks with no clear cause gets none", () => {
  const aisles = new Aisles(2, 12);
  const rows = aisles.rows((i) => aisles.trips(i, 12 + i, "<>WW"));
  assert.deepEqual(compare(aisles.problem, rows, aisles.rows()).cause, {
    text: "Against B, which is 4 ticks shorter, no cause stands out.",
  });
});

Deno.test("without a shorter plan, there is the gap and the facts, and no cause", () => {
  const aisles = new Aisles(2, 12);
  const { problem } = aisles;
  const lines = (rows: string[], best?: number) =>
    reasonLines(problem, planOf(problem, rows), { best });
  const slow = aisles.rows((i) => aisles.trips(i, 12 + i, waits(10)));
  const ticks = slow[0].length;
  assert.deepEqual(lines(aisles.rows()), ["No plan can be shorter."]);
  assert.deepEqual(lines(slow), ["10 ticks over the lower bound, which may be out of reach."]);
  assert.deepEqual(lines(slow, ticks - 7), ["7 ticks over the best known."]);
  assert.deepEqual(lines(slow, ticks), ["No shorter plan is known."]);
  assert.deepEqual(lines(slow, ticks + 1), ["1 tick under the best known."]);
  assert.deepEqual(lines(paused(slow, 5, 2), ticks + 2), [
    "12 ticks over the lower bound, which may be out of reach.",
    "Nobody moves on 2 ticks, from tick 5 to 7.",
  ]);
  assert.deepEqual([recordOf(problemOf(2)), recordOf(problemOf(60, 1))], [178, undefined]);
});

Deno.test("for any two plans, the cause's figures are in the table, and it points into the plan", () => {
  const fleets = fc.integer({ min: 1, max: 30 });
  const property = fc.property(oddProblems(12), fleets, (problem, fleet) => {
    const fewer = { ...problem, shuttles: Math.min(fleet, problem.shuttles) };
    const [short, long] = [solve(problem, { effort: 0.01 }).actions, quick(fewer)]
      .sort((a, b) => a[0].length - b[0].length);
    if (short[0].length === long[0].length) return;
    const { cause, row } = compare(problem, long, short);
    const shorter = { name: "B", plan: planOf(problem, short) };
    const text = formatExplanation(problem, planOf(problem, long), { shorter });
    assert.doesNotMatch(text, /NaN|undefined|Infinity|-0\.0\b/);
    assert.ok(text.includes(cause.text) && (cause.tick ?? 0) <= long[0].length);
    const [, more] = cause.text.match(/ ([\d.]+) more tick/) ?? [];
    if (row) assert.match(text, new RegExp(`^  ${row} .* \\+${more}(\\.0)?$`, "m"));
  });
  fc.assert(property, { seed: 8, numRuns: 150 });
});

scratchTest("--explain measures a plan against that of solve.ts", async (scratch) => {
  scratch.write("in", "1 4 1 1 0 0");
  scratch.write("out", "22 0RLE0RRLRLRLLE0RRRLLLE");
  const text = await scratch.output(pogruzka("check in out --explain"));
  assert.match(
    text,
    /^4 ticks over the best known\.\nAgainst solve.ts, which is 4 ticks shorter, /,
  );
  assert.match(text, /^ {2}detours +4\.0 +0\.0 +\+4\.0\n {2}all ticks +22\.0 +18\.0 +\+4\.0$/m);
});

scratchTest(
  "--explain takes the best saved plan, where solve.ts can do no better",
  async (scratch) => {
    await judgeCode(scratch, "good()", "--store mine");
    scratch.write("in", EXAMPLE);
    scratch.write("out", "14 0RLE0DUE0RDULE WWWWWWWWWWWWWW");
    const text = await scratch.output(pogruzka("check in out --explain --store mine"));
    assert.match(text, /^Against run 1, which is 4 ticks shorter, /m);
  },
);
