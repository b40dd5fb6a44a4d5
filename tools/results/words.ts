/** The sentences and cells that the terminal and the pages share. They decide nothing. */
import { CAUSES } from "../../lib/explain/causes.ts";
import { counted, fixed, signed } from "../common/table.ts";
import { visible } from "../common/text.ts";
import { type Advice, partsOf, RUN_PARTS, type RunPart } from "./advice.ts";
import type { Change, Mean, Peaks, Reading, Shift } from "./change.ts";
import type { Comparison } from "./comparison.ts";
import { rowsOf } from "./losses.ts";
import type { RunHead } from "./result.ts";
import { countUnmet, type Points, type Scored, type Summary } from "./summary.ts";

/** The names of the two scores. */
export const SCORE_NAME = "best known / T";
export const BOUND_NAME = "lower bound / T";

/** The digits of a commit that git itself shows. */
const SHORT_COMMIT = 7;

const BY_RUNS = "*";
const AT_LEAST = "≥";

/** The marks on points that are not the contest's. A figure gets the first that applies. */
const MARKS = [
  ["isByRunsAlone", BY_RUNS, "the best known T is only the least of the saved runs"],
  ["isSelfScored", "†", `the rival is the solver being judged, so go by ${BOUND_NAME}`],
  ["isLeast", AT_LEAST, "where no other result is known, the lower bound stands in"],
] as const;

const READINGS: Record<Reading, string> = {
  gain: ": a gain",
  loss: ": a loss",
  noise: ": this could be noise",
  same: ": no change",
  lone: "; one input cannot tell it from noise",
};

const CONCLUSIONS: Record<Change["conclusion"], string> = {
  gain: "A gain",
  loss: "A loss",
  noise: "This could be noise",
  same: "No change",
  lone: "One input cannot tell this from noise",
  mixed: "A mixed result",
};

const LIMITS = {
  time: { name: "time limit", unit: "s" },
  memory: { name: "memory limit", unit: "MB" },
  wall: { name: "wall-clock limit", unit: "s" },
};

/** The cells of a table, the head first. */
export type Cells = (string | number)[][];

function markOf(total: Points): string | undefined {
  return MARKS.find(([flag]) => total[flag])?.[1];
}

/** Points with their mark, by default to three decimals. */
export function formatPoints(total: Points, text = total.points.toFixed(3)): string {
  const mark = markOf(total);
  return mark === undefined ? text : `${mark} ${text}`;
}

/** The points lost, with the mark of those earned. Where those are a least, these are a most. */
export function formatLost(total: Points, decimals = 3): string {
  const text = total.lost.toFixed(decimals);
  return markOf(total) === AT_LEAST ? `≤ ${text}` : formatPoints(total, text);
}

/** The score as an equation. The mark of a least takes the place of its sign. */
export function formatScore(total: Points): string {
  return `Σ ${SCORE_NAME} ${markOf(total) === AT_LEAST ? "" : "= "}${formatPoints(total)}`;
}

/** A best known T, with a mark unless it is fit for the contest's score. */
export function formatBest(T: number, isRivalled: boolean): string {
  return isRivalled ? String(T) : `${BY_RUNS} ${T}`;
}

/** A run's short commit, with a plus if the folder had changes; empty if it has none. */
export function formatCommit({ commit = "", dirty }: RunHead): string {
  return visible(commit.slice(0, SHORT_COMMIT)) + (dirty ? "+" : "");
}

/** How far a run got, such as "stopped after 7 of 100 cases"; empty if it is whole. */
export function describeState({ state, judged, planned }: Summary): string {
  if (state === "whole") return "";
  const count = planned === null
    ? counted(judged, "case")
    : `${judged} of ${counted(planned, "case")}`;
  return `${state} after ${count}`;
}

/** Says that a run may be the work of two programs; nothing if no file of its command changed. */
export function changedLines({ run, changed = [] }: RunHead): string[] {
  if (changed.length === 0) return [];
  const during = run > 0 ? `run ${run}` : "the run";
  const files = visible(changed.join(", "));
  return [`${files} changed during ${during}, so its results may be those of two programs.`];
}

function damagedLines({ run, damaged }: RunHead): string[] {
  if (damaged === undefined) return [];
  return [`Left out for damage in the store: ${counted(damaged, "case")} of run ${run}.`];
}

/** What has happened to the files of some runs: their solvers', and their own. */
export function fileLines(summaries: readonly Summary[]): string[] {
  return summaries.flatMap(({ head }) => [...changedLines(head), ...damagedLines(head)]);
}

function unmetLines(cases: readonly Scored[]): string[] {
  const count = countUnmet(cases);
  if (count === 0) return [];
  const inputs = counted(count, "input");
  return [`The rival, solve.ts, has not met ${inputs}: this is not the contest's score.`];
}

/** What the marks on the points of some cases mean. */
export function markLines(cases: readonly Scored[]): string[] {
  const used = MARKS.filter(([flag]) => cases.some((one) => one[flag])).reverse();
  return [
    ...used.map(([, mark, meaning]) => `${mark}: ${meaning}.`),
    ...unmetLines(cases.filter(({ result }) => result.T !== null)),
  ];
}

/** The lines under some runs' points: what their marks mean, and what became of their files. */
export function remarksOn(summaries: readonly Summary[]): string[] {
  return [
    ...markLines(summaries.flatMap(({ cases }) => cases)),
    ...fileLines(summaries),
  ];
}

/** Where the rival is the judged solver: says so, and gives the score that does mean something. */
export function selfScoredLines({ all }: Summary): string[] {
  if (!all.isSelfScored) return [];
  const score = `${all.bound.toFixed(3)} of ${all.tests}`;
  return [`The rival is the solver being judged. Against the lower bound it scores ${score}.`];
}

