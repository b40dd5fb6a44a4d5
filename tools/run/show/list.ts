/** The table of experiments: one line for each saved run. */
import { GROUPS } from "../../../lib/suite.ts";
import { quote } from "../../../solve.ts";
import { table } from "../../common/table.ts";
import { visible } from "../../common/text.ts";
import type { Run } from "../store/formats.ts";
import type { Result } from "../judge.ts";
import type { Known } from "../store/known.ts";
import { countAccepted, formatBest, type Score, scoreOf } from "./scores.ts";

/** How much of a command and of a note the table shows. */
const TEXT_WIDTH = 60;

interface Tally {
  readonly tests: number;
  readonly accepted: number;
  readonly score: Score;
}

/** A run without its results, and with their tallies. */
interface Experiment extends Tally, Pick<Run, "run" | "date" | "command" | "complete"> {
  readonly note: string;
  /** Whether it is still under way. */
  readonly running: boolean;
  readonly groups: Record<string, Tally>;
}

function experiments(known: Known): Experiment[] {
  return known.runs.map(({ run, date, note = "", command, complete, results }) => {
    const tally = (part: readonly Result[]): Tally => ({
      tests: part.length,
      accepted: countAccepted(part),
      score: scoreOf(run, part, known),
    });
    const groups = GROUPS.map((name) => [name, tally(results.filter((r) => r.group === name))]);
    return {
      run,
      date,
      note,
      command,
      complete,
      running: !complete && known.store.isUnderWay(run),
      ...tally(results),
      groups: Object.fromEntries(groups),
    };
  });
}

/** The saved runs as one JSON object. */
export function listAsJson(known: Known): string {
  return `${JSON.stringify({ format: "pogruzka-list", version: 1, runs: experiments(known) })}\n`;
}

/** The saved runs as a table. The groups have the mean of best / T, in percent. */
export function listAsTable(known: Known): string {
  const mean = ({ score: { best, known } }: Tally): string =>
    known === 0 ? "-" : `${(100 * best / known).toFixed(1)}%`;
  const rows = experiments(known).map((experiment) => {
    const { run, date, note, command, complete, running, tests, accepted, score, groups } =
      experiment;
    const state = running ? " (running)" : " (stopped)";
    return [
      run,
      visible(date),
      tests + (complete ? "" : state),
      score.bound.toFixed(3),
      quote(command, TEXT_WIDTH),
      accepted,
      formatBest(score, tests),
      ...GROUPS.map((name) => mean(groups[name])),
      note === "" ? "" : quote(note, TEXT_WIDTH),
    ];
  });
  const header = ["run", "date", "tests", "bound / T", "command", "accepted", "best / T"];
  return table([[...header, ...GROUPS, "note"], ...rows]);
}
