/** A comparison as text: the change between two runs, or the ranking of more. */
import { signed } from "../common/table.ts";
import { quoteLabel } from "../common/text.ts";
import { type Change, verdictsOf } from "../results/change.ts";
import type { Comparison } from "../results/comparison.ts";
import { meanOf } from "../results/interval.ts";
import type { Rank } from "../results/ranking.ts";
import { obstacleTo, rankingRows, rankingTitle } from "../results/ranking_words.ts";
import type { Scored } from "../results/summary.ts";
import {
  causeRows,
  caveatLines,
  type Cells,
  conclusionLines,
  fileLines,
  groupRows,
  markLines,
  SCORE_NAME,
} from "../results/words.ts";
import { nameOf } from "./progress.ts";
import { fitTable, paragraph } from "./width.ts";

/** A terminal gets only so many of the inputs that changed, so that the conclusion stays in view. */
const LISTED = 10;

/** How much of a note or a command the ranking shows. */
const TEXT_WIDTH = 40;

/** T or the verdict. For repeats, their mean T, and how many have failed. */
function outcomeOf(repeats: readonly Scored[]): string {
  const { accepted = [], failed = [] } = Object.groupBy(
    repeats,
    ({ result }) => result.T === null ? "failed" : "accepted",
  );
  if (accepted.length === 0) return verdictsOf(failed);
  const mean = String(Number(meanOf(accepted, ({ result }) => result.T!).toFixed(2)));
  if (failed.length === 0) return mean;
  return `${mean}, ${failed.length} of ${repeats.length} ${verdictsOf(failed)}`;
}

function tableOrNothing(width: number, cells: Cells): string {
  return cells.length > 1 ? fitTable(width, cells) : "";
}

/** New failures, mended ones and then the others, each with the greatest change first. */
function inputTable({ sides }: Comparison, { pairs }: Change, width: number): string {
  const changed = ["failed", "mended", null].flatMap((turn) =>
    pairs.filter((pair) => pair.isChanged && pair.turn === turn)
      .sort((a, b) => Math.abs(b.gain) - Math.abs(a.gain))
  );
  const shown = width === Infinity ? changed : changed.slice(0, LISTED);
  const rows = shown.map(({ old, now, gain }) => [
    nameOf(now[0].result) + (now.length > 1 ? ` ×${now.length}` : ""),
    outcomeOf(old),
    outcomeOf(now),
    signed(gain, 4),
  ]);
  const header = ["test", ...sides.map(({ summary }) => `run ${summary.head.run}`), SCORE_NAME];
  const hidden = changed.length - shown.length;
  const rest = hidden > 0 ? [`and ${hidden} more, which a pipe or the report shows`] : [];
  return tableOrNothing(width, [header, ...rows]) + paragraph(rest, width);
}

/** What to bear in mind about the runs themselves. */
function caveatsOf(comparison: Comparison): string[] {
  const summaries = comparison.sides.map(({ summary }) => summary);
  return [...caveatLines(comparison), ...fileLines(summaries)];
}

function changeAsText(comparison: Comparison, change: Change, width: number): string[] {
  const marks = markLines(change.pairs.flatMap(({ old, now }) => [...old, ...now]));
  return [
    paragraph([...conclusionLines(comparison), ...caveatsOf(comparison), ...marks], width),
    tableOrNothing(width, causeRows(comparison)),
    inputTable(comparison, change, width),
    tableOrNothing(width, groupRows(comparison)),
  ];
}

function rankingAsText(comparison: Comparison, width: number): string[] {
  const { sides, ranking } = comparison;
  const caveats = paragraph(caveatsOf(comparison), width);
  const obstacle = obstacleTo(comparison);
  if (obstacle) return [paragraph([obstacle], width) + caveats];
  const commands = new Map(sides.map(({ summary: { head } }) => [head.run, head.command]));
  const labelOf = ({ note, run }: Rank): string =>
    quoteLabel(note || commands.get(run)!, TEXT_WIDTH);
  const title = paragraph([`${rankingTitle(comparison)}:`], width);
  return [title + fitTable(width, rankingRows(ranking, "note", labelOf)), caveats];
}

/** For two runs the conclusion, the causes, the inputs and the groups. For more, their ranking. */
export function comparisonAsTable(comparison: Comparison, width = Infinity): string {
  const { change } = comparison;
  const parts = change ? changeAsText(comparison, change, width) : rankingAsText(comparison, width);
  return parts.filter(Boolean).join("\n");
}
