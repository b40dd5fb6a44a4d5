/** Writes the one file to hand in. */
import { dirname } from "node:path";
import { InputError } from "../solve.ts";
import { options as solverOptions, settingsOf } from "./commands/solve.ts";
import { describeFlags, note, runCommand } from "./common/cli.ts";
import { SOLVER } from "./common/deno.ts";
import { isSameFile, makeFolder, showPath, writeOutput } from "./common/files.ts";
import { makeSubmission, MAX_BYTES, TRIAL_TESTS } from "./ship/submission.ts";

const options = {
  ...solverOptions,
  output: {
    type: "string",
    short: "o",
    value: "FILE",
    help: "where to write it (default: dist/submission.js)",
  },
} as const;

const help = `Usage: deno task submission [--files] [--effort X] [--seconds S] [-o FILE]

Writes solve.ts as one plain script of at most ${MAX_BYTES} bytes, for Deno, Node or Bun,
after comparing the plans of the two. The script ignores its arguments.

${describeFlags(options)}

Example: deno task submission --seconds 2
`;

await runCommand({
  prefix: "submission:",
  help,
  options,
  maxArguments: 0,
  failure: 1,
}, async ({ values }) => {
  const { output = "dist/submission.js" } = values;
  if (isSameFile(output, SOLVER)) throw new InputError("the submission would replace solve.ts");
  const script = await makeSubmission(SOLVER, settingsOf(values));
  makeFolder(dirname(output));
  writeOutput(output, script);
  const tried = `the plans of solve.ts on ${TRIAL_TESTS.length} tests`;
  note(`${showPath(output)}: ${script.length} bytes, with ${tried}`);
  return 0;
});
