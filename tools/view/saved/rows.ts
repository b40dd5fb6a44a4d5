/** Packs the cases of saved runs for a page. */
import { plain } from "../../common/text.ts";
import type { Result } from "../../results/result.ts";
import type { Scored, Summary } from "../../results/summary.ts";
import { essenceOf } from "../../store/essence.ts";
import type { Entry, Known } from "../../store/known.ts";
import type { Attempt, Outcome, PlanRef, ReportRow } from "../data.ts";
import type { Packer } from "../packer.ts";

function outcomeOf(packer: Packer, { result, isSelfScored }: Scored): Outcome {
  const { verdict, message, T } = result;
  return { verdict, message: packer.text(message), T, isSelfScored };
}

/** Packs a saved plan. An earlier release kept floods whole, so it is cut here too. */
function packPlan(packer: Packer, known: Known, { run, result }: Entry): PlanRef["text"] {
  const bytes = known.planOf(run, result);
  return packer.plan(bytes && essenceOf(result, bytes));
}

export function attemptOf(packer: Packer, known: Known, run: number, scored: Scored): Attempt {
  const { result, standing: _standing, habits: _habits, isKnown, best, ...figures } = scored;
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

/** Packs what a run made of a case, for a replay. */
export function planRefOf(packer: Packer, known: Known, run: number, scored: Scored): PlanRef {
  const { result } = scored;
  return {
    owner: { kind: "run", run },
    text: packPlan(packer, known, { run, result }),
    outcome: outcomeOf(packer, scored),
    stderr: packer.stderr(known.store.stderrOf(run, result)),
  };
}

/** A case's test and seed as a page has them. */
export function caseNameOf({ test, seed }: Result): Pick<ReportRow, "test" | "seed"> {
  return { test: plain(String(test)), seed: seed === null ? null : String(seed) };
}

/** A run's summary with the paths of its changed files as the page may have them. */
export function withPackedPaths(packer: Packer, summary: Summary): Summary {
  const changed = summary.head.changed?.map((path) => packer.path(path));
  return { ...summary, head: { ...summary.head, changed } };
}
