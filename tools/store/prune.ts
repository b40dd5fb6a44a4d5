/** Removes old runs from a store, and keeps every best plan. It needs no free space to begin. */
import { InputError } from "../../solve.ts";
import type { Run } from "../results/result.ts";
import { type Known, readKnown } from "./known.ts";
import type { Store } from "./store.ts";
import type { PlanFile } from "./verified.ts";

/** By input of some runs: the file of its best plan that a run has made, if there is one. */
function bestFilesOf(known: Known, runs: readonly Run[]): [string, PlanFile][] {
  const inputs = Map.groupBy(runs.flatMap(({ results }) => results), ({ input }) => input);
  return [...inputs].flatMap(([input, [result]]) => {
    const file = known.verified(result).bestFile(({ kind }) => kind === "run" || kind === "pruned");
    return file ? [[input, file]] : [];
  });
}

/** Removes all but the last `kept` runs that have results, and none that is damaged or under way. */
export function prune(store: Store, kept: number, complain: (line: string) => void): string {
  if (!store.exists()) return "nothing to remove\n";
  using _lock = store.lock();
  store.removeLitter();
  const known = readKnown(store, complain);
  const last = new Set(known.runs.filter(({ results }) => results.length > 0).slice(-kept));
  const unwanted = known.runs.filter((run) => !last.has(run) && !known.underWay.has(run.run));
  const files = bestFilesOf(known, unwanted); // Checking them may show more runs to be damaged.
  const old = unwanted.filter(({ run }) => !known.damage.runs.has(run));
  if (old.length === 0) return "nothing to remove\n";
  const best = store.best.readIfSound();
  if (best === undefined) throw new InputError("nothing is removed while best.json is damaged");
  const numbers = new Set(old.map(({ run }) => run));
  const moved = files.filter(([, { claim: { owner } }]) =>
    owner.kind === "run" && numbers.has(owner.run)
  );
  // Each step frees the space for the next, and a failure in any loses no best plan and no T.
  for (const run of numbers) store.removeAllButPlans(run);
  for (const [input, { path }] of moved) store.kept.keepAsBest(path, input);
  for (const run of numbers) store.removeTests(run);
  store.best.remember(old.flatMap(({ results }) => results), best); // A run that was killed has not.
  for (const run of numbers) store.remove(run);
  return `runs removed: ${old.length}; best plans kept from them: ${moved.length}\n`;
}
