/// <reference lib="dom" />
/** The report's sortable table of tests. */
import { element, make } from "../page/dom.ts";
import { CHANGE, type Column, LOST, NONE } from "./columns.ts";
import type { Line } from "./lines.ts";

const COLLATOR = new Intl.Collator("en", { numeric: true });

/** Numbers come before texts. */
function order(a: number | string, b: number | string): number {
  if (typeof a === "string" && typeof b === "string") return COLLATOR.compare(a, b);
  if (typeof a === "number" && typeof b === "number") return a - b;
  return typeof a === "number" ? -1 : 1;
}

function sorted(lines: Line[], { value }: Column, descends: boolean): Line[] {
  return lines.toSorted((first, second) => {
    const [a, b] = [value(first), value(second)];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return descends ? order(b, a) : order(a, b);
  });
}

/** A test's row, and below it the cause if it fails. */
function rowsOf(line: Line, columns: Column[]): HTMLElement[] {
  const cells = columns.map(({ show, value, className = "" }) =>
    make("td", { className }, show?.(line) ?? String(value(line) ?? NONE))
  );
  const rows = [make("tr", {}, ...cells)];
  if (line.last.T === null) {
    const cause = make("td", {}, make("p", {}, line.last.message));
    cause.colSpan = columns.length;
    rows.push(make("tr", { className: "cause" }, cause));
  }
  for (const row of rows) {
    row.onclick = ({ target }) => {
      if (!(target as Element).matches("a, button")) location.hash = line.href;
    };
  }
  return rows;
}

/** Fills the table. For two runs the greatest fall comes first, and for one the greatest loss. */
export function showTable(columns: Column[], lines: Line[]): void {
  const rows = new Map(lines.map((line) => [line, rowsOf(line, columns)]));
  const worstFirst = sorted(lines, LOST, true);
  const body = make("tbody", {});
  const heads = columns.map(({ title, className = "" }) =>
    make("th", { className }, make("button", {}, title))
  );
  const sortBy = (index: number): void => {
    const present = heads[index].ariaSort;
    const descends = present ? present === "ascending" : columns[index].descends === true;
    for (const head of heads) head.ariaSort = null;
    heads[index].ariaSort = descends ? "descending" : "ascending";
    body.replaceChildren();
    for (const line of sorted(worstFirst, columns[index], descends)) {
      body.append(...rows.get(line)!);
    }
  };
  heads.forEach((head, index) => head.onclick = () => sortBy(index));
  sortBy(columns.indexOf(columns.includes(CHANGE) ? CHANGE : LOST));
  element("tests").replaceChildren(make("thead", {}, make("tr", {}, ...heads)), body);
}
