/** Starts a solver on any Unix, with nothing measured but the wall clock. */
import { LAUNCHER_NAME } from "./faults.ts";
import type { Order, Running } from "./protocol.ts";
import { apart } from "./signals.ts";

const NOTHING = { time: 0, memory: 0 };

/** Kills a process with its group. */
function killGroup(pid: number): void {
  try {
    Deno.kill(-pid, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}

/** Starts the order's solver through a shell, so that a failure to start reads as on Linux. */
export function startUnmeasured({ args, cwd, stdin }: Order): Running {
  const child = new Deno.Command("/bin/sh", {
    args: ["-c", 'exec "$@"', LAUNCHER_NAME, ...args],
    cwd,
    ...apart(),
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  Deno.openSync(stdin).readable.pipeTo(child.stdin).catch(() => {}); // A solver need not read.
  return {
    stdout: child.stdout,
    stderr: child.stderr,
    ended: child.status.then(({ code, signal }) => ({ code, signal })),
    sample: () => NOTHING,
    kill: () => killGroup(child.pid),
    close: () => {
      killGroup(child.pid);
      return Promise.resolve(NOTHING);
    },
  };
}
