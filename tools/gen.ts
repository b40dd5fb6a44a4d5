/** The jury's generator as a command. */
import { join } from "node:path";
import { makeFolder, writeWhole } from "./common/files.ts";
import { generate } from "../lib/generator.ts";
import { JURY_SEED, problemOf, SUITE } from "../lib/suite.ts";
import { formatProblem, InputError, print } from "../solve.ts";
import { note, parseSeed, runCommand } from "./common/cli.ts";

const help = `Usage: deno run tools/gen.ts M N K P SEED
       deno run -RW tools/gen.ts --suite FOLDER [SEED]

Prints the input that the jury's gen_random makes from the same arguments.

  --suite FOLDER  write 1.in to 100.in; SEED defaults to the jury's, ${JURY_SEED}

Example: deno run tools/gen.ts 30 30 100 10 123 > input.txt
`;

function writeSuite(folder: string, seed: string): void {
  makeFolder(folder);
  for (const { test } of SUITE) {
    writeWhole(join(folder, `${test}.in`), formatProblem(problemOf(test, seed)));
  }
  note(`wrote ${SUITE.length} inputs of seed ${seed}`);
}

await runCommand({
  prefix: "gen:",
  help,
  options: { suite: { type: "string" } },
  maxArguments: 5,
  failure: 1,
}, ({ values: { suite }, positionals: words }) => {
  if (suite !== undefined && words.length <= 1) {
    writeSuite(suite, parseSeed(words[0] ?? String(JURY_SEED)));
  } else if (suite === undefined && words.length === 5) {
    print(formatProblem(generate(words.slice(0, 4), parseSeed(words[4]))));
  } else {
    throw new InputError("give M N K P SEED, or --suite FOLDER [SEED]; see --help");
  }
  return 0;
});
