import assert from "node:assert/strict";
import { problemOf } from "../../../lib/suite.ts";
import { formatPlan, solve } from "../../../solve.ts";
import { Solvers } from "../../../tools/common/pool/solvers.ts";
import { scratchTest } from "../../support/harness.ts";

scratchTest("a pool answers more orders than it has threads, each with its own plan", async () => {
  using solvers = new Solvers("1");
  const orders = [0, 1, 2].map((stream) => ({ problem: problemOf(28), effort: 0, stream }));
  const outcomes = await Promise.all(
    orders.map((order) => solvers.solveOne({ ...order, keepsPlan: true })),
  );
  assert.deepEqual(
    outcomes.map(({ plan }) => plan),
    orders.map(({ problem, ...options }) => formatPlan(solve(problem, options))),
  );
});

scratchTest("a solver that throws fails one order, and the pool goes on", async () => {
  using solvers = new Solvers("1");
  const wrong = { problem: problemOf(1), effort: -1 };
  assert.match((await solvers.solveOne(wrong)).fault!, /^solve.ts threw .*effort/);
  await assert.rejects(solvers.solveAll([wrong]), /an invalid plan for 2 2 2 1, /);
  const [{ ticks }] = await solvers.solveAll([{ problem: problemOf(1) }]);
  assert.equal(ticks, 10);
});

scratchTest("a pool that is hurried answers with valid plans, at any effort", async () => {
  using solvers = new Solvers("1");
  const order = { problem: problemOf(28), effort: 1000, keepsPlan: true };
  const outcomes = solvers.solveAll([order, order]);
  solvers.hurry();
  const stopped = formatPlan(solve(order.problem, { effort: 1000, onProgress: () => true }));
  assert.equal((await outcomes)[1].plan, stopped);
});
