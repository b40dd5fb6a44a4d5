/** Packs the cases of saved runs for a page. */
import type { Scored } from "../../results/summary.ts";
import { essenceOf } from "../../store/essence.ts";
import type { Entry, Known } from "../../store/known.ts";
import type { Attempt, Outcome, PlanRef } from "../data.ts";
import type { Packer } from "../packer.ts";

export function outcomeOf(packer: Packer, { result, isSelfScored }: Scored): Outcome {
  const { verdict, message, T } = result;
  return { verdict, message: packer.text(message), T, isSelfScored };
}

/** Packs a saved plan. An earlier release kept floods whole, so it is cut here too. */
export function packPlan(packer: Packer, known: Known, { run, result }: Entry): PlanRef["text"] {
  const bytes = known.planOf(run, result);
  return packer.plan(bytes && essenceOf(result, bytes));
}

export function attemptOf(packer: Packer, known: Known, run: number, scored: Scored): Attempt {
  const { result, standing: _standing, isKnown, best, ...figures } = scored;
  const data = Object.entries(known.store.dataOf(run, result)).map(([name, value]) => [
    packer.text(name),
    typeof value === "string" ? packer.text(value) : value,
  ]);
  return {
    ...figures,
    ...outcomeOf(packer, scored),
    best: isKnown ? best : null,
    text: packPlan(packer, known, { run, result }),
    data: Object.fromEntries(data),
    stderr: packer.stderr(known.store.stderrOf(run, result)),
  };
}
