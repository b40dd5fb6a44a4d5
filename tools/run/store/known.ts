/** What is known of each input: the shortest T and plan, from the suite and from the store. */
import { existsSync } from "node:fs";
import { check } from "../../../lib/checker.ts";
import { problemOf, SUITE } from "../../../lib/suite.ts";
import { formatProblem, InputError, parseProblem } from "../../../solve.ts";
import { readPlanFile } from "../../common/files.ts";
import { PINS } from "../../common/pins.ts";
import type { Run } from "./formats.ts";
import type { Result } from "../judge.ts";
import type { Store } from "./store.ts";

/** An accepted result of a saved run. */
interface Entry {
  readonly run: number;
  readonly T: number;
  readonly result: Result;
}

/** A valid plan in the store. */
export interface SavedPlan {
  /** The run that has it; nothing if that run is pruned. */
  readonly run?: number;
  readonly T: number;
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** The store as it was when this was made. Inputs are named by their text. */
export class Known {
  private readonly suite = new Map<string, number>();
  /** The shortest first, and of equals the newest. */
  private readonly entries: Map<string, Entry[]>;

  constructor(
    readonly store: Store,
    readonly runs: readonly Run[],
    private readonly remembered: Map<string, number>,
  ) {
    for (const { test, best } of SUITE) {
      this.suite.set(formatProblem(problemOf(test)), Math.min(best, PINS[test - 1].T));
    }
    const entries = runs.flatMap(({ run, results }) =>
      results.flatMap((result) => result.T === null ? [] : [{ run, T: result.T, result }])
    );
    entries.sort((a, b) => a.T - b.T || b.run - a.run);
    this.entries = Map.groupBy(entries, ({ result }) => result.input);
  }

  /** The best known T of a run's result, its own included; nothing if no other is known. */
  best(run: number, { input, T }: Result): number | undefined {
    const entries = this.entries.get(input) ?? [];
    const remembered = this.remembered.get(input);
    // best.json does not say whose T it holds; one that equals this run's may be its own.
    const isOwn = entries.some((entry) => entry.run === run && entry.T === remembered);
    const others = [
      this.suite.get(input),
      entries.find((entry) => entry.run !== run)?.T,
      isOwn ? undefined : remembered,
    ].filter((ticks) => ticks !== undefined);
    return others.length === 0 ? undefined : Math.min(...others, T ?? Infinity);
  }

  /** The shortest plan of an input that is still on disk, and still valid. */
  bestPlan(input: string): SavedPlan | undefined {
    const kept = readValid(this.store.bestPlanFile(input), input);
    for (const { run, T, result } of this.entries.get(input) ?? []) {
      if (kept && kept.T < T) break;
      const plan = readValid(`${this.store.stem(run, result)}.out`, input);
      if (plan) return { ...plan, run };
    }
    return kept;
  }
}

function readValid(path: string, input: string): SavedPlan | undefined {
  if (!existsSync(path)) return undefined;
  const bytes = readPlanFile(path);
  const verdict = check(parseProblem(input), bytes);
  return verdict.ok ? { T: verdict.ticks, path, bytes } : undefined;
}

/** Reads all that can be read of a store. Each damaged file gets a complaint. */
export function readKnown(store: Store, complain: (line: string) => void): Known {
  const runs = store.loadAll(complain);
  try {
    return new Known(store, runs, store.readBest());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    complain(`skipped ${error.message}`);
    return new Known(store, runs, new Map());
  }
}
