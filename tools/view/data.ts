/** What a page is given: one replay or a report, and the plans that they refer to. */
import type { Group } from "../../lib/suite.ts";

/** A plan's label, and its place in {@link PageData.packed}. */
export interface PlanRef {
  readonly label: string;
  readonly index: number;
  /** Why it is refused, if the packed text is not all that was judged. */
  readonly cause?: string;
}

/** An input with one plan or two. */
export interface ReplayData {
  readonly name: string;
  readonly input: string;
  readonly plans: readonly PlanRef[];
  /** The best known T, if the saved runs know one. */
  readonly best?: number;
}

/** What one run made of one input. */
export interface Attempt {
  readonly verdict: string;
  readonly T: number | null;
  readonly message: string;
  readonly plan: PlanRef;
  /** Seconds and megabytes; null if they were not measured. */
  readonly time: number | null;
  readonly memory: number | null;
  /** The solver's own numbers. */
  readonly data: Readonly<Record<string, number | string>>;
  /** The place of its standard error in {@link PageData.packed}; null if it is empty. */
  readonly stderr: number | null;
}

/** One run of a report. */
export interface ReportRun {
  readonly run: number;
  readonly date: string;
  readonly command: string;
  readonly note: string;
  readonly limits: { readonly time: number; readonly memory: number } | null;
}

/** One input of a report. */
export interface ReportRow {
  readonly test: string;
  readonly seed: string | null;
  readonly input: string;
  readonly group: Group;
  readonly bound: number;
  /** The best known T; null if no other result is known. */
  readonly best: number | null;
  /** By run; null where the run does not have this input. */
  readonly attempts: readonly (Attempt | null)[];
  /** A shorter saved plan to show beside a lone attempt. */
  readonly rival: PlanRef | null;
}

/** One run, or an earlier and a later one. */
export interface ReportData {
  readonly runs: readonly ReportRun[];
  /** The mean change between two runs, in words. */
  readonly change: string;
  /** The names of the solver's own numbers that get a column. */
  readonly names: readonly string[];
  readonly rows: readonly ReportRow[];
}

export interface PageData {
  readonly replay?: ReplayData;
  readonly report?: ReportData;
  /** The bytes of each plan and standard error, in gzip and then base 64. */
  readonly packed: readonly string[];
}
