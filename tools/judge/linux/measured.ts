/** Starts a solver on Linux, where the kernel accounts for its time and memory. */
import { totalmem } from "node:os";
import { mostOf, sumOf } from "../../common/table.ts";
import { borrowsMemory, Descendants, peakOf, shareOf } from "./descendants.ts";
import { Reaper } from "./kernel.ts";
import { LAUNCHER_NAME } from "../faults.ts";
import type { Ending, Order, Running } from "../protocol.ts";
import { apart } from "../signals.ts";

/**
 * A process starts with the peak memory of the one that it replaces, so Deno's own child
 * would seem as large as Deno. This shell forks a small process, which kills it; the fork
 * becomes our child, waits for our word, and turns into the solver. (A fork by `&` would ignore
 * SIGINT.) The solver's words are the script's arguments, never its text. The limit on seconds
 * only serves if we are killed.
 */
const LAUNCHER = `
ulimit -S -s "$1" 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"
ulimit -t "$2" 2>/dev/null
ulimit -c 0
input=$3
shift 3
(kill -KILL $$; read -r _ && exec "$@" <"$input")
exit`;

/** The usual stack in megabytes, which a low memory limit does not take away. */
const LEAST_STACK = 8;

/** Seconds beyond the limit at which the kernel stops a solver that nobody watches. */
const SPARE_SECONDS = 5;

/** Milliseconds between rounds of killing, for processes that fork meanwhile. */
const KILL_GAP = 5;

/** Threads get a stack of this size too, so it must be one that the machine can map. */
function stackKilobytes(memoryLimit: number): number {
  const most = totalmem() / 2 / 1024;
  return Math.floor(Math.min(most, 1024 * Math.max(LEAST_STACK, memoryLimit)));
}

class Measured implements Running {
  readonly stdout: ReadableStream<Uint8Array>;
  readonly stderr: ReadableStream<Uint8Array>;
  readonly ended: Promise<Ending>;
  private readonly allEnded: Promise<void>;
  /** The kernel's account of the processes that have ended as our children. */
  private reapedSeconds = 0;
  private memory = 0;
  /** By pid: its own seconds when last seen. This keeps those that nobody waits for. */
  private readonly lastSeen = new Map<number, number>();
  private lastTogether = 0;

  constructor(shell: Deno.ChildProcess, reaper: Reaper, private readonly descendants: Descendants) {
    this.stdout = shell.stdout;
    this.stderr = shell.stderr;
    const { promise, resolve } = Promise.withResolvers<Ending>();
    this.ended = promise;
    this.allEnded = this.reap(reaper, descendants.living()[0].pid, resolve);
  }

  sample(): { time: number; memory: number } {
    const living = this.descendants.living();
    for (const { pid, own } of living) this.lastSeen.set(pid, own);
    // Shares shift while processes fork and end, so a sum must stand for two samples.
    const owners = living.filter((one) => !borrowsMemory(one, living));
    const together = owners.length > 1 ? sumOf(owners, shareOf) : 0;
    const steady = Math.min(together, this.lastTogether);
    this.lastTogether = together;
    this.memory = Math.max(this.memory, steady, mostOf(living, peakOf));
    const accounted = this.reapedSeconds + sumOf(living, ({ own, reaped }) => own + reaped);
    const seen = sumOf([...this.lastSeen.values()], Number);
    return { time: Math.max(accounted, seen), memory: this.memory };
  }

  kill(): void {
    for (const { pid } of this.descendants.living()) {
      try {
        Deno.kill(pid, "SIGKILL");
      } catch {
        // It has ended by itself.
      }
    }
  }

  async close(): Promise<{ time: number; memory: number }> {
    this.kill();
    const killer = setInterval(() => this.kill(), KILL_GAP);
    await this.allEnded;
    clearInterval(killer);
    return this.sample();
  }

  private async reap(reaper: Reaper, first: number, onEnd: (end: Ending) => void): Promise<void> {
    for (let child = await reaper.next(); child; child = await reaper.next()) {
      this.reapedSeconds += child.seconds;
      this.memory = Math.max(this.memory, child.megabytes);
      if (child.pid === first) onEnd({ code: child.code, signal: child.signal });
    }
  }
}

/** Starts the order's solver. This process must have no other children. */
export async function startMeasured({ args, cwd, limits, stdin }: Order): Promise<Running> {
  const reaper = new Reaper();
  const descendants = new Descendants();
  const seconds = Math.min(2 ** 31, Math.ceil(limits.time) + SPARE_SECONDS);
  const settings = [stackKilobytes(limits.memory), seconds, stdin].map(String);
  const shell = new Deno.Command("/bin/sh", {
    args: ["-c", LAUNCHER, LAUNCHER_NAME, ...settings, ...args],
    cwd,
    ...apart(),
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  await shell.status;
  const running = new Measured(shell, reaper, descendants);
  await shell.stdin.getWriter().write(new TextEncoder().encode("go\n"));
  return running;
}
