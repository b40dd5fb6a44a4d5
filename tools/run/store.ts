/** The folder that keeps saved runs, their plans, and the best T per input. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeFolder, showPath, writeWhole } from "../common/files.ts";
import { PINS } from "../lab/pins.ts";
import { formatStored, parseStored } from "../common/stored.ts";
import { problemOf, SUITE } from "../../lib/suite.ts";
import { about, formatProblem, InputError, quote } from "../../solve.ts";
import type { Usage } from "./execute.ts";
import type { Judged, Result } from "./judge.ts";

/** A saved run. */
export interface Run {
  /** Its number in the store, from 1. */
  readonly run: number;
  readonly date: string;
  readonly command: string;
  readonly limits: Usage;
  /** False if it was interrupted. */
  readonly complete: boolean;
  readonly results: readonly Result[];
}

interface Best {
  readonly results: readonly { input: string; T: number }[];
}

function hasInput({ input }: { input: unknown }): boolean {
  return typeof input === "string";
}

/** Reads and writes one store. Every write replaces a file in one step. */
export class Store {
  constructor(private readonly folder: string) {}

  /** The numbers of the saved runs, oldest first. */
  runs(): number[] {
    return this.folders().filter((run) => existsSync(this.runFile(run)));
  }

  /** Claims the next number by making its folder, which only one caller can. */
  newRun(): number {
    makeFolder(join(this.folder, "runs"));
    return about(showPath(this.folder), () => {
      for (let run = (this.folders().at(-1) ?? 0) + 1;; run++) {
        try {
          Deno.mkdirSync(this.runFolder(run));
          return run;
        } catch (error) {
          if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
        }
      }
    });
  }

  runFolder(run: number): string {
    return join(this.folder, "runs", String(run));
  }

  /** The path of a test's files, less their ending. */
  stem(run: number, { test, seed }: Result): string {
    return join(this.runFolder(run), seed === null ? "tests" : `seed-${seed}`, String(test));
  }

  /** Keeps a test's input, plan and standard error. */
  keep(run: number, { result, plan, stderr }: Judged): void {
    const stem = this.stem(run, result);
    makeFolder(dirname(stem));
    writeWhole(`${stem}.in`, result.input);
    writeWhole(`${stem}.out`, plan);
    writeWhole(`${stem}.err`, stderr);
  }

  save(run: Run): void {
    writeWhole(this.runFile(run.run), formatStored("run", run));
  }

  /** Opens a run by its number, or as `last` or `previous`. */
  load(name: string | number): Run {
    const runs = this.runs();
    const run = name === "last" ? runs.at(-1) : name === "previous" ? runs.at(-2) : Number(name);
    if (run === undefined || !runs.includes(run)) {
      throw new InputError(`there is no run ${quote(String(name))}; see --list`);
    }
    const path = this.runFile(run);
    const isResult = (result: Result): boolean => hasInput(result) && result.bound > 0;
    return about(
      showPath(path),
      () => parseStored<Run>("run", Deno.readTextFileSync(path), isResult),
    );
  }

  /** By input text: the least T of the references, the pins and all runs here. */
  bestKnown(): Map<string, number> {
    const best = this.readBest();
    for (const { test, reference } of SUITE) {
      const input = formatProblem(problemOf(test));
      best.set(input, Math.min(reference, PINS[test - 1].T, best.get(input) ?? Infinity));
    }
    return best;
  }

  /** Remembers every T that beats the stored one, under a lock. */
  remember(results: readonly Result[]): void {
    const path = join(this.folder, "best.lock");
    using lock = about(showPath(path), () => Deno.openSync(path, { create: true, write: true }));
    lock.lockSync(true);
    const best = this.readBest();
    for (const { input, T } of results) {
      if (T !== null && T < (best.get(input) ?? Infinity)) best.set(input, T);
    }
    const entries = [...best].map(([input, T]) => ({ input, T }));
    writeWhole(join(this.folder, "best.json"), formatStored("best", { results: entries }));
  }

  private readBest(): Map<string, number> {
    const path = join(this.folder, "best.json");
    if (!existsSync(path)) return new Map();
    const { results } = about(
      showPath(path),
      () =>
        parseStored<Best>(
          "best",
          Deno.readTextFileSync(path),
          (best) => hasInput(best) && best.T > 0,
        ),
    );
    return new Map(results.map(({ input, T }) => [input, T]));
  }

  private runFile(run: number): string {
    return join(this.runFolder(run), "run.json");
  }

  private folders(): number[] {
    const path = join(this.folder, "runs");
    if (!existsSync(path)) return [];
    const entries = about(showPath(path), () => [...Deno.readDirSync(path)]);
    return entries.map(({ name }) => Number(name)).filter(Number.isInteger).sort((a, b) => a - b);
  }
}
