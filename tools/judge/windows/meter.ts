/** The processor time and the peak memory of a job's processes. */
import { mostOf, sumOf } from "../../common/table.ts";
import { type Handle, kernel, textFrom } from "./calls.ts";
import type { Clock } from "./clocks.ts";
import type { Job } from "./job.ts";

/** PROCESS_QUERY_LIMITED_INFORMATION, PROCESS_VM_READ and SYNCHRONIZE. */
const PROCESS_RIGHTS = 0x1000 | 0x10 | 0x100000;

/** The 64-bit words of a PROCESS_MEMORY_COUNTERS, and three of them. */
const COUNTERS = { words: 9, peak: 1, resident: 2, committed: 7 };

const MEGABYTE = 2 ** 20;

/** Whether it is the process that the system starts to serve a console. */
function isConsoleHost(process: Handle): boolean {
  const path = textFrom((into) => {
    const length = Uint32Array.of(into.length);
    return kernel.QueryFullProcessImageNameW(process, 0, into, length) ? length[0] : 0;
  });
  return /\\system32\\conhost\.exe$/i.test(path);
}

/** The most megabytes that a process has had resident, and those now that it cannot be sharing. */
function memoryOf(process: Handle): { peak: number; own: number } {
  const counters = new BigUint64Array(COUNTERS.words);
  kernel.K32GetProcessMemoryInfo(process, counters, counters.byteLength);
  const megabytes = (word: number): number => Number(counters[word]) / MEGABYTE;
  const own = Math.min(megabytes(COUNTERS.resident), megabytes(COUNTERS.committed));
  return { peak: megabytes(COUNTERS.peak), own };
}

/** Follows a job. It keeps each handle, so that no id is used again and the ended still answer. */
export class Meter {
  /** By pid: every process seen, of the solver and of those that host its console. */
  private readonly processes = new Map<number, Handle>();
  private readonly hosts = new Map<number, Handle>();
  private memory = 0;

  constructor(private readonly job: Pick<Job, "pids">, private readonly clock: Clock) {}

  /** The solver's processes that have been seen, ended or not. */
  get seen(): Handle[] {
    return [...this.processes.values()];
  }

  sample(): { time: number; memory: number } {
    const pids = this.job.pids();
    for (const pid of pids) this.follow(pid);
    const living = pids.filter((pid) => this.processes.has(pid));
    const peak = mostOf(this.seen, (process) => memoryOf(process).peak);
    const owners = living.length > 1 ? living : [];
    const together = sumOf(owners, (pid) => memoryOf(this.processes.get(pid)!).own);
    this.memory = Math.max(this.memory, peak, together);
    return { time: this.clock(living, [...this.hosts.values()]), memory: this.memory };
  }

  private follow(pid: number): void {
    if (this.processes.has(pid) || this.hosts.has(pid)) return;
    const process = kernel.OpenProcess(PROCESS_RIGHTS, 0, pid);
    if (process !== 0n) (isConsoleHost(process) ? this.hosts : this.processes).set(pid, process);
  }
}
