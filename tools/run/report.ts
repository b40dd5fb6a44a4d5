/** What the runner prints: progress, the summary, and comparisons. */
import { showPath } from "../common/files.ts";
import { GROUPS } from "../../lib/suite.ts";
import { signed, sumOf, table } from "../common/table.ts";
import { quote } from "../../solve.ts";
import { note } from "../common/cli.ts";
import type { Result } from "./judge.ts";
import type { Run } from "./store.ts";

/** How many of the weakest and of the failed tests a summary lists. */
const LISTED = 5;

/** How much of a command a list of runs shows. */
const COMMAND_WIDTH = 60;

/** A test's share of the score against its bound: 0 for a failure. */
export function points({ bound, T }: Result): number {
  return T === null ? 0 : bound / T;
}

/** The test's name, with its seed. */
function nameOf({ test, seed }: Result): string {
  return showPath(String(test)) + (seed === null ? "" : ` (seed ${seed})`);
}

function describe(result: Result): string {
  const { verdict, T, bound, time, memory, message } = result;
  const outcome = T === null ? message : `T = ${T}, bound ${bound}`;
  const usage = `${time.toFixed(2)} s, ${memory.toFixed(0)} MB`;
  return `test ${nameOf(result)}: ${verdict}, ${outcome}, ${usage}`;
}

/**
 * Returns a function to call with each result. On a terminal a success gives way
 * to the next line; in a pipe every result keeps a plain line.
 */
export function progress(total: number): (result: Result) => void {
  let done = 0;
  return (result) => {
    const line = `[${++done}/${total}] ${describe(result)}`;
    if (!Deno.stderr.isTerminal()) return note(line);
    const ending = result.T === null || done === total ? "\n" : "";
    Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${line}${ending}`));
  };
}

/** The jury's table: every T, ten to a line, and -1 for a failure. */
function juryTable(results: readonly Result[]): string {
  const cells = results.map(({ T }) => String(T ?? -1));
  const width = cells.reduce((most, cell) => Math.max(most, cell.length), 0);
  const ending = (i: number): string => i % 10 === 9 || i === cells.length - 1 ? "\n" : " ";
  return cells.map((cell, i) => cell.padStart(width) + ending(i)).join("");
}

/** The score against the best known T, which a result can itself set. */
export function scoreAgainstBest(results: readonly Result[], best: Map<string, number>): number {
  return sumOf(results, ({ input, T }) => T === null ? 0 : Math.min(T, best.get(input) ?? T) / T);
}

function scoreTable(results: readonly Result[], best: Map<string, number>): string {
  const groups = GROUPS.map((name) =>
    [name, results.filter(({ group }) => group === name)] as const
  );
  const seeds = [...Map.groupBy(results, ({ seed }) => `seed ${seed}`)];
  const parts = [...groups, ...seeds.length > 1 ? seeds : [], ["all", results] as const];
  return table([
    ["", "tests", "accepted", "bound / T", "best / T", "max time", "max memory"],
    ...parts.filter(([, part]) => part.length > 0).map(([name, part]) => [
      name,
      part.length,
      part.filter(({ verdict }) => verdict === "A").length,
      sumOf(part, points).toFixed(3),
      scoreAgainstBest(part, best).toFixed(3),
      `${Math.max(...part.map(({ time }) => time)).toFixed(2)} s`,
      `${Math.max(...part.map(({ memory }) => memory)).toFixed(0)} MB`,
    ]),
  ]);
}

/** The jury's table per seed, the scores by group, and the worst tests. */
export function summary(results: readonly Result[], best: Map<string, number>): string {
  const tables = [...Map.groupBy(results, ({ seed }) => seed)].map(([seed, part]) =>
    `${seed === null ? "T" : `T for seed ${seed}`}:\n${juryTable(part)}`
  );
  const worst = results.toSorted((a, b) => points(a) - points(b)).slice(0, LISTED)
    .map((result) => `  ${points(result).toFixed(3)}  ${describe(result)}\n`);
  const parts = [...tables, scoreTable(results, best), `Worst by bound / T:\n${worst.join("")}`];
  return parts.join("\n");
}

/** One line per saved run. */
export function listRuns(runs: readonly Run[]): string {
  return table([
    ["run", "date", "tests", "bound / T", "command"],
    ...runs.map(({ run, date, command, complete, results }) => [
      run,
      date,
      results.length + (complete ? "" : " (stopped)"),
      sumOf(results, points).toFixed(3),
      quote(command, COMMAND_WIDTH),
    ]),
  ]);
}

/** Two runs test by test, on the inputs that both have. */
export function comparison(before: Run, after: Run): string {
  const earlier = new Map(before.results.map((result) => [result.input, result]));
  const pairs = after.results.filter(({ input }) => earlier.has(input))
    .map((now) => {
      const old = earlier.get(now.input)!;
      return { old, now, gain: points(now) - points(old) };
    });
  const changed = pairs.filter(({ old, now }) => old.T !== now.T || old.verdict !== now.verdict);
  const rows = changed.map(({ old, now, gain }) => [
    nameOf(now),
    old.T ?? old.verdict,
    now.T ?? now.verdict,
    signed(gain, 4),
  ]);
  const count = (sign: number): number =>
    pairs.filter(({ gain }) => Math.sign(gain) === sign).length;
  const header = ["test", `run ${before.run}`, `run ${after.run}`, "bound / T"];
  return (rows.length > 0 ? table([header, ...rows]) : "") +
    `inputs in both runs: ${count(1)} better, ${count(-1)} worse, ${count(0)} equal; ` +
    `score ${signed(sumOf(pairs, ({ gain }) => gain), 3)}\n`;
}
