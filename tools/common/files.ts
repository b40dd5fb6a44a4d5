/** Reads inputs and plans from files or pipes, and writes files whole. */
import { InputError, type Problem } from "../../solve.ts";
import { about, isRefusal, print, quote, readProblem, readUpTo, replaceFile } from "./io.ts";
import { MAX_PLAN_BYTES } from "../../lib/plan_reader.ts";
import { visible } from "./text.ts";

/** Linux's limit on a path, so that no real one is cut short in a message. */
const MAX_PATH = 4096;

/** A path as it stands in a message: quoted only if it could mislead, and fit to be pasted. */
export function showPath(path: string): string {
  if (Deno.build.os === "windows") return showWindowsPath(path);
  return /^[\p{L}\p{N}_./@+=,~-]+$/u.test(path) ? path : quote(path, MAX_PATH);
}

/** Windows' shells know no escapes by backslash, and cmd.exe takes a slash for a flag. */
function showWindowsPath(path: string): string {
  const native = visible(path.slice(0, MAX_PATH).replaceAll("/", "\\"));
  return /^[\p{L}\p{N}_.:\\~-]+$/u.test(native) ? native : `"${native}"`;
}

/** Runs `read` on a file; `-` is standard input. */
function withFile<T>(path: string, read: (file: Deno.FsFile | typeof Deno.stdin) => T): T {
  return about(showPath(path), () => {
    if (path === "-" || path === "/dev/stdin") return read(Deno.stdin);
    using file = Deno.openSync(path);
    if (file.statSync().isDirectory) throw new InputError("it is a folder, not a file");
    return read(file);
  });
}

/** Reads an input. @throws {InputError} that names the file and the cause. */
export function readProblemFile(path: string): Problem {
  return withFile(path, readProblem);
}

/** Reads as much of a plan as the checker needs. @throws {InputError} if it is missing. */
export function readPlanFile(path: string): Uint8Array {
  return withFile(path, (file) => readUpTo(file, MAX_PLAN_BYTES + 1));
}

/** The same for a plan that a user names. It is unpacked if its name ends in `.gz`. */
export function readNamedPlan(path: string): Uint8Array {
  const bytes = readPlanFile(path);
  return /\.gz$/i.test(path) ? about(showPath(path), () => unpackPlan(bytes)) : bytes;
}

/** The text of a plan that is packed with gzip, if that is no larger than a plan may be. */
export function unpackPlan(packed: Uint8Array): Uint8Array {
  // Loaded late, since it would slow every check of a plain plan.
  const { gunzipSync } = process.getBuiltinModule("node:zlib");
  const tooLarge = new InputError(`the plan is larger than ${MAX_PLAN_BYTES / 2 ** 20} MB`);
  if (packed.length > MAX_PLAN_BYTES) throw tooLarge;
  try {
    return new Uint8Array(gunzipSync(packed, { maxOutputLength: MAX_PLAN_BYTES }));
  } catch (error) {
    if ((error as { code?: string }).code === "ERR_BUFFER_TOO_LARGE") throw tooLarge;
    throw new InputError("it is damaged, or not packed with gzip");
  }
}

/** Whether two paths lead to one file. */
export function isSameFile(a: string, b: string): boolean {
  try {
    return Deno.realPathSync(a) === Deno.realPathSync(b);
  } catch {
    return false; // One of them does not exist.
  }
}

/** Makes a folder and its parents, unless they exist. */
export function makeFolder(path: string): void {
  about(showPath(path), () => Deno.mkdirSync(path, { recursive: true }));
}

/** Writes a file that the user named, or standard output for `-`. */
export function writeOutput(path: string, text: string): void {
  if (["-", "/dev/stdout", "/dev/fd/1"].includes(path)) print(text);
  else writeWhole(path, text);
}

/** Replaces a file in one step, so that a failure leaves the old one intact. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  about(
    showPath(path),
    () => whenFree(() => replaceFile(path, content, `${path}.${Deno.pid}.tmp`)),
  );
}

/** Windows renames over no file that a program has open. A virus scanner soon lets go. */
const PATIENCE = { tries: 40, milliseconds: 50 };

function whenFree(replace: () => void): void {
  for (let tries = 1;; tries++) {
    try {
      return replace();
    } catch (error) {
      if (Deno.build.os !== "windows" || !isRefusal(error) || tries === PATIENCE.tries) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PATIENCE.milliseconds);
    }
  }
}
