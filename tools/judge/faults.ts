/** Tells the system's faults from the solver's. A test that meets one gets no verdict. */
import { existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import { visible } from "../common/text.ts";
import type { Ending, Order } from "./protocol.ts";

/** The name of the shell that turns into the solver. A shell starts its own complaints with it. */
export const LAUNCHER_NAME = "pogruzka-launcher";

/** Throws if the launcher ended with a complaint, and so never became the solver. */
export function assertStarted({ args: [program] }: Order, { code }: Ending, stderr: string): void {
  if (code === 0 || !stderr.startsWith(`${LAUNCHER_NAME}: `)) return;
  const cause = stderr.split("\n")[0].split(": ").at(-1)!;
  const lacksInterpreter = /not found|no such file/i.test(cause) && existsSync(program);
  const told = lacksInterpreter ? "the interpreter that it names is missing" : cause;
  throw new Error(visible(`${basename(program)}: ${told}`));
}

/** The codes of a full disk, a full quota, and a limit on a file's size. */
const NO_ROOM = ["ENOSPC", "EDQUOT", "EFBIG"];

/** How programs report those, on Windows too. */
const COMPLAINT = /no space left|quota exceeded|file too large|file size limit|not enough space/i;

/** The size of a file, or 0 if there is none. */
export function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

/** Writes so many bytes to a new file, from `offset` on. It throws only for a lack of room. */
function tryWriting(path: string, offset: number, bytes: number): void {
  try {
    using file = Deno.openSync(path, { write: true, createNew: true });
    file.seekSync(offset, Deno.SeekMode.Start);
    const zeros = new Uint8Array(bytes);
    for (let written = 0; written < bytes;) written += file.writeSync(zeros.subarray(written));
  } catch (error) {
    const { code = "", message } = error as { code?: string; message: string };
    if (NO_ROOM.includes(code) || COMPLAINT.test(message)) {
      throw new Error(`output.txt: ${message}`);
    }
  }
}

/**
 * Throws if the disk had no room for the solver's plan file, which is so if that file could not
 * grow by a byte. A solver that gives up may have removed its draft. So if it complains of the
 * disk, there must be room for the largest plan.
 */
export function assertRoom(order: Order, { code, signal }: Ending, stderr: string): void {
  const { planFile, trialFile, maxPlanBytes } = order;
  if (planFile === undefined) return;
  const size = sizeOf(planFile);
  if (size > maxPlanBytes) return; // A flood is the solver's own fault.
  const hasGivenUp = signal === "SIGXFSZ" || ((code !== 0 || size === 0) && COMPLAINT.test(stderr));
  tryWriting(trialFile, size, hasGivenUp ? maxPlanBytes : 1);
}
