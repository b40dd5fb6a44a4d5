/** Reads a solver's own numbers from its standard error: lines such as `[DATA] steps = 120`. */

/** By name: a number, or any other value as text. */
export type Data = Readonly<Record<string, number | string>>;

/** Further names are left out, as is a longer one; a longer value is cut. */
export const MAX_NAMES = 32;
const MAX_NAME = 40;
const MAX_VALUE = 200;

const LINE = /^[ \t]*\[DATA\]([^=\r\n]+)=(.*)$/gm;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** An integer that a number cannot hold exactly, such as a hash, stays text. */
function valueOf(text: string): number | string {
  const value = NUMBER.test(text) ? Number(text) : NaN;
  const isExact = /[.e]/i.test(text) ? Number.isFinite(value) : Number.isSafeInteger(value);
  return isExact ? value : text;
}

/** The last value of each name. */
export function dataIn(stderr: Uint8Array): Data {
  const data = new Map<string, number | string>();
  for (const [, left, right] of new TextDecoder().decode(stderr).matchAll(LINE)) {
    const name = left.trim();
    const hasRoom = data.has(name) || data.size < MAX_NAMES;
    if (!hasRoom || name === "" || name.length > MAX_NAME) continue;
    const text = right.trim();
    data.set(name, text.length > MAX_VALUE ? text.slice(0, MAX_VALUE) : valueOf(text));
  }
  return Object.fromEntries(data);
}
