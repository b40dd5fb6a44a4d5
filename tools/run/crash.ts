/** Words for a solver that crashed: how it ended, and the line of its errors that says why. */
import { plain, visible } from "../common/text.ts";
import type { Ending } from "./measure/protocol.ts";
import { signalName } from "./measure/signals.ts";

/** The most of a line of standard error that a message repeats. */
const MAX_LINE = 300;

/** A shell reports the signal n that ended its command as the exit code 128 + n. */
const SHELL_SIGNALS = 128;

/** How runtimes report a fatal error. The groups of a pattern, joined, name the error. */
const REPORTS = [
  // C and C++: an exception, an assertion, the debug containers, the sanitizers
  /^terminate called after throwing an instance of '(.*)'\n +what\(\): +(.*)/gm,
  /^((?:.*: )?Assertion (?:failed: |[`']).*)/gm,
  /^Error: ((?:.+\n){1,4})\nObjects involved/gm,
  /^SUMMARY: ((?!Undefined)\w+Sanitizer: .*)/gm,
  /^(.*:\d+: runtime error: .*)/gm,
  // Python
  /^Traceback \(most recent call last\):\n(?: .*\n)+(\S.*)/gm,
  // Java
  /^(?:Exception in thread ".*?" |Caused by: )(\w+(?:[.$]\w+)*(?::.*)?)$/gm,
  // Rust
  /^thread '.*?' (?:\(\d+\) )?(panicked at .*?)(?::\n(.*))?$/gm,
  /^(memory allocation of \d+ bytes failed)/gm,
  // Node, and the stack that a Java or JavaScript program prints by itself
  /^([\w.$]*(?:Error|Exception)(?: \[\w+\])?(?::.*)?)\n(?=(?:\S.*\n){0,8}[ \t]+at )/gm,
  /^(.+)\n\(Use `node --trace-uncaught/gm,
  /^FATAL ERROR: (.* out of memory)/gm,
  // Deno
  /^error: (?:Uncaught (?:\(in promise\) )?|(?=\w*Error: |Module not found))(.*)/gm,
  /^# (Fatal .*out of memory.*)/gm,
];

/** Of a longer line, only this much is searched for a report. */
const SEARCHED = 2 * MAX_LINE;

/** The error that the last report among the lines names. */
function reported(lines: string[]): string | undefined {
  const text = lines.map((line) => line.slice(0, SEARCHED)).join("\n");
  const reports = REPORTS.flatMap((pattern) => [...text.matchAll(pattern)].slice(-1));
  const last = reports.toSorted((a, b) => a.index - b.index).at(-1);
  return last?.slice(1).filter(Boolean).join(": ");
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

function startOf(text: string): string {
  const line = oneLine(text);
  return line.length > MAX_LINE ? `${line.slice(0, MAX_LINE)}…` : line;
}

/** The line that names the error, or else the end of the last line. */
function causeIn(stderr: Uint8Array): string {
  const lines = plain(new TextDecoder().decode(stderr)).trimEnd().split(/\r\n|[\r\n]/);
  const error = reported(lines);
  if (error !== undefined) return startOf(error);
  const last = oneLine(lines.at(-1)!);
  return last.length > MAX_LINE ? `…${last.slice(-MAX_LINE)}` : last;
}

function describeEnding({ code, signal }: Ending): string {
  if (signal !== null) return `killed by ${signal}`;
  const name = signalName(code - SHELL_SIGNALS);
  return name ? `exit code ${code} (${name})` : `exit code ${code}`;
}

/** The message of an R. */
export function describeCrash(ending: Ending, stderr: Uint8Array): string {
  const cause = visible(causeIn(stderr));
  return cause === "" ? describeEnding(ending) : `${describeEnding(ending)}: ${cause}`;
}
