/** Notices that the solver's files change during a run, as when it is built again. */
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { isAbsolute, relative } from "node:path";
import { SOLVER } from "../common/deno.ts";
import { showPath } from "../common/files.ts";
import type { Setup } from "../judge/execute.ts";

/** A larger file, such as a runtime, is known by its stamp alone. */
const MAX_HASHED_BYTES = 32 * 2 ** 20;

/** What is known of a file. A missing one has neither field. */
interface State {
  /** It is quick to read, and any write changes it. */
  readonly stamp?: string;
  /** It stays when a file is saved again as it was. */
  readonly hash?: string;
}

/** A file's state now. Its content is read only if its stamp is not that of the `last` state. */
function stateOf(path: string, last?: State): State {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    const stamp = [ino, size, mtimeMs, ctimeMs].join();
    if (stamp === last?.stamp) return last;
    if (size > MAX_HASHED_BYTES) return { stamp, hash: [size, mtimeMs].join() };
    return { stamp, hash: createHash("sha256").update(readFileSync(path)).digest("hex") };
  } catch {
    return {};
  }
}

/** A file below the current folder is named from there. */
function nameOf(path: string): string {
  const near = relative(".", path);
  return showPath(/^\.\.[/\\]/.test(near) || isAbsolute(near) ? path : near);
}

/** Watches the program, the files that COMMAND names, and solve.ts if that is the solver. */
export class FileWatch {
  /** By path: the last state of each file that has not changed. */
  private readonly unchanged: Map<string, State>;
  private readonly changed: string[] = [];

  constructor({ args, named = [] }: Pick<Setup, "args" | "named">) {
    const paths = new Set([args[0], ...named, ...args.filter((arg) => arg === SOLVER)]);
    this.unchanged = new Map([...paths].map((path) => [path, stateOf(path)]));
  }

  /** Looks again, and names every file that any look has found changed or gone. */
  look(): string[] {
    for (const [path, last] of this.unchanged) {
      const now = stateOf(path, last);
      if (now.hash === last.hash) {
        this.unchanged.set(path, now);
      } else {
        this.unchanged.delete(path);
        this.changed.push(nameOf(path));
      }
    }
    return [...this.changed];
  }
}
