import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fc from "fast-check";
import { check, juryReport } from "../../lib/checker.ts";
import { playablePart } from "../../lib/plan_reader.ts";
import { parseProblem, solve } from "../../solve.ts";
import { plainProblems } from "../../tools/lab/inputs/problems.ts";
import { EXAMPLE, EXAMPLE_PLAN } from "../support/harness.ts";
import { naiveVerdict } from "../support/naive.ts";

const problem = parseProblem(EXAMPLE);

const AT_PORTAL = "by portal 0 at (0, 0); a portal passes one shuttle per tick";

const BAD_PLANS = [
  ["format", "010 W W", 'wrong output format T must be a plain integer, not "010"'],
  ["format", "1 W", "wrong output format the plan ends before shuttle 1's row"],
  ["format", `${EXAMPLE_PLAN}done`, 'wrong output format extra "done" after the last row'],
  ["duration-range", "-1 W W", 'wrong answer T must be from 0 to 10000000, not "-1"'],
  ["too-many-actions", "5000001", "wrong answer T * K = 10000002 is over the limit of 10000000"],
  ["row-length", "2 WW W", "wrong answer shuttle 1 has 1 action, not T = 2"],
  ["unknown-action", "2 EW W?", 'wrong answer tick 1: shuttle 1 has the unknown action "?"'],
  ["no-such-portal", "1 1 W", "wrong answer tick 0: shuttle 0 enters portal 1, but the last is 0"],
  ["enter-inside", "2 00 WW", "wrong answer tick 1: shuttle 0 enters while inside at (0, 0)"],
  ["exit-outside", "1 W E", "wrong answer tick 0: shuttle 1 exits while outside"],
  ["exit-off-portal", "3 0RE WWW", "wrong answer tick 2: shuttle 0 exits off a portal at (0, 1)"],
  ["off-field", "3 0RR WWW", "wrong answer tick 2: shuttle 0 steps off the grid at (0, 1)"],
  ["off-field", "3 0DD WWW", "wrong answer tick 2: shuttle 0 steps off the grid at (1, 0)"],
  ["second-box", "3 0RD WWW", "wrong answer tick 2: shuttle 0 steps loaded onto a box at (1, 1)"],
  ["same-cell", "2 0W W0", "wrong answer tick 1: shuttle 1 collides with shuttle 0 at (0, 0)"],
  ["same-cell", "1 0 0", `wrong answer tick 0: shuttle 1 enters as shuttle 0 enters ${AT_PORTAL}`],
  ["swap", "3 0RL W0R", "wrong answer tick 2: shuttle 0 swaps with shuttle 1 at (0, 1)"],
  ["swap", "2 0E W0", `wrong answer tick 1: shuttle 0 leaves as shuttle 1 enters ${AT_PORTAL}`],
  ["swap", "2 W0 0E", `wrong answer tick 1: shuttle 0 enters as shuttle 1 leaves ${AT_PORTAL}`],
  ["box-left", "4 0RLE WWWW", "wrong answer a box is left at (1, 0)"],
  ["still-loaded", "10 0RLE0RDULW W0DWWUEWWW", "wrong answer shuttle 0 ends at (0, 0) with a box"],
];

for (const [fault, plan, line] of BAD_PLANS) {
  Deno.test(`${JSON.stringify(plan)} is refused as ${fault}`, () => {
    const verdict = check(problem, plan);
    assert.equal(verdict.ok || verdict.fault, fault);
    assert.equal(juryReport(verdict).line, line);
  });
}

Deno.test("a fault carries its tick, shuttle and cell", () => {
  const verdict = check(problem, "3 WWW 0RD");
  assert.ok(!verdict.ok);
  assert.deepEqual([verdict.tick, verdict.shuttle, verdict.cell], [2, 1, { row: 1, column: 1 }]);
});

Deno.test("small letters, dots, moves outside and an empty shuttle left inside are fine", () => {
  assert.deepEqual(check(problem, "11\r\n0rle0rdule.\tu0d..uelrd0"), { ok: true, ticks: 11 });
});

Deno.test("a plan that fails only for its encoding is told so", () => {
  const line = (bytes: Uint8Array) => juryReport(check(problem, bytes)).line;
  assert.match(
    line(Buffer.from(`\ufeff${EXAMPLE_PLAN}`)),
    /^wrong output format .*byte-order mark.*otherwise valid/,
  );
  assert.match(
    line(Buffer.from(`\ufeff${EXAMPLE_PLAN}`, "utf16le")),
    /^wrong output format .*UTF-16.*otherwise valid/,
  );
  assert.match(line(Buffer.from("\ufeff1 0 0")), /byte-order mark.*still fail: tick 0/);
});

