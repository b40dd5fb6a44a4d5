import assert from "node:assert/strict";
import fc from "fast-check";
import { explain, problemOf, type Sentence, SUITE, tripsOf } from "../../../lib/mod.ts";
import { OUTSIDE, Replay } from "../../../lib/replay.ts";
import { formatPlan, formatProblem, InputError, parseProblem, solve } from "../../../solve.ts";
import { formatExplanation } from "../../../tools/common/explanation.ts";
import { sumOf } from "../../../tools/common/table.ts";
import { EXAMPLE_PLAN, pogruzka, scratchTest } from "../../support/harness.ts";
import { LOOSE, solver } from "../../support/judging.ts";
import { PAIRS, range } from "../../support/plans.ts";

const at = (row: number, column: number) => ({ row, column });

Deno.test("a trip has its shuttle, box, portals, ticks and cells", () => {
  const trips = tripsOf(parseProblem("1 3 2 2  0 0  0 2"), "7 WW0RWRE 1EWW0WW");
  assert.deepEqual(trips.map(({ cells: _, ...rest }) => rest), [
    { shuttle: 1, box: null, entry: 1, exit: 1, start: 0, lift: null, end: 1 },
    { shuttle: 0, box: at(0, 1), entry: 0, exit: 1, start: 2, lift: 3, end: 6 },
    { shuttle: 1, box: null, entry: 0, exit: null, start: 4, lift: null, end: 6 },
  ]);
  assert.deepEqual(trips[1].cells, [at(0, 0), at(0, 1), at(0, 1), at(0, 2)]);
});

Deno.test("the trips put every shuttle and every box where the checker's replay has them", () => {
  const property = fc.property(PAIRS, ({ problem, plan }) => {
    const trips = tripsOf(problem, plan);
    const index = ({ row, column }: { row: number; column: number }) =>
      row * problem.columns + column;
    const positions = range(plan.ticks).map(() => Array(problem.shuttles).fill(OUTSIDE));
    for (const { shuttle, start, cells } of trips) {
      cells.forEach((cell, i) => positions[start + i][shuttle] = index(cell));
    }
    const replay = new Replay(problem, plan);
    for (const expected of positions) {
      replay.step();
      assert.deepEqual([...replay.position], expected);
    }
    const lifts = Array(replay.pickedAt.length).fill(-1);
    for (const { box, lift } of trips) if (box) lifts[index(box)] = lift;
    assert.deepEqual(lifts, [...replay.pickedAt]);
  });
  fc.assert(property, { seed: 8, numRuns: 60 });
});

Deno.test("a plan may be text or bytes, and one that is refused is named with its fault", () => {
  const problem = problemOf(1);
  const bytes = new TextEncoder().encode(EXAMPLE_PLAN);
  assert.deepEqual(explain(problem, bytes), explain(problem, EXAMPLE_PLAN));
  const refuses = (call: () => unknown, message: string) =>
    assert.throws(call, (error) => error instanceof InputError && error.message === message);
  const fault = "is not valid: a box is left at (0, 1)";
  refuses(() => tripsOf(problem, "1 W W"), `the plan ${fault}`);
  refuses(() => explain(problem, { ticks: 1, actions: ["W", "W"] }), `the plan ${fault}`);
  refuses(() => explain(problem, bytes, "1 W W"), `the shorter plan ${fault}`);
});

/** The rows of a table of `check --explain`, with single spaces. */
function tableOf(input: string, row: string, head: string) {
  const problem = parseProblem(input);
  const text = formatExplanation(problem, explain(problem, { ticks: row.length, actions: [row] }));
  return text.split("\n\n").find((part) => part.startsWith(head))!.replace(/ +/g, " ").split("\n");
}

Deno.test("an explanation's tables hold every pass and every shuttle-tick", () => {
  // One box, a step from portal 1, is fetched from portal 0 with a wait and a detour.
  const [input, row] = ["1 3 1 2  0 0  0 1", "W0RRWLRLEW"];
  assert.deepEqual(tableOf(input, row, "portal"), [
    "portal cell boxes busy last tick",
    "0 (0, 0) 0 10.0% 1",
    "1 (0, 1) 1 10.0% 8",
  ]);
  assert.deepEqual(tableOf(input, row, "shuttle-ticks"), [
    "shuttle-ticks start middle tail all share",
    "shortest trips 0 4 0 4 40.0%",
    "farther portals 0 1 0 1 10.0%",
    "detours 0 2 0 2 20.0%",
    "waiting inside 0 1 0 1 10.0%",
    "waiting outside 1 0 1 2 20.0%",
    "The start and the tail are 1 tick each.",
  ]);
});

