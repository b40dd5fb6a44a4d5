/** What a solver made of one case, and a run of such results. */
import type { Group } from "../../lib/suite.ts";

/** The number of a run that is not saved. */
export const UNSAVED = 0;

/** What tells one case from another. */
export interface NamedInput {
  /** The test's number, or the name of a file that has no number. */
  readonly test: number | string;
  /** A number where that loses nothing; null for the user's own files. */
  readonly seed: number | string | null;
  /** The input's text. */
  readonly input: string;
}

/** Seconds of processor time, megabytes, and seconds on the wall clock. */
export interface Usage {
  readonly time: number;
  readonly memory: number;
  readonly wall: number;
}

/** A solver's own values, by name: a number, or any other value as text. */
export type Data = Readonly<Record<string, number | string>>;

/** The outcome of one case, as `--json` prints it and a saved run keeps it. */
export interface Result extends NamedInput, Usage {
  readonly verdict: "A" | "W" | "P" | "T" | "D" | "M" | "R";
  /** Null unless the verdict is A. */
  readonly T: number | null;
  readonly bound: number;
  readonly group: Group;
  /** The cause of a failure; empty for A. */
  readonly message: string;
  /** The solver's own numbers. Earlier releases left them in the saved standard error. */
  readonly data?: Data;
}

/** What a run says of itself. */
export interface RunHead {
  /** Its number in the store, from 1; 0 if it is not saved. */
  readonly run: number;
  readonly date: string;
  readonly command: string;
  /** The user's label, if any. */
  readonly note?: string;
  /** The git commit of the solver's folder, if it has one, and whether a tracked file differed. */
  readonly commit?: string;
  readonly dirty?: boolean;
  /** The hash of `solve.ts`, if that is the solver that was judged. */
  readonly solver?: string;
  /** The files named in the command that changed while the run was under way. */
  readonly changed?: readonly string[];
  readonly limits: Usage;
  /** Present if time and memory were not measured, and are given as 0. */
  readonly wallOnly?: true;
  /** How many cases it was to judge. Earlier releases did not store this. */
  readonly planned?: number;
  /** How many of its results were left out as it was read, for damage. This is never stored. */
  readonly damaged?: number;
  /** False if it was interrupted, or is still going. */
  readonly complete: boolean;
}

/** A run of one solver. */
export interface Run extends RunHead {
  /** In a run with `--failed`: all failures that were due when it began, picked or not. */
  readonly due?: readonly NamedInput[];
  readonly results: readonly Result[];
}

/** Seconds of processor time, and megabytes; null where they were not measured. */
export interface Measured {
  readonly time: number | null;
  readonly memory: number | null;
}

/** What is measured of a result. A stored 0 does not tell; its run does. */
export function measuredOf({ time, memory }: Usage, wallOnly?: boolean): Measured {
  return wallOnly ? { time: null, memory: null } : { time, memory };
}

/** The same text for the results that have the same test and seed. */
export function nameKeyOf({ test, seed }: Pick<NamedInput, "test" | "seed">): string {
  return JSON.stringify([test, seed]);
}

/** The same text for the results that have the same test, seed and input. */
export function caseKeyOf(named: NamedInput): string {
  return nameKeyOf(named) + named.input;
}

/** The failures that are due after a run: its own, and the earlier ones that it did not judge again. */
export function dueAfter({ due = [], results }: Run): NamedInput[] {
  const byName = new Map(due.map((named) => [nameKeyOf(named), named]));
  for (const { test, seed, input, verdict } of results) {
    const named = { test, seed, input };
    if (verdict === "A") byName.delete(nameKeyOf(named));
    else byName.set(nameKeyOf(named), named);
  }
  return [...byName.values()];
}
