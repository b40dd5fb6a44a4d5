import assert from "node:assert/strict";
import { check } from "../../../lib/checker.ts";
import type { Solve } from "../../../lib/records.ts";
import { problemOf, SUITE } from "../../../lib/suite.ts";
import { formatPlan, formatProblem, solve } from "../../../solve.ts";
import { nextProspect, Prospect } from "../../../tools/lab/records/prospects.ts";
import { turned, turnedBack, TURNS } from "../../../tools/lab/records/turns.ts";
import { versionOf } from "../../../tools/run/version.ts";
import { Copy, fileOf, TABLE } from "../../support/copy.ts";
import { shellTest } from "../../support/harness.ts";
import { interrupted, LOOSE } from "../../support/judging.ts";

const RECORDS = "deno task -q records";

Deno.test("a floor has eight different turns, and the plan of each turns back", () => {
  const problem = problemOf(22);
  const floors = Array.from({ length: TURNS }, (_, turn) => turned(problem, turn));
  assert.equal(new Set(floors.map(formatProblem)).size, 8);
  for (const [turn, floor] of floors.entries()) {
    const plan = solve(floor, { effort: 0 });
    const verdict = check(problem, turnedBack(formatPlan(plan), turn));
    assert.deepEqual(verdict, { ok: true, ticks: plan.ticks });
  }
});

/** By test: the effort that it gets of 2,000, if the solver always ends at the given T. */
function effortsOf(...rows: { bound: number; record: number; ticks: number }[]) {
  const prospects = rows.map((row, i) => new Prospect(i, row.bound, row.record, row.ticks));
  const efforts = rows.map(() => 0);
  for (let spent = 0; spent < 2000;) {
    const prospect = nextProspect(prospects)!;
    const next = prospect.begin();
    prospect.learn(next, rows[prospect.test].ticks);
    efforts[prospect.test] += next.effort;
    spent += next.effort;
  }
  return efforts;
}

Deno.test("the search spends its time where the solver comes near and a gain is worth most", () => {
  const [near, far, tight, tied, met] = effortsOf(
    { bound: 900, record: 1000, ticks: 1005 },
    { bound: 900, record: 1000, ticks: 1100 },
    { bound: 9990, record: 10_000, ticks: 10_001 },
    { bound: 900, record: 1000, ticks: 1000 },
    { bound: 1000, record: 1000, ticks: 1000 },
  );
  assert.ok(near > 4 * Math.max(far, tight, tied), `${[near, far, tight, tied]}`);
  assert.ok(Math.min(far, tight, tied) > 0);
  assert.equal(met, 0);
});

Deno.test("a short plan gets ever more effort, and a try that gains is taken further", () => {
  const prospect = new Prospect(1, 60, 70, 75);
  const tries = [prospect.begin(), prospect.begin(), prospect.begin()];
  assert.deepEqual(tries.map(({ effort }) => effort), [2, 4, 8]);
  assert.ok(new Set(tries.map(({ stream }) => stream)).size > 1);
  prospect.learn(tries[1], 69);
  assert.deepEqual(prospect.begin(), { ...tries[1], effort: 16 });
  prospect.learn(tries[2], 60);
  assert.equal(nextProspect([prospect]), undefined);
});

/** The solve that a row names gives the very plan of the record. */
function assertGives(copy: Copy, test: number) {
  const { solver, effort, stream, turn } = copy.row(test).found as Solve;
  assert.equal(solver, versionOf());
  const plan = solve(turned(problemOf(test), turn), { effort, stream });
  assert.equal(turnedBack(formatPlan(plan), turn), copy.plan(test));
}

