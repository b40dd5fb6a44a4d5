/** Runs one solver in a folder, under limits, and measures it. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { MAX_PLAN_BYTES } from "../../lib/plan_reader.ts";
import { sumOf } from "../common/table.ts";
import { Family, MARK } from "./family.ts";

/** Seconds of processor time, megabytes, and seconds on the wall clock. */
export interface Usage {
  readonly time: number;
  readonly memory: number;
  readonly wall: number;
}

/** How to run a solver. */
export interface Setup {
  readonly args: readonly string[];
  readonly limits: Usage;
  /** Take the plan from output.txt, not from standard output. */
  readonly files: boolean;
  /** Kills the solver when it aborts. */
  readonly signal?: AbortSignal;
}

/** What a solver did. */
export interface Execution {
  readonly usage: Usage;
  /** Its exit code; 128 + n for signal n. */
  readonly code: number;
  /** It wrote more than any plan needs, and was stopped. */
  readonly flooded: boolean;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

/** Milliseconds between samples: a peak this close to the exit can be missed. */
const SAMPLE_GAP = 10;

/** Milliseconds to wait for pipes that a process out of our reach holds open. */
const PIPE_GRACE = 1000;

/** The most of a solver's standard error that is kept. */
const MAX_STDERR_BYTES = 1024 * 1024;

/** A fixed script: the solver's words are its arguments, never its text. */
const WRAPPER = '"$@" <input.txt 3>&-; code=$?; times >&3; exit $code';

/** Drains a stream, and keeps its first `limit` bytes. */
class Capture {
  size = 0;
  private readonly chunks: Uint8Array[] = [];

  constructor(readonly stream: Readable, private readonly limit: number) {
    stream.on("data", (chunk: Uint8Array) => {
      if (this.size < limit) this.chunks.push(chunk);
      this.size += chunk.length;
    });
  }

  async bytes(): Promise<Uint8Array> {
    return await new Blob(this.chunks as BlobPart[]).slice(0, this.limit).bytes();
  }
}

/** Adds up the output of the shell's `times`, such as `0m1.25s 0m0.03s`. */
function parseTimes(text: string): number {
  const times = [...text.matchAll(/(\d+)m([\d.,]+)s/g)];
  return sumOf(
    times,
    ([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds.replace(",", ".")),
  );
}

/** Runs the solver in `folder`, which holds input.txt. No process survives. */
export async function execute(setup: Setup, folder: string): Promise<Execution> {
  const { args, limits, files, signal } = setup;
  const began = performance.now();
  const child = spawn("/bin/sh", ["-c", WRAPPER, "solver", ...args], {
    cwd: folder,
    detached: true,
    env: { ...Deno.env.toObject(), [MARK]: folder },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const closed = once(child, "close");
  const family = new Family(child.pid!, folder);
  const captures = [files ? 0 : MAX_PLAN_BYTES, MAX_STDERR_BYTES, MAX_STDERR_BYTES]
    .map((limit, i) => new Capture(child.stdio[i + 1] as Readable, limit));
  const flooded = (): boolean =>
    MAX_PLAN_BYTES <
      (files
        ? statSync(join(folder, "output.txt"), { throwIfNoEntry: false })?.size ?? 0
        : captures[0].size);
  const elapsed = (): number => (performance.now() - began) / 1000;
  const watch = setInterval(() => {
    family.sample();
    const over = family.seconds > limits.time || family.megabytes > limits.memory ||
      elapsed() > limits.wall;
    if (over || flooded() || signal?.aborted) family.kill();
  }, SAMPLE_GAP);
  const [code] = await once(child, "exit");
  const wall = elapsed();
  clearInterval(watch);
  const orphans = sumOf(family.sample(), ({ own, reaped }) => own + reaped);
  family.kill();
  const grace = setTimeout(() => captures.forEach(({ stream }) => stream.destroy()), PIPE_GRACE);
  await closed;
  clearTimeout(grace);
  const [stdout, stderr, times] = await Promise.all(captures.map((capture) => capture.bytes()));
  const time = Math.max(family.seconds, parseTimes(new TextDecoder().decode(times)) + orphans);
  const usage = { time, memory: family.megabytes, wall };
  return { usage, code: code ?? 128 + 9, flooded: flooded(), stdout, stderr };
}
