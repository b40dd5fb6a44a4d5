/** Guesses at why a solver fails, where the way it is run is the likely cause. */
import { quote } from "../../../solve.ts";
import type { Setup } from "../measure/execute.ts";
import type { Judged, Result } from "../judge.ts";

/** A pipe, a redirection or a separator of commands. */
const SHELL_WORD = /^(\|\|?|&&?|;|\d?[<>].*)$/;

/** How Java, Python, Cargo, Node and the C library say that a file is not there. */
const MISSING = /no such file|not (be )?found|(not|n't) (find|open)|no module named|NotFound/i;

/** Of the memory limit, the part that Java's heap may take: the rest is the runtime's own. */
const JAVA_HEAP = 0.75;

/** Java sizes its stack and its heap by flags, and knows nothing of our limits. */
function javaHint(
  { args, limits }: Setup,
  { verdict }: Result,
  stderr: string,
): string | undefined {
  const flags = `-Xss${Math.ceil(limits.memory / 4)}m -Xmx${Math.ceil(JAVA_HEAP * limits.memory)}m`;
  const isOverflow = /java\.lang\.(StackOverflow|OutOfMemory)Error/.test(stderr);
  const isUnbounded = /(^|[/\\])java(\.exe)?$/.test(args[0]) &&
    !args.some((arg) => arg.startsWith("-Xmx"));
  if (!isOverflow && !(isUnbounded && verdict === "M")) return undefined;
  return `Java does not size its stack and its heap by the memory limit; try java ${flags}`;
}

/** A line of advice on a failed test, if there is any. */
export function hintFor(
  setup: Setup,
  { result, stderr }: Judged,
): string | undefined {
  const { args, cwd, files } = setup;
  if (result.verdict === "A") return undefined;
  const word = args.slice(1).find((arg) => SHELL_WORD.test(arg));
  if (word !== undefined) {
    return `no shell reads COMMAND, so ${quote(word)} went to the solver as an argument; ` +
      `for a shell, write "sh -c '…'"`;
  }
  const text = new TextDecoder().decode(stderr);
  const forJava = javaHint(setup, result, text);
  if (forJava !== undefined) return forJava;
  if (result.verdict === "R" && cwd === undefined && (MISSING.test(text) || text === "")) {
    return "the solver runs in an empty scratch folder; if it needs files of yours, add --cwd .";
  }
  if (!files && result.message === "the plan is empty") {
    return "if the solver writes its plan to output.txt, add --files";
  }
}
