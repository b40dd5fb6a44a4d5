/** The commands that the runner suggests, spelled so that they can be pasted into a shell. */
import { dirname, join, resolve } from "node:path";
import { SOLVER } from "../common/deno.ts";
import { isSameFile } from "../common/files.ts";
import { visible } from "../common/text.ts";
import type { Result } from "../results/result.ts";
import { DEFAULT_STORE, type Store } from "../store/store.ts";

/** A word as the system's shells take it for text. */
function quoted(word: string): string {
  if (Deno.build.os !== "windows") {
    return /^[\p{L}\p{N}_./+-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  }
  if (/^[\p{L}\p{N}_./+:\\-]+$/u.test(word)) return word;
  // cmd knows only double quotes, within which PowerShell would expand these signs.
  return /[$`"“”„]/.test(word) ? `'${word.replace(/['‘’‚‛]/g, "$&$&")}'` : `"${word}"`;
}

/** A flag with its value, which must not pass for a flag itself. */
function flag(name: string, value: string | number, short = `--${name}`): string {
  const word = visible(quoted(String(value)));
  return String(value).startsWith("-") ? ` --${name}=${word}` : ` ${short} ${word}`;
}

function storeFlag({ folder }: Store): string {
  return folder === DEFAULT_STORE ? "" : flag("store", folder);
}

export function replayCall(store: Store, run: number, { test, seed }: Result): string {
  const seedFlag = seed === null ? "" : flag("seed", seed);
  return `pogruzka view${flag("test", test, "-i")} --run ${run}${seedFlag}${storeFlag(store)}`;
}

export function reportCall(store: Store, run: number): string {
  return `pogruzka report ${run}${storeFlag(store)}`;
}

/** What stands for the note in a suggested call. */
export const BLANK_NOTE = "HOW IT WAS FOUND";

/** `deno task records`, from any folder. A task runs in its clone, so it gets whole paths. */
function takeCall(tests: readonly number[], source: string): string {
  const clone = dirname(SOLVER);
  const config = isSameFile(".", clone) ? "" : flag("config", join(clone, "deno.json"));
  const list = flag("test", tests.join(","), "-i");
  return `deno task${config} records${list}${source} --note "${BLANK_NOTE}"`;
}

export function takeStoreCall({ folder }: Store, tests: readonly number[]): string {
  return takeCall(tests, ` --minutes 0${flag("store", resolve(folder))}`);
}

/** Without a path, the call has the word PLAN in its place. */
export function takeFileCall(test: number, path?: string): string {
  return takeCall([test], ` ${path === undefined ? "PLAN" : visible(quoted(resolve(path)))}`);
}
