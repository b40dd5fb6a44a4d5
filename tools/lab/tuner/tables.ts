/** Puts new numbers into the text of the solver's two tables, and keeps every comment. */

/** New base values by weight, and all that each kind lists. */
export interface Tables {
  readonly bases: Record<string, number>;
  readonly kinds: Record<string, Record<string, number>>;
}

/** The text from `const WEIGHTS` to the end of `KINDS`. */
export function tablesIn(source: string): string {
  return source.match(/^const WEIGHTS = \{$.*?^const KINDS = \{$.*?^\}[^\n]*\n/ms)![0];
}

/** The text of the tables with these numbers. A value that a kind no longer lists is left out. */
export function withNumbers(text: string, { bases, kinds }: Tables): string {
  let kind = "";
  return text.split(/^/m).map((line) => {
    const weight = line.match(/^ {2}(\w+): \{ base: /)?.[1];
    if (weight !== undefined) {
      return line.replace(/(?<=base: )[^,]+/, (old) => `${bases[weight] ?? old}`);
    }
    kind = line.match(/^ {2}(\w+): \{/)?.[1] ?? kind;
    const listed = line.match(/^ {4}(\w+): /)?.[1];
    if (listed === undefined) return line;
    return listed in kinds[kind] ? line.replace(/(?<=: )[^,]+/, `${kinds[kind][listed]}`) : "";
  }).join("");
}
