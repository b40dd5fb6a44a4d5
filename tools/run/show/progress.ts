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
 * Returns a function to call with each result. On a terminal a success gives way
 * to the next line; in a pipe or on a dumb terminal every result keeps a plain line.
 */
export function progress(total: number): (result: Result) => void {
  const isPlain = !Deno.stderr.isTerminal() || Deno.env.get("TERM") === "dumb";
  let done = 0;
  return (result) => {
    done++;
    const line = `[${done}/${total}] ${describe(result)}`;
    if (isPlain) return note(line);
    const ending = result.T === null || done === total ? "\n" : "";
    warn(`\r\x1b[K${line}${ending}`);
  };
}
