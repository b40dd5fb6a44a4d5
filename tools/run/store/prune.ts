/** Removes old runs from a store, and keeps every best plan. */
import { dirname } from "node:path";
import { makeFolder, writeWhole } from "../../common/files.ts";
import type { Known } from "./known.ts";
import type { Store } from "./store.ts";

/** Removes all but the last `kept` runs, and none that is damaged or under way. */
export function prune(store: Store, known: Known, kept: number): string {
  const old = known.runs.slice(0, -kept).filter(({ run }) => !store.isUnderWay(run));
  if (old.length === 0) return "nothing to remove\n";
  const results = old.flatMap((run) => run.results);
  store.remember(results); // A run that was killed has not.
  let saved = 0;
  for (const input of new Set(results.map((result) => result.input))) {
    const best = known.bestPlan(input);
    if (!best || !old.some(({ run }) => run === best.run)) continue;
    makeFolder(dirname(store.bestPlanFile(input)));
    writeWhole(store.bestPlanFile(input), best.bytes);
    saved++;
  }
  for (const { run } of old) store.remove(run);
  return `runs removed: ${old.length}; best plans kept from them: ${saved}\n`;
}
