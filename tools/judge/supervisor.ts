/**
 * A process that watches one solver. It reads an order from the file that its argument names, and
 * prints a measurement. It is outside the terminal's reach, so the limits hold while the runner is
 * busy or suspended. When its standard input closes, the runner is gone: it kills the solver.
 */
import { Buffer } from "node:buffer";
import { rmSync } from "node:fs";
import { wasKilled } from "./crash.ts";
import { ErrorLog } from "./error_log.ts";
import { assertRoom, assertStarted, sizeOf } from "./faults.ts";
import type { Measurement, Order, Running } from "./protocol.ts";
import { start } from "./systems.ts";

/** Milliseconds between samples, which stop a solver early and add up its children. */
const SAMPLE_GAP = 10;

/** Milliseconds to wait for pipes that a process out of our reach holds open. */
const PIPE_GRACE = 1000;

/** Hands each chunk of a stream to `take`. */
function drain(
  stream: ReadableStream<Uint8Array>,
  take: (chunk: Uint8Array) => void,
): Promise<void> {
  return stream.pipeTo(new WritableStream({ write: take }));
}

async function watch(order: Order, solver: Running): Promise<Measurement> {
  const { limits, planFile, maxPlanBytes } = order;
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const plan: Uint8Array[] = [];
  let printed = 0;
  const errors = new ErrorLog(solver.recode);
  const drained = Promise.all([
    drain(solver.stdout, (chunk) => {
      if (!planFile && printed <= maxPlanBytes) {
        plan.push(chunk.slice(0, maxPlanBytes + 1 - printed));
      }
      printed += chunk.length;
    }),
    drain(solver.stderr, (chunk) => errors.add(chunk)),
  ]);
  const isFlooded = (): boolean => (planFile ? sizeOf(planFile) : printed) > maxPlanBytes;
  // A sample that stops the solver decides its verdict, whatever the final figures say.
  let stopped = { time: 0, memory: 0 };
  let isCutShort = false;
  const sampler = setInterval(() => {
    const now = solver.sample();
    const isOver = now.time > limits.time || now.memory > limits.memory;
    if (isOver) stopped = now;
    isCutShort ||= isOver || elapsed() > limits.wall || isFlooded();
    if (isCutShort) solver.kill();
  }, SAMPLE_GAP);
  const ending = await solver.ended;
  const wall = elapsed();
  clearInterval(sampler);
  const { time, memory } = await solver.close();
  const grace = new Promise((resolve) => setTimeout(resolve, PIPE_GRACE));
  await Promise.race([drained, grace]);
  const { data, text } = errors.end(!isCutShort && !wasKilled(ending));
  Deno.writeFileSync(order.stdout, Buffer.concat(plan));
  Deno.writeFileSync(order.stderr, text);
  const complaints = new TextDecoder().decode(text);
  assertStarted(order, ending, complaints);
  assertRoom(order, ending, complaints);
  const usage = { time: Math.max(time, stopped.time), memory, wall };
  return { ...ending, usage, flooded: isFlooded(), data };
}

/** Leaves nothing behind: no process, and no scratch file. */
async function abandon(order: Order, solver: Running): Promise<never> {
  await solver.close();
  for (const path of order.litter) rmSync(path, { recursive: true, force: true });
  Deno.exit(1);
}

async function supervise(): Promise<void> {
  const order: Order = JSON.parse(Deno.readTextFileSync(Deno.args[0]));
  const solver = await start(order);
  // The runner sends nothing, and closes our input when it has read the solver's files.
  Deno.stdin.read(new Uint8Array(1)).finally(() => abandon(order, solver));
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => abandon(order, solver));
  const measurement = await watch(order, solver);
  // If the runner has gone meanwhile, we must still live to clean up.
  await new Blob([JSON.stringify(measurement), "\n"]).stream()
    .pipeTo(Deno.stdout.writable, { preventClose: true }).catch(() => {});
}

await supervise().catch((error) => {
  // The runner passes this line on.
  Deno.stderr.writeSync(new TextEncoder().encode(error.message.replace(/ \(os error.*/s, "")));
  Deno.exit(1);
});
