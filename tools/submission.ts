/** Writes the one file to hand in. */
import { dirname } from "node:path";
import { InputError, parseEffort, parseSeconds } from "../solve.ts";
import { note, runCommand } from "./common/cli.ts";
import { SOLVER } from "./common/deno.ts";
import { isSameFile, makeFolder, showPath, writeOutput } from "./common/files.ts";
import { makeSubmission, MAX_BYTES, TRIAL_TESTS } from "./ship/submission.ts";

const help = `Usage: deno task submission [--files] [--effort X] [--seconds S] [-o FILE]

Writes solve.ts as one plain script of at most ${MAX_BYTES} bytes, for Deno, Node or Bun,
after comparing the plans of the two. The script ignores its arguments.

  --files            it reads input.txt and writes output.txt
  --effort X         its work budget (default: 1, or with --seconds no limit)
  --seconds S        it stops in time for a limit of S seconds of processor time
  -o, --output FILE  where to write it (default: dist/submission.js)

Example: deno task submission --seconds 2
`;

await runCommand({
  prefix: "submission:",
  help,
  options: {
    files: { type: "boolean" },
    effort: { type: "string" },
    seconds: { type: "string" },
    output: { type: "string", short: "o" },
  },
  maxArguments: 0,
  failure: 1,
}, async ({ values: { files, effort, seconds, output = "dist/submission.js" } }) => {
  if (isSameFile(output, SOLVER)) throw new InputError("the submission would replace solve.ts");
  const script = await makeSubmission(SOLVER, {
    files,
    effort: effort === undefined ? undefined : parseEffort(effort),
    seconds: seconds === undefined ? undefined : parseSeconds(seconds),
  });
  makeFolder(dirname(output));
  writeOutput(output, script);
  const tried = `the plans of solve.ts on ${TRIAL_TESTS.length} tests`;
  note(`${showPath(output)}: ${script.length} bytes, with ${tried}`);
  return 0;
});
