/** Proves with a SAT solver that records are optimal. */
import { problemOf, PROVEN } from "../../../lib/suite.ts";
import { formatPlan, lowerBound } from "../../../solve.ts";
import { runCommand } from "../../common/cli.ts";
import { print } from "../../common/io.ts";
import { suiteCases } from "../../cases/cases.ts";
import { offerRecord, recordedTicks } from "../records/book.ts";
import { prove } from "./proof.ts";

/** With more cells times ticks than this, the formula alone would take hundreds of megabytes. */
const MAX_SIZE = 10_000;

const help = `Usage: deno task prove [-i LIST]

Proves that no plan is shorter than a test's record, T. The SAT solver cadical must
find a plan of T ticks that the checker accepts, and show that there is none of T - 1.
If it finds a shorter plan, that becomes the record. Fails unless all are proven.

The default is the tests that the kit calls optimal above their bound:
${PROVEN.join(", ")}. Any other may take longer than you can wait.

Example: deno task prove -i 1,6
`;

/** Prints what can be said of a test's record, and returns whether it is optimal. */
async function proveRecord(test: number): Promise<boolean> {
  const problem = problemOf(test);
  const ticks = recordedTicks(test);
  const say = (text: string): void => print(`test ${test}: T = ${ticks} ${text}\n`);
  if (ticks === lowerBound(problem).ticks) {
    say("is optimal, since it meets the lower bound");
    return true;
  }
  if (problem.rows * problem.columns * ticks > MAX_SIZE) {
    say(`is not proven: the formula is made only up to M * N * T = ${MAX_SIZE}`);
    return false;
  }
  const proof = await prove(problem, ticks);
  if (proof.result === "optimal") {
    say(`is optimal: cadical finds a valid plan of ${ticks} ticks, and refutes ${ticks - 1}`);
  } else if (proof.result === "shorter") {
    say("is not optimal");
    offerRecord(test, formatPlan(proof.plan), { note: "found by cadical" });
  } else {
    say(`is not proven, since the formula is wrong: ${proof.cause}`);
  }
  return proof.result === "optimal";
}

await runCommand({
  prefix: "prove:",
  help,
  options: { test: { type: "string", short: "i", multiple: true } },
  maxArguments: 0,
  failure: 2,
}, async ({ values }) => {
  const tests = values.test ? suiteCases(values.test).map(({ test }) => Number(test)) : PROVEN;
  let proven = 0;
  for (const test of tests) {
    if (await proveRecord(test)) proven++;
  }
  print(`${proven} of ${tests.length} proven optimal\n`);
  return proven === tests.length ? 0 : 1;
});
