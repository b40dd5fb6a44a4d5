/** Chooses the inputs of a run: from the suite by seed, or from a folder. */
import { join } from "node:path";
import { readProblemFile, showPath } from "../common/files.ts";
import { JURY_SEED, problemOf, SUITE } from "../../lib/suite.ts";
import { about, InputError, type Problem, quote } from "../../solve.ts";
import { parseSeed } from "../common/cli.ts";

/** One input to judge. */
export interface Case {
  /** The test's number, or the name of a file that has no number. */
  readonly test: number | string;
  /** A number where that loses nothing; null for the user's own files. */
  readonly seed: number | string | null;
  readonly problem: Problem;
}

/** A range longer than this is a slip of the keyboard. */
const MAX_RANGE = 10_000;

/** What other systems and editors leave in a folder, such as `._1.in` and `~$1.in`. */
const LITTER = /^(\.|~\$)/;

/** A name as a number, if it is the plain spelling of one. */
function numberOrName(name: string): number | string {
  return /^(0|[1-9]\d{0,14})$/.test(name) ? Number(name) : name;
}

/** Expands lists such as `3,7-9` into their different items, in order. */
export function expandList(lists: readonly string[]): string[] {
  const items = lists.flatMap((list) => list.split(",")).flatMap((item) => {
    const range = item.trim().match(/^(\d+)(?:-|\.\.)(\d+)$/);
    if (!range) return [item.trim()];
    const low = Number(range[1]);
    const length = Number(range[2]) - low + 1;
    if (length >= 1 && length <= MAX_RANGE) {
      return Array.from({ length }, (_, i) => String(low + i));
    }
    throw new InputError(`the range ${quote(item)} must rise, by under ${MAX_RANGE}`);
  });
  return [...new Set(items)];
}

/** Keeps the names that `-i` picks, or all if it picks none. */
function pick(names: string[], picks: readonly string[], where: string): string[] {
  if (picks.length === 0) return names;
  const wanted = picks.flatMap((item) => names.includes(item) ? [item] : expandList([item]));
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown === undefined) return names.filter((name) => wanted.includes(name));
  throw new InputError(`there is no test ${quote(unknown)} ${where}`);
}

/** The picked tests of the suite, for each seed. */
export function suiteCases(
  picks: readonly string[] = [],
  seeds: readonly string[] = [String(JURY_SEED)],
): Case[] {
  const tests = pick(SUITE.map(({ test }) => String(test)), picks, "among 1-100");
  return expandList(seeds).map(parseSeed).flatMap((seed) =>
    tests.map(Number).map((test) => ({
      test,
      seed: numberOrName(seed),
      problem: problemOf(test, seed),
    }))
  );
}

/** The picked `*.in` files of a folder, or its `*.txt` files if it has none. */
export function folderCases(picks: readonly string[], folder: string): Case[] {
  const where = showPath(folder);
  const entries = about(where, () => [...Deno.readDirSync(folder)]);
  const files = entries.filter(({ name, isDirectory }) => !isDirectory && !LITTER.test(name))
    .map(({ name }) => name);
  const ending = [".in", ".txt"].find((ending) => files.some((file) => file.endsWith(ending)));
  if (!ending) throw new InputError(`${where}: it holds no *.in or *.txt file`);
  const names = files.filter((file) => file.endsWith(ending))
    .map((file) => file.slice(0, -ending.length))
    .sort(new Intl.Collator("en", { numeric: true }).compare);
  return pick(names, picks, `in ${where}`).map((name) => ({
    test: numberOrName(name),
    seed: null,
    problem: readProblemFile(join(folder, name + ending)),
  }));
}
