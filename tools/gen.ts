/** The jury's generator as a command. */
import { join } from "node:path";
import { makeFolder, writeWhole } from "./common/files.ts";
import { table } from "./common/table.ts";
import { generate } from "../lib/generator.ts";
import { JURY_SEED, problemOf, SUITE } from "../lib/suite.ts";
import { formatProblem, InputError, parseInteger, print } from "../solve.ts";
import { note, parseSeed, runCommand } from "./common/cli.ts";

const help = `Usage: deno run tools/gen.ts M N K P SEED
       deno run tools/gen.ts --test N [SEED]
       deno run -RW tools/gen.ts --suite FOLDER [SEED]
       deno run tools/gen.ts --sizes

Prints the input that the jury's gen_random makes from the same arguments.

  --test N        print test N of the 100; SEED defaults to the jury's, ${JURY_SEED}
  --suite FOLDER  write them all, as 1.in to 100.in
  --sizes         list M, N, K and P of each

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
  options: { suite: { type: "string" }, test: { type: "string" }, sizes: { type: "boolean" } },
  maxArguments: 5,
  failure: 1,
}, ({ values, positionals: words }) => {
  const { suite, test, sizes } = values;
  const flags = Object.keys(values).length;
  const seed = (): string => parseSeed(words[0] ?? String(JURY_SEED));
  if (flags === 0 && words.length === 5) {
    print(formatProblem(generate(words.slice(0, 4), parseSeed(words[4]))));
  } else if (flags === 1 && suite !== undefined && words.length <= 1) {
    writeSuite(suite, seed());
  } else if (flags === 1 && test !== undefined && words.length <= 1) {
    print(formatProblem(problemOf(parseInteger(test, "--test", 1, SUITE.length), seed())));
  } else if (flags === 1 && sizes && words.length === 0) {
    print(table([["test", "M", "N", "K", "P"], ...SUITE.map(({ test, size }) => [test, ...size])]));
  } else {
    throw new InputError("give M N K P SEED, or one of --test, --suite and --sizes; see --help");
  }
  return 0;
});
