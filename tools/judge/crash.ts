/** Words for a solver that crashed: how it ended, and the line of its errors that says why. */
import { endOf, plain, startOf, visible } from "../common/text.ts";
import type { Ending } from "./protocol.ts";
import { signalName } from "./signals.ts";

/** The most of a line of standard error that a message repeats. */
const MAX_LINE = 300;

/** A shell reports the signal n that ended its command as the exit code 128 + n. */
const SHELL_SIGNALS = 128;

/** An exit code that is further from 0 than this is a status of Windows. */
const MAX_EXIT_CODE = 0xffff;

/** The statuses with which Windows ends a process, by their NTSTATUS. */
const STATUSES: Record<number, string> = {
  0x80000003: "a breakpoint",
  0xc0000005: "an access violation",
  0xc0000017: "no memory left",
  0xc000001d: "an illegal instruction",
  0xc000007b: "a DLL for another processor",
  0xc000008e: "division by zero",
  0xc0000094: "division by zero",
  0xc0000095: "an overflow in a division",
  0xc00000fd: "a stack overflow",
  0xc0000135: "a missing DLL",
  0xc0000139: "a DLL of the wrong version",
  0xc0000142: "a DLL that failed to start",
  0xc0000374: "a damaged heap",
  // Microsoft's C library ends `abort` so, and Rust does.
  0xc0000409: "an abort, as after a failed assertion, or a buffer overrun",
  0xc0000420: "a failed assertion",
  0xe0434352: "an uncaught .NET exception",
  0xe06d7363: "an uncaught C++ exception",
};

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
  // .NET
  /^Unhandled [Ee]xception[.:] (.*)/gm,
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
const SEARCHED = 4 * MAX_LINE;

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

function shortened(text: string): string {
  const line = oneLine(text);
  const start = startOf(line, MAX_LINE);
  return start === line ? line : `${start}…`;
}

/** The line that names the error, or else the end of the last line. */
function causeIn(stderr: Uint8Array): string {
  const lines = plain(new TextDecoder().decode(stderr)).trimEnd().split(/\r\n|[\r\n]/);
  const error = reported(lines);
  if (error !== undefined) return shortened(error);
  const last = oneLine(lines.at(-1)!);
  const end = endOf(last, MAX_LINE);
  return end === last ? last : `…${end}`;
}

function describeEnding({ code, signal }: Ending): string {
  if (signal !== null) return `killed by ${signal}`;
  const status = code >>> 0;
  const hexadecimal = `0x${status.toString(16).toUpperCase()}`;
  if (status in STATUSES) return `${STATUSES[status]} (${hexadecimal})`;
  if (Math.abs(code) > MAX_EXIT_CODE) return `exit code ${hexadecimal}`;
  const name = Deno.build.os === "windows" ? undefined : signalName(code - SHELL_SIGNALS);
  return name ? `exit code ${code} (${name})` : `exit code ${code}`;
}

/** Whether a signal or the system ended the solver, or a launcher reports that one did. */
export function wasKilled({ code, signal, dialog }: Ending): boolean {
  if (signal !== null || dialog !== undefined) return true;
  return code > SHELL_SIGNALS || code < -MAX_EXIT_CODE;
}

/** The message of an R. */
export function describeCrash(ending: Ending, stderr: Uint8Array): string {
  if (ending.dialog !== undefined) {
    return `stopped at a dialog: ${visible(shortened(ending.dialog))}`;
  }
  const cause = visible(causeIn(stderr));
  return cause === "" ? describeEnding(ending) : `${describeEnding(ending)}: ${cause}`;
}
