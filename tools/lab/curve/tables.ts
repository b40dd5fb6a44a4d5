/** The scores of some solves of the jury's tests, as the tables of a Markdown page. */
import type { Group } from "../../../lib/suite.ts";
import { mostOf, sumOf } from "../../common/table.ts";
import { byGroup } from "../../results/summary.ts";

/** The T of one test at some effort and stream, and what it is scored against. */
export interface Point {
  readonly group: Group;
  readonly bound: number;
  readonly record: number;
  readonly T: number;
}

/** A row of a table: its effort or stream, and a point for each test. */
export type Series = readonly [name: number, points: readonly Point[]];

const DECIMALS = 2;

function meanScore(points: readonly Point[], against: "record" | "bound"): number {
  return 100 * sumOf(points, (point) => point[against] / point.T) / points.length;
}

/** By the head of its column: each score of a row. */
function scoresOf(points: readonly Point[]): Record<string, number> {
  return {
    ...byGroup(points, ({ group }) => group, (part) => meanScore(part, "record")),
    "all": meanScore(points, "record"),
    "all, against the bound": meanScore(points, "bound"),
  };
}

/** A table with its head first, laid out as `deno fmt` would. */
export function markdown([head, ...rows]: readonly string[][]): string {
  const widths = head.map((_, i) => mostOf([head, ...rows], (row) => row[i].length));
  const rule = widths.map((width) => "-".repeat(width));
  const line = (row: string[]): string => row.map((cell, i) => cell.padEnd(widths[i])).join(" | ");
  return [head, rule, ...rows].map((row) => `| ${line(row)} |\n`).join("");
}

function rowOf(name: string | number, scores: readonly number[]): string[] {
  return [String(name), ...scores.map((score) => score.toFixed(DECIMALS))];
}

function rowsOf(head: string, series: readonly Series[]): string[][] {
  const heads = Object.keys(scoresOf(series[0][1]));
  const rows = series.map(([name, points]) => rowOf(name, Object.values(scoresOf(points))));
  return [[head, ...heads], ...rows];
}

export function effortTable(efforts: readonly Series[]): string {
  return markdown(rowsOf("effort", efforts));
}

/** Its last row has the highest score of each column less the lowest. */
export function streamTable(streams: readonly Series[]): string {
  const scores = streams.map(([, points]) => Object.values(scoresOf(points)));
  const spreads = scores[0].map((_, i) => {
    const column = scores.map((row) => row[i]);
    return Math.max(...column) - Math.min(...column);
  });
  return markdown([...rowsOf("stream", streams), rowOf("spread", spreads)]);
}
