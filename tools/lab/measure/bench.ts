/** Checks the solver's speed and memory, with room for a slower judge. */
import { runCommand } from "../../common/cli.ts";
import { measure, printUsage } from "./measure.ts";
import { suiteCases } from "../../run/cases.ts";
import { JURY_LIMITS } from "../../run/judge.ts";

/** 70% of the jury's time and 78% of its memory. */
const limits = { ...JURY_LIMITS, time: 1.4, memory: 200 };

const help = `Usage: deno task bench [-i LIST] [--seed LIST]

Runs solve.ts on the suite, one process at a time and with an empty cache, and
fails if a test takes over ${limits.time} s of processor time or ${limits.memory} MB.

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
  async ({ values }) => printUsage(await measure(suiteCases(values.test, values.seed), { limits })),
);
