/** A report's rows as its table and its pictures take them, in their first order. */
import { parseProblem, type Problem } from "../../../solve.ts";
import { type Attempt, nameOf, type ReportData, type ReportRow } from "../data.ts";
import { type Place, placesOf } from "./places.ts";

export interface Line {
  readonly row: ReportRow;
  readonly name: string;
  /** Its name in the address. */
  readonly place: Place;
  readonly problem: Problem;
  /** The attempts of the runs that have this case, and the last of them. */
  readonly attempts: readonly Attempt[];
  readonly last: Attempt;
}

/** New failures, mended ones, other changes, no change, and cases that only one run has. */
function rankOf({ row: { change } }: Line): number {
  return [change?.turn === "failed", change?.turn === "mended", change?.isChanged, change, true]
    .findIndex(Boolean);
}

/** The lines by that rank, then the greatest change first, and then the greatest loss. */
export function linesOf(report: ReportData): Line[] {
  const places = placesOf(report);
  const lines = report.rows.map((row, index) => {
    const attempts = row.attempts.filter((attempt) => attempt !== null);
    const problem = parseProblem(row.input);
    return {
      row,
      name: nameOf(row),
      place: places[index],
      problem,
      attempts,
      last: attempts.at(-1)!,
    };
  });
  const moved = ({ row }: Line): number => Math.abs(row.change?.gain ?? 0);
  return lines.sort((a, b) =>
    rankOf(a) - rankOf(b) || moved(b) - moved(a) || b.last.lost - a.last.lost
  );
}
