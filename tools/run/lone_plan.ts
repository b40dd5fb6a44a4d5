/** Explains one plan by itself. It lets the rival solve the input if that tells more. */
import { type Explanation, explanationOf } from "../../lib/explain/explain.ts";
import { countPlan, type ValidPlan } from "../../lib/explain/valid_plan.ts";
import {
  type Candidate,
  decidersOf,
  gapOf,
  needsRival,
  recordCandidate,
  type Standing,
  standingOf,
  type WithPlan,
} from "../../lib/standing.ts";
import { formatProblem, InputError, lowerBound, solve } from "../../solve.ts";
import type { Plan, Problem } from "../../solve.ts";
import { note } from "../common/cli.ts";
import { type Input, type Known, readKnown } from "../store/known.ts";
import { DEFAULT_STORE, Store } from "../store/store.ts";

/** Asks the saved runs about an input. */
type SavedStanding = (input: Input) => Standing<ValidPlan> | undefined;

/** A store that cannot be read is named, and left out. */
function savedStanding(folder: string, input: Input, T: number): Standing<ValidPlan> | undefined {
  try {
    return readKnown(new Store(folder), note).verified(input).standing(T);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof Deno.errors.NotCapable)) throw error;
    note(`skipped the saved runs: ${error.message}`);
  }
}

/** The plan itself is among the candidates only if no other can be shorter. */
function standingFor(problem: Problem, T: number, ask: SavedStanding): Standing<ValidPlan> {
  const bound = lowerBound(problem).ticks;
  const record = [recordCandidate(problem) ?? []].flat();
  const own: Candidate<never> = { owner: { kind: "file", name: "this plan" }, T };
  const alone = standingOf(bound, [...record, own]);
  if (gapOf(alone, T).kind === "none") return alone;
  const input = { input: formatProblem(problem), bound };
  const saved = ask(input) ?? standingOf(bound, record);
  if (!needsRival(saved, T)) return saved;
  const plan = countPlan(problem, solve(problem));
  const rival = { owner: { kind: "rival" }, T: plan.ledger.ticks, plan } as const;
  return standingOf(bound, [...decidersOf(saved), rival]);
}

/** Explains an accepted plan against the record, the saved runs in a folder, and the rival. */
export function explainLonePlan(problem: Problem, plan: Plan, folder = DEFAULT_STORE): Explanation {
  const saved: SavedStanding = (input) => savedStanding(folder, input, plan.ticks);
  return explanationOf(problem, plan, standingFor(problem, plan.ticks, saved));
}

/** The same with a store that is read already. A `shorter` plan takes the place of the best one. */
export function explainSavedPlan(
  problem: Problem,
  plan: Plan,
  known: Known,
  shorter?: WithPlan<ValidPlan>,
): Explanation {
  const saved: SavedStanding = (input) => known.verified(input).standing(plan.ticks);
  return explanationOf(problem, plan, standingFor(problem, plan.ticks, saved), shorter);
}
