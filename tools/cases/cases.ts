/** Chooses the inputs of a run: from the suite by seed, or from a folder. */
import { join } from "node:path";
import { readProblemFile, showPath } from "../common/files.ts";
import { type Group, groupOf, GROUPS, JURY_SEED, problemOf, SUITE } from "../../lib/suite.ts";
import { InputError, parseProblem, type Problem } from "../../solve.ts";
import { quote } from "../common/io.ts";
import { note, parseSeed } from "../common/cli.ts";
import { inputsIn } from "./folder.ts";

/** One input to judge. */
export interface Case {
  /** The test's number, or the name of a file that has no number. */
  readonly test: number | string;
  /** A number where that loses nothing; null for the user's own files. */
  readonly seed: number | string | null;
  readonly problem: Problem;
}

/** The most cases in one run: 2,000 seeds of the whole suite. */
export const MAX_CASES = 200_000;

const SUITE_NAMES = SUITE.map(({ test }) => String(test));
const IN_SUITE = `among 1-${SUITE.length}`;

/** A range of numbers, such as `7-9` or `7..9`. */
export const RANGE = /^(\d+)(?:-|\.\.)(\d+)$/;

/** A name as a number, if it is the plain spelling of one. */
function numberOrName(name: string): number | string {
  return /^(0|[1-9]\d{0,14})$/.test(name) ? Number(name) : name;
}

function assertFew(count: number): void {
  if (count > MAX_CASES) throw new InputError(`a run has at most ${MAX_CASES} cases; split it up`);
}

/** The items of a range such as `7-9`, or else the text itself. */
function expandRange(item: string, isPadded: boolean): string[] {
  const range = item.match(RANGE);
  if (!range) return [item];
  const low = BigInt(range[1]); // A seed may have more digits than a number holds.
  const length = Number(BigInt(range[2]) - low) + 1;
  if (length < 1) throw new InputError(`the range ${quote(item)} must rise`);
  assertFew(length);
  const digits = isPadded ? range[1].length : 0;
  return Array.from({ length }, (_, i) => String(low + BigInt(i)).padStart(digits, "0"));
}

/**
 * Expands lists such as `3,7-9` into their different items, in order. If `isPadded`,
 * the items of a range have as many digits as its start.
 */
export function expandList(lists: readonly string[], isPadded = false): string[] {
  const items = new Set<string>();
  for (const item of lists.flatMap((list) => list.split(","))) {
    for (const one of expandRange(item.trim(), isPadded)) items.add(one);
    assertFew(items.size);
  }
  return [...items];
}

/** A number's name without its leading zeros. Any other name stays. */
export function unpadded(name: string): string {
  return name.replace(/^0+(?=\d+$)/, "");
}

/**
 * By each item of some `-i` lists: the names that it picks. An item picks the name that is
 * spelled as it is, or else those that differ from it in letter case or leading zeros.
 */
function picksAmong(names: readonly string[], lists: readonly string[]): Map<string, string[]> {
  const present = new Set(names);
  const loosely = (name: string): string => unpadded(name).toLowerCase();
  const alike = Map.groupBy(present, loosely);
  const items = lists.flatMap((list) => present.has(list) ? [list] : expandList([list], true));
  const namesOf = (item: string): string[] =>
    present.has(item) ? [item] : alike.get(loosely(item)) ?? [];
  return new Map(items.map((item) => [item, namesOf(item)]));
}

/** Keeps the names that `-i` picks, or all if it picks none. */
function pick(names: string[], picks: readonly string[], where: string): string[] {
  if (picks.length === 0) return names;
  const picked = picksAmong(names, picks);
  for (const [item, found] of picked) {
    if (found.length === 0) throw new InputError(`there is no test ${quote(item)} ${where}`);
  }
  const wanted = new Set([...picked.values()].flat());
  return names.filter((name) => wanted.has(name));
}

/** Names the seeds of a range such as `007-008`, since the seed `007` is not the seed 7. */
function describePadded(item: string): string | undefined {
  const ends = item.trim().match(RANGE)?.slice(1) ?? [];
  const padded = ends.find((end) => end !== unpadded(end));
  if (padded === undefined) return undefined;
  const [low, high] = ends.map(unpadded);
  const seeds = low === high ? `the seed ${low}` : `the seeds ${low} to ${high}`;
  return `--seed ${item.trim()} means ${seeds}; ${padded} is another seed, which only a list ` +
    "with commas can name";
}

