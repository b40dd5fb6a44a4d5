/// <reference lib="dom" />
/** The plot of lost points: a row of dots for each group, and the failures apart. */
import { type Group, GROUPS } from "../../../lib/suite.ts";
import { mostOf } from "../../common/table.ts";
import { formatLost } from "../../results/words.ts";
import type { ReportRun } from "../data.ts";
import { element, make } from "../page/dom.ts";
import type { Line } from "./lines.ts";
import { linkTo } from "./links.ts";

/** The steps that the scale may have; it takes the first that needs at most five. */
const SCALE_STEPS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2];

/** Dots take turns among this many heights, so that equal ones do not hide each other. */
const LEVELS = 4;

/** Failures all lose 1, so they stand in so many columns as well. */
const COLUMNS = 3;

/** `place` is from 0 to 1 along its track. */
function dotOf(line: Line, order: number, place: number): HTMLElement {
  const { name, last } = line;
  const outcome = last.T === null ? `failed, ${last.verdict}` : `${formatLost(last)} lost`;
  const dot = linkTo(line);
  dot.title = `${name}: ${outcome}`;
  dot.style.left = `${100 * place}%`;
  dot.style.top = `${2 + 7.3 * (order % LEVELS)}px`;
  dot.tabIndex = -1; // The table has the same links.
  return dot;
}

function failuresOf(failed: Line[]): HTMLElement {
  const place = (i: number): number => (Math.floor(i / LEVELS) % COLUMNS + 1) / (2 * COLUMNS);
  const dots = failed.map((line, i) => dotOf(line, i, place(i)));
  return make("div", { className: "track failed" }, ...dots, String(failed.length || ""));
}

/** The points that a group's shared cases lose in each run. */
function describeLoss(runs: readonly ReportRun[], group: Group): string {
  const tallies = runs.flatMap(({ shared }) => shared.groups[group] ?? []);
  return tallies.map((tally) => formatLost(tally, 2)).join(" → ") ||
    "–";
}

function scaleOf(step: number, steps: number): HTMLElement {
  const marks = Array.from({ length: steps + 1 }, (_, i) => {
    const mark = make("span", {}, String(Number((i * step).toFixed(3))));
    mark.style.left = `${100 * i / steps}%`;
    return mark;
  });
  return make("div", { className: "scale" }, ...marks);
}

/** Plots the last run. */
export function showPlot(all: Line[], runs: readonly ReportRun[]): void {
  const lines = all.filter(({ row }) => row.attempts.at(-1)).sort((a, b) =>
    a.last.lost - b.last.lost
  );
  const { failed = [], accepted = [] } = Object.groupBy(
    lines,
    ({ last }) => last.T === null ? "failed" : "accepted",
  );
  const worst = mostOf(accepted, ({ last }) => last.lost);
  const step = SCALE_STEPS.find((step) => worst <= 5 * step)!;
  const steps = Math.max(1, Math.ceil(worst / step));
  const faint = (text: string): HTMLElement => make("span", { className: "faint" }, text);
  const rows = GROUPS.flatMap((group) => {
    const own = (lines: Line[]): Line[] => lines.filter(({ row }) => row.group === group);
    if (own(lines).length === 0) return [];
    const dots = own(accepted).map((line, i) => dotOf(line, i, line.last.lost / (steps * step)));
    return [
      make("span", {}, `${group} `, faint(`(${own(lines).length})`)),
      make("div", { className: "track" }, ...dots),
      ...failed.length > 0 ? [failuresOf(own(failed))] : [],
      make("b", { className: "sum" }, describeLoss(runs, group)),
    ];
  });
  element("plot").classList.toggle("failing", failed.length > 0);
  element("plot").replaceChildren(
    ...rows,
    faint(""),
    scaleOf(step, steps),
    ...failed.length > 0 ? [make("span", { className: "failed" }, "failed")] : [],
    make("span", { className: "faint sum" }, runs.length > 1 ? "shared sum" : "sum"),
  );
}
