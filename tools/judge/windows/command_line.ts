/** Windows gives a program one line, not a list of words, and runs a batch file through cmd.exe. */
import { InputError } from "../../../solve.ts";

/** What starts a command: a program, its line, and variables to add to its environment. */
export interface CommandLine {
  readonly program: string;
  readonly line: string;
  readonly variables: Record<string, string>;
}

/** A word that neither cmd.exe nor a program would split or change. */
const PLAIN = /^[\p{L}\p{N}_.:/\\@+-]+$/u;

/** What stands between a word's quotes. Backslashes are doubled before a quote alone. */
function escaped(word: string, quote: string): string {
  return word.replace(/(\\*)("|$)/g, (_, slashes, end) => slashes + slashes + (end && quote));
}

/**
 * No quote keeps cmd.exe from expanding `%NAME%`, but it does not expand what a variable holds.
 * So each odd word goes in a variable, and the line has that variable in quotes.
 */
function throughCmd(args: readonly string[], cmd: string): CommandLine {
  const variables: Record<string, string> = {};
  const words = args.map((word, index) => {
    if (/[\r\n]/.test(word)) {
      throw new InputError("a batch file cannot take a line break in a word");
    }
    if (PLAIN.test(word)) return word;
    if (word === "") return '""';
    variables[`POGRUZKA_WORD_${index}`] = escaped(word, '""');
    return `"%POGRUZKA_WORD_${index}%"`;
  });
  // No AutoRun, no `!NAME!`, and only the outer quotes are stripped.
  return { program: cmd, line: `cmd.exe /d /v:off /s /c "${words.join(" ")}"`, variables };
}

/** The command line by which the program, or batch file, `args[0]` gets the other words as they are. */
export function commandLine(args: readonly string[], cmd: string): CommandLine {
  if (/\.(bat|cmd)$/i.test(args[0])) return throughCmd(args, cmd);
  const words = args.map((word) => /^[^\s"]+$/.test(word) ? word : `"${escaped(word, '\\"')}"`);
  return { program: args[0], line: words.join(" "), variables: {} };
}
