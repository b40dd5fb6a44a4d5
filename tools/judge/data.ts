/** Reads a solver's own numbers from its standard error: lines such as `[DATA] steps = 120`. */
import { plain, startOf } from "../common/text.ts";
import type { Data } from "../results/result.ts";

/** Further names are left out, as is a longer one; a longer value is cut. */
export const MAX_NAMES = 32;
const MAX_NAME = 40;
const MAX_VALUE = 200;

export const LINE_FEED = 10;
const RETURN = 13;

const LINE = /^[ \t]*\[DATA\]([^=\r\n]+)=(.*)$/gm;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** An integer that a number cannot hold exactly, such as a hash, stays text. */
function valueOf(text: string): number | string {
  if (text.length > MAX_VALUE) return startOf(text, MAX_VALUE);
  const value = NUMBER.test(text) ? Number(text) : NaN;
  const isExact = /[.e]/i.test(text) ? Number.isFinite(value) : Number.isSafeInteger(value);
  return isExact ? value : text;
}

/** Whether a byte ends a line: a line feed, or a carriage return. */
export function isBreak(byte: number): boolean {
  return byte === LINE_FEED || byte === RETURN;
}

/** Where the last line starts, which has no end yet. */
export function lastLineStart(bytes: Uint8Array): number {
  return Math.max(bytes.lastIndexOf(LINE_FEED), bytes.lastIndexOf(RETURN)) + 1;
}

/** Follows a standard error of any length, and keeps the last value of each name. */
export class DataReader {
  /** By name: its last value as it was written. */
  private readonly values = new Map<string, string>();

  get data(): Data {
    return Object.fromEntries([...this.values].map(([name, text]) => [name, valueOf(text)]));
  }

  /** Takes the next lines, each of them whole. */
  read(lines: string): void {
    for (const [, left, right] of plain(lines).matchAll(LINE)) {
      const name = left.trim();
      const hasRoom = this.values.has(name) || this.values.size < MAX_NAMES;
      if (!hasRoom || name === "" || [...name].length > MAX_NAME) continue;
      this.values.set(name, right.trim());
    }
  }
}

/** The data in a saved standard error. Unless that `isWhole`, a line without an end is left out. */
export function dataIn(stderr: Uint8Array, isWhole = true): Data {
  const reader = new DataReader();
  const lines = isWhole ? stderr : stderr.subarray(0, lastLineStart(stderr));
  reader.read(new TextDecoder().decode(lines));
  return reader.data;
}
