/** Reads the records: the shortest known plan of each test of the jury's seed. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../solve.ts";
import { showPath, unpackPlan } from "./files.ts";
import { about } from "./io.ts";

/** Where a test's record lies. The folder is the checkout's, whatever the current one is. */
export function recordFile(test: number): string {
  return join(fileURLToPath(new URL("../../golden/records", import.meta.url)), `${test}.out.gz`);
}

/** The text in a record's file, not yet checked. @throws {InputError} if it cannot be unpacked. */
export function readRecord(path: string): Uint8Array {
  return about(showPath(path), () => {
    const packed = Deno.readFileSync(path);
    try {
      return unpackPlan(packed);
    } catch {
      throw new InputError('it is damaged; "git restore" gives it back');
    }
  });
}
