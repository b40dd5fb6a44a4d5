/** Makes pages of saved runs: the replay of one test, and the report of them all. */
import { note } from "../../common/cli.ts";
import { EDITION_NAME } from "../../common/edition.ts";
import { showPath } from "../../common/files.ts";
import { plain } from "../../common/text.ts";
import { stepOf } from "../../results/change.ts";
import { type Comparison, comparisonOf, type Side } from "../../results/comparison.ts";
import type { Run } from "../../results/result.ts";
import type { Scored } from "../../results/summary.ts";
import * as words from "../../results/words.ts";
import { MAX_NAMES } from "../../judge/data.ts";
import type { Entry, Known } from "../../store/known.ts";
import { writePage } from "../build.ts";
import { nameOf, type PageData, type PlanRef, type ReportRow, type ReportRun } from "../data.ts";
import { withRivalAhead } from "../lone.ts";
import { Packer } from "../packer.ts";
import { namesIn } from "./names.ts";
import { attemptOf, caseNameOf, planRefOf, withPackedPaths } from "./rows.ts";

/** The page of one test with the plans of one or two runs. */
export function replayData(known: Known, found: readonly Entry[], packer = new Packer()): PageData {
  const plans = found.map(({ run, result }): PlanRef => {
    const saved = known.runs.find((one) => one.run === run)!;
    const [scored] = known.explained({ ...saved, results: [result] }).cases;
    return planRefOf(packer, known, run, scored);
  });
  const { result } = found.at(-1)!;
  // It has the best plan in any case, for a longer one that is dropped on it.
  const candidates = packer.standing(result.input, known.verified(result).standing(Infinity));
  const replay = { name: plain(nameOf(result)), input: result.input, plans, known: candidates };
  return { replay, packed: packer.packed };
}

/** Writes that page; by default into the store. */
export async function writeReplay(
  known: Known,
  found: readonly Entry[],
  output?: string,
  isForSharing = false,
): Promise<void> {
  const { store } = known;
  const packer = new Packer(isForSharing);
  const data = replayData(known, found, packer);
  const page = isForSharing ? await withRivalAhead(data) : data;
  const { run, result } = found.at(-1)!;
  await packer.write(output ?? `${store.stem(run, result)}.html`, page, "view");
  if (output !== undefined) return;
  await writePage(store.latestPage(), page, isForSharing);
  note(`the latest is always ${showPath(store.latestPage())}`);
}

function runOf(packer: Packer, { summary, all, groups }: Side): ReportRun {
  const { head } = summary;
  return {
    run: head.run,
    date: head.date,
    command: packer.command(head.command),
    note: packer.text(head.note ?? ""),
    commit: words.formatCommit(head),
    limits: head.limits,
    state: words.describeState(summary),
    all: summary.all,
    shared: { all, groups },
  };
}

/** By row and run: the shared cases, then those that only the later run has, then the earlier's. */
function casesOf({ shared, sides }: Comparison): (Scored | undefined)[][] {
  const apart = sides.map((side) =>
    side.apart.map((one) => sides.map((other) => other === side ? one : undefined))
  );
  return [...shared.map((row) => [...row]), ...apart.reverse().flat()];
}

function rowsOf(packer: Packer, known: Known, comparison: Comparison): ReportRow[] {
  const runs = comparison.sides.map(({ summary }) => summary.head.run);
  const rows = casesOf(comparison).map((cases) => {
    const { result, standing } = cases.findLast(Boolean)!;
    const [old, now] = cases;
    return {
      ...caseNameOf(result),
      input: result.input,
      group: result.group,
      bound: result.bound,
      isRivalled: standing.isRivalled,
      known: [] as ReportRow["known"],
      attempts: cases.map((one, i) => one ? attemptOf(packer, known, runs[i], one) : null),
      change: old && now ? stepOf([old], [now]) : null,
    };
  });
  // The room for shorter plans goes to the greatest losses first. Two plans leave no pane for one.
  const lost = ({ attempts }: ReportRow): number => attempts.findLast(Boolean)!.lost;
  for (const row of rows.toSorted((a, b) => lost(b) - lost(a))) {
    const ticks = row.attempts.flatMap((attempt) => attempt ? [attempt.T ?? Infinity] : []);
    const standing = known.verified(row).standing(Math.max(...ticks));
    row.known = packer.standing(row.input, standing, ticks.length === 1);
  }
  return rows;
}

/** The report of one run or two. */
export function reportData(known: Known, runs: readonly Run[], packer = new Packer()): PageData {
  const summaries = runs.map((run) => known.explained(run));
  const comparison = comparisonOf(summaries);
  const { sides, change } = comparison;
  const names = [...new Set(namesIn(known.store, runs).map((name) => packer.text(name)))];
  const selfScored = new Set(summaries.flatMap(words.selfScoredLines));
  const report = {
    runs: sides.map((side) => runOf(packer, side)),
    edition: EDITION_NAME,
    conclusion: change?.conclusion ?? null,
    change: words.conclusionLines(comparison),
    growth: change?.all.losses ?? {},
    caveats: [...runs.length === 1 ? selfScored : [], ...words.caveatLines(comparison)],
    remarks: words.remarksOn(summaries.map((summary) => withPackedPaths(packer, summary))),
    groups: words.groupRows(comparison),
    names: names.slice(0, MAX_NAMES),
    moreNames: names.slice(MAX_NAMES),
    rows: rowsOf(packer, known, comparison),
  };
  return { report, packed: packer.packed };
}
