/** Says why a valid plan is as long as it is: the gap, the plain facts, and the counted cause. */
import {
  gapOf,
  nameOfOwner,
  shorterThan,
  type Standing,
  underRecord,
  type WithPlan,
} from "../standing.ts";
import { isHeldUp, limitOf, type Row, ROWS, splitGap, splitIdleGap } from "./account.ts";
import { type Cause, CLOSE, largestOf } from "./causes.ts";
import { contrastsOf, describeContrast, habitPairOf } from "./contrast.ts";
import { evidenceOf, lastPortalOf } from "./evidence.ts";
import { factsOf } from "./facts.ts";
import { IDLE_PARTS, type IdleParts, rankedParts } from "./idle.ts";
import { type Ledger, totalOf, workOf } from "./ledger.ts";
import type { Counted, ValidPlan } from "./valid_plan.ts";
import { count, type Sentence } from "./words.ts";

/** The words after "spends 3.0 more ticks". */
const SPENT: Record<Row, string> = {
  shortestTrips: "on shortest trips",
  fartherPortals: "on the way to farther portals",
  detours: "on detours",
  waitingInside: "waiting inside",
  outsideAtStart: "outside at the start",
  outsideBetweenTrips: "outside between trips",
  outsideAtEnd: "outside at the end",
  tooFewShuttles: "idle, as too few shuttles are ever inside",
  passes: "on passes",
  emptyPasses: "on passes without a box",
  turns: "on turns from entries to exits",
  idleAtStart: "idle at the start",
  idleBetweenPasses: "idle between passes",
  idleAtEnd: "idle at the end",
  unusedPortals: "idle, as portals are never used",
  nobodyMoves: "on which nobody moves",
  afterLastBox: "after the last box is out",
};

/** Those that are true of a plan that goes on after its last box, whatever it does then. */
const SPENT_UNTIL_DONE: Partial<Record<Row, string>> = {
  tooFewShuttles: "idle, as too few shuttles are inside while boxes are left",
  unusedPortals: "idle, as portals are not used while boxes are left",
};

/** The rows that hold whole ticks of the plan, and those of the unused. A fact says more of each. */
const AT_REST: readonly Row[] = ["nobodyMoves", "afterLastBox"];
const UNUSED: readonly Row[] = ["tooFewShuttles", "unusedPortals"];

/** A part that is larger than its whole cause would read as a mistake, unless the rest is named. */
function describeParts(parts: IdleParts): string {
  const [part, ...others] = rankedParts(parts);
  const largest = `The largest part, ${parts[part].toFixed(1)} ticks, comes ${IDLE_PARTS[part]}`;
  const wonBack = (-totalOf(parts, others)).toFixed(1);
  return Number(wonBack) > 0 ? `${largest}; the others win ${wonBack} back.` : `${largest}.`;
}

/** What the shorter plan clearly does in another way, as far as that bears on a cause. */
function describeHabits(cause: Cause, ledger: Ledger, shorter: WithPlan<ValidPlan>): string[] {
  const other = shorter.plan.ledger;
  const pair = habitPairOf(ledger, other);
  const texts = contrastsOf(cause, pair ? [pair] : [], splitIdleGap(ledger, other))
    .map((contrast) => describeContrast(contrast, "Its", `${nameOfOwner(shorter.owner)}'s`));
  const goesOn = texts.length > 0 && ledger.afterLastBox + other.afterLastBox > 0;
  return goesOn ? ["Here a plan ends with its last box.", ...texts] : texts;
}

/** Why a plan is longer than the other: the row of the limiting account that grows most. */
function describeCause({ trips, ledger }: Counted, shorter: WithPlan<ValidPlan>): Sentence {
  const against = shorter.plan;
  const side = limitOf(against.ledger);
  const gap = ledger.ticks - against.ledger.ticks;
  const losses = splitGap(ledger, against.ledger);
  const more = (row: Row): number => losses[row as Cause] ?? 0;
  const row = largestOf(losses) as Row;
  const others = ROWS[side].filter((other) => other !== row).sort((a, b) => more(b) - more(a));
  const [second, least] = [others[0], others.at(-1)!];
  const spent = (row: Row): string => {
    const way = more(row) > 0 ? "more " : "fewer ";
    const ticks = Math.abs(more(row));
    const amount = AT_REST.includes(row) ? count(ticks, way) : `${ticks.toFixed(1)} ${way}ticks`;
    const words = ledger.afterLastBox > 0 ? SPENT_UNTIL_DONE[row] : undefined;
    return `${amount} ${words ?? SPENT[row]}`;
  };

  const otherTrips = !AT_REST.includes(row) && !UNUSED.includes(row) && against.tripsOf?.();
  const evidence = otherTrips
    ? evidenceOf(trips, otherTrips, side, row, isHeldUp(side, ledger, against.ledger))
    : { text: "" };
  const who = AT_REST.includes(row) ? "it has" : `the mean ${side} spends`;
  const head = `Against ${nameOfOwner(shorter.owner)}, which is ${count(gap)} shorter`;
  const texts = [`${head}, ${who} ${spent(row)}${evidence.text}.`];
  const last = row === "idleAtEnd" ? lastPortalOf(trips) : undefined;
  if (last) texts.push(last.text);
  const parts = splitIdleGap(ledger, against.ledger);
  if (row === "idleBetweenPasses" && parts) texts.push(describeParts(parts));
  if (more(second) >= CLOSE * more(row)) texts.push(`It also has ${spent(second)}.`);
  if (more(row) >= gap + 1) texts.push(`It has ${spent(least)}.`);
  texts.push(...describeHabits(row as Cause, ledger, shorter));
  return { ...evidence, ...last, text: texts.join(" ") };
}

function describeGap(
  counted: Counted,
  standing: Standing<ValidPlan>,
  shorter?: WithPlan<ValidPlan>,
): Sentence[] {
  const { ledger } = counted;
  const { bound } = standing;
  // Without its ticks at rest, the plan itself is a shorter one.
  const isBeaten = shorter !== undefined || workOf(ledger) < ledger.ticks;
  const { kind, ticks } = gapOf(standing, ledger.ticks, isBeaten);
  if (kind === "none") return [{ text: "No plan can be shorter." }];
  if (kind === "at the best") return [{ text: "No shorter plan is known." }];
  if (kind === "under the best") {
    const isRecord = standing.best?.owner.kind === "record"; // That is said already.
    return isRecord ? [] : [{ text: `${count(ticks)} under the best known.` }];
  }
  const text = kind === "over the best"
    ? `${count(ticks)} over the best known.`
    : `${count(ticks)} over the lower bound, which may be out of reach.`;
  if (shorter === undefined) return [{ text }, ...factsOf({ ...counted, bound })];
  const cause = largestOf(splitGap(ledger, shorter.plan.ledger));
  const facts = factsOf({ ...counted, bound, shorter: shorter.plan.ledger, cause });
  return [{ text }, ...facts, describeCause(counted, shorter)];
}

/** Why an accepted plan is as long as it is. It may be among the standing's candidates, or not. */
export function reasonOf(
  counted: Counted,
  standing: Standing<ValidPlan>,
  shorter = shorterThan(standing, counted.ledger.ticks),
): Sentence[] {
  const saved = underRecord(standing, counted.ledger.ticks);
  const news = saved > 0 ? [{ text: `${count(saved)} shorter than the record.` }] : [];
  return [...news, ...describeGap(counted, standing, shorter)];
}
