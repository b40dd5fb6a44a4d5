/** Takes the paths of the user's machine out of what goes into a page. */
import { Buffer } from "node:buffer";
import { homedir } from "node:os";

/** A colon in a folder's name, as in run:3. One that ends a path has a space, and no folder, next. */
const COLON = String.raw`:(?=\S| [^\s/\\]+[/\\])`;

/** A folder's name may hold spaces, but it ends in none: that would begin the next path. */
const FOLDERS = String.raw`(?:(?:[^/\\:"\n]|${COLON})*[^\s/\\"'=(][/\\]+)*`;

/** How a path begins: as an address, on a drive, at a root such as / or ~/, or cut off. */
const STARTS = [
  String.raw`file:/+(?:[a-z]:/)?`,
  String.raw`\b[a-z]:[/\\]+`,
  String.raw`(?<![\w)/\\])(?:~|\.\.?|-[a-z])?[/\\]+(?!u\{|["\s])`,
  String.raw`…(?=\S*[/\\])`,
];

/** A last name that is no file's: a user's home folder, or a name that is cut off. */
const NO_FILE = String.raw`(?<=[/\\](?:users|home)[/\\]+)[^/\\:"'\n]+|[^\s/\\]*…`;

/** All of a path that has such a start, but the name of its file. */
const ROOTED = new RegExp(`(?:${STARTS.join("|")})${FOLDERS}(${NO_FILE})?`, "gi");

/** Such as src/main.rs or a/b/c, but not 3/4 or MB/s. */
const RELATIVE =
  /(?:[\p{L}\p{N}_.@+-]+[/\\])+(?=[\p{L}\p{N}_.@+-]*\.\p{L})|(?:\p{L}[\p{L}\p{N}_.@+-]*[/\\]){2,}/gu;

function withoutRooted(text: string): string {
  // The home folder's own name is the user's.
  const home = homedir();
  const homeless = home.length > 1 ? text.replaceAll(home, "~") : text;
  return homeless.replace(ROOTED, (_, noFile) => noFile ? "…" : "");
}

/** A text in which each path is cut to the name of its file. */
export function withoutPaths(text: string): string {
  return withoutRooted(text).replace(RELATIVE, "");
}

/** The last name in a path of any system. */
export function fileNameOf(path: string): string {
  return path.split(/[/\\]/).at(-1)!;
}

/** A command in which each word, or text in quotes, is cut to what follows its last slash. */
export function commandWithoutPaths(command: string): string {
  const cut = (word: string): string => withoutRooted(word).replace(/[^"'=]*[/\\]/g, "");
  return command.replace(/(?:"[^"]*"|'[^']*'|\S)+/g, cut);
}

/**
 * A solver's output in which each word with a slash is blotted out. No valid plan has one, and
 * the words keep their lengths, so the checker finds a fault of the same kind.
 */
export function withoutPathWords(bytes: Uint8Array): Uint8Array {
  const text = Buffer.from(bytes).toString("latin1");
  if (!/[/\\]/.test(text)) return bytes;
  const blot = (word: string): string => /[/\\]/.test(word) ? "/".repeat(word.length) : word;
  return Buffer.from(text.replace(/[^ \t\r\n]+/g, blot), "latin1");
}
