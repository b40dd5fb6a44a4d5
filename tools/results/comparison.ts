/** A comparison of any number of runs, on the cases that they share. */
import { type Change, changeOf } from "./change.ts";
import { type Rank, rankingOf } from "./ranking.ts";
import { caseKeyOf, type Usage } from "./result.ts";
import { type Scored, type Summary, type Tallies, talliesOf } from "./summary.ts";

/** One of the runs. Its tallies cover the shared cases only. */
export interface Side extends Tallies {
  readonly summary: Summary;
  /** Its cases that are not shared. */
  readonly apart: readonly Scored[];
}

export interface Comparison {
  readonly sides: readonly Side[];
  /** A row for each case that all runs have with the same test, seed and input; a column a run. */
  readonly shared: readonly (readonly Scored[])[];
  /** The limits that are not the same in all runs. */
  readonly limits: readonly (keyof Usage)[];
  readonly ranking: readonly Rank[];
  /** From the first run to the second; null unless there are just two. */
  readonly change: Change | null;
}

const LIMITS = ["time", "memory", "wall"] as const;

/** In the order of the newest run, so that the order of the runs rounds no sum differently. */
function sharedIn(summaries: readonly Summary[]): Scored[][] {
  const unmatched = summaries.map(({ cases }) =>
    Map.groupBy(cases.toReversed(), ({ result }) => caseKeyOf(result))
  );
  const newest = summaries.reduce((a, b) => b.head.run > a.head.run ? b : a);
  return newest.cases
    .map(({ result }) => unmatched.map((cases) => cases.get(caseKeyOf(result))?.pop()))
    .filter((row): row is Scored[] => !row.includes(undefined));
}

/** Decides all that is said of one run or more side by side. */
export function comparisonOf(summaries: readonly Summary[]): Comparison {
  const shared = sharedIn(summaries);
  const sides = summaries.map((summary, i) => {
    const own = new Set(shared.map((row) => row[i]));
    const apart = summary.cases.filter((one) => !own.has(one));
    return { summary, apart, ...talliesOf([...own]) };
  });
  const differs = (limit: keyof Usage): boolean =>
    new Set(summaries.map(({ head }) => head.limits[limit])).size > 1;
  return {
    sides,
    shared,
    limits: LIMITS.filter(differs),
    ranking: rankingOf(summaries, shared),
    change: sides.length === 2 ? changeOf(sides[0], sides[1]) : null,
  };
}
