/** What every command shares: flags, `--help` and one line for an error. */
import { parseArgs, type ParseArgsOptionsConfig } from "node:util";
import { InputError, print, quote } from "../../solve.ts";

/** The flags and other arguments of a call. */
export type Call<Options extends ParseArgsOptionsConfig> = ReturnType<
  typeof parseArgs<{ options: Options; allowPositionals: true }>
>;

/** How a command presents itself. */
export interface Command<Options extends ParseArgsOptionsConfig> {
  /** What stands before the cause in an error's line. */
  readonly prefix: string;
  readonly help: string;
  readonly options: Options;
  /** The most arguments that may stand beside the flags. */
  readonly maxArguments: number;
  /** The exit code for a wrong call or a bad file. */
  readonly failure: number;
}

/** Parses loosely, so that a mistake gets our words and not Node's. */
function parseCall<Options extends ParseArgsOptionsConfig>(
  { options, maxArguments }: Command<Options>,
): Call<Options> {
  const call = parseArgs({ args: Deno.args, options, strict: false, tokens: true });
  for (const token of call.tokens) {
    if (token.kind !== "option") continue;
    const flag = quote(token.rawName);
    if (!Object.hasOwn(options, token.name)) {
      throw new InputError(`unknown flag ${flag}; see --help`);
    }
    const needsValue = options[token.name].type === "string";
    const hasValue = token.value !== undefined && !token.value.startsWith("--");
    if (needsValue !== hasValue) {
      throw new InputError(`${flag} ${needsValue ? "needs a" : "takes no"} value`);
    }
  }
  const extra = call.positionals[maxArguments];
  if (extra === undefined) return call as unknown as Call<Options>;
  throw new InputError(`unexpected argument ${quote(extra)}; see --help`);
}

/** Writes all of `text` to standard error, unless that is closed or broken. */
export function warn(text: string): void {
  const bytes = new TextEncoder().encode(text);
  for (let sent = 0; sent < bytes.length;) {
    try {
      sent += Deno.stderr.writeSync(bytes.subarray(sent));
    } catch (error) {
      if ((error as { code?: string }).code !== "EAGAIN") return;
      // A full pipe that does not block: give its reader a millisecond.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Prints a line to standard error. */
export function note(line: string): void {
  warn(`${line}\n`);
}

/** Runs a command's `main`, which returns its exit code. */
export async function runCommand<const Options extends ParseArgsOptionsConfig>(
  command: Command<Options>,
  main: (call: Call<Options>) => number | Promise<number>,
): Promise<void> {
  try {
    if (Deno.args.includes("--help") || Deno.args.includes("-h")) print(command.help);
    else Deno.exitCode = await main(parseCall(command));
  } catch (error) {
    const denied = error instanceof Deno.errors.NotCapable;
    if (!denied && !(error instanceof InputError)) throw error;
    note(`${command.prefix} ${error.message}`);
    Deno.exitCode = command.failure;
  }
}

/** Reads a flag's value as a number above zero. */
export function positive(text: string, flag: string): number {
  const value = Number(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw new InputError(`${flag} must be a number above 0, not ${quote(text)}`);
}

/** Checks a seed. It stays text, since the jury's generator reads it as text. */
export function parseSeed(text: string): string {
  if (/^[\w-]{1,64}$/.test(text)) return text;
  throw new InputError(`a seed is up to 64 digits or letters, not ${quote(text)}`);
}
