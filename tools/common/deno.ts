/** Runs Deno itself, to bundle, compile or try a program. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath, pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { InputError } from "../../solve.ts";

/** The path of our own solver. */
export const SOLVER = fileURLToPath(new URL("../../solve.ts", import.meta.url));

/** What a run of Deno printed. */
export interface Printed {
  readonly out: string;
  readonly err: string;
  /** If it failed, the line that says why. */
  readonly failure?: string;
}

/** Runs `deno`, by default this one, to its end. */
export async function runDeno(
  args: string[],
  { deno = Deno.execPath(), cwd = ".", input = "" } = {},
): Promise<Printed> {
  const child = spawn(deno, args, { cwd });
  child.stdin.on("error", () => {}); // It need not read its input.
  child.stdin.end(input);
  const [out, styled, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  const err = stripVTControlCharacters(styled).trim();
  if (code === 0) return { out, err };
  return { out, err, failure: err.match(/^error.*/m)?.[0] ?? err.split("\n")[0] };
}

/** One small script that holds `entry` and all that it imports. */
export async function bundle(entry: string, ...flags: string[]): Promise<string> {
  const args = ["bundle", "--quiet", "--no-config", "--platform=browser", "--minify", ...flags];
  // The bundler would take a `*` in the entry's path for a pattern.
  const url = pathToFileURL(entry).href.replaceAll("*", "%2A");
  const { out, failure } = await runDeno([...args, url]);
  if (failure === undefined) return out;
  throw new InputError(`deno bundle failed (its first use needs npm): ${failure}`);
}
