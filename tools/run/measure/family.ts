/** Follows the living descendants of this process through Linux's /proc. */

/** The unit of times in /proc, which Linux fixes at 100 to a second. */
const CLOCK_TICKS = 100;

/** A living descendant. */
export interface Member {
  readonly pid: number;
  readonly parent: number;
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

function inspect(pid: number): Member | undefined {
  const stat = readProc(pid, "stat");
  if (stat === "") return undefined;
  // The fields of proc_pid_stat(5) from the fourth on; the name may hold spaces.
  const fields = stat.slice(stat.lastIndexOf(")") + 4).split(" ").map(Number);
  const [user, system, childUser, childSystem] = fields.slice(10);
  return {
    pid,
    parent: fields[0],
    own: (user + system) / CLOCK_TICKS,
    reaped: (childUser + childSystem) / CLOCK_TICKS,
  };
}

function megabytes(pid: number, file: string, key: string): number {
  return Number(readProc(pid, file).match(`${key}:\\s*(\\d+)`)?.[1] ?? 0) / 1024;
}

/** The most megabytes that one process has had resident. */
export function peakOf({ pid }: Member): number {
  return megabytes(pid, "status", "VmHWM");
}

/** Its resident megabytes, with each shared page divided among those that share it. */
export function shareOf({ pid }: Member): number {
  return megabytes(pid, "smaps_rollup", "Pss");
}

/** The processes below this one. As their reaper it keeps even those that detach. */
export class Family {
  /** The processes that were there before any member, and still are. */
  private strangers = new Set(listProcesses());

  members(): Member[] {
    const present = listProcesses();
    this.strangers = this.strangers.intersection(new Set(present));
    const candidates = present.filter((pid) => !this.strangers.has(pid))
      .flatMap((pid) => inspect(pid) ?? []);
    const byParent = Map.groupBy(candidates, ({ parent }) => parent);
    const members = byParent.get(Deno.pid) ?? [];
    for (const { pid } of members) members.push(...byParent.get(pid) ?? []);
    return members;
  }
}

function listProcesses(): number[] {
  return [...Deno.readDirSync("/proc")].map(({ name }) => Number(name)).filter(Number.isInteger);
}
