/** Finds the inputs in a folder of the user's. */
import { InputError } from "../../solve.ts";
import { showPath } from "../common/files.ts";
import { about } from "../common/io.ts";

/** What a folder holds. */
export interface Inputs {
  /** By a test's name, in natural order: the name of its file. */
  readonly files: ReadonlyMap<string, string>;
  /** Says which other files look like inputs, if any do. */
  readonly leftOut?: string;
}

/** The first of these that any file has marks the inputs, in either letter case. */
const ENDINGS = [".in", ".txt"];

/** What other systems and editors leave in a folder, such as `._1.in` and `~$1.in`. */
const LITTER = /^(\.|~\$)/;

/** Names such as `2.in.txt`, `2.in (copy)`, `2.inp` and `2.txt`. A group holds the test's name. */
const NEAR_MISS = /^(?:(.+?)\.in(?:p|put|[^a-z].*)?|(\d+)\.txt)$/is;

/** The most files that a message names. */
const MAX_NAMED = 3;

function listOf(files: readonly string[]): string {
  const named = files.slice(0, MAX_NAMED).map(showPath).join(", ");
  return files.length > MAX_NAMED ? `${named} and ${files.length - MAX_NAMED} more` : named;
}

function hasEnding(file: string, ending: string): boolean {
  return file.toLowerCase().endsWith(ending);
}

/** The files by their names without the ending. */
function byName(files: readonly string[], ending: string): Map<string, string> {
  const named = new Map<string, string>();
  for (const file of files) {
    const name = file.slice(0, -ending.length);
    const twin = named.get(name);
    if (twin !== undefined) {
      throw new InputError(`${listOf([twin, file])} would be one test; rename one of them`);
    }
    named.set(name, file);
  }
  const names = [...named.keys()].sort(new Intl.Collator("en", { numeric: true }).compare);
  return new Map(names.map((name) => [name, named.get(name)!]));
}

/** A file beside its test, such as `1.in.bak` or an answer in `1.txt`, is no near miss. */
function isNearMiss(file: string, tests: Inputs["files"]): boolean {
  const match = file.match(NEAR_MISS);
  return match !== null && !tests.has(match[1] ?? match[2]);
}

function inputsAmong(all: readonly string[]): Inputs {
  const ending = ENDINGS.find((ending) => all.some((file) => hasEnding(file, ending)));
  if (ending === undefined) {
    const near = all.filter((file) => NEAR_MISS.test(file));
    const only = near.length > 0 ? `, only ${listOf(near)}` : "";
    throw new InputError(`it holds no *.in or *.txt file${only}`);
  }
  const files = byName(all.filter((file) => hasEnding(file, ending)), ending);
  const near = all.filter((file) => !hasEnding(file, ending) && isNearMiss(file, files));
  if (near.length === 0) return { files };
  return { files, leftOut: `only *${ending} files are tests, which leaves out ${listOf(near)}` };
}

/** The `*.in` files of a folder, or its `*.txt` files if it has none. */
export function inputsIn(folder: string): Inputs {
  return about(showPath(folder), () => {
    const entries = [...Deno.readDirSync(folder)];
    const files = entries.filter(({ name, isDirectory }) => !isDirectory && !LITTER.test(name));
    return inputsAmong(files.map(({ name }) => name).sort());
  });
}
