/** The lines above a plan: the verdict of its run, and its T or its fault. */
import { juryReport } from "../../../lib/checker.ts";
import type { Sentence } from "../../../lib/explain/words.ts";
import { gapOf, nameOfOwner } from "../../../lib/standing.ts";
import type { Outcome } from "../data.ts";
import { VERDICTS } from "../verdicts.ts";
import { describeRows } from "./rows.ts";
import type { Scene } from "./scene.ts";
import { type Show, standingIn } from "./show.ts";

const ABSENCES = {
  "missing": "Its plan is missing from the store, or damaged.",
  "no room": 'This page had no room for the plan; use "pogruzka view".',
};

/** A T against the best known, or else the bound, in a few words. */
function describeTicks(show: Show, { outcome }: Scene, ticks: number): string {
  const standing = standingIn(show);
  const { bound, best, record, rival } = standing;
  const gap = gapOf(standing, ticks);
  const overBound = `${ticks - bound} over the bound`;
  if (gap.kind === "none") return "proven optimal";
  if (outcome?.isSelfScored) return `${overBound} · the rival is the solver being judged`;
  if (gap.kind === "over the bound") return overBound;
  if (gap.kind === "over the best") return `${gap.ticks} over the best known, ${best!.T}`;
  const beaten = record ?? rival;
  return beaten && ticks < beaten.T
    ? `the best known, ${beaten.T - ticks} under ${nameOfOwner(beaten.owner)}`
    : "the best known";
}

function describeFailure({ verdict, message }: Outcome): string {
  return `${verdict}, ${VERDICTS[verdict]}: ${message}`;
}

/** The first fault as the jury finds it, and then the one that stops the replay if it is another. */
function faultLines(scene: Scene): Sentence[] {
  const { verdict, outcome, recording, fault } = scene;
  if (verdict.ok) return [];
  const place = { tick: recording.ticks, cell: fault?.cell };
  // The page may hold only the start of a flood, so the run's words are the true ones.
  const line = outcome ? describeFailure(outcome) : juryReport(verdict).line;
  if (fault === verdict) return [{ text: line, ...place }];
  const stop = fault
    ? `The replay stops at another fault, which is ringed: ${fault.message}`
    : `The replay stops before that, at tick ${recording.ticks}, where another row breaks off.`;
  return [{ text: line }, { text: stop, ...place }];
}

/** What became of the output of a solver that crashed or passed a limit. */
function outputLines({ verdict, recording }: Scene): Sentence[] {
  if (verdict.ok) {
    return [{ text: `It scores 0, though it printed a valid plan with T = ${verdict.ticks}.` }];
  }
  if (recording.fault === undefined) return [];
  const { message, tick, cell } = recording.fault;
  return [{ text: `What it printed also breaks a rule: ${message}`, tick, cell }];
}

/** What is amiss with the number of a plan's rows. The checker names only the first that it meets. */
function rowLines({ problem, rows, outcome }: Scene): Sentence[] {
  return rows ? [{ text: describeRows(problem, rows, outcome !== undefined) }] : [];
}

/** A line that has a tick leads to it. */
export function verdictLines(show: Show, scene: Scene): Sentence[] {
  const { outcome, absence, verdict } = scene;
  const T = outcome ? outcome.T : verdict.ok ? verdict.ticks : null;
  const absent = absence ? [{ text: ABSENCES[absence] }] : [];
  if (T !== null) {
    const parts = [`T = ${T}`, describeTicks(show, scene, T), ...outcome ? [VERDICTS.A] : []];
    return [{ text: parts.join(" · ") }, ...absent];
  }
  if (scene.isRefused) return [...faultLines(scene), ...rowLines(scene)];
  const failure = outcome ? [{ text: describeFailure(outcome) }] : [];
  return [...failure, ...absence ? absent : outputLines(scene), ...rowLines(scene)];
}
