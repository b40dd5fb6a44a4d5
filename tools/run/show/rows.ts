/** Collects what a report shows of saved runs, and shelves their plans and standard errors. */
import { existsSync } from "node:fs";
import { about } from "../../../solve.ts";
import { note } from "../../common/cli.ts";
import { readPlanFile, showPath } from "../../common/files.ts";
import { PlanShelf } from "../../view/build.ts";
import type { Attempt, PlanRef, ReportRow } from "../../view/data.ts";
import { dataIn } from "../data.ts";
import type { Result } from "../judge.ts";
import { essenceOf } from "../store/essence.ts";
import type { Run } from "../store/formats.ts";
import type { Known } from "../store/known.ts";
import type { Store } from "../store/store.ts";

/** A result, and the number of its run. */
export interface Found {
  readonly run: number;
  readonly result: Result;
}

/** Of a long standard error, a page has so many bytes of the start, and of the end. */
const STDERR_EDGE = 16 * 1024;

/** Packs a saved plan. An earlier release kept floods whole, so it is cut here too. */
export function shelve(shelf: PlanShelf, store: Store, { run, result }: Found): PlanRef {
  const bytes = essenceOf(result, readPlanFile(`${store.stem(run, result)}.out`));
  const isRefused = result.verdict === "W" || result.verdict === "P";
  return shelf.add(`run ${run}`, bytes, isRefused ? result.message : undefined);
}

function excerptOf(stderr: Uint8Array): Uint8Array {
  const cut = stderr.length - 2 * STDERR_EDGE;
  if (cut <= 0) return stderr;
  const gap = new TextEncoder().encode(`\n[${cut} more bytes are in the saved .err file]\n`);
  return Uint8Array.from([
    ...stderr.subarray(0, STDERR_EDGE),
    ...gap,
    ...stderr.subarray(-STDERR_EDGE),
  ]);
}

export class Rows {
  readonly shelf = new PlanShelf();
  private readonly store: Store;

  constructor(private readonly known: Known) {
    this.store = known.store;
  }

  /** A row for each result of the last run, and for each input that only the first has. */
  of(runs: Run[]): ReportRow[] {
    const byInput = runs.map(({ results }) => new Map(results.map((r) => [r.input, r])));
    const owned = runs.map(({ results }) => new Set(results));
    const last = runs.length - 1;
    const onlyEarlier = runs[0].results.filter(({ input }) => !byInput[last].has(input));
    return [...runs[last].results, ...onlyEarlier].map((result) => {
      const found = runs.map(({ run }, i) => {
        const own = owned[i].has(result) ? result : byInput[i].get(result.input);
        return own && { run, result: own };
      });
      return this.row(result, found);
    });
  }

  private row(result: Result, found: (Found | undefined)[]): ReportRow {
    const { test, seed, input, group, bound } = result;
    const present = found.filter((item) => item !== undefined);
    // If one run fails, the other's own T is not the measure of its points.
    const { run, result: measured } = present.findLast((item) => item.result.T !== null) ??
      present[0];
    return {
      test: String(test),
      seed: seed === null ? null : String(seed),
      input,
      group,
      bound,
      best: this.known.best(run, measured) ?? null,
      attempts: found.map((item) => item ? this.attempt(item) : null),
      rival: present.length === 1 ? this.shorterPlan(result) : null,
    };
  }

  private attempt(found: Found): Attempt {
    const { verdict, T, message, time, memory, data } = found.result;
    const path = `${this.store.stem(found.run, found.result)}.err`;
    const stderr = existsSync(path)
      ? about(showPath(path), () => Deno.readFileSync(path))
      : new Uint8Array();
    return {
      verdict,
      T,
      message,
      plan: this.plan(found),
      ...memory === 0 ? { time: null, memory: null } : { time, memory },
      data: data ?? dataIn(stderr),
      stderr: stderr.length > 0 ? this.shelf.add("", excerptOf(stderr)).index : null,
    };
  }

  private plan(found: Found): PlanRef {
    const path = `${this.store.stem(found.run, found.result)}.out`;
    if (existsSync(path)) return shelve(this.shelf, this.store, found);
    note(`${showPath(path)} is missing, so its replay is empty`);
    return this.shelf.add(`run ${found.run}`, new Uint8Array());
  }

  private shorterPlan(result: Result): PlanRef | null {
    const best = this.known.bestPlan(result.input);
    if (!best || best.T >= (result.T ?? Infinity)) return null;
    const label = best.run ? `best saved, run ${best.run}` : "best saved";
    return this.shelf.add(label, essenceOf(result, best.bytes));
  }
}
