/** What a page is given: one replay, a report or the standings, and the plans that they refer to. */
import type { Losses } from "../../lib/explain/causes.ts";
import type { Ledger } from "../../lib/explain/ledger.ts";
import type { Candidate, Owner } from "../../lib/standing.ts";
import type { Group } from "../../lib/suite.ts";
import type { Step } from "../results/change.ts";
import type { Result } from "../results/result.ts";
import type { Scored, Tallies, Tally } from "../results/summary.ts";
import type { Cells } from "../results/words.ts";

/** What a run made of a case. It may have failed though its plan is valid. */
export interface Outcome extends Pick<Result, "verdict" | "message" | "T"> {
  /** Whether the best known T is that of the rival, and the rival is the judged solver. */
  readonly isSelfScored: boolean;
}

/** A plan that a replay shows. */
export interface PlanRef {
  readonly owner: Owner;
  /** Its place in {@link PageData.packed}, or why it is not there. */
  readonly text: number | "missing" | "no room";
  /** Only a run's plan has one. */
  readonly outcome?: Outcome;
  /** The place of its run's standard error in {@link PageData.packed}, if the page has one. */
  readonly stderr?: number | null;
  /** Its run's name in the standings. */
  readonly team?: string;
}

/** A valid plan as a page holds it. Its ledger alone gives all figures. */
export interface PackedPlan {
  readonly ledger: Ledger;
  /** Its place in {@link PageData.packed}, if the page holds it. */
  readonly text?: number;
}

/** An input with one plan or two. */
export interface ReplayData {
  readonly name: string;
  readonly input: string;
  readonly plans: readonly PlanRef[];
  /** The candidates that decide the input's standing. The page adds the plans that it shows. */
  readonly known: readonly Candidate<PackedPlan>[];
}

/** What one run made of one case. */
export interface Attempt
  extends Outcome, Omit<Scored, "result" | "standing" | "habits" | "isKnown" | "best"> {
  /** The best known T; null if only this run has one. */
  readonly best: number | null;
  readonly text: PlanRef["text"];
  /** The solver's own numbers. */
  readonly data: Readonly<Record<string, number | string>>;
  /** The place of its standard error in {@link PageData.packed}; null if the page has none. */
  readonly stderr: number | null;
}

/** One run of a report. */
export interface ReportRun {
  readonly run: number;
  readonly date: string;
  readonly command: string;
  readonly note: string;
  /** Its git commit in a word, if it has one. */
  readonly commit: string;
  readonly limits: { readonly time: number; readonly memory: number };
  /** How far it got; empty if it is whole. */
  readonly state: string;
  /** The sums over all of its cases, and over those that all runs of the report have. */
  readonly all: Tally;
  readonly shared: Tallies;
}

/** One case of a report. */
export interface ReportRow {
  readonly test: string;
  readonly seed: string | null;
  readonly input: string;
  readonly group: Group;
  readonly bound: number;
  readonly isRivalled: boolean;
  readonly known: ReplayData["known"];
  /** By run; null where the run does not have this case. */
  readonly attempts: readonly (Attempt | null)[];
  /** Null unless two runs share the case. */
  readonly change: Step | null;
}

/** One run, or an earlier and a later one. */
export interface ReportData {
  readonly runs: readonly ReportRun[];
  /** The kit's version and the records' fingerprint, on which the scores depend. */
  readonly edition: string;
  /** What two runs come to, in a word and in the lines of `compare`. */
  readonly conclusion: string | null;
  readonly change: readonly string[];
  /** By how much each cause has grown on the shared cases. */
  readonly growth: Losses;
  /** What the reader must know before trusting the scores, and what the marks on them mean. */
  readonly caveats: readonly string[];
  readonly remarks: readonly string[];
  /** The table of `compare` on the groups, with the head first. */
  readonly groups: Cells;
  /** The names of the solver's own numbers that get a column, and of those that do not. */
  readonly names: readonly string[];
  readonly moreNames: readonly string[];
  readonly rows: readonly ReportRow[];
}

/** One run in the standings. */
export interface Team {
  readonly run: number;
  readonly name: string;
}

/** One shared case of the standings. Its lists are in the order of the teams. */
export interface StandingsRow extends Pick<ReportRow, "test" | "seed" | "group"> {
  /** The least T of the teams; null if all fail. */
  readonly best: number | null;
  readonly results: readonly Pick<Result, "verdict" | "T">[];
  /** The input and every team's plan. A page for sharing has none. */
  readonly played?: Omit<ReplayData, "name">;
}

/** Three runs or more, the best first. */
export interface StandingsData {
  readonly title: string;
  readonly caveats: readonly string[];
  /** The table of `compare`, with the head first. */
  readonly ranking: Cells;
  readonly teams: readonly Team[];
  readonly rows: readonly StandingsRow[];
}

export interface PageData {
  readonly replay?: ReplayData;
  readonly report?: ReportData;
  readonly standings?: StandingsData;
  /** The bytes of each plan and standard error, in gzip and then base 64. */
  readonly packed: readonly string[];
}

/** The name of a test's page. */
export function nameOf(
  { test, seed }: { test: string | number; seed: string | number | null },
): string {
  return seed === null ? `test ${test}` : `test ${test}, seed ${seed}`;
}

/** The replay of a report's row. */
export function replayOf({ runs }: ReportData, row: ReportRow): ReplayData {
  const plans = row.attempts.flatMap((outcome, i): PlanRef[] => {
    if (outcome === null) return [];
    const { text, stderr } = outcome;
    return [{ owner: { kind: "run", run: runs[i].run }, text, outcome, stderr }];
  });
  return { name: nameOf(row), input: row.input, plans, known: row.known };
}
