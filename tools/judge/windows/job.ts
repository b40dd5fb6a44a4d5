/** A job object: it holds a process with all its descendants, and kills them when we end. */
import { type Handle, kernel, must } from "./calls.ts";

/** The classes of a job's information. */
const BASIC_ACCOUNTING = 1;
const PROCESS_ID_LIST = 3;
const EXTENDED_LIMITS = 9;

/** The 32-bit words of a JOBOBJECT_EXTENDED_LIMIT_INFORMATION, and the one with its flags. */
const LIMITS = { words: 36, flags: 4 };
const DIE_ON_UNHANDLED_EXCEPTION = 0x400;
const KILL_ON_JOB_CLOSE = 0x2000;

/** The 64-bit words of a JOBOBJECT_BASIC_ACCOUNTING_INFORMATION. */
const ACCOUNTING_WORDS = 6;

/** The most processes that are listed. */
const MAX_PROCESSES = 4096;

/** Windows counts time in units of 100 ns. */
export const UNITS_PER_SECOND = 1e7;

export class Job {
  private readonly handle = kernel.CreateJobObjectW(null, null);
  /** A JOBOBJECT_BASIC_PROCESS_ID_LIST: two 32-bit counts, and then the ids. */
  private readonly list = new BigUint64Array(1 + MAX_PROCESSES);

  constructor() {
    must(this.handle, "a job object");
    const limits = new Uint32Array(LIMITS.words);
    limits[LIMITS.flags] = DIE_ON_UNHANDLED_EXCEPTION | KILL_ON_JOB_CLOSE;
    const { handle } = this;
    must(
      kernel.SetInformationJobObject(handle, EXTENDED_LIMITS, limits, limits.byteLength),
      "a job",
    );
  }

  add(process: Handle): void {
    must(kernel.AssignProcessToJobObject(this.handle, process), "a job object");
  }

  /** The ids of its living processes. */
  pids(): number[] {
    const { handle, list } = this;
    list[0] = 0n;
    kernel.QueryInformationJobObject(handle, PROCESS_ID_LIST, list, list.byteLength, null);
    const count = Number(list[0] >> 32n);
    return Array.from(list.subarray(1, 1 + count), Number);
  }

  /** The processor seconds of all that it has ever held. Wine always answers 0. */
  seconds(): number {
    const account = new BigUint64Array(ACCOUNTING_WORDS);
    const { handle } = this;
    kernel.QueryInformationJobObject(handle, BASIC_ACCOUNTING, account, account.byteLength, null);
    const [user, system] = account;
    return Number(user + system) / UNITS_PER_SECOND;
  }

  kill(): void {
    kernel.TerminateJobObject(this.handle, 1);
  }
}
