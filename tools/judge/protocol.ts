/** What the runner and a supervisor tell each other in JSON: an order, and a measurement. */
import type { Data, Usage } from "../results/result.ts";

/** The runner's order to run one solver. */
export interface Order {
  readonly args: readonly string[];
  readonly cwd: string;
  readonly limits: Usage;
  /** Measure the wall clock alone. */
  readonly wallOnly: boolean;
  /** The file for standard input, and those that get standard output and error. */
  readonly stdin: string;
  readonly stdout: string;
  readonly stderr: string;
  /** The file that the solver writes its plan to, if not to standard output. */
  readonly planFile?: string;
  /** A free name beside that file, for a trial of whether its disk has room. */
  readonly trialFile: string;
  readonly maxPlanBytes: number;
  /** What to remove if the runner goes away. */
  readonly litter: readonly string[];
}

/** How a process ended: with an exit code, or else by a signal. */
export interface Ending {
  readonly code: number;
  readonly signal: string | null;
  /** The text of a dialog at which it was stopped. */
  readonly dialog?: string;
}

/** What the supervisor has measured of a solver. */
export interface Measurement extends Ending {
  readonly usage: Usage;
  /** It wrote more than any plan needs, and was stopped. */
  readonly flooded: boolean;
  /** Its own numbers, from the whole of its standard error. */
  readonly data: Data;
}

/** A solver that has been started, with all its descendants. */
export interface Running {
  readonly stdout: ReadableStream<Uint8Array>;
  readonly stderr: ReadableStream<Uint8Array>;
  /** Settles when the solver's first process ends. */
  readonly ended: Promise<Ending>;
  /** Turns lines of its error text into UTF-8, on a system where they may be otherwise. */
  readonly recode?: (lines: Uint8Array) => Uint8Array;
  /** The processor seconds and the peak megabytes so far. */
  sample(): { time: number; memory: number };
  /** Kills every process. */
  kill(): void;
  /** Kills what is left after the end, and gives the final figures. */
  close(): Promise<{ time: number; memory: number }>;
}
