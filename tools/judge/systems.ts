/** Picks the way to start and measure a solver on this system. */
import { constants } from "node:os";
import { visible } from "../common/text.ts";
import { hasKernelCalls, ignoreSignal, resetSignals } from "./linux/kernel.ts";
import { startMeasured } from "./linux/measured.ts";
import type { Order, Running } from "./protocol.ts";
import { startUnmeasured } from "./unmeasured.ts";

const IS_WINDOWS = Deno.build.os === "windows";

/** Whether processor time and memory can be measured on this machine. */
export function canMeasure(): boolean {
  return IS_WINDOWS || hasKernelCalls();
}

/**
 * Makes a write past a limit on file size fail, where it would kill the runner or a supervisor.
 * Deno itself makes such writes: it adds to its cache whenever it first uses a module of its own.
 */
export function outliveFileLimit(): void {
  if (hasKernelCalls()) ignoreSignal(constants.signals.SIGXFSZ);
}

/** Where the Microsoft Store keeps its programs, and the aliases that start them. */
const STORE_FOLDER = /[/\\]WindowsApps[/\\]/i;

/** What the user should know before a run about what will not be measured, or may not be. */
export function warningsFor({ args, wallOnly }: Pick<Order, "args" | "wallOnly">): string[] {
  if (wallOnly) return ["processor time and memory are not measured, so no test gets T or M"];
  if (!STORE_FOLDER.test(args[0])) return [];
  return [
    `warning: ${visible(args[0])} belongs to the Microsoft Store, and may start your solver ` +
    "where its time and memory are not measured; name the real program by its full path",
  ];
}

/** Starts the order's solver. This process must have no other children. */
export async function start(order: Order): Promise<Running> {
  if (IS_WINDOWS) return (await import("./windows/measured.ts")).startMeasured(order);
  if (hasKernelCalls()) resetSignals();
  // Caught, a limit on file size is an error here, and still a signal in the solver.
  Deno.addSignalListener("SIGXFSZ", () => {});
  return order.wallOnly ? startUnmeasured(order) : await startMeasured(order);
}
