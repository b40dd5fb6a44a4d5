/** Starts a solver on Windows, in a job object that accounts for it and dies with us. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Ending, Order, Running } from "../protocol.ts";
import { kernel } from "./calls.ts";
import { isWine, jobClock, threadClock } from "./clocks.ts";
import { recode } from "./code_page.ts";
import { dialogOf } from "./dialog.ts";
import { Job } from "./job.ts";
import { Meter } from "./meter.ts";
import { startProcess } from "./process.ts";

/** Milliseconds for which a solver must use no processor before we look for a dialog. */
const IDLE_GAP = 250;

/** Milliseconds between rounds of killing, and the most to wait for a killed process. */
const KILL_GAP = 5;
const KILL_WAIT = 5000;

const NOTHING = { time: 0, memory: 0 };

class Measured implements Running {
  readonly stdout: ReadableStream<Uint8Array>;
  readonly stderr: ReadableStream<Uint8Array>;
  readonly ended: Promise<Ending>;
  readonly recode = recode;
  private readonly job = new Job();
  private readonly meter = new Meter(this.job, isWine() ? threadClock() : jobClock(this.job));
  /** The solver's seconds, and when they last grew or we last looked for a dialog. */
  private idle = { time: 0, since: performance.now() };
  private dialog: string | undefined;

  constructor(private readonly order: Order) {
    const { stdout, stderr, exitCode } = startProcess(order, this.job);
    this.stdout = stdout;
    this.stderr = stderr;
    this.ended = exitCode.then((code) => ({ code, signal: null, dialog: this.dialog }));
    this.sample(); // The first process may end before the next one.
  }

  sample(): { time: number; memory: number } {
    const used = this.meter.sample();
    this.stopAtDialog(used.time);
    return this.order.wallOnly ? NOTHING : used;
  }

  kill(): void {
    this.job.kill();
  }

  async close(): Promise<{ time: number; memory: number }> {
    this.meter.sample();
    const deadline = performance.now() + KILL_WAIT;
    while (this.job.pids().length > 0 && performance.now() < deadline) {
      this.kill();
      await sleep(KILL_GAP);
    }
    // Until a process has quite ended, its files and its folder cannot be removed.
    for (const process of this.meter.seen) await kernel.WaitForSingleObject(process, KILL_WAIT);
    return this.sample();
  }

  private stopAtDialog(time: number): void {
    const now = performance.now();
    if (time > this.idle.time) this.idle = { time, since: now };
    if (now - this.idle.since < IDLE_GAP) return;
    this.idle.since = now;
    this.dialog ??= dialogOf(this.job.pids());
    if (this.dialog !== undefined) this.kill();
  }
}

/** Starts the order's solver. */
export function startMeasured(order: Order): Running {
  return new Measured(order);
}