shellTest("records finds shorter plans, and changes nothing else", async (scratch) => {
  const copy = new Copy(scratch);
  const others = () => scratch.read(TABLE).replace(/^\{"test":[25],.*/gm, "");
  const table = others();
  copy.lengthen(2, 3);
  copy.lengthen(5, 1);
  const out = await scratch.output(`${RECORDS} -i 1,2,5`);
  assert.match(out, /^test 2: the record falls from 181 to 178 \(solve.ts \w{12}, effort \d+, /m);
  assert.match(out, /^2 records fell, by 4 ticks in all; \d+ solves$/m);
  assert.deepEqual([copy.ticks(2), copy.ticks(5)], [
    { plan: 178, table: 178 },
    { plan: 5, table: 5 },
  ]);
  assert.equal(copy.row(2).status, "at the bound");
  assertGives(copy, 2);
  assert.equal(others(), table);
});

shellTest("records ends when its time is up, and keeps no longer plan", async (scratch) => {
  const copy = new Copy(scratch);
  const plan = copy.plan(98);
  assert.match(await scratch.output(`${RECORDS} -i 98 --minutes 0.001`), /^0 records fell, /);
  assert.equal(copy.plan(98), plan);
});

shellTest("at Ctrl-C, records keeps the plan of a solve that is under way", async (scratch) => {
  const copy = new Copy(scratch);
  const long = copy.lengthen(68, 2000);
  copy.edit("tools/lab/records/prospects.ts", /(?<=_EFFORT = )\d+/g, "1000"); // Minutes a solve.
  const { code, out } = await interrupted(scratch, `${RECORDS} -i 68 --jobs 1`, "could be shorter");
  assert.equal(code, 130);
  assert.match(out, /^1 record fell, by \d+ ticks in all; 1 solve$/m);
  const { plan, table } = copy.ticks(68);
  assert.ok(plan === table && table < long, `${plan}, ${table}`);
  assertGives(copy, 68);
});

shellTest("records takes a store's plans, but only those that are valid now", async (scratch) => {
  const copy = new Copy(scratch);
  const [plan, short] = [copy.plan(3), SUITE[2].best];
  scratch.write("3.out", plan.toLowerCase().replaceAll("w", ".").replaceAll("\n", "\r\n"));
  scratch.write("9.out", copy.plan(9));
  const run = `deno task -q run --no-rival --store "my runs" ${LOOSE}`;
  await scratch.output(`${run} -i 3 "cat ./3.out" && ${run} -i 9 "cat ./9.out"`);
  const saved = "my runs/runs/2/seed-123/9.out";
  scratch.write(saved, scratch.read(saved).replace("E", "W"));
  copy.lengthen(3, 2);
  const long = copy.lengthen(9, 2);
  assert.equal(
    await scratch.output(`${RECORDS} --minutes 0 --store "my runs"`),
    `test 3: the record falls from ${short + 2} to ${short} (of unknown origin)\n` +
      "1 record fell, by 2 ticks in all; 0 solves\n",
  );
  assert.deepEqual([copy.plan(3), copy.ticks(9)], [plan, { plan: long, table: long }]);
});

shellTest("records gives the table the T of a plan that it does not know", async (scratch) => {
  const copy = new Copy(scratch);
  const packed = Deno.readFileSync(scratch.file(fileOf(2)));
  copy.lengthen(2, 5);
  scratch.write(fileOf(2), packed);
  assert.match(await scratch.output(`${RECORDS} --minutes 0`), /^test 2: the table said 183, /);
  assert.deepEqual(copy.ticks(2), { plan: 178, table: 178 });
});

shellTest(
  "a proof and an origin go with their T, and a status follows the bound",
  async (scratch) => {
    const copy = new Copy(scratch);
    copy.changeRow(1, { T: 11, found: { note: "of another plan" } });
    copy.changeRow(2, { status: "open" });
    copy.changeRow(68, { status: "at the bound" });
    await scratch.output(`${RECORDS} --minutes 0`);
    assert.deepEqual(copy.row(1), { test: 1, T: 10, status: "open", found: null });
    const statuses = [2, 6, 68].map((test) => copy.row(test).status);
    assert.deepEqual(statuses, ["at the bound", "proven", "open"]);
  },
);

shellTest("records leaves a table alone that it cannot read", async (scratch) => {
  const copy = new Copy(scratch);
  const table = scratch.read(TABLE);
  for (
    const [part, damage, line] of [
      [/"version":1/, '"version":2', /records.json"?: it has version 2; this release reads 1/],
      [/"open"/, '"shut"', /records.json"?: its results are damaged/],
      [/"test":3,/, '"test":4,', /records.json"?: it must have one row for each test/],
    ] as const
  ) {
    copy.edit(TABLE, part, damage);
    await scratch.refuses(`${RECORDS} --minutes 0`, 2, line);
    assert.equal(scratch.read(TABLE), table.replace(part, damage));
    scratch.write(TABLE, table);
  }
});

shellTest("records refuses a bad call, and replaces no record that is lost", async (scratch) => {
  new Copy(scratch);
  for (const minutes of ["soon", "-1", "1e9", "''"]) {
    await scratch.refuses(`${RECORDS} --minutes=${minutes}`, 2, /--minutes must be a number/);
  }
  await scratch.refuses(`${RECORDS} -i 101`, 2, /101/);
  await scratch.refuses(`${RECORDS} --store absent`, 2, /there is no store at absent/);
  Deno.copyFileSync(scratch.file(fileOf(1)), scratch.file(fileOf(7)));
  await scratch.refuses(RECORDS, 2, /records\/7.out.gz"?: the plan ends before shuttle 2's row/);
  Deno.truncateSync(scratch.file(fileOf(6)), 20);
  await scratch.refuses(RECORDS, 2, /records\/6.out.gz"?: it is damaged/);
  Deno.renameSync(scratch.file(fileOf(5)), scratch.file("aside"));
  await scratch.refuses(RECORDS, 2, /records\/5.out.gz"?: it is missing/);
});

shellTest("a pin below a record becomes the record", async (scratch) => {
  const copy = new Copy(scratch);
  copy.lengthen(2, 1);
  copy.edit("tools/lab/golden.ts", /keepsPlan: true/, "$&, effort: 0"); // For speed.
  assert.match(
    await scratch.output("deno task -q golden"),
    /^test 2: the record falls from 179 to 178 \(solve.ts \w+, effort 1, stream 0, turn 0\)$/m,
  );
  assert.deepEqual(copy.ticks(2), { plan: 178, table: 178 });
  assert.match(scratch.read("golden/seed-123.json"), /"test":2,"bound":178,"T":178/);
});
