/** A run's lost points, by cause. */
import assert from "node:assert/strict";
import { problemOf, SUITE } from "../../../lib/suite.ts";
import { formatPlan, formatProblem, solve } from "../../../solve.ts";
import { explainLonePlan } from "../../../tools/run/lone_plan.ts";
import { pogruzka, type Scratch, scratchTest } from "../../support/harness.ts";
import { LOOSE, solver } from "../../support/judging.ts";
import { resultOf, rowOf } from "../../support/results.ts";
import { knownIn, planOf, saveRun, storeIn } from "../../support/stores.ts";

/** Writes three rows, and a solver that prints these plans for them. */
function rowSolver(scratch: Scratch, ...plans: string[]) {
  for (const cells of [2, 3, 4]) scratch.write(`rows/${cells}.in`, rowOf(cells));
  return solver(scratch, `console.log(${JSON.stringify(plans)}[(await input())[2] - 2])`);
}

const run = (scratch: Scratch, flags: string, command: string) =>
  scratch.shell(pogruzka(`run --tests rows ${LOOSE} ${flags}`, command));

/** Half of the first plan is waiting at the end, and half of the second is a detour. */
const POOR = [planOf(2, 8), "20 0RLE0RRLRLRLRLRLRLLE", "no plan"];

scratchTest("a run ends with its causes, and a comparison shows their change", async (scratch) => {
  const { out } = await run(scratch, "", rowSolver(scratch, ...POOR));
  assert.equal(
    out.split("\n\n").at(-1),
    `Largest causes of the 2.000 points lost:
    1.000  failed tests; most on test 4
    0.500  detours; most on test 3
    0.500  ticks after the last box; most on test 2
`,
  );
  const better = await run(
    scratch,
    "--json",
    rowSolver(scratch, planOf(2, 16), planOf(3), planOf(4)),
  );
  assert.deepEqual(JSON.parse(better.out).losses, { afterLastBox: 0.75 });
  const { losses, scoreChange } = JSON.parse(await scratch.output(pogruzka("compare --json")));
  assert.deepEqual([losses, scoreChange], [
    { detours: -0.5, afterLastBox: 0.25, failed: -1 },
    1.25,
  ]);
});

scratchTest("a run's ledgers are stored, and made from its plans if need be", async (scratch) => {
  const command = rowSolver(scratch, ...POOR);
  await run(scratch, "", command);
  await run(scratch, "--jsonl", command);
  const losses = () => {
    const known = knownIn(storeIn(scratch));
    return known.runs.map((run) => known.explained(run).all.losses);
  };
  const expected = { detours: 0.5, afterLastBox: 0.5, failed: 1 };
  assert.ok(!scratch.has(".pogruzka/runs/2/ledgers.jsonl"));
  assert.deepEqual(losses(), [expected, expected]);
  for (const run of [1, 2]) Deno.removeSync(scratch.file(`.pogruzka/runs/${run}/tests/3.out`));
  const withoutPlan = { afterLastBox: 0.5, failed: 1, missingPlan: 0.5 };
  assert.deepEqual(losses(), [expected, withoutPlan]);
  const file = ".pogruzka/runs/1/ledgers.jsonl";
  scratch.write(file, scratch.read(file).replaceAll('"version":', '"version":9'));
  assert.deepEqual(losses(), [withoutPlan, withoutPlan]);
});

scratchTest("a run that is not saved has its causes, against the records", async (scratch) => {
  const command = solver(scratch, 'console.log("20 0RLE0RDULEWWWWWWWWWW W0DWWUEWWWWWWWWWWWWW")');
  const { out } = await scratch.shell(pogruzka(`run -i 1,2 --no-save --json ${LOOSE}`, command));
  const { afterLastBox, failed, noShorterPlan } = JSON.parse(out).losses;
  assert.deepEqual([afterLastBox, failed, noShorterPlan], [0.5, 1, undefined]);
  assert.ok(!scratch.has(".pogruzka"));
});

scratchTest("the ticks between the best plan and a best T without one have no cause", (scratch) => {
  const store = storeIn(scratch);
  for (const T of [12, 16]) saveRun(store, T);
  store.best.remember([resultOf(2, 4, { bound: 4 })], store.best.read());
  const known = knownIn(store);
  assert.deepEqual(known.runs.map((run) => known.explained(run).all.losses), [
    { noShorterPlan: 8 / 12 },
    { afterLastBox: 0.25, noShorterPlan: 0.5 },
  ]);
});

scratchTest("a plan is explained against the record, whatever the store has", (scratch) => {
  const problem = problemOf(44);
  const plan = solve(problem, { effort: 0 });
  const store = storeIn(scratch);
  const yardstick = () => {
    const longer = { ticks: plan.ticks + 1, actions: plan.actions.map((row) => `${row}W`) };
    const { best, shorter } = explainLonePlan(problem, longer, store.folder);
    return [best, shorter?.name, shorter?.ledger.ticks];
  };
  const { best } = SUITE[43];
  assert.deepEqual(yardstick(), [best, "the record", best]);
  assert.ok(!scratch.has(".pogruzka"));
  store.kept.keepRival("abc", formatProblem(problem), plan.ticks, formatPlan(plan));
  assert.deepEqual(yardstick(), [best, "the record", best]);
});
