/** Tests that need a runtime of `deno task runtimes`. */
import { existsSync } from "node:fs";
import { programOf, type RuntimeName } from "../../tools/ship/runtimes.ts";
import { permitted, type Scratch, shellTest, testUnless } from "./harness.ts";

/** `fn` gets the runtime's program, quoted for the shell. */
export function runtimeTest(
  runtime: RuntimeName,
  name: string,
  fn: (scratch: Scratch, program: string) => unknown,
) {
  const program = programOf(runtime);
  const run = (scratch: Scratch) => fn(scratch, `'${program.replaceAll("'", "'\\''")}'`);
  if (!permitted || existsSync(program)) shellTest(name, run);
  else testUnless(`needs ${runtime}: run deno task runtimes`, name, () => {});
}
