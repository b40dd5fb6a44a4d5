/** The line that the runner shows for each finished test. */
import { note, warn } from "../../common/cli.ts";
import { showPath } from "../../common/files.ts";
import { visible } from "../../common/text.ts";
import type { Result } from "../judge.ts";

/** The test's name, with its seed. */
export function nameOf({ test, seed }: Result): string {
  return showPath(String(test)) + (seed === null ? "" : ` (seed ${showPath(String(seed))})`);
}

/** One line on a result. Where memory is 0, only the wall clock was measured. */
export function describe(result: Result): string {
  const { verdict, T, bound, time, memory, wall, message } = result;
  const outcome = T === null ? visible(message) : `T = ${T}, bound ${bound}`;
  const usage = memory === 0
    ? `${wall.toFixed(2)} s of wall clock`
    : `${time.toFixed(2)} s, ${memory.toFixed(0)} MB`;
  return `test ${nameOf(result)}: ${verdict}, ${outcome}, ${usage}`;
}

/**
 * Returns a function that counts and shows `total` lines. On a terminal a line gives way to
 * the next unless it is kept; in a pipe or on a dumb terminal every line is plain, and stays.
 */
export function progressLines(total: number, prefix = ""): (text: string, isKept: boolean) => void {
  const isPlain = !Deno.stderr.isTerminal() || Deno.env.get("TERM") === "dumb";
  let done = 0;
  return (text, isKept) => {
    done++;
    const line = `${prefix}[${done}/${total}] ${text}`;
    if (isPlain) return note(line);
    warn(`\r\x1b[K${line}${isKept || done === total ? "\n" : ""}`);
  };
}

/** Returns a function to call with each result. A failure's line is kept. */
export function progress(total: number): (result: Result) => void {
  const show = progressLines(total);
  return (result) => show(describe(result), result.T === null);
}
