import assert from "node:assert/strict";
import { problemOf } from "../../../lib/suite.ts";
import { formatPlan, formatProblem, solve } from "../../../solve.ts";
import { pogruzka, scratchTest } from "../../support/harness.ts";

scratchTest(
  "solve hands on its effort, stream and weights, also with no COMMAND",
  async (scratch) => {
    const problem = problemOf(44);
    const input = formatProblem(problem);
    const plan = formatPlan(solve(problem, { effort: 0.05, stream: 2, weights: { heat: 500 } }));
    assert.notEqual(plan, formatPlan(solve(problem, { effort: 0.05, stream: 2 })));
    for (const command of ["solve", ""]) {
      const call = pogruzka(`${command} --effort 0.05 --stream 2 --weight heat=500`);
      assert.equal(await scratch.output(call, { input }), plan);
    }
  },
);
