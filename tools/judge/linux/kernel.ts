/** The calls to Linux that Deno lacks, most of all its own account of a finished process. */
import { constants } from "node:os";
import type { Ending } from "../protocol.ts";
import { signalName } from "../signals.ts";

const SYMBOLS = {
  prctl: { parameters: ["i32", "u64", "u64", "u64", "u64"], result: "i32" },
  sigprocmask: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  kcmp: { name: "syscall", parameters: ["i64", "i64", "i64", "i64", "i64", "i64"], result: "i64" },
  // The library's own `sigaction` refuses the two signals that it keeps for itself.
  sigaction: {
    name: "syscall",
    parameters: ["i64", "i64", "buffer", "buffer", "i64"],
    result: "i64",
  },
  wait4: { parameters: ["i32", "buffer", "i32", "buffer"], result: "i32", nonblocking: true },
} as const;

/** The names of glibc and of musl. */
const LIBRARIES = ["libc.so.6", `libc.musl-${Deno.build.arch}.so.1`];

const PR_SET_CHILD_SUBREAPER = 36;
const ANY_CHILD = -1;
const SIG_SETMASK = 2;
const SIG_IGN = 1n;
const SYS_SIGACTION = { x86_64: 13n, aarch64: 134n }[Deno.build.arch];
const SIGNALS = 64;
const SIGSET_BYTES = 128;
const SYS_KCMP = { x86_64: 312n, aarch64: 272n }[Deno.build.arch];
const KCMP_VM = 1n;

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

let library: ReturnType<typeof openLibrary>;

function calls(): Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] {
  return (library ??= openLibrary())!.symbols;
}

/** Whether this is a Linux whose C library answers these calls. */
export function hasKernelCalls(): boolean {
  const trial = openLibrary();
  trial?.close();
  return trial !== undefined;
}

/** Ignores a signal here and, unlike a listener of Deno's, in the processes that this one starts. */
export function ignoreSignal(signal: number): void {
  const action = new BigUint64Array(SIGSET_BYTES / 8);
  action[0] = SIG_IGN;
  calls().sigaction(SYS_SIGACTION, BigInt(signal), action, null, BigInt(SIGNALS / 8));
}

/** Unblocks every signal and heeds the ignored ones again, since a child inherits both states. */
export function resetSignals(): void {
  const zeros = new Uint8Array(SIGSET_BYTES); // The default action, and the empty set.
  const ignored = Deno.readTextFileSync("/proc/self/status").match(/^SigIgn:\s*(\w+)/m)![1];
  for (let signal = 1; signal <= SIGNALS; signal++) {
    const isIgnored = BigInt(`0x${ignored}`) >> BigInt(signal - 1) & 1n;
    // Deno ignores SIGPIPE for its own sake, and restores it in a child.
    if (!isIgnored || signal === constants.signals.SIGPIPE) continue;
    calls().sigaction(SYS_SIGACTION, BigInt(signal), zeros, null, BigInt(SIGNALS / 8));
  }
  calls().sigprocmask(SIG_SETMASK, zeros, null);
}

/** Whether two threads have one address space; nothing if the kernel will not say. */
export function haveOneMemory(a: number, b: number): boolean | undefined {
  const order = calls().kcmp(SYS_KCMP, BigInt(a), BigInt(b), KCMP_VM, 0n, 0n);
  return order < 0n ? undefined : order === 0n;
}

/** Makes this process the parent of every orphan among its descendants, and waits for them. */
export class Reaper {
  constructor() {
    calls().prctl(PR_SET_CHILD_SUBREAPER, 1n, 0n, 0n, 0n);
  }

  /** The next child to end, or nothing once there are no children. */
  async next(): Promise<Reaped | undefined> {
    const status = new Int32Array(1);
    const usage = new BigInt64Array(RUSAGE_WORDS);
    const pid = await calls().wait4(ANY_CHILD, status, 0, usage);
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
