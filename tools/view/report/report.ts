/// <reference lib="dom" />
/** The report of one run or two: its head, the pictures of lost points, the groups and the tests. */
import { toMinute } from "../../common/text.ts";
import { BOUND_NAME, formatScore } from "../../results/words.ts";
import { type ReplayData, replayOf, type ReportData, type ReportRun } from "../data.ts";
import { element, make, makeRows } from "../page/dom.ts";
import type { Overview } from "../page/overview.ts";
import { VERDICT_KEY } from "../verdicts.ts";
import { showCauses } from "./causes.ts";
import { columnsOf } from "./columns.ts";
import { closeErrors } from "./errors.ts";
import { type Line, linesOf } from "./lines.ts";
import { meansOf } from "./means.ts";
import { type Place, placesOf } from "./places.ts";
import { showPlot } from "./plot.ts";
import { Table } from "./table.ts";

/** So many of the names without a column are listed. */
const LISTED_NAMES = 8;

function describeRun({ run, date, command, note, commit, state, all }: ReportRun): HTMLElement {
  const byBest = formatScore(all);
  const byBound = `Σ ${BOUND_NAME} = ${all.bound.toFixed(3)}`;
  // Against itself a solver gets full points, however poor it is.
  const [score, other] = all.isSelfScored ? [byBound, byBest] : [byBest, byBound];
  const details = [other, command, ...commit ? [`commit ${commit}`] : [], `${toMinute(date)} UTC`];
  return make(
    "li",
    {},
    make("b", {}, note === "" ? `Run ${run}` : `Run ${run}, ${note}`),
    `: ${score}, ${all.accepted} of ${all.tests} accepted${state && `, ${state}`} `,
    make("span", { className: "faint" }, `· ${details.join(" · ")}`),
  );
}

function describeMoreNames({ names, moreNames }: ReportData): string {
  if (moreNames.length === 0) return "";
  const listed = moreNames.slice(0, LISTED_NAMES).join(", ");
  return `Only the first ${names.length} names of [DATA] get a column. ` +
    `${moreNames.length} more get none: ${listed}${moreNames.length > LISTED_NAMES ? ", …" : "."}`;
}

function showLines(id: string, lines: readonly string[]): void {
  const capital = (line: string): string => line.replace(/^./, (letter) => letter.toUpperCase());
  element(id).replaceChildren(...lines.map((line) => make("li", {}, capital(line))));
}

/** The report's title. */
function titleOf({ runs }: ReportData): string {
  return runs.length === 1 ? `Run ${runs[0].run}` : `Run ${runs[1].run} against run ${runs[0].run}`;
}

/** Fills the report's part of the page, above the table. */
function showHead(report: ReportData, lines: Line[]): void {
  const { runs, conclusion, change, caveats, remarks, groups } = report;
  element("title").textContent = titleOf(report);
  showLines("change", change);
  element("change").dataset.conclusion = conclusion ?? "";
  showLines("caveats", caveats);
  element("runs").replaceChildren(...runs.map(describeRun));
  element("edition").textContent = `Scored by ${report.edition}.`;
  showLines("remarks", remarks);
  element("plot-title").textContent = `Points lost in run ${runs.at(-1)!.run}, by test`;
  showPlot(lines, runs);
  element("more-names").textContent = describeMoreNames(report);
  element("verdicts").textContent = VERDICT_KEY;
  element("groups").replaceChildren(...makeRows(groups));
  element("means").replaceChildren(...makeRows(meansOf(report)));
}

/** The report. It is built once, and shown whenever no replay is. */
export class Report implements Overview {
  readonly root = element("report");
  readonly title: string;
  readonly places: readonly Place[];
  readonly isPairing = true;
  private readonly lines: Line[];
  private readonly table: Table;

  constructor(private readonly report: ReportData, packed: readonly string[]) {
    this.title = titleOf(report);
    this.places = placesOf(report);
    this.lines = linesOf(report);
    showHead(report, this.lines);
    const names = [...report.names, ...report.moreNames];
    this.table = new Table(columnsOf(report, packed), this.lines, names);
    showCauses(report, (fields) => {
      this.table.choose(fields);
      if (fields.cause !== undefined) this.table.reveal();
    });
  }

  replayAt(index: number): ReplayData {
    return replayOf(this.report, this.report.rows[index]);
  }

  describeMissing(name: string): string {
    return `This report has no ${name}.`;
  }

  focus(index: number): void {
    this.table.focus(this.lines.find(({ row }) => row === this.report.rows[index])!);
  }

  readAddress(): void {
    this.table.readAddress();
  }

  leave(): void {
    closeErrors();
  }
}
