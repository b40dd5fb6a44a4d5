/** Why the plans of a replay are as long as they are, in the words and tables of `check --explain`. */
import { reasonOf } from "../../../lib/explain/reason.ts";
import type { ValidPlan } from "../../../lib/explain/valid_plan.ts";
import type { Sentence } from "../../../lib/explain/words.ts";
import { nameOfOwner, shorterThan, type WithPlan } from "../../../lib/standing.ts";
import { accountTables, BINDS, habitTables, meansRemarks } from "../../common/explanation.ts";
import type { Scene } from "./scene.ts";
import { type Show, standingIn } from "./show.ts";

/** A sentence about one of the plans on screen. */
export interface Reason extends Sentence {
  /** The plan's place among the scenes. */
  readonly pane: number;
}

/** The figures of one plan, or of two side by side. */
export interface Account {
  readonly remarks: readonly string[];
  /** The cells of each table. */
  readonly tables: readonly string[][][];
}

/** The panel "Where the time goes". Each pair of plans that a reason compares has an account. */
export interface Panel {
  readonly reasons: readonly Reason[];
  readonly bound: string;
  readonly accounts: readonly Account[];
}

/** A plan in an account, with the head of its column. */
interface Column {
  readonly head: string;
  readonly plan: ValidPlan;
}

function letterOf({ scenes }: Show, scene?: Scene): string | undefined {
  return scene && scenes.length > 1 ? "AB"[scenes.indexOf(scene)] : undefined;
}

/** What a plan is explained against: the other one on screen, or else the best, if that is shorter. */
function shorterFor(show: Show, { ticks }: Scene): WithPlan<ValidPlan> | undefined {
  const other = show.scenes.find((one) => one.ticks < ticks);
  if (other === undefined) return shorterThan(standingIn(show), ticks);
  const owner = { kind: "file", name: letterOf(show, other)! } as const;
  return { owner, T: other.ticks, plan: other.counted };
}

function reasonsFor(show: Show, scene: Scene): Reason[] {
  // A file is measured against all others, so it may be under the best known.
  const others = show.scenes.filter((one) => one !== scene || one.owner.kind !== "file");
  const standing = standingIn(show, others);
  const [head, ...rest] = reasonOf(scene.counted, standing, shorterFor(show, scene));
  const letter = letterOf(show, scene);
  const first = letter ? { ...head, text: `${letter}: ${head.text}` } : head;
  return [first, ...rest].map((sentence) => ({ ...sentence, pane: show.scenes.indexOf(scene) }));
}

function accountOf(show: Show, columns: readonly Column[]): Account {
  const ledgers = columns.map(({ plan }) => plan.ledger);
  const heads = columns.map(({ head }) => head);
  return {
    remarks: meansRemarks(show.problem, ledgers),
    tables: [...accountTables(ledgers, heads), ...habitTables(ledgers, heads)],
  };
}

/** The plans on screen side by side, and then each beside the unseen one that explains it. */
function columnsOf(show: Show, accepted: readonly Scene[]): Column[][] {
  const shown = accepted.map((scene) => ({
    head: letterOf(show, scene) ?? "this",
    plan: scene.counted,
  }));
  const withUnseen = accepted.flatMap((scene, i) => {
    const shorter = shorterFor(show, scene);
    if (shorter === undefined || accepted.some(({ ticks }) => ticks < scene.ticks)) return [];
    return [[shown[i], { head: nameOfOwner(shorter.owner), plan: shorter.plan }]];
  });
  return shown.length > 1 || withUnseen.length === 0 ? [shown, ...withUnseen] : withUnseen;
}

/** Explains each accepted plan, the longest first. Nothing if there is none. */
export function panelOf(show: Show): Panel | undefined {
  const accepted = show.scenes.filter(({ isAccepted }) => isAccepted);
  if (accepted.length === 0) return undefined;
  const [{ bound }] = accepted;
  const longestFirst = accepted.toReversed().sort((a, b) => b.ticks - a.ticks);
  return {
    reasons: longestFirst.flatMap((scene) => reasonsFor(show, scene)),
    bound: `The lower bound, ${bound.ticks}, is set by ${BINDS[bound.binds]}.`,
    accounts: columnsOf(show, accepted).map((columns) => accountOf(show, columns)),
  };
}
