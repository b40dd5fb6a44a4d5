/** Checks the solver's speed and memory against the jury's limits. */
import { runCommand } from "../../common/cli.ts";
import { measure, printUsage } from "./measure.ts";
import { suiteCases } from "../../cases/cases.ts";
import { JURY_LIMITS } from "../../judge/judge.ts";

const help = `Usage: deno task bench [-i LIST] [--seed LIST]

Runs solve.ts on the suite, one process at a time and with an empty cache. Prints the
median and the most time and memory. Fails if a test is not accepted under the jury's
limits: ${JURY_LIMITS.time} s of processor time and ${JURY_LIMITS.memory} MB.

Example: deno task bench -i 91-100 --seed 1,2
`;

await runCommand(
  {
    prefix: "bench:",
    help,
    options: {
      test: { type: "string", short: "i", multiple: true },
      seed: { type: "string", multiple: true },
    },
    maxArguments: 0,
    failure: 2,
  },
  async ({ values }) => printUsage(await measure(suiteCases(values.test, values.seed))),
);
