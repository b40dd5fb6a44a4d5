/** Plain-text tables and figures for reports. */
import { cellsIn } from "./cells.ts";

/** Lines up columns: the first to the left, the others to the right. */
export function table(rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) => row.map(String));
  const widths = cells[0].map((_, i) => mostOf(cells, (row) => cellsIn(row[i] ?? "")));
  const pad = (text: string, i: number): string => {
    const gap = " ".repeat(i < widths.length ? widths[i] - cellsIn(text) : 0);
    return i === 0 ? text + gap : gap + text;
  };
  return cells.map((row) => `${row.map(pad).join("  ").trimEnd()}\n`).join("");
}

/** A share as a percentage with one decimal. */
export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** A figure to so many decimals. One that rounds to 0 has no minus sign. */
export function fixed(value: number, decimals: number): string {
  return Number(value.toFixed(decimals)).toFixed(decimals);
}

/** A difference with its sign, also when it is positive, unless it rounds to 0. */
export function signed(value: number, decimals = 0): string {
  const text = fixed(value, decimals);
  return Number(text) > 0 ? `+${text}` : text;
}

/** A count with its noun, such as "1 input" or "2 inputs". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The sum of `value` over the items. */
export function sumOf<T>(items: readonly T[], value: (item: T) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0);
}

/** The greatest `value` of the items, or 0. `Math.max(...)` overflows the stack on a long list. */
export function mostOf<T>(items: readonly T[], value: (item: T) => number): number {
  return items.reduce((most, item) => Math.max(most, value(item)), 0);
}
