/** Tells whether a stored plan is what the store says it is. */
import { check } from "../../lib/checker.ts";
import { InputError, type Problem } from "../../solve.ts";
import { showPath } from "../common/files.ts";
import { about } from "../common/io.ts";
import { statOf } from "./disk.ts";
import type { KeptFile } from "./kept.ts";

/** Enough of a plan to hold its T. */
const HEAD_BYTES = 64;

/** A quick look: the file, if it is there, must have room for T and a row for each shuttle. */
export function isCut(path: string, shuttles: number, T: number): boolean {
  const size = statOf(path)?.size ?? Infinity;
  return size < String(T).length + shuttles * (T + 1);
}

export function describeCut(path: string): string {
  return `${showPath(path)}: the plan is cut short`;
}

/** The T with which a plan's file begins. @throws {InputError} if it has none. */
function readTicks(path: string): number {
  return about(showPath(path), () => {
    using file = Deno.openSync(path);
    const head = new Uint8Array(HEAD_BYTES);
    const length = file.readSync(head) ?? 0;
    if (length === 0) throw new InputError("it is empty");
    const T = Number.parseInt(new TextDecoder().decode(head.subarray(0, length)));
    if (T > 0) return T;
    throw new InputError("it is not a plan");
  });
}

/** The T of a kept file. @throws {InputError} if a quick look shows the file to be damaged. */
export function keptTicks({ path, T: named }: KeptFile, shuttles: number, bound: number): number {
  const refusal = (flaw: string): InputError => new InputError(`${showPath(path)}: ${flaw}`);
  const written = readTicks(path);
  const T = named ?? written;
  if (T < bound) throw refusal(`T = ${T} is below the bound`);
  if (T !== written) throw refusal(`its T is ${written}, not ${T}`);
  if (isCut(path, shuttles, T)) throw new InputError(describeCut(path));
  return T;
}

/** @throws {InputError} that names the file, unless the checker accepts its plan with this T. */
export function assertAccepted(path: string, bytes: Uint8Array, problem: Problem, T: number): void {
  const verdict = check(problem, bytes);
  if (verdict.ok && verdict.ticks === T) return;
  const flaw = verdict.ok ? `its T is ${verdict.ticks}, not ${T}` : verdict.message;
  throw new InputError(`${showPath(path)}: the plan is damaged: ${flaw}`);
}
