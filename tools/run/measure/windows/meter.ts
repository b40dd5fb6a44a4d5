/** The processor time and the peak memory of a job's processes. */
import { mostOf, sumOf } from "../../../common/table.ts";
import { type Handle, INVALID_HANDLE, kernel, textFrom } from "./calls.ts";
import { type Job, UNITS_PER_SECOND } from "./job.ts";

/** PROCESS_QUERY_LIMITED_INFORMATION, PROCESS_VM_READ and SYNCHRONIZE. */
const PROCESS_RIGHTS = 0x1000 | 0x10 | 0x100000;
const THREAD_QUERY_LIMITED_INFORMATION = 0x800;
const TH32CS_SNAPTHREAD = 0x4;

/** The 32-bit words of a THREADENTRY32, and those with the ids of the thread and its process. */
const THREAD_ENTRY = { words: 7, thread: 2, pid: 3 };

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

/** The ids of the living threads of some processes. */
function threadsOf(pids: readonly number[]): number[] {
  const snapshot = kernel.CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
  if (snapshot === INVALID_HANDLE) return [];
  const entry = new Uint32Array(THREAD_ENTRY.words);
  entry[0] = entry.byteLength;
  const threads = [];
  let hasMore = kernel.Thread32First(snapshot, entry);
  while (hasMore) {
    if (pids.includes(entry[THREAD_ENTRY.pid])) threads.push(entry[THREAD_ENTRY.thread]);
    hasMore = kernel.Thread32Next(snapshot, entry);
  }
  kernel.CloseHandle(snapshot);
  return threads;
}

function secondsOf(thread: Handle): number {
  const [created, ended, system, user] = Array.from({ length: 4 }, () => new BigUint64Array(1));
  kernel.GetThreadTimes(thread, created, ended, system, user);
  return Number(system[0] + user[0]) / UNITS_PER_SECOND;
}

/** Follows a job. It keeps each handle, so that no id is used again and the ended still answer. */
export class Meter {
  /** By pid: every process seen, and nothing for a console's host. */
  private readonly processes = new Map<number, Handle | undefined>();
  /** By id: every thread seen, and the most seconds that it has shown. */
  private readonly threads = new Map<number, { handle: Handle; seconds: number }>();
  private memory = 0;

  constructor(private readonly job: Job) {}

  /** The solver's processes that have been seen, ended or not. */
  get seen(): Handle[] {
    return [...this.processes.values()].filter((handle) => handle !== undefined);
  }

  sample(): { time: number; memory: number } {
    const living = this.job.pids().filter((pid) => this.follow(pid) !== undefined);
    const peak = mostOf(this.seen, (process) => memoryOf(process).peak);
    const owners = living.length > 1 ? living : [];
    const together = sumOf(owners, (pid) => memoryOf(this.processes.get(pid)!).own);
    this.memory = Math.max(this.memory, peak, together);
    // Windows keeps the job's account exactly. Where that stays empty, the threads are added up.
    return { time: this.job.seconds() || this.threadSeconds(living), memory: this.memory };
  }

  private follow(pid: number): Handle | undefined {
    if (!this.processes.has(pid)) {
      const process = kernel.OpenProcess(PROCESS_RIGHTS, 0, pid);
      if (process !== 0n) this.processes.set(pid, isConsoleHost(process) ? undefined : process);
    }
    return this.processes.get(pid);
  }

  /** `GetProcessTimes` would be shorter, but Wine answers it with the times of the caller. */
  private threadSeconds(pids: readonly number[]): number {
    for (const id of threadsOf(pids)) {
      if (this.threads.has(id)) continue;
      const handle = kernel.OpenThread(THREAD_QUERY_LIMITED_INFORMATION, 0, id);
      if (handle !== 0n) this.threads.set(id, { handle, seconds: 0 });
    }
    const threads = [...this.threads.values()];
    for (const thread of threads) {
      thread.seconds = Math.max(thread.seconds, secondsOf(thread.handle));
    }
    return sumOf(threads, ({ seconds }) => seconds);
  }
}
