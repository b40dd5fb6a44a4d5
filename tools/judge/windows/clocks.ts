/** Two ways to tell a solver's processor time: that of Windows, and a stand-in for Wine. */
import { sumOf } from "../../common/table.ts";
import { type Handle, INVALID_HANDLE, kernel } from "./calls.ts";
import { type Job, UNITS_PER_SECOND } from "./job.ts";

const THREAD_QUERY_LIMITED_INFORMATION = 0x800;
const TH32CS_SNAPTHREAD = 0x4;

/** The 32-bit words of a THREADENTRY32, and those with the ids of the thread and its process. */
const THREAD_ENTRY = { words: 7, thread: 2, pid: 3 };

/** Tells a solver's seconds, given its living processes and the console hosts in its job. */
export type Clock = (living: readonly number[], hosts: readonly Handle[]) => number;

/** Whether this is Wine, whose ntdll.dll has a function that Windows lacks. */
export function isWine(): boolean {
  const symbols = {
    wine_get_version: { parameters: [], result: "pointer", optional: true },
  } as const;
  const library = Deno.dlopen("ntdll.dll", symbols);
  const isFound = library.symbols.wine_get_version !== null;
  library.close();
  return isFound;
}

function secondsOf(call: "GetProcessTimes" | "GetThreadTimes", handle: Handle): number {
  const [created, ended, system, user] = Array.from({ length: 4 }, () => new BigUint64Array(1));
  kernel[call](handle, created, ended, system, user);
  return Number(system[0] + user[0]) / UNITS_PER_SECOND;
}

/** Windows keeps a job's time exactly, but counts the console's host among its processes. */
export function jobClock(job: Pick<Job, "seconds">): Clock {
  return (_, hosts) => {
    const all = job.seconds(); // Read first, so that a busy host adds nothing to the difference.
    return Math.max(0, all - sumOf(hosts, (host) => secondsOf("GetProcessTimes", host)));
  };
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

/** Adds up threads. Wine gives 0 for a job's time, and the caller's own for any process's. */
export function threadClock(): Clock {
  /** By id: every thread seen, and the most seconds that it has shown. */
  const threads = new Map<number, { handle: Handle; seconds: number }>();
  return (living) => {
    for (const id of threadsOf(living)) {
      if (threads.has(id)) continue;
      const handle = kernel.OpenThread(THREAD_QUERY_LIMITED_INFORMATION, 0, id);
      if (handle !== 0n) threads.set(id, { handle, seconds: 0 });
    }
    for (const thread of threads.values()) {
      thread.seconds = Math.max(thread.seconds, secondsOf("GetThreadTimes", thread.handle));
    }
    return sumOf([...threads.values()], ({ seconds }) => seconds);
  };
}
