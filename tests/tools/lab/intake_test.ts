/** Beating a record: what the kit says of such a plan, and how the plan gets in. */
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { problemOf, SUITE } from "../../../lib/suite.ts";
import { formatProblem } from "../../../solve.ts";
import { versionOf } from "../../../tools/run/version.ts";
import { Copy, TABLE } from "../../support/copy.ts";
import { EXAMPLE_PLAN, type Scratch, shellTest } from "../../support/harness.ts";
import { judgeCommand, LOOSE } from "../../support/judging.ts";

const RECORDS = "deno task -q records";

/** The copy's kit, called in a folder of the user's. */
const KIT = `mkdir -p "my work"; cd "my work"; deno run -A ../tools/pogruzka.ts`;

/** Pastes the command that ends a line of a message. */
async function paste(scratch: Scratch, message: string) {
  const [call] = message.match(/deno task .*/)!;
  return await scratch.output(`cd /; ${call.replace("HOW IT WAS FOUND", "by CBS")}`);
}

shellTest("records takes plain and packed files, and finds their tests", async (scratch) => {
  const copy = new Copy(scratch);
  const [plans, best] = [[3, 68].map((test) => copy.plan(test)), SUITE[67].best];
  scratch.write("a b.txt", plans[0].toLowerCase().replaceAll("\n", "\r\n"));
  scratch.write("c.gz", gzipSync(plans[1]));
  scratch.write("same", copy.plan(2));
  copy.lengthen(3, 1);
  copy.lengthen(68, 2);
  const note = '=by "CBS", <!--<script> $&';
  const out = await scratch.output(`${RECORDS} "a b.txt" c.gz same --note '${note}'`);
  assert.deepEqual(out.split("\n").slice(1), [
    `test 68: the record falls from ${best + 2} to ${best} (${note})`,
    "test 2: the record stays at 178, since same has T = 178",
    "2 records fell, by 3 ticks in all; 0 solves",
    "",
  ]);
  assert.deepEqual([copy.plan(3), copy.plan(68)], plans);
  assert.deepEqual(copy.row(68), { test: 68, T: best, status: "open", found: { note } });
});

shellTest("a bad file, or a missing note, lets no plan in", async (scratch) => {
  const copy = new Copy(scratch);
  scratch.write("good", copy.plan(3));
  scratch.write("bad", copy.plan(3).replace("E", "W"));
  scratch.write("plain.gz", copy.plan(3));
  copy.lengthen(3, 1);
  const table = scratch.read(TABLE);
  const refuses = (words: string, line: RegExp) => scratch.refuses(`${RECORDS} ${words}`, 2, line);
  await refuses("good", /say with --note/);
  await refuses("good --note ' '", /say with --note/);
  await refuses("good bad --note x", /bad: it is a valid plan of none of the 100 tests/);
  await refuses("good bad --note x -i 3", /bad: it is no valid plan of test 3: tick \d+/);
  await refuses("good plain.gz --note x", /plain.gz: it is damaged, or not packed/);
  await refuses("good absent --note x", /absent: No such file/);
  assert.equal(scratch.read(TABLE), table);
});

shellTest("a run says that it beats a record, and its command takes it in", async (scratch) => {
  const copy = new Copy(scratch);
  const { best } = SUITE[2];
  scratch.write("my work/plan", copy.plan(3));
  scratch.write("my work/cases/mine.in", formatProblem(problemOf(3)));
  copy.lengthen(3, 2);
  const run = async (flags: string) =>
    (await scratch.shell(`${KIT} run "cat plan" ${LOOSE} --json ${flags}`)).err;
  const line = new RegExp(`^test 3: T = ${best} is 2 ticks shorter than the record$`, "m");
  assert.match(await run("-i 3 --no-save"), /record\nto take such a plan in, run again without/);
  assert.match(await run("--tests cases"), line);
  const again = await run("-i 2,3");
  assert.match(again, line);
  await paste(scratch, again);
  assert.deepEqual(copy.row(3), { test: 3, T: best, status: "open", found: { note: "by CBS" } });
  assert.doesNotMatch(await run("-i 2,3"), /record/);
  copy.lengthen(3, 2);
  await scratch.output(again.match(/deno task .*/)![0]);
  assert.deepEqual(copy.row(3), { test: 3, T: best, status: "open", found: null });
});

shellTest("a saved plan of our solver gets its solve for an origin", async (scratch) => {
  const copy = new Copy(scratch);
  for (const test of [2, 5, 11]) copy.lengthen(test, 50);
  await scratch.output(`${KIT} run -i 11,1 --effort 0 --weight heat=5 ${LOOSE}`);
  const { err } = await scratch.shell(`${KIT} run -i 2,5 --effort 0.1 --stream 4 ${LOOSE}`);
  await paste(scratch, err);
  const found = { solver: versionOf(), effort: 0.1, stream: 4, turn: 0 };
  assert.deepEqual([2, 5, 11].map((test) => copy.row(test).found), [found, found, null]);
  await paste(scratch, err.replace("2,5", "11"));
  assert.deepEqual(copy.row(11).found, { note: "by CBS" });
});

shellTest("check --explain says so too, also once the plan is saved", async (scratch) => {
  const copy = new Copy(scratch);
  const plan = copy.plan(3);
  scratch.write("my work/in", formatProblem(problemOf(3)));
  scratch.write("my work/it's.gz", gzipSync(plan));
  scratch.write("my work/plan", plan);
  const explain = (words: string) => scratch.shell(`${KIT} check --explain ${words}`);
  assert.doesNotMatch((await explain("in plan")).err, /record/);
  copy.lengthen(3, 2);
  assert.match((await explain("in - < plan")).err, /save it as PLAN: .* records -i 3 PLAN --note/);
  await scratch.output(`${KIT} run "cat plan" -i 3,1 ${LOOSE}; true`);
  for (const words of [`in "it's.gz"`, "-i 3"]) {
    const { out, err } = await explain(words);
    assert.match(out, /^2 ticks shorter than the record\./);
    await paste(scratch, err);
    assert.equal(copy.plan(3), plan);
    copy.lengthen(3, 2);
  }
});

shellTest("a judged solver must still print plain text", async (scratch) => {
  scratch.write("plan.gz", gzipSync(EXAMPLE_PLAN));
  assert.equal((await judgeCommand(scratch, "cat plan.gz")).verdict, "P");
});
