/** The sentences and cells of a ranking, which the terminal and the standings share. */
import { counted } from "../common/table.ts";
import type { Comparison } from "./comparison.ts";
import { formatScores, type Rank } from "./ranking.ts";
import type { Cells } from "./words.ts";

/** Says why there is no ranking; nothing if there is one. */
export function obstacleTo({ sides, shared }: Comparison): string | undefined {
  if (shared.length > 0) return undefined;
  const runs = sides.map(({ summary }) => summary.head.run).join(", ");
  return `runs ${runs} share no case; run all on the same tests and seeds`;
}

export function rankingTitle({ shared }: Comparison): string {
  const cases = counted(shared.length, "shared case");
  return `The ranking on ${cases}, with the best T from these runs alone`;
}

/** The ranking's table, with `nameOf` each entry in the column of this title. */
export function rankingRows(
  ranking: readonly Rank[],
  title: string,
  nameOf: (rank: Rank) => string,
): Cells {
  const scores = formatScores(ranking);
  const rows = ranking.map((rank, i) => {
    const parts = Object.values(rank.groups).map((part) => part.toFixed(3));
    return [rank.place, rank.run, nameOf(rank), scores[i], rank.failures, ...parts];
  });
  return [["place", "run", title, "score", "failures", ...Object.keys(ranking[0].groups)], ...rows];
}
