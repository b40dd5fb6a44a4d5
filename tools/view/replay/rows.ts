/** Counts the rows of a plan that is cut off, or that was made for another K. */
import { SEPARATORS } from "../../../lib/plan_reader.ts";
import type { Problem } from "../../../solve.ts";
import { counted } from "../../common/table.ts";
import { PLAIN_BYTES } from "../../store/essence.ts";
import { isMostlyActions } from "./pieces.ts";

const WORD = new RegExp(`[^${SEPARATORS}]+`, "g");

/** No input has more shuttles than this, so a text with more rows is no other input's plan. */
const MAX_ROWS = 100;

export interface Rows {
  /** The rows of T actions. */
  readonly whole: number;
  /** Whether the text ends within one more. */
  readonly endsInRow: boolean;
  /** Whether the text is so long that a run may have saved only its start. */
  readonly isLong: boolean;
}

/** Nothing unless a text is T and rows of T actions, of which the last may break off, and not K. */
export function misfitRows({ shuttles }: Problem, text: string): Rows | undefined {
  const [first = "", ...rows] = text.matchAll(WORD).map(([word]) => word).take(MAX_ROWS + 2);
  if (!/^[1-9]\d*$/.test(first) || rows.length > MAX_ROWS) return undefined;
  const ticks = Number(first);
  // A last row that ends its line is not cut off: it is too short, as the checker says.
  const isLast = (row: string): boolean => rows.length < shuttles || text.endsWith(row);
  const last = rows.at(-1);
  const endsInRow = last !== undefined && last.length < ticks && isLast(last);
  const whole = endsInRow ? rows.slice(0, -1) : rows;
  if (whole.length === shuttles || whole.some((row) => row.length !== ticks)) return undefined;
  if (!rows.every(isMostlyActions)) return undefined;
  return { whole: whole.length, endsInRow, isLong: text.length >= PLAIN_BYTES };
}

/** What those rows say of a plan. That of a run was made for this input. */
export function describeRows({ shuttles }: Problem, rows: Rows, isOfRun: boolean): string {
  const { whole, endsInRow, isLong } = rows;
  const subject = isOfRun && isLong ? "What is saved of the plan" : "The plan";
  if (whole > shuttles || (whole > 0 && !endsInRow && !isOfRun)) {
    const misfit = `${subject} has ${counted(whole, "row")}, and so does not fit K = ${shuttles}.`;
    const guess = whole > shuttles ? "It may be" : "It may be cut off, or";
    return isOfRun ? misfit : `${misfit} ${guess} a plan for another input.`;
  }
  const rest = endsInRow ? ", and a part of the next" : "";
  return `${subject} is cut off: it has ${whole} of the K = ${shuttles} rows${rest}.`;
}
