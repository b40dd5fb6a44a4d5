/// <reference lib="dom" />
/** The report of one run or two: its head, the plot of lost points, and the table of tests. */
import { GROUPS } from "../../../lib/suite.ts";
import { mostOf, sumOf } from "../../common/table.ts";
import { toMinute } from "../../common/text.ts";
import type { ReportData } from "../data.ts";
import { element, make } from "../page/dom.ts";
import { columnsOf } from "./columns.ts";
import { isAtMost, type Line, linesOf, lossOf } from "./lines.ts";
import { showTable } from "./table.ts";

/** The steps that the plot's scale may have; it takes the first that needs at most five. */
const SCALE_STEPS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2];

/** Dots take turns among this many heights, so that equal ones do not hide each other. */
const LEVELS = 4;

function describeRun({ runs, rows }: ReportData, index: number): HTMLElement {
  const { run, date, command, note } = runs[index];
  const own = rows.filter(({ attempts }) => attempts[index]);
  const accepted = own.filter(({ attempts }) => attempts[index]!.T !== null);
  const score = sumOf(own, (row) => 1 - lossOf(row, row.attempts[index]!));
  const sign = own.some((row) => isAtMost(row, row.attempts[index]!)) ? "≥" : "=";
  const byBound = sumOf(accepted, ({ bound, attempts }) => bound / attempts[index]!.T!);
  return make(
    "li",
    {},
    make("b", {}, note === "" ? `Run ${run}` : `Run ${run}, ${note}`),
    `: Σ best known / T ${sign} ${score.toFixed(3)}, ${accepted.length} of ${own.length} accepted `,
    make(
      "span",
      { className: "faint" },
      `· Σ lower bound / T = ${byBound.toFixed(3)} · ${command} · ${toMinute(date)} UTC`,
    ),
  );
}

function dotOf(line: Line, order: number, most: number): HTMLElement {
  const { name, lost, href, last } = line;
  const title = `${name}: ${lost.toFixed(3)} lost`;
  const dot = make("a", { href, title, className: last.T === null ? "fault" : "" });
  dot.style.left = `${100 * Math.min(1, lost / most)}%`;
  dot.style.top = `${2 + 7.3 * (order % LEVELS)}px`;
  dot.tabIndex = -1; // The table has the same links.
  return dot;
}

/** The points that a group's tests lose in each run. */
function describeLoss(lines: Line[], runs: number): string {
  const sums = Array.from(
    { length: runs },
    (_, i) => sumOf(lines, ({ row }) => row.attempts[i] ? lossOf(row, row.attempts[i]) : 0),
  );
  return sums.map((sum) => sum.toFixed(2)).join(" → ");
}

/** A row of dots for each group. Failures stand at the end, and do not stretch the scale. */
function showPlot(all: Line[], runs: number): void {
  const lines = all.filter(({ row }) => row.attempts.at(-1));
  const worst = mostOf(lines, ({ last, lost }) => last.T === null ? 0 : lost);
  const step = SCALE_STEPS.find((step) => worst <= 5 * step)!;
  const steps = Math.max(1, Math.ceil(worst / step));
  const rows = GROUPS.flatMap((group) => {
    const own = lines.filter(({ row }) => row.group === group).sort((a, b) => a.lost - b.lost);
    if (own.length === 0) return [];
    return [
      make("span", {}, `${group} `, make("span", { className: "faint" }, `(${own.length})`)),
      make("div", { className: "track" }, ...own.map((line, i) => dotOf(line, i, steps * step))),
      make("b", {}, describeLoss(own, runs)),
    ];
  });
  const marks = Array.from({ length: steps + 1 }, (_, i) => {
    const mark = make("span", {}, String(Number((i * step).toFixed(3))));
    mark.style.left = `${100 * i / steps}%`;
    return mark;
  });
  const sum = make("span", { className: "faint" }, "sum");
  element("plot").replaceChildren(
    ...rows,
    make("span", {}),
    make("div", { className: "scale" }, ...marks),
    sum,
  );
}

/** The report's title. */
export function titleOf({ runs }: ReportData): string {
  return runs.length === 1 ? `Run ${runs[0].run}` : `Run ${runs[1].run} against run ${runs[0].run}`;
}

/** Fills the report's part of the page. */
export function showReport(report: ReportData, packed: readonly string[]): void {
  const lines = linesOf(report);
  element("title").textContent = titleOf(report);
  element("runs").replaceChildren(...report.runs.map((_, i) => describeRun(report, i)));
  element("change").textContent = report.change.replace(/^./, (letter) => letter.toUpperCase());
  element("plot-title").textContent = `Points lost in run ${
    report.runs.at(-1)!.run
  }, by kind of test`;
  showPlot(lines, report.runs.length);
  showTable(columnsOf(report, packed), lines);
}
