/** Follows a solver and all its descendants through Linux's /proc. */

/** The unit of times in /proc, which Linux fixes at 100 to a second. */
const CLOCK_TICKS = 100;

/** The variable that marks a solver's descendants, even if they leave it. */
export const MARK = "POGRUZKA_TEST";

interface Member {
  readonly pid: number;
  /** Processor seconds of its own, and of the children it has waited for. */
  readonly own: number;
  readonly reaped: number;
  /** Resident megabytes now, and at its own peak. */
  readonly resident: number;
  readonly peak: number;
}

/** A file of /proc, or nothing if the process has gone or is not ours. */
function readProc(pid: number, file: string): string {
  try {
    return Deno.readTextFileSync(`/proc/${pid}/${file}`);
  } catch {
    return "";
  }
}

/** The processes of one test, and the most that they have used. */
export class Family {
  /** Processor seconds of all members, as far as samples have shown. */
  seconds = 0;
  /** The peak of the members' resident memory, in megabytes. */
  megabytes = 0;
  /** By pid: whether the process belongs here. */
  private readonly belongs = new Map<number, boolean>();
  /** By pid: a member's own seconds when it was last seen. */
  private readonly lastSeen = new Map<number, number>();

  /** `leader` is the shell that starts the solver in a session of its own. */
  constructor(private readonly leader: number, private readonly mark: string) {}

  /** Updates the figures, and returns the members that are there now. */
  sample(): Member[] {
    const members: Member[] = [];
    for (const { name } of Deno.readDirSync("/proc")) {
      const member = /^\d+$/.test(name) && this.inspect(Number(name));
      if (member) members.push(member);
    }
    let present = 0;
    let resident = 0;
    for (const member of members) {
      this.lastSeen.set(member.pid, member.own);
      present += member.own + member.reaped;
      if (member.pid === this.leader) continue;
      resident += member.resident;
      this.megabytes = Math.max(this.megabytes, resident, member.peak);
    }
    const everSeen = [...this.lastSeen.values()].reduce((a, b) => a + b, 0);
    this.seconds = Math.max(this.seconds, present, everSeen);
    return members;
  }

  /** Kills every member, and any that they start meanwhile. */
  kill(): void {
    const killed = new Set<number>();
    let targets = [-this.leader, ...this.sample().map(({ pid }) => pid)];
    while (targets.length > 0) {
      for (const pid of targets) {
        killed.add(pid);
        try {
          Deno.kill(pid, "SIGKILL");
        } catch {
          // It has ended by itself.
        }
      }
      targets = this.sample().map(({ pid }) => pid).filter((pid) => !killed.has(pid));
    }
  }

  private inspect(pid: number): Member | undefined {
    if (this.belongs.get(pid) === false) return undefined;
    const stat = readProc(pid, "stat");
    if (stat === "") return undefined;
    // The fields of proc_pid_stat(5) from the fourth on; the name may hold spaces.
    const fields = stat.slice(stat.lastIndexOf(")") + 4).split(" ").map(Number);
    const [parent, , session] = fields;
    const belongs = this.belongs.get(pid) || session === this.leader ||
      this.belongs.get(parent) ||
      readProc(pid, "environ").includes(`${MARK}=${this.mark}\0`);
    this.belongs.set(pid, belongs);
    if (!belongs) return undefined;
    const [user, system, childUser, childSystem] = fields.slice(10);
    const status = readProc(pid, "status");
    const megabytes = (key: string): number =>
      Number(status.match(`${key}:\\s*(\\d+)`)?.[1] ?? 0) / 1024;
    return {
      pid,
      own: (user + system) / CLOCK_TICKS,
      reaped: (childUser + childSystem) / CLOCK_TICKS,
      resident: megabytes("VmRSS"),
      peak: megabytes("VmHWM"),
    };
  }
}
