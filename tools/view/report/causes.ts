/// <reference lib="dom" />
/** The picture of the points lost: a bar for each cause and run, with a piece for each group. */
import { type Cause, CAUSES } from "../../../lib/explain/causes.ts";
import { type Group, GROUPS } from "../../../lib/suite.ts";
import { fixed, mostOf, signed, sumOf } from "../../common/table.ts";
import { habitLines, partsOf, RUN_PARTS } from "../../results/advice.ts";
import { formatLost } from "../../results/words.ts";
import type { ReportData, ReportRun } from "../data.ts";
import type { Fields } from "../page/address.ts";
import { element, make } from "../page/dom.ts";

/** So many causes are shown at first, if that hides more than one. */
const FIRST_CAUSES = 7;

/** A piece shows its figure from this part of the track's width on. */
const LABELLED = 0.14;

interface Piece {
  readonly group: Group;
  readonly points: number;
}

/** The points that the tracks have room for, to the left of 0 and in all. */
interface Scale {
  readonly left: number;
  readonly span: number;
}

function lostTo({ shared }: ReportRun, cause: Cause): number {
  return shared.all.losses[cause] ?? 0;
}

function piecesOf({ shared }: ReportRun, cause: Cause): Piece[] {
  return GROUPS.map((group) => ({ group, points: shared.groups[group]?.losses[cause] ?? 0 }))
    .filter(({ points }) => points !== 0);
}

/** The causes that any run has: the greatest change first, or else the largest, whatever its sign. */
export function causesOf({ runs, growth }: ReportData): Cause[] {
  const moved = (cause: Cause): number => Math.abs(growth[cause] ?? 0);
  const size = (cause: Cause): number => Math.abs(lostTo(runs.at(-1)!, cause));
  return (Object.keys(CAUSES) as Cause[])
    .filter((cause) => runs.some((run) => piecesOf(run, cause).length > 0))
    .sort((a, b) => moved(b) - moved(a) || size(b) - size(a));
}

function scaleOf(bars: readonly Piece[][]): Scale {
  const reach = (sign: number): number =>
    mostOf(bars, (pieces) => sumOf(pieces, ({ points }) => Math.max(0, sign * points)));
  return { left: reach(-1), span: reach(-1) + reach(1) };
}

function classOf(group: Group): string {
  return `group-${GROUPS.indexOf(group)}`;
}

/** Losses go to the right of 0, and what a cause wins back to the left. */
function barOf(run: ReportRun, cause: Cause, { left, span }: Scale): HTMLElement {
  const bar = make("span", { className: "bar" });
  bar.style.setProperty("--zero", `${100 * left / span}%`);
  let [low, high] = [left, left];
  for (const { group, points } of piecesOf(run, cause)) {
    const width = Math.abs(points) / span;
    const title = `Run ${run.run}, ${group}: ${fixed(points, 3)} lost to ${CAUSES[cause]}`;
    const figure = width >= LABELLED ? fixed(points, 2) : "";
    const piece = make("span", { className: classOf(group), title }, figure);
    piece.style.left = `${100 * (points < 0 ? low + points : high) / span}%`;
    piece.style.width = `${100 * width}%`;
    if (points < 0) low += points;
    else high += points;
    bar.append(piece);
  }
  return bar;
}

/** A cause's points in each run, and for two runs how they changed. */
function figuresOf({ runs, growth }: ReportData, cause: Cause): HTMLElement[] {
  const points = runs.map((run) => fixed(lostTo(run, cause), 3)).join(" → ");
  if (runs.length === 1) return [make("b", {}, points)];
  const change = growth[cause] ?? 0;
  const className = ["gain", "", "loss"][Math.sign(change) + 1];
  return [
    make("span", { className: "faint" }, points),
    make("b", { className }, signed(change, 3)),
  ];
}

/** What stands under a cause: its parts in each run, and the habits of the last run. */
function adviceOf({ runs }: ReportData, cause: Cause): HTMLElement[] {
  const tallies = runs.map(({ shared }) => shared.all);
  const parts = partsOf(cause, tallies).map((part) => {
    const points = tallies.map(({ idleParts }) => fixed(idleParts[part] ?? 0, 3)).join(" → ");
    return `${RUN_PARTS[part]}: ${points}`;
  });
  const habits = habitLines(tallies.at(-1)!, cause).join(" ");
  const whose = runs.length > 1 ? `Run ${runs.at(-1)!.run}: ` : "";
  const lines = [...parts, ...habits === "" ? [] : [whose + habits]].map((line) =>
    make("div", {}, line)
  );
  return lines.length > 0 ? [make("div", { className: "advice faint" }, ...lines)] : [];
}

function legendOf({ runs }: ReportData): HTMLElement[] {
  const groups = GROUPS.filter((group) => runs[0].shared.groups[group]);
  const keys = groups.map((group) =>
    make("li", {}, make("span", { className: classOf(group) }), group)
  );
  const bars = runs.length > 1 ? `thin bar: run ${runs[0].run}; thick bar: run ${runs[1].run}` : "";
  return [...keys, make("li", { className: "faint" }, bars)];
}

function titleOf({ runs }: ReportData): string {
  const lost = runs.map(({ shared }) => formatLost(shared.all)).join(" → ");
  return runs.length > 1
    ? `Points lost on the shared cases, by cause: ${lost} in all`
    : `Points lost, by cause: ${lost} in all`;
}

/** Draws the picture. A click on a cause gives it to `choose`, or takes it back if it is chosen. */
export function showCauses(report: ReportData, choose: (fields: Fields) => void): void {
  const { runs } = report;
  const causes = causesOf(report);
  const scale = scaleOf(causes.flatMap((cause) => runs.map((run) => piecesOf(run, cause))));
  const rows = causes.map((cause) => {
    const bars = make(
      "span",
      { className: "bars" },
      ...runs.map((run) => barOf(run, cause, scale)),
    );
    const name = make("span", {}, CAUSES[cause]);
    const row = make("button", {}, name, bars, ...figuresOf(report, cause));
    row.value = cause;
    row.onclick = () => {
      const unfolded: Fields = row.matches(".lesser") ? { causes: "all" } : {};
      choose({ ...unfolded, cause: row.ariaPressed === "true" ? "" : cause });
    };
    return row;
  });
  const rest = rows.length > FIRST_CAUSES + 1 ? rows.slice(FIRST_CAUSES) : [];
  for (const row of rest) row.classList.add("lesser");
  const more = element("more-causes");
  more.textContent = `Show ${rest.length} smaller ${runs.length > 1 ? "changes" : "causes"}`;
  more.onclick = () => {
    choose({ causes: "all" });
    rest[0].focus();
  };
  element("by-cause").hidden = causes.length === 0;
  element("causes-title").textContent = titleOf(report);
  element("causes").classList.toggle("pair", runs.length > 1);
  element("causes").replaceChildren(
    ...rows.flatMap((row, i) => [row, ...adviceOf(report, causes[i])]),
  );
  element("causes-legend").replaceChildren(...legendOf(report));
}

/** Marks the cause that filters the table. The lesser ones show if they are asked for, or it is one. */
export function markCause(cause: string, wantsAll: boolean): void {
  for (const row of element("causes").querySelectorAll("button")) {
    row.ariaPressed = String(row.value === cause);
  }
  const lesser = [...element("causes").querySelectorAll<HTMLButtonElement>("button.lesser")];
  const isFolded = !wantsAll && lesser.every(({ value }) => value !== cause);
  for (const row of lesser) row.hidden = isFolded;
  element("more-causes").hidden = !isFolded || lesser.length === 0;
}
