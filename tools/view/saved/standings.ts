/** Makes the page of the standings of three saved runs or more. */
import { InputError } from "../../../solve.ts";
import { type Comparison, comparisonOf } from "../../results/comparison.ts";
import { bestTicksOf } from "../../results/ranking.ts";
import { obstacleTo, rankingRows, rankingTitle } from "../../results/ranking_words.ts";
import type { Run, RunHead } from "../../results/result.ts";
import { caveatLines, fileLines } from "../../results/words.ts";
import type { Known } from "../../store/known.ts";
import type { PageData, StandingsRow, Team } from "../data.ts";
import { Packer } from "../packer.ts";
import { caseNameOf, planRefOf, withPackedPaths } from "./rows.ts";

/** A team goes by its run's note. Its command stands in, unless the page is for all to see. */
function teamOf(packer: Packer, { run, note, command }: RunHead): Team {
  const unnamed = packer.isForSharing ? `run ${run}` : packer.command(command);
  return { run, name: packer.text(note ?? "") || unnamed };
}

function rowsOf(
  packer: Packer,
  known: Known,
  { shared, sides }: Comparison,
  teams: readonly Team[],
): StandingsRow[] {
  const columns = teams.map(({ run }) =>
    sides.findIndex(({ summary }) => summary.head.run === run)
  );
  const cases = shared.map((row) => columns.map((column) => row[column]));
  const rows = cases.map((row) => ({
    ...caseNameOf(row[0].result),
    group: row[0].result.group,
    best: bestTicksOf(row),
    results: row.map(({ result: { verdict, T } }) => ({ verdict, T })),
  }));
  if (packer.isForSharing) return rows;
  // All teams' plans are packed before any other takes room.
  const plans = cases.map((row) =>
    teams.map(({ run, name }, i) => ({ ...planRefOf(packer, known, run, row[i]), team: name }))
  );
  return rows.map((row, i) => {
    const [{ result }] = cases[i];
    const { input } = result;
    const standing = known.verified(result).standing(row.best ?? Infinity);
    return { ...row, played: { input, plans: plans[i], known: packer.standing(input, standing) } };
  });
}

/** @throws {InputError} if the runs share no case. */
export function standingsData(known: Known, runs: readonly Run[], packer = new Packer()): PageData {
  const summaries = runs.map((run) => withPackedPaths(packer, known.summary(run)));
  const comparison = comparisonOf(summaries);
  const obstacle = obstacleTo(comparison);
  if (obstacle) throw new InputError(obstacle);
  const { ranking } = comparison;
  const teams = ranking.map(({ run }) => teamOf(packer, runs.find((one) => one.run === run)!));
  const standings = {
    title: rankingTitle(comparison),
    caveats: [...caveatLines(comparison), ...fileLines(summaries)],
    ranking: rankingRows(ranking, "team", (rank) => teams[ranking.indexOf(rank)].name),
    teams,
    rows: rowsOf(packer, known, comparison, teams),
  };
  return { standings, packed: packer.packed };
}
