/** Turns the user's COMMAND into arguments that work from a scratch folder. */
import { statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { showPath } from "../common/files.ts";
import { InputError } from "../../solve.ts";

/** The path of our own solver. */
const SOLVER = fileURLToPath(new URL("../../solve.ts", import.meta.url));

/** The arguments that run our own solver, or a changed copy of it. */
export function ownSolver(
  { files = false, effort = 1, source = SOLVER } = {},
): string[] {
  const run = [Deno.execPath(), "run", "--no-config"];
  const solver = files ? ["-RW", source, "--files"] : [source];
  return [...run, ...solver, "--effort", String(effort)];
}

function stat(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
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

/** Makes a word absolute if it names something in the user's folder. */
function anchor(word: string): string {
  if (/^(\.\/)?(input|output)\.txt$/.test(word)) return word;
  const found = stat(word);
  const looksLikePath = word.includes("/") || word === "." || word === "..";
  return found && (found.isFile() || looksLikePath) ? resolve(word) : word;
}

/** Looks on the PATH as a shell would, and then in the user's folder. */
export function findProgram(name: string): string | undefined {
  const folders = name.includes("/") ? [] : (Deno.env.get("PATH") ?? "").split(delimiter);
  const path = [...folders.map((folder) => join(folder, name)), name].find((path) => {
    const found = stat(path);
    return found?.isFile() && Number(found.mode) & 0o111;
  });
  return path && resolve(path);
}

/** The program's absolute path, then its arguments. */
export function parseCommand(command: string): string[] {
  const [name, ...words] = stat(command)?.isFile() ? [command] : splitWords(command);
  if (!name) throw new InputError("COMMAND is empty");
  const program = findProgram(name);
  if (program) return [program, ...words.map(anchor)];
  const cause = stat(name) ? "it is not executable" : "no such program";
  throw new InputError(`${showPath(name)}: ${cause}`);
}
