/** Picks a saved case for `check -i`, as `view -i` does. */
import { existsSync } from "node:fs";
import { countPlan, type ValidPlan } from "../../lib/explain/valid_plan.ts";
import { acceptedPlan } from "../../lib/checker.ts";
import type { WithPlan } from "../../lib/standing.ts";
import { InputError, parseProblem, type Problem } from "../../solve.ts";
import { readPlanFile, showPath } from "../common/files.ts";
import type { Run } from "../results/result.ts";
import { findTest } from "../store/find.ts";
import type { Entry, Known } from "../store/known.ts";
import { assertAccepted } from "../store/plans.ts";
import { nameOf } from "../terminal/progress.ts";

/** A case of a saved run, with what the solver wrote for it. */
export interface SavedCase extends Entry {
  readonly problem: Problem;
  readonly bytes: Uint8Array;
  /** The plan of the other run that was named, if that is shorter. */
  readonly shorter?: WithPlan<ValidPlan>;
}

/** @throws {InputError} if the file is missing, or is not the plan that was accepted. */
function planOf(known: Known, { run, result }: Entry): Uint8Array {
  const path = known.store.planFile(run, result);
  if (!existsSync(path)) throw new InputError(`${showPath(path)} is missing`);
  const bytes = readPlanFile(path);
  if (result.T !== null) assertAccepted(path, bytes, parseProblem(result.input), result.T);
  return bytes;
}

/** A failure is longer than any plan. */
function lengthOf({ result }: Entry): number {
  return result.T ?? Infinity;
}

/** Of two runs, it takes the one with the longer plan, and of equals the second. */
export function savedCaseOf(known: Known, test: string, runs?: Run[], seeds?: string[]): SavedCase {
  const [first, second = first] = findTest(known, test, runs, seeds);
  const [own, other] = lengthOf(first) > lengthOf(second) ? [first, second] : [second, first];
  const problem = parseProblem(own.result.input);
  const saved = { ...own, problem, bytes: planOf(known, own) };
  if (own.result.T === null || lengthOf(other) === lengthOf(own)) return saved;
  const plan = countPlan(problem, acceptedPlan(problem, planOf(known, other), "the shorter plan"));
  const owner = { kind: "run", run: other.run } as const;
  return { ...saved, shorter: { owner, T: lengthOf(other), plan } };
}

/** Says which case it is, and why the run failed it, since the plan itself may be valid. */
export function describeCase({ run, result }: Entry): string {
  const failure = result.T === null ? `, which got ${result.verdict}: ${result.message}` : "";
  return `this is test ${nameOf(result)} of run ${run}${failure}`;
}
