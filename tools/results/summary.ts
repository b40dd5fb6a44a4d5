/** A run's summary: its state, and the points that each case has earned and lost. */
import { type Cause, largestOf, type Losses } from "../../lib/explain/causes.ts";
import { type Owner, restsOnRival, type Standing } from "../../lib/standing.ts";
import { type Group, GROUPS } from "../../lib/suite.ts";
import { mostOf, sumOf } from "../common/table.ts";
import { type Advice, adviceOf, type Detail, detailOf } from "./advice.ts";
import { type Ledgers, lossesOf, sumOfLosses } from "./losses.ts";
import { type Measured, measuredOf, type Result, type Run, type RunHead } from "./result.ts";

/** What a run is scored by. */
export interface Facts {
  readonly isUnderWay: boolean;
  /** The standing of a result's input. The run's own results are among the candidates. */
  standingOf(result: Result): Standing;
  /** Nothing unless a shorter plan is at hand. */
  ledgersOf(result: Result): Ledgers | undefined;
}

/** A part of the contest's score, Σ best known / T, and why it may not be quite that. */
export interface Points {
  readonly points: number;
  /** What it falls short of one point for each case. The losses add up to this. */
  readonly lost: number;
  /** Whether the bound stands in, so that the true figure may be higher. */
  readonly isLeast: boolean;
  /** Whether only the user's own runs set the best T, so that the true figure may be lower. */
  readonly isByRunsAlone: boolean;
  /** Whether the best T is that of the rival, and the rival is the solver that was judged. */
  readonly isSelfScored: boolean;
}

/** One case of a run. */
export interface Scored extends Points, Measured, Detail {
  readonly result: Result;
  readonly standing: Standing;
  /** Whether the input has any T but those of this run. */
  readonly isKnown: boolean;
  /** The T that it is scored against: the best known, or the bound where no other is known. */
  readonly best: number;
  readonly losses: Losses;
  /** The largest of its losses. */
  readonly cause: Cause | null;
}

/** The sums over some cases of a run, and the most time and memory of any. */
export interface Tally extends Points, Measured, Advice {
  readonly tests: number;
  readonly accepted: number;
  /** Σ bound / T. */
  readonly bound: number;
  /** The cases that have a T from elsewhere, and their points. */
  readonly known: number;
  readonly knownPoints: number;
  /** The cases whose best T is fit for the contest's score. */
  readonly rivalled: number;
  readonly losses: Losses;
}

/** Some cases of a run, summed in all and for each group that has any. */
export interface Tallies {
  readonly all: Tally;
  readonly groups: Partial<Record<Group, Tally>>;
}

export interface Summary extends Tallies {
  readonly head: RunHead;
  readonly state: "under way" | "stopped" | "whole";
  /** The cases that it has judged. Those whose files are damaged are not among `cases`. */
  readonly judged: number;
  /** Null if an earlier release began the run and did not finish it. */
  readonly planned: number | null;
  readonly cases: readonly Scored[];
}

/** What a result scores against a T: 0 for a failure. */
export function against(ticks: number, { T }: Result): number {
  return T === null ? 0 : ticks / T;
}

function pointsOf(points: number, cases: number): Pick<Points, "points" | "lost"> {
  return { points, lost: cases - points };
}

function isRun(owner: Owner | null, run: number): boolean {
  return owner?.kind === "run" && owner.run === run;
}

/** Whether nothing but the judged solver itself vouches for the best T. */
function restsOnSolver({ run, solver }: RunHead, standing: Standing): boolean {
  const { rival, holders } = standing;
  if (solver === undefined || rival === null || !restsOnRival(standing)) return false;
  const isSolver = (owner: Owner): boolean => owner.kind === "rival" && owner.solver === solver;
  return holders.some((owner) => isSolver(owner) || (isRun(owner, run) && isSolver(rival.owner)));
}

function score(head: RunHead, result: Result, facts: Facts): Scored {
  const standing = facts.standingOf(result);
  const isKnown = standing.best !== null && !isRun(standing.soleOwner, head.run);
  const best = isKnown ? standing.best.T : standing.bound;
  const isAccepted = result.T !== null;
  const isOpen = isAccepted && !standing.isRivalled;
  const ledgers = facts.ledgersOf(result);
  const losses = lossesOf(result.T, best, ledgers);
  return {
    result,
    standing,
    isKnown,
    best,
    ...pointsOf(against(best, result), 1),
    ...measuredOf(result, head.wallOnly),
    isLeast: isOpen && !isKnown,
    isByRunsAlone: isOpen && isKnown,
    isSelfScored: isAccepted && restsOnSolver(head, standing),
    losses,
    cause: largestOf(losses) ?? null,
    ...detailOf(ledgers),
  };
}

/** The most seconds or megabytes of some cases of a run; null if none was measured. */
export function peakOf(cases: readonly Scored[], figure: keyof Measured): number | null {
  const figures = cases.flatMap((one) => one[figure] ?? []);
  return figures.length === 0 ? null : mostOf(figures, Number);
}

export function tallyOf(cases: readonly Scored[]): Tally {
  const known = cases.filter(({ isKnown }) => isKnown);
  const losses = sumOfLosses(cases.map(({ losses }) => losses));
  return {
    tests: cases.length,
    accepted: cases.filter(({ result }) => result.verdict === "A").length,
    ...pointsOf(sumOf(cases, ({ points }) => points), cases.length),
    isLeast: cases.some(({ isLeast }) => isLeast),
    isByRunsAlone: cases.some(({ isByRunsAlone }) => isByRunsAlone),
    isSelfScored: cases.some(({ isSelfScored }) => isSelfScored),
    bound: sumOf(cases, ({ result }) => against(result.bound, result)),
    known: known.length,
    knownPoints: sumOf(known, ({ points }) => points),
    rivalled: cases.filter(({ standing }) => standing.isRivalled).length,
    time: peakOf(cases, "time"),
    memory: peakOf(cases, "memory"),
    losses,
    ...adviceOf(cases, losses),
  };
}

/** A value for each group that has items, in the order of the groups. */
export function byGroup<T, V>(
  items: readonly T[],
  groupOf: (item: T) => Group,
  valueOf: (part: T[]) => V,
): Partial<Record<Group, V>> {
  const parts = Map.groupBy(items, groupOf);
  const present = GROUPS.filter((group) => parts.has(group));
  return Object.fromEntries(present.map((group) => [group, valueOf(parts.get(group)!)]));
}

export function talliesOf(cases: readonly Scored[]): Tallies {
  return {
    all: tallyOf(cases),
    groups: byGroup(cases, ({ result }) => result.group, tallyOf),
  };
}

/** How many different inputs of some cases have no best T that is fit for the contest's score. */
export function countUnmet(cases: readonly Scored[]): number {
  const open = cases.filter(({ standing }) => !standing.isRivalled);
  return new Set(open.map(({ result }) => result.input)).size;
}

/** Decides all that is said of one run. */
export function summaryOf({ results, due: _due, ...head }: Run, facts: Facts): Summary {
  const cases = results.map((result) => score(head, result, facts));
  const unfinished = facts.isUnderWay ? "under way" : "stopped";
  const judged = results.length + (head.damaged ?? 0);
  return {
    head,
    state: head.complete ? "whole" : unfinished,
    judged,
    planned: head.planned ?? (head.complete ? judged : null),
    cases,
    ...talliesOf(cases),
  };
}
