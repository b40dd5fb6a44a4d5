/** The tables that end a run. */
import { GROUPS } from "../../../lib/suite.ts";
import { mostOf, table } from "../../common/table.ts";
import type { Run } from "../store/formats.ts";
import type { Result } from "../judge.ts";
import type { Known } from "../store/known.ts";
import { describe } from "./progress.ts";
import {
  BOUND_NAME,
  countAccepted,
  formatPoints,
  pointsOf,
  remarksOn,
  SCORE_NAME,
  scoreOf,
  totalOf,
} from "./scores.ts";

/** How many of the weakest and of the failed tests a summary lists. */
const LISTED = 5;

/** The jury's table: every T, ten to a line, and -1 for a failure. */
function juryTable(results: readonly Result[]): string {
  const cells = results.map(({ T }) => String(T ?? -1));
  const width = mostOf(cells, (cell) => cell.length);
  const ending = (i: number): string => i % 10 === 9 || i === cells.length - 1 ? "\n" : " ";
  return cells.map((cell, i) => cell.padStart(width) + ending(i)).join("");
}

function scoreTable({ run, results, wallOnly }: Run, known: Known): string {
  const groups = GROUPS.map((name) =>
    [name, results.filter(({ group }) => group === name)] as const
  )
    .filter(([, part]) => part.length > 0);
  const seeds = [...Map.groupBy(results, ({ seed }) => `seed ${seed}`)];
  const parts = [...groups.length > 1 ? groups : [], ...seeds.length > 1 ? seeds : []];
  const rows = [...parts, ["all", results] as const].map(([name, part]) => {
    const most = (key: "time" | "memory"): number => mostOf(part, (result) => result[key]);
    return [
      name,
      part.length,
      countAccepted(part),
      formatPoints(totalOf(run, part, known)),
      scoreOf(run, part, known).bound.toFixed(3),
      wallOnly ? "-" : `${most("time").toFixed(2)} s`,
      wallOnly ? "-" : `${most("memory").toFixed(0)} MB`,
    ];
  });
  const header = ["", "tests", "accepted", SCORE_NAME, BOUND_NAME, "max time", "max memory"];
  return table([header, ...rows]);
}

/** Names the file with a result's standard error, if that is saved and holds something. */
type ErrorFile = (result: Result) => string | undefined;

/** The tests that lose most, or a lone test whatever it loses. */
function worstTests({ run, results }: Run, known: Known, errorFile: ErrorFile): string[] {
  const lineOf = (result: Result): string => {
    const file = result.T === null ? errorFile(result) : undefined;
    return describe(result) +
      (file === undefined ? "\n" : `\n           standard error: ${file}\n`);
  };
  if (results.length === 1) return [lineOf(results[0])];
  const lines = results.map((result) => ({ result, ...pointsOf(run, result, known) }))
    .filter(({ points }) => points < 1)
    .sort((a, b) => a.points - b.points)
    .slice(0, LISTED)
    .map((test) => `${formatPoints(test).padStart(9)}  ${lineOf(test.result)}`);
  return lines.length > 0 ? [`Worst by ${SCORE_NAME}:\n${lines.join("")}`] : [];
}

/** The jury's table per seed, the scores by group, and the worst tests. */
export function summary(run: Run, known: Known, errorFile: ErrorFile): string {
  const tables = [...Map.groupBy(run.results, ({ seed }) => seed)].map(([seed, part]) =>
    `${seed === null ? "T" : `T for seed ${seed}`}:\n${juryTable(part)}`
  );
  const scores = scoreTable(run, known) + remarksOn([run], known);
  return [...tables, scores, ...worstTests(run, known, errorFile)].join("\n");
}
