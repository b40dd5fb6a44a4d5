/** An input's standing: its best T and its best plan, whose they are, and how far they can be trusted. */
import { formatProblem, type Problem } from "../solve.ts";
import { PROVEN, testOf } from "./suite.ts";

/** Whose a T or a plan is. */
export type Owner =
  /** The project's best known plan for one of the jury's tests. */
  | { readonly kind: "record" }
  /** `solve.ts` at its defaults. `solver` is the hash of that file, where it is known. */
  | { readonly kind: "rival"; readonly solver?: string }
  | { readonly kind: "run"; readonly run: number }
  /** A run that the store no longer has. */
  | { readonly kind: "pruned" }
  /** A plan that the user has named, dropped or pasted. */
  | { readonly kind: "file"; readonly name: string };

/** A T that somebody has reached on an input. `P` is whatever leads the caller to a plan. */
export interface Candidate<P = unknown> {
  readonly owner: Owner;
  readonly T: number;
  /** Absent if only the T is left. */
  readonly plan?: P;
  /** Whether a proof shows that no plan is shorter, though T is above the bound. */
  readonly hasProof?: boolean;
}

/** A candidate whose plan is at hand. */
export type WithPlan<P> = Candidate<P> & { readonly plan: P };

/** What is known of an input. It is plain data, so it can be packed into a page. */
export interface Standing<P = unknown> {
  readonly bound: number;
  /** The least T. Of equals, the first in the order record, rival, newest run, pruned run, file. */
  readonly best: Candidate<P> | null;
  /** The shortest plan, which may be longer than the best T. */
  readonly bestPlan: WithPlan<P> | null;
  /** The record, and the shortest of the rival's plans. */
  readonly record: Candidate<P> | null;
  readonly rival: Candidate<P> | null;
  /** The owners of all candidates that have the best T. */
  readonly holders: readonly Owner[];
  /** The owner of all candidates, if there is only one. */
  readonly soleOwner: Owner | null;
  /** Whether no plan can be shorter than the best T: by the bound, or by a proof. */
  readonly isProven: boolean;
  /** Whether the best T is fit for the contest's score: it is proven, or a record or the rival backs it. */
  readonly isRivalled: boolean;
}

const PRECEDENCE: readonly Owner["kind"][] = ["record", "rival", "run", "pruned", "file"];

/** The shorter first, and of equals the one that is named as the holder. */
function byMerit(a: Candidate, b: Candidate): number {
  const rank = ({ owner }: Candidate): number => PRECEDENCE.indexOf(owner.kind);
  const run = ({ owner }: Candidate): number => owner.kind === "run" ? owner.run : 0;
  return a.T - b.T || rank(a) - rank(b) || run(b) - run(a);
}

function distinctOwners(candidates: readonly Candidate[]): Owner[] {
  return [...new Map(candidates.map(({ owner }) => [JSON.stringify(owner), owner])).values()];
}

/** The candidates that count, the best first. A T below the bound is impossible, and does not. */
export function rankedOf<P>(bound: number, candidates: readonly Candidate<P>[]): Candidate<P>[] {
  return candidates.filter(({ T }) => T >= bound).sort(byMerit);
}

/** Decides an input's standing. */
export function standingOf<P>(bound: number, candidates: readonly Candidate<P>[]): Standing<P> {
  const ranked = rankedOf(bound, candidates);
  const best = ranked.at(0) ?? null;
  const leaders = ranked.filter(({ T }) => T === best?.T);
  const record = ranked.find(({ owner }) => owner.kind === "record") ?? null;
  const rival = ranked.find(({ owner }) => owner.kind === "rival") ?? null;
  const owners = distinctOwners(ranked);
  const isProven = leaders.some(({ T, hasProof }) => T === bound || hasProof);
  return {
    bound,
    best,
    bestPlan: ranked.find((one): one is WithPlan<P> => one.plan !== undefined) ?? null,
    record,
    rival,
    holders: distinctOwners(leaders),
    soleOwner: owners.length === 1 ? owners[0] : null,
    isProven,
    isRivalled: isProven || record !== null || rival !== null,
  };
}

/** The few candidates that decide a standing. Add a new plan to them to get the next standing. */
export function decidersOf<P>({ best, bestPlan, record, rival }: Standing<P>): Candidate<P>[] {
  return [...new Set([best, bestPlan, record, rival])].filter((one) => one !== null);
}

/** The best plan, if it is shorter than `T`. */
export function shorterThan<P>({ bestPlan }: Standing<P>, T: number): WithPlan<P> | undefined {
  return bestPlan !== null && bestPlan.T < T ? bestPlan : undefined;
}

/** How far a T is from what is known. The gap is `none` if no plan can be shorter. */
export interface Gap {
  readonly kind: "none" | "over the bound" | "over the best" | "at the best" | "under the best";
  readonly ticks: number;
}

/** Only a best T that can be trusted counts, and a plan that `isBeaten` is never the best. */
export function gapOf(standing: Standing, T: number, isBeaten = false): Gap {
  const { bound, isProven, isRivalled } = standing;
  const best = standing.best?.T ?? Infinity;
  if (T === bound || (isProven && T === best)) return { kind: "none", ticks: 0 };
  if (isRivalled && T > best) return { kind: "over the best", ticks: T - best };
  if (!isRivalled || isBeaten) return { kind: "over the bound", ticks: T - bound };
  return { kind: T === best ? "at the best" : "under the best", ticks: best - T };
}

/** The ticks by which a T is shorter than the record, whoever else has reached it; 0 if it is not. */
export function underRecord({ record }: Pick<Standing, "record">, T: number): number {
  return record === null ? 0 : Math.max(0, record.T - T);
}

/** Whether only the rival can make the best T fit for the contest's score. */
export function restsOnRival({ record, isProven }: Standing): boolean {
  return record === null && !isProven;
}

/** Whether a plan of the rival could tell more of a T: what the best is worth, or a gap's cause. */
export function needsRival(standing: Standing, T: number): boolean {
  const lacksPlan = gapOf(standing, T).kind === "over the best" && !shorterThan(standing, T);
  return standing.rival === null && (restsOnRival(standing) || lacksPlan);
}

/** The record of an input in its plain text, without the plan; nothing unless it is a jury's test. */
export function recordOfInput(input: string): Candidate<never> | undefined {
  const known = testOf(input);
  if (known === undefined) return undefined;
  return { owner: { kind: "record" }, T: known.best, hasProof: PROVEN.includes(known.test) };
}

/** The same for a problem. */
export function recordCandidate(problem: Problem): Candidate<never> | undefined {
  return recordOfInput(formatProblem(problem));
}

/** An owner's plan as it is called in a sentence. Nothing may be decided by these words. */
export function nameOfOwner(owner: Owner): string {
  switch (owner.kind) {
    case "record":
      return "the record";
    case "rival":
      return "solve.ts";
    case "run":
      return `run ${owner.run}`;
    case "pruned":
      return "the best saved plan";
    case "file":
      return owner.name;
  }
}
