/** Summaries and comparisons as JSON. Scripts rely on these fields, so none may go or change meaning. */
import { GROUPS } from "../../lib/suite.ts";
import { EDITION } from "../common/edition.ts";
import { formatStored } from "../common/stored.ts";
import type { Change } from "../results/change.ts";
import type { Comparison, Side } from "../results/comparison.ts";
import { type Summary, type Tally, tallyOf } from "../results/summary.ts";

/** One object on a line, which says what it is and what its scores were measured with. */
export function lineOf(format: string, fields: object): string {
  const head = { format: `pogruzka-${format}`, version: 1, ...EDITION };
  return `${JSON.stringify({ ...head, ...fields })}\n`;
}

function scoreOf({ bound, knownPoints, known, points, rivalled, isSelfScored }: Tally): object {
  return {
    bound,
    best: knownPoints,
    known,
    points,
    rivalled,
    selfScored: isSelfScored || undefined,
  };
}

/** What `run --json` prints. */
export function runAsJson({ head, all, cases }: Summary): string {
  const results = cases.map(({ result }) => result);
  const { losses, idleParts, habits } = all;
  const scores = { ...EDITION, score: scoreOf(all), losses, idleParts, habits };
  return formatStored("run", { ...head, ...scores, results });
}

function countsOf(tally: Tally): object {
  return { tests: tally.tests, accepted: tally.accepted, score: scoreOf(tally) };
}

function listed({ head, state, planned, all, groups }: Summary): object {
  const { run, date, note = "", command, commit, dirty, changed, damaged, complete } = head;
  const parts = GROUPS.map((name) => [name, countsOf(groups[name] ?? tallyOf([]))]);
  return {
    run,
    date,
    note,
    command,
    commit,
    dirty,
    changed,
    damaged,
    complete,
    running: state === "under way",
    planned,
    ...countsOf(all),
    groups: Object.fromEntries(parts),
  };
}

/** What `list --json` prints. */
export function listAsJson(summaries: readonly Summary[]): string {
  return lineOf("list", { runs: summaries.map(listed) });
}

function compared({ summary: { head, state, judged, planned }, all, apart }: Side): object {
  const { run, limits, changed, damaged } = head;
  const shared = countsOf(all);
  return { run, state, judged, planned, limits, changed, damaged, apart: apart.length, ...shared };
}

function changeFields(change: Change, [before, after]: readonly Side[]): object {
  const { pairs, all, groups, mean: { mean, margin }, byBound, conclusion } = change;
  return {
    before: before.summary.head.run,
    after: after.summary.head.run,
    conclusion: pairs.length > 0 ? conclusion : null,
    ...all,
    ...byBound,
    points: { mean, margin },
    rivalled: pairs.filter(({ now }) => now[0].standing.isRivalled).length,
    groups,
  };
}

/** What `compare --json` prints. */
export function comparisonAsJson({ sides, shared, limits, ranking, change }: Comparison): string {
  return lineOf("compare", {
    ...change === null ? { cases: shared.length } : changeFields(change, sides),
    runs: sides.map(compared),
    differentLimits: limits,
    ranking,
  });
}
