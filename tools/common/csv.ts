/** Tables for a spreadsheet, as comma-separated values. */
import { visible } from "./text.ts";

/** A spreadsheet takes a cell for a formula, a number or a date unless it starts with a letter. */
function cellOf(value: string | number): string {
  if (typeof value === "number") return String(value);
  const line = visible(value);
  const text = /^(\p{L}|$)/u.test(line) ? line : `'${line}`;
  return `"${text.replaceAll('"', '""')}"`;
}

/** One line for each row. A text stays text, and stays on its line. */
export function formatCsv(rows: readonly (readonly (string | number)[])[]): string {
  return rows.map((row) => `${row.map(cellOf).join(",")}\n`).join("");
}
