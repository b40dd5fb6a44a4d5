/** The tables that end a run. */
import { type Cause, CAUSES } from "../../lib/explain/causes.ts";
import { fixed, mostOf, sumOf } from "../common/table.ts";
import { type Advice, habitLines, partsOf, RUN_PARTS } from "../results/advice.ts";
import { largestLosses } from "../results/losses.ts";
import type { Result } from "../results/result.ts";
import { against, type Scored, type Summary, tallyOf } from "../results/summary.ts";
import {
  BOUND_NAME,
  formatPoints,
  markLines,
  SCORE_NAME,
  selfScoredLines,
} from "../results/words.ts";
import { describe, nameOf } from "./progress.ts";
import { fitTable, paragraph, wrap } from "./width.ts";

/** The names of the two scores in a narrow terminal. */
export const SHORT_SCORE_NAME = "best / T";
const SHORT_BOUND_NAME = "bound / T";

/** How many of the weakest tests a summary lists. */
const LISTED = 5;

/** The column at which a listed test or cause starts, after its points. */
const INDENT = 11;

/** The lines that lead from a failure to its cause: a command or a path each, never broken. */
type Leads = (result: Result) => string[];

/** The jury's table: every T, ten to a line, and -1 for a failure. */
function juryTable(cases: readonly Scored[]): string {
  const cells = cases.map(({ result }) => String(result.T ?? -1));
  const width = mostOf(cells, (cell) => cell.length);
  const ending = (i: number): string => i % 10 === 9 || i === cells.length - 1 ? "\n" : " ";
  return cells.map((cell, i) => cell.padStart(width) + ending(i)).join("");
}

function scoreTable({ cases, all, groups }: Summary, width: number): string {
  const byGroup = Object.entries(groups);
  const bySeed = [...Map.groupBy(cases, ({ result }) => `seed ${result.seed}`)]
    .map(([name, part]) => [name, tallyOf(part)] as const);
  const parts = [...byGroup.length > 1 ? byGroup : [], ...bySeed.length > 1 ? bySeed : []];
  const rows = [...parts, ["all", all] as const].map(([name, tally]) => [
    name,
    tally.tests,
    tally.accepted,
    formatPoints(tally),
    tally.bound.toFixed(3),
    tally.time === null ? "-" : `${tally.time.toFixed(2)} s`,
    tally.memory === null ? "-" : `${tally.memory.toFixed(0)} MB`,
  ]);
  const layouts = [[SCORE_NAME, BOUND_NAME], [SHORT_SCORE_NAME, SHORT_BOUND_NAME]].map((heads) => [
    ["", "tests", "accepted", ...heads, "max time", "max memory"],
    ...rows,
  ]);
  return fitTable(width, ...layouts);
}

/** A line of a list: a figure, and the text that is wrapped beside it. */
function entry(figure: string, text: string, width: number): string {
  return `${wrap(`${figure}  `.padStart(INDENT) + text, width, INDENT)}\n`;
}

function leadLines(result: Result, leads: Leads): string {
  const lines = result.T === null ? leads(result) : [];
  return lines.map((line) => `${" ".repeat(INDENT)}${line}\n`).join("");
}

/** The tests that lose most. A solver that is its own rival loses only against the bound. */
function worstTests({ cases, all }: Summary, leads: Leads, width: number): string {
  const pointsOf = ({ result, points }: Scored): number =>
    all.isSelfScored ? against(result.bound, result) : points;
  const lines = cases.filter((one) => pointsOf(one) < 1)
    .sort((a, b) => pointsOf(a) - pointsOf(b))
    .slice(0, LISTED)
    .map((one) => {
      const figure = all.isSelfScored ? pointsOf(one).toFixed(3) : formatPoints(one);
      return entry(figure, describe(one.result, one), width) + leadLines(one.result, leads);
    });
  const measure = all.isSelfScored ? BOUND_NAME : SCORE_NAME;
  return lines.length > 0 ? `Worst by ${measure}:\n${lines.join("")}` : "";
}

/** What stands under a cause: its parts, and the habits behind it. */
function adviceLines(advice: Advice, cause: Cause, width: number): string {
  const parts = partsOf(cause, [advice])
    .map((part) => `${fixed(advice.idleParts[part]!, 3).padStart(6)}  ${RUN_PARTS[part]}`);
  return [...parts, ...habitLines(advice, cause)].map((text) => entry("", text, width)).join("");
}

/** The causes that lose most, each with the test that loses most to it. */
function largestCauses({ cases, all }: Summary, width: number): string {
  const largest = largestLosses(all.losses);
  if (largest.length === 0) return "";
  const lines = largest.map(([cause, points]) => {
    const lost = ({ losses }: Scored): number => losses[cause] ?? 0;
    const worst = cases.reduce((a, b) => lost(b) > lost(a) ? b : a);
    const text = `${CAUSES[cause]}; most on test ${nameOf(worst.result)}`;
    return entry(points.toFixed(3), text, width) + adviceLines(all, cause, width);
  });
  const rest = fixed(all.lost - sumOf(largest, ([, points]) => points), 3);
  // Without this line, the listed causes would come to more than all that is lost.
  if (Number(rest) < 0) lines.push(entry(rest, "won back on the other causes", width));
  return `Largest causes of the ${all.lost.toFixed(3)} points lost:\n${lines.join("")}`;
}

/** The jury's table per seed and the scores by group. Then the worst tests and the largest causes. */
export function summaryAsTable(summary: Summary, leads: Leads, width = Infinity): string {
  const { cases } = summary;
  const tables = [...Map.groupBy(cases, ({ result }) => result.seed)].map(([seed, part]) =>
    `${seed === null ? "T" : `T for seed ${seed}`}:\n${juryTable(part)}`
  );
  const scores = paragraph(selfScoredLines(summary), width) + scoreTable(summary, width) +
    paragraph(markLines(cases), width);
  const [first] = cases;
  const ending = cases.length === 1
    ? [`${wrap(describe(first.result, first), width, INDENT)}\n${leadLines(first.result, leads)}`]
    : [worstTests(summary, leads, width), largestCauses(summary, width)];
  return [...tables, scores, ...ending].filter(Boolean).join("\n");
}