Deno.test("the checker agrees with a naive twin on plans with one action changed", () => {
  const outcomes = new Set();
  const property = fc.property(
    plainProblems(5),
    fc.nat(),
    fc.nat(),
    fc.constantFrom(..."UDLRWE0"),
    (drawn, who, when, action) => {
      const small = { ...drawn, shuttles: 1 + drawn.shuttles % 6 };
      const { ticks, actions } = solve(small, { effort: 0 });
      const shuttle = who % small.shuttles;
      const rows = actions.with(shuttle, [...actions[shuttle]].with(when % ticks, action).join(""));
      const verdict = check(small, { ticks, actions: rows });
      outcomes.add(verdict.ok || verdict.fault);
      assert.equal(verdict.ok ? "ok" : verdict.tick ?? "unfinished", naiveVerdict(small, rows));
    },
  );
  fc.assert(property, { seed: 4, numRuns: 1500 });
  assert.ok(outcomes.size >= 9, [...outcomes].join());
});

Deno.test("any bytes in a plan get a verdict on one line", () => {
  const property = fc.property(
    fc.nat(26),
    fc.nat(3),
    fc.uint8Array({ maxLength: 5 }),
    (at, cut, noise) => {
      const bytes = Uint8Array.from([...Buffer.from(EXAMPLE_PLAN)].toSpliced(at, cut, ...noise));
      assert.match(
        juryReport(check(problem, bytes)).line,
        /^(ok|wrong answer|wrong output format) [^\p{C}]+$/u,
      );
    },
  );
  fc.assert(property, { seed: 5, numRuns: 3000 });
});

Deno.test("a swap and a collision name both shuttles", () => {
  const three = parseProblem("1 5 3 2  0 1  0 2");
  const blamed = (plan: string) => {
    const verdict = check(three, plan);
    return verdict.ok || [verdict.fault, verdict.shuttle, verdict.other];
  };
  assert.deepEqual(blamed("2 0R WW 1L"), ["swap", 0, 2]);
  assert.deepEqual(blamed("2 WW 0R 1W"), ["same-cell", 2, 1]);
});

Deno.test("T, and T * K, may be 10^7 and no more", () => {
  const faultOf = (input: string, plan: string) => {
    const verdict = check(parseProblem(input), plan);
    return verdict.ok || verdict.fault;
  };
  assert.equal(faultOf("1 1 1 1 0 0", "10000000 W"), "row-length");
  assert.equal(faultOf("1 1 1 1 0 0", "10000001 W"), "duration-range");
  assert.equal(faultOf("1 1 100 1 0 0", "100000 W"), "row-length");
  assert.equal(faultOf("1 1 11 1 0 0", "909091 W"), "too-many-actions");
  assert.equal(faultOf("1 1 1 1 0 0", "0 W"), "row-length");
});

Deno.test("only a space, a tab, CR and LF separate words", () => {
  const separators = Array.from({ length: 256 }, (_, code) => code).filter((code) =>
    check(parseProblem("1 1 1 1 0 0"), Uint8Array.of(49, code, 87)).ok
  );
  assert.deepEqual(separators, [9, 10, 13, 32]);
});

Deno.test("past 32 MB a plan is refused, as a wrong answer if its start shows one", () => {
  const MOST = 32 * 1024 * 1024;
  const line = (start: string, filler: string, size: number, end = "") => {
    const bytes = Buffer.alloc(size, filler);
    bytes.write(start);
    bytes.write(end, size - end.length);
    return juryReport(check(problem, bytes)).line;
  };
  const TOO_LARGE = "wrong output format the plan is larger than 32 MB";
  assert.equal(line(EXAMPLE_PLAN, " ", MOST), "ok T = 10");
  assert.equal(line(EXAMPLE_PLAN, " ", MOST + 1), TOO_LARGE);
  assert.equal(line("", " ", MOST + 5, EXAMPLE_PLAN), TOO_LARGE);
  assert.match(line("9000000 ", "W", MOST + 1), /^wrong answer T \* K = 18000000 is over/);
  assert.match(line("10 ", "W", MOST + 1), /^wrong answer shuttle 0 has \d+ actions, not T = 10$/);
});

Deno.test("of a malformed plan, the ticks before the first bad action can be played", () => {
  assert.deepEqual(playablePart(problem, "9 0RLE W0?W more"), { ticks: 2, actions: ["0R", "W0"] });
  assert.deepEqual(playablePart(problem, "4 0RLE"), { ticks: 0, actions: ["", ""] });
});
