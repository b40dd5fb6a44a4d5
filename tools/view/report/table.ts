/// <reference lib="dom" />
/** The report's sortable table of tests. */
import { signed } from "../../common/table.ts";
import type { ReportData } from "../data.ts";
import { element, make } from "../page/dom.ts";
import type { Line } from "./lines.ts";

interface Column {
  readonly title: string;
  /** What to sort by; null goes last. */
  readonly value: (line: Line) => number | string | null;
  /** What to show, if not the value. */
  readonly show?: (line: Line) => Node | string;
  /** Whether the first click puts the largest first. */
  readonly descends?: boolean;
}

/** The columns that a narrow window leaves out. */
const MINOR = ["size", "K", "P", "kind", "bound", "best known"];

function classOf({ title }: Column): { className: string } {
  return { className: MINOR.includes(title) ? "minor" : "" };
}

const NONE = "–";

const COLLATOR = new Intl.Collator("en", { numeric: true });

const LOST: Column = {
  title: "points lost",
  value: ({ lost }) => lost,
  show: ({ lost, row, last }) =>
    (row.best === null && last.T !== null && lost > 0 ? "≤ " : "") + lost.toFixed(3),
  descends: true,
};

const CHANGE: Column = {
  title: "change",
  value: ({ change }) => change,
  show: ({ change }) => {
    if (change === null || change === 0) return change === null ? NONE : "0";
    return make("span", { className: change > 0 ? "gain" : "loss" }, signed(change, 4));
  },
};

function verdicts({ row }: Line): Node {
  const letters = row.attempts.map((attempt) => attempt?.verdict ?? NONE);
  const messages = row.attempts.flatMap((attempt) => attempt?.message || []);
  const className = messages.length > 0 ? "fault" : "";
  return make("span", { className, title: messages.join("\n") }, [...new Set(letters)].join(" → "));
}

function columnsOf({ runs, rows }: ReportData): Column[] {
  const hasSeeds = new Set(rows.map(({ seed }) => seed)).size > 1;
  return [
    {
      title: "test",
      value: ({ row }) => row.test,
      show: ({ row, href }) => make("a", { href }, row.test),
    },
    ...hasSeeds ? [{ title: "seed", value: ({ row }: Line) => row.seed }] : [],
    {
      title: "size",
      value: ({ problem }) => problem.rows * problem.columns,
      show: ({ problem }) => `${problem.rows} × ${problem.columns}`,
    },
    { title: "K", value: ({ problem }) => problem.shuttles },
    { title: "P", value: ({ problem }) => problem.portals.length },
    { title: "kind", value: ({ row }) => row.group },
    { title: "verdict", value: ({ last }) => last.verdict, show: verdicts, descends: true },
    ...runs.map(({ run }, i) => ({
      title: runs.length === 1 ? "T" : `T, run ${run}`,
      value: ({ row }: Line) => row.attempts[i]?.T ?? null,
    })),
    { title: "bound", value: ({ row }) => row.bound },
    { title: "best known", value: ({ row }) => row.best },
    LOST,
    ...runs.length === 2 ? [CHANGE] : [],
  ];
}

function sorted(lines: Line[], { value }: Column, descends: boolean): Line[] {
  return lines.toSorted((first, second) => {
    const [a, b] = [value(first), value(second)];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = typeof a === "number" ? a - Number(b) : COLLATOR.compare(a, String(b));
    return descends ? -order : order;
  });
}

function rowOf(line: Line, columns: Column[]): HTMLElement {
  const cells = columns.map(({ show, value }) => show?.(line) ?? String(value(line) ?? NONE));
  const row = make("tr", {}, ...cells.map((cell, i) => make("td", classOf(columns[i]), cell)));
  row.onclick = ({ target }) => {
    if (!(target instanceof HTMLAnchorElement)) location.hash = line.href;
  };
  return row;
}

/** Fills the table, the worst test first: by change for two runs, and by loss for one. */
export function showTable(report: ReportData, lines: Line[]): void {
  const columns = columnsOf(report);
  const rows = new Map(lines.map((line) => [line, rowOf(line, columns)]));
  const worstFirst = sorted(lines, LOST, true);
  const body = make("tbody", {});
  const heads = columns.map((column) =>
    make("th", classOf(column), make("button", {}, column.title))
  );
  const sortBy = (index: number): void => {
    const present = heads[index].ariaSort;
    const descends = present ? present === "ascending" : columns[index].descends === true;
    for (const head of heads) head.ariaSort = null;
    heads[index].ariaSort = descends ? "descending" : "ascending";
    body.replaceChildren(
      ...sorted(worstFirst, columns[index], descends).map((line) => rows.get(line)!),
    );
  };
  heads.forEach((head, index) => head.onclick = () => sortBy(index));
  sortBy(columns.length - 1);
  element("tests").replaceChildren(make("thead", {}, make("tr", {}, ...heads)), body);
}
