/** The two calls to Linux that give its own account of a finished process. */
import { constants } from "node:os";
import type { Ending } from "./protocol.ts";

const SYMBOLS = {
  prctl: { parameters: ["i32", "u64", "u64", "u64", "u64"], result: "i32" },
  wait4: { parameters: ["i32", "buffer", "i32", "buffer"], result: "i32", nonblocking: true },
} as const;

/** The names of glibc and of musl. */
const LIBRARIES = ["libc.so.6", `libc.musl-${Deno.build.arch}.so.1`];

const PR_SET_CHILD_SUBREAPER = 36;
const ANY_CHILD = -1;

/** The 64-bit words of a `struct rusage`. */
const RUSAGE_WORDS = 18;

/** The low bits of a wait status hold the signal, and the next byte the exit code. */
const SIGNAL_BITS = 0x7f;

/** A process that has ended. Its figures include the children that it waited for. */
export interface Reaped extends Ending {
  readonly pid: number;
  readonly seconds: number;
  readonly megabytes: number;
}

function openLibrary(): Deno.DynamicLibrary<typeof SYMBOLS> | undefined {
  for (const name of Deno.build.os === "linux" ? LIBRARIES : []) {
    try {
      return Deno.dlopen(name, SYMBOLS);
    } catch {
      // The next name may be the right one.
    }
  }
}

/** Whether processor time and memory can be measured on this machine. */
export function canMeasure(): boolean {
  const library = openLibrary();
  library?.close();
  return library !== undefined;
}

/** The name of a signal, such as SIGSEGV for 11. */
export function signalName(signal: number): string | undefined {
  return Object.entries(constants.signals).find(([, number]) => number === signal)?.[0];
}

/** Makes this process the parent of every orphan among its descendants, and waits for them. */
export class Reaper {
  private readonly calls = openLibrary()!.symbols;

  constructor() {
    this.calls.prctl(PR_SET_CHILD_SUBREAPER, 1n, 0n, 0n, 0n);
  }

  /** The next child to end, or nothing once there are no children. */
  async next(): Promise<Reaped | undefined> {
    const status = new Int32Array(1);
    const usage = new BigInt64Array(RUSAGE_WORDS);
    const pid = await this.calls.wait4(ANY_CHILD, status, 0, usage);
    if (pid < 0) return undefined;
    const [user, userMicros, system, systemMicros, kilobytes] = Array.from(usage, Number);
    const signal = status[0] & SIGNAL_BITS;
    return {
      pid,
      code: (status[0] >> 8) & 0xff,
      signal: signal === 0 ? null : signalName(signal) ?? `signal ${signal}`,
      seconds: user + system + (userMicros + systemMicros) / 1e6,
      megabytes: kilobytes / 1024,
    };
  }
}
