/** Starts a solver on any Unix, with nothing measured but the wall clock. */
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

/** Starts the order's solver. */
export function startUnmeasured({ args: [program, ...args], cwd, stdin }: Order): Running {
  const child = new Deno.Command(program, {
    args,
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
