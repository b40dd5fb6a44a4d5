/** The signals that the runner obeys, and the clean ones that a solver starts with. */
import { constants } from "node:os";

/** The name of a signal, such as SIGSEGV for 11. */
export function signalName(signal: number): string | undefined {
  return Object.entries(constants.signals).find(([, number]) => number === signal)?.[0];
}

/**
 * Starts a process in a session of its own. Naming the group makes Deno fork: glibc's
 * `posix_spawn` would leave two signals ignored.
 */
export function apart(): Deno.CommandOptions {
  return { detached: true, gid: Deno.gid() ?? undefined };
}

/** Whether this process was started under `nohup`: a child of it then survives a hang-up. */
function ignoresHangUp(): boolean {
  return new Deno.Command("/bin/sh", { args: ["-c", "kill -HUP $$"] }).outputSync().success;
}

function findStopSignals(): Deno.Signal[] {
  if (Deno.build.os === "windows") return ["SIGINT", "SIGBREAK"];
  if (!ignoresHangUp()) return ["SIGINT", "SIGTERM", "SIGHUP"];
  // Once Deno listens to any signal, it ends on a hang-up that has no listener.
  Deno.addSignalListener("SIGHUP", () => {});
  return ["SIGINT", "SIGTERM"];
}

let found: readonly Deno.Signal[] | undefined;

/**
 * The signals that end a run early: Ctrl-C, `kill`, a closed terminal. They are found only once,
 * since a listener hides that this process was started under `nohup`.
 */
export function stopSignals(): readonly Deno.Signal[] {
  return found ??= findStopSignals();
}
