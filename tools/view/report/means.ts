/** The mean of each of the solver's numeric variables, by group. */
import { GROUPS } from "../../../lib/suite.ts";
import { sumOf } from "../../common/table.ts";
import type { ReportData, ReportRow } from "../data.ts";
import { numberOf, valueOf } from "./lines.ts";

/** So many digits of a mean are shown, and all of its whole part. */
const DIGITS = 4;

function numbersOf(rows: readonly ReportRow[], run: number, name: string): number[] {
  return rows.map(({ attempts }) => attempts[run]).filter((attempt) => attempt !== null)
    .map((attempt) => numberOf(valueOf(attempt, name))).filter((value) => value !== undefined);
}

function describeMean(values: readonly number[]): string {
  if (values.length === 0) return "–";
  const mean = sumOf(values, Number) / values.length;
  if (!Number.isFinite(mean)) return String(mean).replace("Infinity", "inf").toLowerCase();
  return String(
    Math.abs(mean) >= 10 ** DIGITS ? Math.round(mean) : Number(mean.toPrecision(DIGITS)),
  );
}

/** A table with its head first; empty without such variables. A mean is of the tests that print it. */
export function meansOf({ runs, rows, names }: ReportData): string[][] {
  const numeric = names.filter((name) => runs.some((_, i) => numbersOf(rows, i, name).length > 0));
  if (numeric.length === 0) return [];
  const groups = GROUPS.map((name) => ({ name, own: rows.filter(({ group }) => group === name) }))
    .filter(({ own }) => own.length > 0);
  const parts = groups.length > 1 ? [...groups, { name: "all", own: rows }] : groups;
  const cell = (own: readonly ReportRow[], name: string): string =>
    runs.map((_, i) => describeMean(numbersOf(own, i, name))).join(" → ");
  return [
    ["mean", ...numeric],
    ...parts.map(({ name, own }) => [name, ...numeric.map((variable) => cell(own, variable))]),
  ];
}
