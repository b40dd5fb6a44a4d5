/** The tables that end a run. */
import { GROUPS } from "../../../lib/suite.ts";
import { mostOf, table } from "../../common/table.ts";
import type { Run } from "../store/formats.ts";
import type { Result } from "../judge.ts";
import type { Known } from "../store/known.ts";
import { describe } from "./progress.ts";
import { countAccepted, formatBest, points, scoreOf } from "./scores.ts";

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
  );
  const seeds = [...Map.groupBy(results, ({ seed }) => `seed ${seed}`)];
  const parts = [...groups, ...seeds.length > 1 ? seeds : [], ["all", results] as const];
  const rows = parts.filter(([, part]) => part.length > 0).map(([name, part]) => {
    const score = scoreOf(run, part, known);
    const most = (key: "time" | "memory"): number => mostOf(part, (result) => result[key]);
    return [
      name,
      part.length,
      countAccepted(part),
      score.bound.toFixed(3),
      formatBest(score, part.length),
      wallOnly ? "-" : `${most("time").toFixed(2)} s`,
      wallOnly ? "-" : `${most("memory").toFixed(0)} MB`,
    ];
  });
  const header = ["", "tests", "accepted", "bound / T", "best / T", "max time", "max memory"];
  const alone = results.length - scoreOf(run, results, known).known;
  const remark = `No other result is known for ${alone} of ${results.length} inputs; ` +
    "best / T leaves them out.\n";
  return table([header, ...rows]) + (alone > 0 ? remark : "");
}

/**
 * The jury's table per seed, the scores by group, and the worst tests. `errorFile` names
 * the file with a result's standard error, if that is saved.
 */
export function summary(run: Run, known: Known, errorFile?: (result: Result) => string): string {
  const tables = [...Map.groupBy(run.results, ({ seed }) => seed)].map(([seed, part]) =>
    `${seed === null ? "T" : `T for seed ${seed}`}:\n${juryTable(part)}`
  );
  const worst = run.results.toSorted((a, b) => points(a) - points(b)).slice(0, LISTED)
    .map((result) => {
      const line = `  ${points(result).toFixed(3)}  ${describe(result)}\n`;
      if (result.T !== null || !errorFile) return line;
      return `${line}         standard error: ${errorFile(result)}\n`;
    });
  return [...tables, scoreTable(run, known), `Worst by bound / T:\n${worst.join("")}`].join("\n");
}
