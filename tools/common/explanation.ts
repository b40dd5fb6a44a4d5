/** Puts the account of a plan into words and tables. */
import { BINDS, explain, USES } from "../../lib/explain/explain.ts";
import { reasonsOf } from "../../lib/explain/reason.ts";
import { Recording } from "../../lib/explain/recording.ts";
import { nameCell } from "../../lib/replay.ts";
import { recordOf } from "../../lib/suite.ts";
import type { Plan, Problem } from "../../solve.ts";
import { percent, sumOf, table } from "./table.ts";

/** What a plan is measured against. */
export interface Yardsticks {
  /** The best known T, only if a record or solve.ts stands behind it. */
  readonly best?: number;
  /** Another valid plan, and its name in a sentence. It counts only if it is shorter. */
  readonly shorter?: { readonly name: string; readonly plan: Plan };
}

/** Why a valid plan is as long as it is: a sentence or two a line, without line ends. */
export function reasonLines(problem: Problem, plan: Plan, { best }: Yardsticks): string[] {
  return reasonsOf(new Recording(problem, plan), best).map(({ text }) => text);
}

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
