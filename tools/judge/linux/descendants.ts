/** Follows the living descendants of this process through Linux's /proc. */
import { haveOneMemory } from "./kernel.ts";

/** The unit of times in /proc, which Linux fixes at 100 to a second. */
const CLOCK_TICKS = 100;

/** A living descendant. */
export interface Descendant {
  readonly pid: number;
  readonly parent: number;
  /** One of its living threads: once the first has left, only the others show its memory. */
  readonly thread: number;
  /** Processor seconds of its own, and of the children it has waited for. */
  readonly own: number;
  readonly reaped: number;
}

/** A file of /proc, or nothing if the process has gone or is not ours. */
function readProc(pid: number, file: string): string {
  try {
    return Deno.readTextFileSync(`/proc/${pid}/${file}`);
  } catch {
    return "";
  }
}

function otherThread(pid: number): number | undefined {
  try {
    return listNumbers(`/proc/${pid}/task`).find((thread) => thread !== pid);
  } catch {
    return undefined; // It has gone.
  }
}

function inspect(pid: number): Descendant | undefined {
  const stat = readProc(pid, "stat");
  if (stat === "") return undefined;
  // The fields of proc_pid_stat(5) from the fourth on; the name may hold spaces.
  const fields = stat.slice(stat.lastIndexOf(")") + 4).split(" ").map(Number);
  const isZombie = stat[stat.lastIndexOf(")") + 2] === "Z";
  const [user, system, childUser, childSystem] = fields.slice(10);
  return {
    pid,
    parent: fields[0],
    thread: (isZombie ? otherThread(pid) : undefined) ?? pid,
    own: (user + system) / CLOCK_TICKS,
    reaped: (childUser + childSystem) / CLOCK_TICKS,
  };
}

function megabytes(pid: number, file: string, key: string): number {
  return Number(readProc(pid, file).match(`${key}:\\s*(\\d+)`)?.[1] ?? 0) / 1024;
}

/** The most megabytes that one process has had resident. */
export function peakOf({ thread }: Descendant): number {
  return megabytes(thread, "status", "VmHWM");
}

/** Its resident megabytes, with each shared page divided among those that share it. */
export function shareOf({ thread }: Descendant): number {
  return megabytes(thread, "smaps_rollup", "Pss");
}

/** Whether it lives in its parent's memory, as a child does between `vfork` and `exec`. */
export function borrowsMemory(
  { thread, parent }: Descendant,
  living: readonly Descendant[],
): boolean {
  const lender = living.find(({ pid }) => pid === parent)?.thread;
  if (lender === undefined) return false;
  // A container may forbid the question. A true fork differs at least in its pages of files.
  return haveOneMemory(thread, lender) ?? readProc(thread, "statm") === readProc(lender, "statm");
}

/** The processes below this one. As their reaper it keeps even those that detach. */
export class Descendants {
  /** The processes that were there before any descendant, and still are. */
  private strangers = new Set(listNumbers("/proc"));

  living(): Descendant[] {
    const present = listNumbers("/proc");
    this.strangers = this.strangers.intersection(new Set(present));
    const candidates = present.filter((pid) => !this.strangers.has(pid))
      .flatMap((pid) => inspect(pid) ?? []);
    const byParent = Map.groupBy(candidates, ({ parent }) => parent);
    const living = byParent.get(Deno.pid) ?? [];
    for (const { pid } of living) living.push(...byParent.get(pid) ?? []);
    return living;
  }
}

function listNumbers(folder: string): number[] {
  return [...Deno.readDirSync(folder)].map(({ name }) => Number(name)).filter(Number.isInteger);
}
