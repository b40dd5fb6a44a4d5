/** Solves the 100 tests and pins their T again. */
import { fileURLToPath } from "node:url";
import { check } from "../../lib/checker.ts";
import { writeWhole } from "../common/files.ts";
import { describeChange, type Pin, PINS } from "../common/pins.ts";
import { formatStored } from "../common/stored.ts";
import { JURY_SEED, problemOf, SUITE } from "../../lib/suite.ts";
import { signed, sumOf } from "../common/table.ts";
import { InputError, lowerBound, print, solve } from "../../solve.ts";
import { runCommand } from "../common/cli.ts";

const help = `Usage: deno task golden

Solves and checks the 100 tests of seed ${JURY_SEED}, writes their T to golden/, and
prints each change and the change in score. An invalid plan pins nothing.

Example: deno task golden && git diff golden
`;

function pinTest(test: number): Pin {
  const problem = problemOf(test);
  const verdict = check(problem, solve(problem));
  if (!verdict.ok) throw new InputError(`test ${test}: ${verdict.message}`);
  const old = PINS[test - 1];
  if (old && old.T !== verdict.ticks) print(`${describeChange(old, verdict.ticks)}\n`);
  return { test, bound: lowerBound(problem).ticks, T: verdict.ticks };
}

await runCommand({ prefix: "golden:", help, options: {}, maxArguments: 0, failure: 1 }, () => {
  const results = SUITE.map(({ test }) => pinTest(test));
  const path = fileURLToPath(new URL("../../golden/seed-123.json", import.meta.url));
  writeWhole(path, formatStored("golden", { seed: JURY_SEED, results }));
  const [before, after] = [PINS, results].map((pins) => sumOf(pins, (pin) => pin.bound / pin.T));
  print(`score ${before.toFixed(3)} -> ${after.toFixed(3)} (${signed(after - before, 3)})\n`);
  return 0;
});
