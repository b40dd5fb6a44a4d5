/// <reference lib="dom" />
/** The report of one run or two: its head, the plot of lost points, the groups and the tests. */
import { sumOf } from "../../common/table.ts";
import { toMinute } from "../../common/text.ts";
import type { ReportData } from "../data.ts";
import { element, make, makeRows } from "../page/dom.ts";
import { columnsOf } from "./columns.ts";
import { linesOf } from "./lines.ts";
import { meansOf } from "./means.ts";
import { showPlot } from "./plot.ts";
import { Table } from "./table.ts";

function describeRun({ runs, rows }: ReportData, index: number): HTMLElement {
  const { run, date, command, note, source, score } = runs[index];
  const own = rows.filter(({ attempts }) => attempts[index]);
  const accepted = own.filter(({ attempts }) => attempts[index]!.T !== null);
  const byBound = sumOf(accepted, ({ bound, attempts }) => bound / attempts[index]!.T!);
  const details = [
    `Σ lower bound / T = ${byBound.toFixed(3)}`,
    command,
    ...source === "" ? [] : [`commit ${source}`],
    `${toMinute(date)} UTC`,
  ];
  const sum = score.startsWith("≥") ? score : `= ${score}`;
  return make(
    "li",
    {},
    make("b", {}, note === "" ? `Run ${run}` : `Run ${run}, ${note}`),
    `: Σ best known / T ${sum}, ${accepted.length} of ${own.length} accepted `,
    make("span", { className: "faint" }, `· ${details.join(" · ")}`),
  );
}

function showLines(id: string, lines: readonly string[]): void {
  const capital = (line: string): string => line.replace(/^./, (letter) => letter.toUpperCase());
  element(id).replaceChildren(...lines.map((line) => make("li", {}, capital(line))));
}

/** The report's title. */
export function titleOf({ runs }: ReportData): string {
  return runs.length === 1 ? `Run ${runs[0].run}` : `Run ${runs[1].run} against run ${runs[0].run}`;
}

/** Fills the report's part of the page. The table then waits to read the address. */
export function showReport(report: ReportData, packed: readonly string[]): Table {
  const { runs, rows, remarks, change, groups } = report;
  const lines = linesOf(report);
  const turns = new Set(rows.map((row) => row.change?.turn));
  element("title").textContent = titleOf(report);
  showLines("change", change);
  element("change").classList.toggle("failed", turns.has("failed"));
  element("change").classList.toggle("mended", turns.has("mended"));
  element("runs").replaceChildren(...runs.map((_, i) => describeRun(report, i)));
  showLines("remarks", remarks);
  element("plot-title").textContent = `Points lost in run ${runs.at(-1)!.run}, by group`;
  showPlot(lines, runs.length);
  element("groups").replaceChildren(...makeRows(groups));
  element("means").replaceChildren(...makeRows(meansOf(report)));
  return new Table(columnsOf(report, packed), lines);
}
