/** Guesses at why a solver fails, where the way it is run is the likely cause. */
import { quote } from "../../../solve.ts";
import type { Setup } from "../measure/execute.ts";
import type { Judged } from "../judge.ts";

/** A pipe, a redirection or a separator of commands. */
const SHELL_WORD = /^(\|\|?|&&?|;|\d?[<>].*)$/;

/** How Java, Python, Cargo, Node and the C library say that a file is not there. */
const MISSING = /no such file|not (be )?found|(not|n't) (find|open)|no module named|NotFound/i;

/** A line of advice on a failed test, if there is any. */
export function hintFor(
  { args, cwd, files }: Setup,
  { result, stderr }: Judged,
): string | undefined {
  if (result.verdict === "A") return undefined;
  const word = args.slice(1).find((arg) => SHELL_WORD.test(arg));
  if (word !== undefined) {
    return `no shell reads COMMAND, so ${quote(word)} went to the solver as an argument; ` +
      `for a shell, write "sh -c '…'"`;
  }
  const text = new TextDecoder().decode(stderr);
  if (result.verdict === "R" && cwd === undefined && (MISSING.test(text) || text === "")) {
    return "the solver runs in an empty scratch folder; if it needs files of yours, add --cwd .";
  }
  if (!files && result.message === "the plan is empty") {
    return "if the solver writes its plan to output.txt, add --files";
  }
}
