/** The records' table: for each of the jury's tests the best known T, its status and its origin. */
import table from "./records.json" with { type: "json" };

/** Whether a record can fall. Only an open one can. */
export const STATUSES = ["at the bound", "proven", "open"] as const;

/** The name of a status. A proven record is above its bound, and `deno task prove` shows it optimal. */
export type Status = typeof STATUSES[number];

/** The call of `solve.ts` that gives a plan. */
export interface Solve {
  /** The hash of that file. */
  readonly solver: string;
  readonly effort: number;
  readonly stream: number;
  /** How the floor was turned and mirrored, from 0, which leaves it as it is, to 7. */
  readonly turn: number;
}

/** How a plan was found: by `solve.ts`, or as a note says. Null if that is not known. */
export type Origin = Solve | { readonly note: string } | null;

/** One test's row. Its plan is in golden/records. */
export interface Row {
  readonly test: number;
  readonly T: number;
  readonly status: Status;
  readonly found: Origin;
}

/** The rows of tests 1 to 100, in order. `deno task records` and `deno task prove` rewrite them. */
export const RECORDS: readonly Row[] = table.results as readonly Row[];

/** An origin in words. */
export function describeOrigin(found: Origin): string {
  if (found === null) return "not known";
  if ("note" in found) return found.note;
  const { solver, effort, stream, turn } = found;
  return `solve.ts ${solver}, effort ${effort}, stream ${stream}, turn ${turn}`;
}
