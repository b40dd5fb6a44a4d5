/** Picks the way to start and measure a solver on this system. */
import { hasKernelCalls, resetSignals } from "./linux/kernel.ts";
import { startMeasured } from "./linux/measured.ts";
import type { Order, Running } from "./protocol.ts";
import { startUnmeasured } from "./unmeasured.ts";

const IS_WINDOWS = Deno.build.os === "windows";

/** Whether processor time and memory can be measured on this machine. */
export function canMeasure(): boolean {
  return IS_WINDOWS || hasKernelCalls();
}

/** Starts the order's solver. This process must have no other children. */
export async function start(order: Order): Promise<Running> {
  if (IS_WINDOWS) return (await import("./windows/measured.ts")).startMeasured(order);
  if (hasKernelCalls()) resetSignals();
  // Caught, a limit on file size is an error here, and still a signal in the solver.
  Deno.addSignalListener("SIGXFSZ", () => {});
  return order.wallOnly ? startUnmeasured(order) : await startMeasured(order);
}
