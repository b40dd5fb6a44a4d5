/** Why the plans of a replay are as long as they are, in the words and tables of `check --explain`. */
import { reasonOf } from "../../../lib/explain/reason.ts";
import type { ValidPlan } from "../../../lib/explain/valid_plan.ts";
import type { Sentence } from "../../../lib/explain/words.ts";
import { shorterThan, type WithPlan } from "../../../lib/standing.ts";
import { accountTables, BINDS, meansRemarks } from "../../common/explanation.ts";
import type { Scene } from "./scene.ts";
import { type Show, standingIn } from "./show.ts";

/** The panel "Where the time goes". */
export interface Panel {
  readonly reasons: readonly Sentence[];
  readonly remarks: readonly string[];
  /** The heads of the plans' columns, and the cells of each table. */
  readonly heads: readonly string[];
  readonly tables: readonly string[][][];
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

function reasonsFor(show: Show, scene: Scene): Sentence[] {
  // A file is measured against all others, so it may be under the best known.
  const others = show.scenes.filter((one) => one !== scene || one.owner.kind !== "file");
  const standing = standingIn(show, others);
  const [head, ...rest] = reasonOf(scene.counted, standing, shorterFor(show, scene));
  const letter = letterOf(show, scene);
  return [letter ? { ...head, text: `${letter}: ${head.text}` } : head, ...rest];
}

/** Explains each accepted plan, the longest first. Nothing if there is none. */
export function panelOf(show: Show): Panel | undefined {
  const accepted = show.scenes.filter(({ isAccepted }) => isAccepted);
  if (accepted.length === 0) return undefined;
  const [first] = accepted;
  const unseen = accepted.length === 1 ? shorterFor(show, first)?.plan.ledger : undefined;
  const shown = accepted.map(({ counted }) => counted.ledger);
  const ledgers = unseen ? [...shown, unseen] : shown;
  const heads = unseen
    ? [letterOf(show, first) ?? "this", "shorter"]
    : accepted.map((scene) => letterOf(show, scene) ?? "ticks");
  const longestFirst = accepted.toReversed().sort((a, b) => b.ticks - a.ticks);
  return {
    reasons: longestFirst.flatMap((scene) => reasonsFor(show, scene)),
    remarks: [
      `The lower bound, ${first.bound.ticks}, is set by ${BINDS[first.bound.binds]}.`,
      ...meansRemarks(show.problem, ledgers),
    ],
    heads,
    tables: accountTables(ledgers, heads),
  };
}
