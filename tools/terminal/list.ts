/** The table of experiments: one line for each saved run. */
import { GROUPS } from "../../lib/suite.ts";
import { percent } from "../common/table.ts";
import { quoteLabel, toMinute, visible } from "../common/text.ts";
import type { Summary, Tally } from "../results/summary.ts";
import { BOUND_NAME, formatCommit, formatPoints, remarksOn, SCORE_NAME } from "../results/words.ts";
import { SHORT_SCORE_NAME } from "./summary.ts";
import { fitTable, paragraph } from "./width.ts";

/** How much of a command and of a note the table shows. */
const TEXT_WIDTH = 60;

const STATES = { "whole": "", "under way": " (running)", "stopped": " (stopped)" };

/** The mean points of a group's tests, in percent. */
function percentOf(tally?: Tally): string {
  return tally === undefined ? "-" : formatPoints(tally, percent(tally.points / tally.tests));
}

function cellsOf(summary: Summary): Record<"wide" | "narrow", (string | number)[]> {
  const { head, state, planned, all, groups } = summary;
  const date = visible(toMinute(head.date));
  const day = date.slice("2020-".length);
  const ofPlanned = planned === null || planned === all.tests ? "" : ` of ${planned}`;
  const tests = all.tests + ofPlanned + STATES[state];
  const points = formatPoints(all);
  const figures = [
    all.accepted,
    points,
    all.bound.toFixed(3),
    ...GROUPS.map((name) => percentOf(groups[name])),
  ];
  const command = quoteLabel(head.command, TEXT_WIDTH);
  const label = head.note ? quoteLabel(head.note, TEXT_WIDTH) : "";
  const commit = formatCommit(head);
  return {
    wide: [head.run, date, tests, ...figures, command, label, commit],
    narrow: [
      head.run,
      day,
      `${all.accepted}/${all.tests}${STATES[state]}`,
      points,
      label || command,
      commit,
    ],
  };
}

/** The saved runs as a table. For a narrow terminal it has fewer and shorter columns. */
export function listAsTable(summaries: readonly Summary[], width = Infinity): string {
  const lines = summaries.map(cellsOf);
  const commit = summaries.some(({ head }) => head.commit) ? "commit" : "";
  const figures = ["tests", "accepted", SCORE_NAME, BOUND_NAME, ...GROUPS];
  const wide = ["run", "date, UTC", ...figures, "command", "note", commit];
  const narrow = ["run", "date, UTC", "accepted", SHORT_SCORE_NAME, "note or command", commit];
  return fitTable(
    width,
    [wide, ...lines.map((line) => line.wide)],
    [narrow, ...lines.map((line) => line.narrow)],
  ) + paragraph(remarksOn(summaries), width);
}
