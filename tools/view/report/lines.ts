/** The figures that a report works out for each test. */
import { parseProblem, type Problem } from "../../../solve.ts";
import type { Attempt, ReportData, ReportRow } from "../data.ts";

/** A row of a report, with what follows from it. */
export interface Line {
  readonly row: ReportRow;
  readonly name: string;
  /** The address of its replay. */
  readonly href: string;
  readonly problem: Problem;
  /** The attempt of the last run that has this input, and the points that it loses. */
  readonly last: Attempt;
  readonly lost: number;
  /** The change in best known / T, if two runs have this input. */
  readonly change: number | null;
}

/** The points that an attempt loses against the best known T, or else against the bound. */
export function lossOf({ best, bound }: ReportRow, { T }: Attempt): number {
  return T === null ? 1 : 1 - (best ?? bound) / T;
}

/** Whether the bound stands in, so that the attempt may lose less. */
export function isAtMost({ best, bound }: ReportRow, { T }: Attempt): boolean {
  return best === null && T !== null && T > bound;
}

export function nameOf({ test, seed }: ReportRow): string {
  return seed === null ? `test ${test}` : `test ${test}, seed ${seed}`;
}

export function linesOf({ rows }: ReportData): Line[] {
  return rows.map((row, index) => {
    const attempts = row.attempts.filter((attempt) => attempt !== null);
    const losses = attempts.map((attempt) => lossOf(row, attempt));
    const last = attempts.at(-1)!;
    return {
      row,
      name: nameOf(row),
      href: `#row=${index}`,
      problem: parseProblem(row.input),
      last,
      lost: lossOf(row, last),
      change: losses.length === 2 ? losses[0] - losses[1] : null,
    };
  });
}
