/** The rival: today's `solve.ts`, on each input of a run that has no record and no proven best T. */
import { restsOnRival } from "../../lib/standing.ts";
import { parseProblem } from "../../solve.ts";
import { readPlanFile } from "../common/files.ts";
import { Solvers } from "../common/pool/solvers.ts";
import { counted } from "../common/table.ts";
import { type Result, type Run, UNSAVED } from "../results/result.ts";
import type { Known } from "../store/known.ts";
import { endProgress, nameOf, progressLines } from "../terminal/progress.ts";
import { stopSignals } from "../judge/signals.ts";
import { versionOf } from "./version.ts";

/** One result for each input that needs a rival, and that this version has not met. */
function unmetBy(solver: string, results: readonly Result[], known: Known): Result[] {
  const firsts = [...Map.groupBy(results, ({ input }) => input).values()].map(([first]) => first);
  return firsts.filter((result) => {
    const verified = known.verified(result);
    return restsOnRival(verified.standing()) && !verified.hasMet(solver);
  });
}

function keep(
  known: Known,
  solver: string,
  input: Result,
  T: number,
  plan: string | Uint8Array,
): void {
  known.addRival(input, solver, T, known.store.kept.keepRival(solver, input.input, T, plan));
}

/** Takes the accepted plans of a run of `solve.ts` at its defaults for the rival's. */
export function adoptAsRival(known: Known, { run, results, solver, changed }: Run): void {
  // If the file changed meanwhile, nobody knows which version wrote which plan.
  if (solver === undefined || changed !== undefined) return;
  const accepted = results.filter(({ verdict }) => verdict === "A");
  for (const result of unmetBy(solver, accepted, known)) {
    if (run === UNSAVED) known.addRival(result, solver, result.T!);
    else keep(known, solver, result, result.T!, readPlanFile(known.store.planFile(run, result)));
  }
}

/** A line on the inputs whose only rival is another version of `solve.ts`, if there are any. */
export function staleLines(known: Known, { results }: Run): string[] {
  const rivalled = results.filter((result) => known.verified(result).standing().rival !== null);
  const { length } = rivalled.length > 0 ? unmetBy(versionOf(), rivalled, known) : [];
  if (length === 0) return [];
  return [
    `warning: only another version of solve.ts has met ${counted(length, "input")}, so the score ` +
    "may be too high; a whole run without --no-rival and --no-save mends that",
  ];
}

/**
 * Solves the inputs that the rival has not met, `jobs` at a time, and saves each plan as it
 * comes. Returns false if a stop signal ended that early.
 */
export async function runRival(known: Known, { results }: Run, jobs: number): Promise<boolean> {
  const solver = versionOf(); // The threads are about to load the file.
  const unmet = unmetBy(solver, results, known);
  if (unmet.length === 0) return true;
  using solvers = new Solvers(String(Math.min(jobs, navigator.hardwareConcurrency)));
  const show = progressLines(unmet.length, "rival ");
  const queue = unmet.values();
  const work = async (): Promise<void> => {
    for (const result of queue) {
      const order = { problem: parseProblem(result.input), keepsPlan: true };
      const { ticks, fault, plan } = await solvers.solveOne(order);
      const subject = `solve.ts on test ${nameOf(result)}`;
      if (fault === null) keep(known, solver, result, ticks, plan!);
      show(`${subject}${fault === null ? `: T = ${ticks}` : ` failed: ${fault}`}`, fault !== null);
    }
  };
  const stopped = Promise.withResolvers<boolean>();
  const stop = (): void => stopped.resolve(false);
  const signals = stopSignals();
  for (const name of signals) Deno.addSignalListener(name, stop);
  try {
    const done = Promise.all(Array.from({ length: solvers.size }, work));
    return await Promise.race([done.then(() => true), stopped.promise]);
  } finally {
    endProgress();
    for (const name of signals) Deno.removeSignalListener(name, stop);
  }
}
