/** Installs the runtimes on which the submission is tested. */
import { runCommand } from "../common/cli.ts";
import { install, type RuntimeName, RUNTIMES } from "../ship/runtimes.ts";

const NAMES = Object.keys(RUNTIMES) as RuntimeName[];

const help = `Usage: deno task runtimes

Installs ${NAMES.join(", ")} in .runtimes/,
with micromamba and npm. The tests of each are skipped without it.

Example: deno task runtimes && deno task test
`;

await runCommand({ prefix: "runtimes:", help, options: {}, maxArguments: 0, failure: 1 }, () => {
  for (const name of NAMES) install(name);
  return 0;
});