Deno.test("the start and the tail are the first and the last tenth, to the tick", () => {
  const rows = tableOf("1 3 1 1  0 0", `W0RLE${"W".repeat(9)}0RRLLE`, "shuttle-ticks");
  assert.deepEqual([rows[1], rows[5]], [
    "shortest trips 1 7 2 10 50.0%",
    "waiting outside 1 9 0 10 50.0%",
  ]);
});

Deno.test("the text says so if a mean leaves out shuttles or portals", () => {
  assert.deepEqual(tableOf("1 3 1 2  0 0  0 2", "0RLE", "The mean"), [
    "The mean portal is that of the 1 of 2 portals that this plan needs.",
    "",
  ]);
});

Deno.test("for any two plans, the reason names the largest loss, which is in the first table", () => {
  const property = fc.property(PAIRS, ({ problem, plan, shorter }) => {
    const explanation = explain(problem, plan, shorter);
    const text = formatExplanation(problem, explanation);
    assert.doesNotMatch(text, /NaN|undefined|Infinity|-0\.0\b|\b(?<!\.)1 (more )?ticks/);
    assert.deepEqual(JSON.parse(JSON.stringify(explanation)), explanation);
    const { cause, losses, reason, limit } = explanation;
    if (plan.ticks === shorter.ticks) return assert.deepEqual([cause, losses], [null, {}]);
    const largest = Math.max(...Object.values(losses));
    assert.equal(losses[cause!], largest);
    const { text: sentence, tick = 0 } = reason.at(-1)!;
    assert.equal(Number(sentence.match(/ ([\d.]+) more tick/)![1]).toFixed(1), largest.toFixed(1));
    assert.ok(tick >= 0 && tick <= plan.ticks);
    const first = text.split("\n\n").find((part) => part.startsWith("the mean"))!;
    assert.match(first, new RegExp(`^the mean ${limit} .* \\+${largest.toFixed(1)}$`, "ms"));
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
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

scratchTest("--explain takes a saved plan, where solve.ts can do no better", async (scratch) => {
  scratch.write("cases/1.in", "1 3 1 1 0 0");
  const command = solver(scratch, 'console.log("10 0RLE0RRLLE")');
  await scratch.output(pogruzka(`run --tests cases --store mine --json ${LOOSE}`, command));
  scratch.write("out", "14 0RLE0RRLRLRLLE");
  const text = await scratch.output(pogruzka("check cases/1.in out --explain --store mine"));
  assert.match(text, /^Against run 1, which is 4 ticks shorter, /m);
});

scratchTest(
  "in an empty folder, a jury's test gets a cause against its record",
  async (scratch) => {
    const problem = problemOf(67);
    const plan = solve(problem, { effort: 0 });
    scratch.write("in", formatProblem(problem));
    scratch.write("out", formatPlan(plan));
    const gap = plan.ticks - SUITE[66].best;
    const text = await scratch.output(pogruzka("check in out --explain"));
    assert.match(
      text,
      new RegExp(`^Against the record, which is ${gap} ticks shorter, the mean`, "m"),
    );
    const json = JSON.parse(await scratch.output(pogruzka("check in out --explain --json")));
    assert.ok(text.startsWith(json.reason.map(({ text }: Sentence) => `${text}\n`).join("")));
    assert.equal(Math.round(sumOf(Object.values(json.losses), Number)), gap);
    assert.deepEqual([...Deno.readDirSync(scratch.path)].map(({ name }) => name).sort(), [
      "in",
      "out",
    ]);
  },
);

scratchTest("--explain --json prints the kit's explanation, or the fault", async (scratch) => {
  const head = { format: "pogruzka-explanation", version: 1 };
  const problem = parseProblem("1 1 1 1 0 0");
  scratch.write("in", formatProblem(problem));
  scratch.write("out", "2 WW");
  const json = JSON.parse(await scratch.output(pogruzka("check in out --explain --json")));
  const renamed = JSON.stringify(explain(problem, "2 WW", "1 W"))
    .replaceAll("the shorter plan", "solve.ts");
  assert.deepEqual(json, { ...head, ok: true, ...JSON.parse(renamed) });

  scratch.write("wrong", "1 E");
  for (const [file, exit, fault] of [["wrong", 1, "exit-outside"], ["absent", 2, "format"]]) {
    const { code, out } = await scratch.shell(pogruzka(`check in ${file} --explain --json`));
    const refused = JSON.parse(out);
    assert.deepEqual([code, refused.format, refused.ok, refused.fault], [
      exit,
      head.format,
      false,
      fault,
    ]);
  }
  await scratch.refuses(pogruzka("check in out --json"), 3, /^FAIL --json needs --explain$/m);
});