/** The seeds of some `--seed` lists. It says which a range with leading zeros stands for. */
export function seedsIn(lists: readonly string[]): string[] {
  const seeds = expandList(lists).map(parseSeed);
  const items = lists.flatMap((list) => list.split(","));
  for (const line of items.flatMap((item) => describePadded(item) ?? [])) note(line);
  return seeds;
}

/** The picked tests of the suite, for each seed. */
export function suiteCases(
  picks: readonly string[] = [],
  seeds: readonly string[] = [String(JURY_SEED)],
): Case[] {
  const tests = pick(SUITE_NAMES, picks, IN_SUITE);
  const listed = seedsIn(seeds);
  assertFew(tests.length * listed.length);
  return listed.flatMap((seed) =>
    tests.map(Number).map((test) => ({
      test,
      seed: numberOrName(seed),
      // Made when its turn comes, so that a long run starts at once.
      get problem(): Problem {
        return problemOf(test, seed);
      },
    }))
  );
}

/** The picked inputs of a folder. It warns of files that only look like inputs. */
function folderCases(picks: readonly string[], folder: string): Case[] {
  const where = showPath(folder);
  const { files, leftOut } = inputsIn(folder);
  const picked = pick([...files.keys()], picks, `in ${where}${leftOut ? `; ${leftOut}` : ""}`);
  assertFew(picked.length);
  const cases = picked.map((name) => ({
    test: numberOrName(name),
    seed: null,
    problem: readProblemFile(join(folder, files.get(name)!)),
  }));
  if (leftOut) note(`warning: ${where}: ${leftOut}`);
  return cases;
}

/** What `-i`, `--seed`, `--tests` and `--group` say. */
interface Choice {
  readonly test?: readonly string[];
  readonly seed?: readonly string[];
  readonly tests?: string;
  readonly group?: readonly string[];
}

/** Reads a group's name. A dash may stand for its space, so that it needs no quotes. */
function parseGroup(text: string): Group {
  const name = text.trim().toLowerCase().replace(/[-_]/g, " ");
  const group = GROUPS.find((group) => group === name);
  if (group !== undefined) return group;
  const names = GROUPS.map((group) => group.replaceAll(" ", "-")).join(", ");
  throw new InputError(`there is no group ${quote(text)}; the groups are ${names}`);
}

/** Keeps the cases of the groups that `--group` lists, or all without that flag. */
function inGroups(cases: Case[], lists?: readonly string[]): Case[] {
  if (lists === undefined) return cases;
  const groups = lists.flatMap((list) => list.split(",")).map(parseGroup);
  return cases.filter(({ problem }) => groups.includes(groupOf(problem)));
}

/** The cases that a call chooses. */
export function casesOf({ test = [], seed, tests, group }: Choice): Case[] {
  if (tests !== undefined && seed !== undefined) {
    throw new InputError("--seed and --tests exclude each other");
  }
  const picked = tests === undefined ? suiteCases(test, seed) : folderCases(test, tests);
  const cases = inGroups(picked, group);
  if (cases.length > 0) return cases;
  throw new InputError(`none of the chosen cases is in the group ${quote(group!.join())}`);
}

/** A case as a run has stored it. */
interface StoredCase extends Pick<Case, "test" | "seed"> {
  readonly input: string;
}

/**
 * Those of some stored cases that a call chooses. They keep their saved inputs, unless `--tests`
 * names a folder to read them from again. A pick that names no test at all is refused.
 */
export function casesAmong(stored: readonly StoredCase[], choice: Choice): Case[] {
  if (choice.tests !== undefined) {
    const names = new Set(stored.filter(({ seed }) => seed === null).map(({ test }) => test));
    const fresh = casesOf({ ...choice, group: undefined });
    return inGroups(fresh.filter(({ test }) => names.has(test)), choice.group);
  }
  const names = stored.map(({ test }) => String(test));
  const present = new Set(names.map(unpadded));
  const others = SUITE_NAMES.filter((name) => !present.has(name));
  const where = stored.some(({ seed }) => seed === null) ? "among the failures" : IN_SUITE;
  const tests = new Set(pick([...names, ...others], choice.test ?? [], where));
  const seeds = choice.seed && new Set(seedsIn(choice.seed));
  const picked = stored
    .filter(({ test, seed }) => tests.has(String(test)) && (seeds?.has(String(seed)) ?? true))
    .map(({ test, seed, input }) => ({ test, seed, problem: parseProblem(input) }));
  return inGroups(picked, choice.group);
}