function describeMean({ mean, margin }: Mean): string {
  return signed(mean, 5) + (margin === null ? "" : ` ± ${margin.toFixed(5)} (95% interval)`);
}

/** The mean change. A failure is never noise, so only the inputs without a turn are judged. */
function meanLines({ mean, steady }: Change): string[] {
  const judged = describeMean(steady) + READINGS[steady.reading];
  if (steady.inputs === mean.inputs) return [`mean change per input: ${judged}`];
  const whole = `mean change per input: ${describeMean(mean)}, failures included`;
  if (steady.inputs === 0) return [whole];
  return [whole, `on the ${counted(steady.inputs, "other input")}: ${judged}`];
}

/** A line that counts the new failures and the mended ones, if there are any. */
function turnLines({ failed, mended, inputs }: Shift): string[] {
  const counts = [
    failed > 0 && counted(failed, "new failure"),
    mended > 0 && counted(mended, "mended failure"),
  ].filter(Boolean);
  return counts.length === 0 ? [] : [`${counts.join(" and ")} in ${counted(inputs, "input")}`];
}

/** What two runs come to: gain, loss or noise, and then the figures behind that. */
export function conclusionLines({ sides, change }: Comparison): string[] {
  if (change === null) return [];
  const [first, second] = sides.map(({ summary }) => summary.head.run);
  if (change.pairs.length === 0) {
    return [`runs ${first} and ${second} share no input; run both on the same tests and seeds`];
  }
  const { better, worse, equal, cases, scoreChange } = change.all;
  const [before, after] = sides.map(({ all }) => formatPoints(all));
  const scores = cases > 0
    ? `run ${first} → run ${second} scores ${before} → ${after} on ${counted(cases, "shared case")}`
    : `runs ${first} and ${second} share inputs, but under other names or seeds`;
  const counts = `inputs in both runs: ${better} better, ${worse} worse, ${equal} equal`;
  // Without a sign, 0.000 would read as the score itself.
  const moved = signed(scoreChange, 3).replace(/^0/, "+0");
  return [
    `${CONCLUSIONS[change.conclusion]}: ${scores}.`,
    ...turnLines(change.all),
    cases > 0 ? `${counts}; score ${moved}` : counts,
    ...meanLines(change),
  ];
}

function limitLines({ sides, limits }: Comparison): string[] {
  const heads = sides.map(({ summary }) => summary.head);
  const differing = limits.map((limit) => {
    const { name, unit } = LIMITS[limit];
    const values = heads.map((head) => `${head.limits[limit]} ${unit} in run ${head.run}`);
    return `The ${name} differs: ${values.join(", ")}.`;
  });
  const unmeasured = heads.every(({ wallOnly }) => wallOnly)
    ? []
    : heads.filter(({ wallOnly }) => wallOnly);
  return [
    ...differing,
    ...unmeasured.map(({ run }) => `Run ${run} was not held to a time limit or a memory limit.`),
  ];
}

/** What makes runs unlike: one that is not whole, the cases apart, and the limits that differ. */
export function caveatLines(comparison: Comparison): string[] {
  const { sides } = comparison;
  const states = sides.filter(({ summary }) => summary.state !== "whole")
    .map(({ summary }) => `Run ${summary.head.run} is ${describeState(summary)}.`);
  const apart = sides.filter(({ apart }) => apart.length > 0).map(({ summary, apart }) => {
    const accepted = apart.filter(({ result }) => result.T !== null).length;
    const cases = counted(apart.length, "case");
    return `Not shared, and left out: ${cases} of run ${summary.head.run}, ${accepted} accepted.`;
  });
  return [...new Set([...states, ...apart, ...limitLines(comparison)])];
}

function describePeaks({ before, after }: Peaks, decimals: number): string {
  return [before, after].map((peak) => peak?.toFixed(decimals) ?? "-").join(" → ");
}

function sharedCells({ cases, scoreChange, time, memory }: Shift): string[] {
  if (cases === 0) return ["-", "-", "-"];
  return [signed(scoreChange, 3), describePeaks(time, 2), describePeaks(memory, 0)];
}

/** The change in each group; no cells unless two runs share an input. */
export function groupRows({ change }: Comparison): Cells {
  if (change === null || change.pairs.length === 0) return [];
  const parts = Object.entries(change.groups);
  const shifts = [...parts.length > 1 ? parts : [], ["all", change.all] as const];
  const rows = shifts.map(([name, shift]) => [
    name,
    shift.inputs,
    shift.better,
    shift.worse,
    ...sharedCells(shift),
  ]);
  return [["", "inputs", "better", "worse", "score", "max time, s", "max memory, MB"], ...rows];
}

function partRow(part: RunPart, runs: readonly Advice[]): string[] {
  const [before, after] = runs.map(({ idleParts }) => idleParts[part] ?? 0);
  return [`  ${RUN_PARTS[part]}`, fixed(before, 3), fixed(after, 3), signed(after - before, 3)];
}

/** The causes that changed on the shared cases, the greatest first; no cells if none did. */
export function causeRows({ sides, change }: Comparison): Cells {
  const tallies = sides.map(({ all }) => all);
  const rows = rowsOf(change?.all.losses ?? {})
    .sort(([, a], [, b]) => Math.abs(b) - Math.abs(a))
    .flatMap(([cause, growth]) => [
      [
        CAUSES[cause],
        ...tallies.map(({ losses }) => fixed(losses[cause] ?? 0, 3)),
        signed(growth, 3),
      ],
      ...partsOf(cause, tallies).map((part) => partRow(part, tallies)),
    ]);
  const runs = sides.map(({ summary }) => `run ${summary.head.run}`);
  return rows.length > 0 ? [["points lost to", ...runs, "change"], ...rows] : [];
}
