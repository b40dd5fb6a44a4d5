/** The line that the runner shows for each finished test. */
import { warn } from "../common/cli.ts";
import { showPath } from "../common/files.ts";
import { visible } from "../common/text.ts";
import { type Measured, measuredOf, type NamedInput, type Result } from "../results/result.ts";
import { clip, say, widthOf, wrap } from "./width.ts";

/** Makes a terminal start its line again. */
const ERASE = "\r\x1b[K";

function isPlain(): boolean {
  return !Deno.stderr.isTerminal() || Deno.env.get("TERM") === "dumb";
}

/** The test's name, with its seed. */
export function nameOf({ test, seed }: NamedInput): string {
  return showPath(String(test)) + (seed === null ? "" : ` (seed ${showPath(String(seed))})`);
}

/** One line on a result. */
export function describe(result: Result, { time, memory }: Measured): string {
  const { verdict, T, bound, wall, message } = result;
  const outcome = T === null ? visible(message) : `T = ${T}, bound ${bound}`;
  const usage = time === null || memory === null
    ? `${wall.toFixed(2)} s of wall clock`
    : `${time.toFixed(2)} s, ${memory.toFixed(0)} MB`;
  return `test ${nameOf(result)}: ${verdict}, ${outcome}, ${usage}`;
}

/**
 * Returns a function that counts and shows `total` lines. On a terminal a line gives way to
 * the next unless it is kept; in a pipe or on a dumb terminal every line is plain, and stays.
 */
export function progressLines(total: number, prefix = ""): (text: string, isKept: boolean) => void {
  let done = 0;
  return (text, isKept) => {
    done++;
    const line = `${prefix}[${done}/${total}] ${text}`;
    if (isPlain()) return say(line);
    // A line that fills the last column makes some terminals start the next.
    const width = widthOf(Deno.stderr) - 1;
    warn(ERASE + (isKept || done === total ? `${wrap(line, width)}\n` : clip(line, width)));
  };
}

/** Takes away the line that was to give way, when no further one comes. */
export function endProgress(): void {
  if (!isPlain()) warn(ERASE);
}

/** Returns a function to call with each result. A failure's line is kept. */
export function progress(total: number, wallOnly = false): (result: Result) => void {
  const show = progressLines(total);
  return (result) => show(describe(result, measuredOf(result, wallOnly)), result.T === null);
}
