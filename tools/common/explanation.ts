/** Puts the account of a plan into words and tables. */
import { BINDS, explain, USES } from "../../lib/explain/explain.ts";
import { reasonsOf } from "../../lib/explain/reason.ts";
import { Recording } from "../../lib/explain/recording.ts";
import { nameCell } from "../../lib/replay.ts";
import { recordOf } from "../../lib/suite.ts";
import type { Plan, Problem } from "../../solve.ts";
import { percent, sumOf, table } from "./table.ts";

/** The text of `check --explain`. */
export function formatExplanation(problem: Problem, plan: Plan): string {
  const recording = new Recording(problem, plan);
  const { bound, portals, spent, edge } = explain(recording);
  const reasons = reasonsOf(recording, recordOf(problem)).map(({ text }) => `${text}\n`).join("");
  const { ticks } = plan;
  const summary = `T = ${ticks}, bound = ${bound.ticks}, ` +
    `bound / T = ${(bound.ticks / ticks).toFixed(3)}\n` +
    `The bound is set by ${BINDS[bound.binds]}.\n`;
  const portalTable = table([
    ["portal", "cell", "boxes", "busy", "last tick"],
    ...portals.map(({ boxes, busy, finish }, p) => [
      p,
      nameCell(problem.portals[p]),
      boxes,
      percent(busy / ticks),
      finish < 0 ? "-" : finish,
    ]),
  ]);
  const shuttleTable = table([
    ["shuttle-ticks", "start", "middle", "tail", "all", "share"],
    ...USES.map((use) => {
      const all = sumOf(spent[use], (count) => count);
      return [use, ...spent[use], all, percent(all / ticks / problem.shuttles)];
    }),
  ]);
  const note = `The start and the tail are ${edge} ticks each.\n`;
  return [reasons, summary, portalTable, shuttleTable + note].join("\n");
}
