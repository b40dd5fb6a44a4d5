/** Turns the user's COMMAND into arguments that work from a scratch folder. */
import { lstatSync, type Stats, statSync } from "node:fs";
import { delimiter, extname, resolve, sep } from "node:path";
import { SOLVER } from "../common/deno.ts";
import { showPath } from "../common/files.ts";
import { InputError } from "../../solve.ts";
import { quote } from "../common/io.ts";

/** The arguments that run our own solver, or another copy of it, with further `flags`. */
export function ownSolver(
  { files = false, effort = 1, source = SOLVER, flags = [] as readonly string[] } = {},
): string[] {
  const run = [Deno.execPath(), "run", "--no-config"];
  const solver = files ? ["-RW", source, "--files"] : [source];
  return [...run, ...solver, "--effort", String(effort), ...flags];
}

function stat(path: string, inspect: (path: string) => Stats = statSync): Stats | undefined {
  try {
    return inspect(path);
  } catch {
    return undefined; // Too long, or below a file: the word is no path.
  }
}

/** Splits on white space. Quotes keep spaces in a word; no shell is involved. */
function splitWords(command: string): string[] {
  const word = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;
  if (command.replace(word, "").trim() !== "") {
    throw new InputError("COMMAND has a quote that is not closed");
  }
  return (command.match(word) ?? []).map((text) => text.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/** A COMMAND that is the name of a file is one word, whatever signs it has. */
function wordsOf(command: string, cwd = "."): string[] {
  return stat(resolve(cwd, command))?.isFile() ? [command] : splitWords(command);
}

/** The files that are each test's own, wherever it runs. */
const TEST_FILE = /^(\.[/\\])?(input|output)\.txt$/;

/** Makes a word absolute if it names something in the user's folder. */
function anchor(word: string): string {
  if (TEST_FILE.test(word)) return word;
  const found = stat(word);
  const looksLikePath = word.includes("/") || word.includes(sep) || word === "." || word === "..";
  return found && (found.isFile() || looksLikePath) ? resolve(word) : word;
}

/** Where a system looks for programs. */
export interface Search {
  readonly path: string[];
  /** On Windows, the endings that make a file a program; elsewhere its mode does. */
  readonly endings?: string[];
}

function systemSearch(): Search {
  const path = (Deno.env.get("PATH") ?? "").split(delimiter);
  if (Deno.build.os !== "windows") return { path };
  // PATHEXT also lists scripts, such as .js, which only a shell can start.
  const endings = [".com", ".exe", ".bat", ".cmd"];
  return { path: path.map((folder) => folder.replaceAll('"', "")), endings };
}

/** Looks on the PATH as a shell would, and in `folder`: last, or first as cmd.exe does. */
export function findProgram(
  name: string,
  folder = ".",
  { path, endings }: Search = systemSearch(),
): string | undefined {
  const hasFolder = name.includes("/") || (endings !== undefined && name.includes("\\"));
  const folders = hasFolder ? [] : path;
  if (endings === undefined) {
    return [...folders, folder].map((place) => resolve(place, name)).find(isExecutable);
  }
  const suffixes = endings.includes(extname(name).toLowerCase()) ? [""] : endings;
  return [folder, ...folders]
    .flatMap((place) => suffixes.map((suffix) => resolve(place, name + suffix)))
    .find(isNoFolder);
}

/** The aliases by which the Microsoft Store offers `python` can be run, but not followed. */
function isNoFolder(path: string): boolean {
  return stat(path, lstatSync)?.isDirectory() === false;
}

function isExecutable(path: string): boolean {
  const found = stat(path);
  return found !== undefined && found.isFile() && (Number(found.mode) & 0o111) !== 0;
}

/** The program's absolute path, then its arguments. With `cwd`, those stay as typed. */
export function parseCommand(command: string, cwd?: string): string[] {
  const [name, ...words] = wordsOf(command, cwd);
  if (!name) throw new InputError("COMMAND is empty");
  const program = findProgram(name, cwd);
  if (program) return [program, ...cwd === undefined ? words.map(anchor) : words];
  if (/^\w+=/.test(name)) {
    const way = Deno.build.os === "windows" ? "write a batch file" : 'put "env" before it';
    throw new InputError(`no shell reads COMMAND, so to set ${quote(name)}, ${way}`);
  }
  const exists = stat(resolve(cwd ?? ".", name)) !== undefined;
  throw new InputError(
    `${showPath(name)}: ${exists ? "it is not executable" : "no such program"}`,
  );
}

/** The absolute paths of the files that COMMAND names, in order. A program on the PATH is none. */
export function filesNamedIn(command: string, cwd = "."): string[] {
  const [name, ...words] = wordsOf(command, cwd);
  const program = findProgram(name, cwd);
  const isInFolder = program === findProgram(name, cwd, { ...systemSearch(), path: [] });
  const paths = words.filter((word) => !TEST_FILE.test(word)).map((word) => resolve(cwd, word));
  if (program !== undefined && isInFolder) paths.unshift(program);
  return [...new Set(paths)].filter((path) => stat(path)?.isFile());
}
