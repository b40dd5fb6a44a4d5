/** Advice on a failed test, where there is evidence that the way it is run is the cause. */
import { existsSync } from "node:fs";
import { quote } from "../common/io.ts";
import { plain } from "../common/text.ts";
import type { Setup } from "../judge/execute.ts";
import type { Result } from "../results/result.ts";
import type { Judged } from "../judge/judge.ts";

/** A pipe, a redirection or a separator of commands. */
const SHELL_WORD = /^(\|\|?|&&?|;|\d?[<>].*)$/;

/** How Linux and Windows say that a file is not there. */
const NO_FILE = /no such file|cannot find the (file|path) specified/i;

/** How Java, Python, Cargo and Node miss something, which need not be a file of the user's. */
const MISSING = /^.*((not|n't) (find|open)|not (be )?found|no module named|NotFound).*$/im;

/** A class or a module is named without the ending of its file. */
const ENDINGS = ["", ".class", ".py", ".js"];

/** Of the memory limit, the part that Java's heap may take: the rest is the runtime's own. */
const JAVA_HEAP = 0.75;

/** Java sizes its stack and its heap by flags, and knows nothing of our limits. */
function javaHint(
  { args, limits }: Setup,
  { verdict }: Result,
  stderr: string,
): string | undefined {
  const lacks = (flag: string): boolean => !args.some((arg) => arg.startsWith(flag));
  const isJava = /(^|[/\\])java(\.exe)?$/.test(args[0]);
  const isTooLarge = stderr.includes("java.lang.OutOfMemoryError") || (isJava && verdict === "M");
  const isTooDeep = stderr.includes("java.lang.StackOverflowError");
  if (!(isTooLarge && lacks("-Xmx")) && !(isTooDeep && lacks("-Xss"))) return undefined;
  const flags = `-Xss${Math.ceil(limits.memory / 4)}m -Xmx${Math.ceil(JAVA_HEAP * limits.memory)}m`;
  return `Java does not size its stack and its heap by the memory limit; try java ${flags}`;
}

/** Whether the system missed a file, or the solver something that the user's folder has. */
function missesFile(stderr: string): boolean {
  if (NO_FILE.test(stderr)) return true;
  const words = stderr.match(MISSING)?.[0].match(/[\p{L}\p{N}_][\p{L}\p{N}_.-]*/gu) ?? [];
  const names = words.flatMap((word) => [word, word.split(".")[0]]); // A package is a folder.
  return names.some((name) => ENDINGS.some((ending) => existsSync(name + ending)));
}

/** A line of advice on a failed test, if there is any. */
export function hintFor(setup: Setup, { result, stderr, leftOutput }: Judged): string | undefined {
  if (result.verdict === "A") return undefined;
  const word = setup.args.slice(1).find((arg) => SHELL_WORD.test(arg));
  if (word !== undefined) {
    return `no shell reads COMMAND, so ${quote(word)} went to the solver as an argument; ` +
      `for a shell, write ${Deno.build.os === "windows" ? "a batch file" : `"sh -c '…'"`}`;
  }
  const text = plain(new TextDecoder().decode(stderr));
  const forJava = javaHint(setup, result, text);
  if (forJava !== undefined) return forJava;
  if (result.verdict === "R" && setup.cwd === undefined && missesFile(text)) {
    return "the solver runs in an empty scratch folder; if it needs files of yours, add --cwd .";
  }
  if (leftOutput && result.verdict === "P") {
    return "the solver wrote output.txt; if that is its plan, add --files";
  }
}
