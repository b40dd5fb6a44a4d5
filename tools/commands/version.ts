/** Says which kit, solver and records these are. */
import { dirname } from "node:path";
import { SOLVER } from "../common/deno.ts";
import { EDITION } from "../common/edition.ts";
import { showPath } from "../common/files.ts";
import { print } from "../common/io.ts";
import { versionOf } from "../run/version.ts";

/** `pogruzka --version`. */
export function printVersion(): void {
  print(`pogruzka  ${EDITION.kitVersion}
solve.ts  ${versionOf()}
records   ${EDITION.recordsFingerprint}
clone     ${showPath(dirname(SOLVER))}
`);
}
