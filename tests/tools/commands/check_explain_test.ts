import assert from "node:assert/strict";
import { explain, problemOf, type Sentence, SUITE } from "../../../lib/mod.ts";
import { formatPlan, formatProblem, parseProblem, solve } from "../../../solve.ts";
import { sumOf } from "../../../tools/common/table.ts";
import { pogruzka, scratchTest } from "../../support/harness.ts";
import { LOOSE, solver } from "../../support/judging.ts";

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
