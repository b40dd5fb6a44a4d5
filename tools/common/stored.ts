/** The envelope of every stored file: JSON with a format name and a version. */
import { InputError } from "../../solve.ts";
import { visible } from "./text.ts";

/** The version of each stored format that this release writes and reads. */
const VERSIONS = { golden: 1, run: 1, best: 1, records: 1 } as const;

type Format = keyof typeof VERSIONS;

/** Writes a stored file with one entry of `results` to a line, for diffs. */
export function formatStored<T extends { results: readonly object[] }>(
  format: Format,
  { results, ...fields }: T,
): string {
  const head = { format: `pogruzka-${format}`, version: VERSIONS[format], ...fields };
  const lines = results.map((result) => `\n${JSON.stringify(result)}`);
  return `${JSON.stringify(head).slice(0, -1)},"results":[${lines.join(",")}\n]}\n`;
}

/**
 * Opens a stored file, each of whose results must pass `isResult`.
 * @throws {InputError} if it is damaged, of another kind, or from a later release.
 */
export function parseStored<T extends { results: readonly object[] }>(
  format: Format,
  text: string,
  isResult: (result: T["results"][number]) => boolean,
): T & { readonly format: string; readonly version: number } {
  let stored;
  try {
    stored = JSON.parse(text.trim()); // An editor may have added a byte-order mark.
  } catch {
    throw new InputError("it is not valid JSON");
  }
  if (stored?.format !== `pogruzka-${format}`) {
    throw new InputError(`it is not a pogruzka-${format} file`);
  }
  if (stored.version !== VERSIONS[format]) {
    const version = visible(String(JSON.stringify(stored.version)).slice(0, 24));
    throw new InputError(`it has version ${version}; this release reads ${VERSIONS[format]}`);
  }
  const sound = (result: object): boolean => result instanceof Object && isResult(result);
  if (Array.isArray(stored.results) && stored.results.every(sound)) return stored;
  throw new InputError("its results are damaged");
}
