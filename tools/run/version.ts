/** Tells one version of `solve.ts` from another, since users edit that file. */
import { createHash } from "node:crypto";
import { SOLVER } from "../common/deno.ts";
import { showPath } from "../common/files.ts";
import { about } from "../common/io.ts";
import type { Setup } from "../judge/execute.ts";

/** Enough hexadecimal digits to tell apart all versions that one store will see. */
const DIGITS = 12;

/** The hash of a solver's source. Line ends do not count, since git changes them on Windows. */
export function versionOf(path = SOLVER): string {
  const source = about(showPath(path), () => Deno.readTextFileSync(path));
  const hash = createHash("sha256").update(source.replaceAll("\r\n", "\n"));
  return hash.digest("hex").slice(0, DIGITS);
}

/** The version of `solve.ts`, if a run judges that file or an exact copy of it. */
export function judgedVersion({ args, named = [] }: Setup): string | undefined {
  if (args.includes(SOLVER)) return versionOf();
  const sources = named.filter((path) => path.endsWith(".ts"));
  return sources.map((path) => versionOf(path)).find((version) => version === versionOf());
}
