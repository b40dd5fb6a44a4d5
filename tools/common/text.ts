/** Users' and stored text: how to print it safely, and what it may have meant. */

/** What shapes a word or a picture: a joiner within a script that has them, and a flag's tags. */
const SHAPING = /(?<=[^\p{ASCII}\p{C}\p{Z}])\p{Join_Control}|\p{RGI_Emoji_Tag_Sequence}/v;
const HIDDEN = new RegExp(String.raw`(${SHAPING.source})|[\p{C}\p{Zl}\p{Zp}]`, "gv");

/** The text with control and direction characters spelled out, so that it stays one line. */
export function visible(text: string): string {
  return text.replace(
    HIDDEN,
    (hidden, shaping) => shaping ?? `\\u{${hidden.codePointAt(0)!.toString(16)}}`,
  );
}

/** A note or a command in quotes, as a table shows it: on one line, and cut after `most` code points. */
export function quoteLabel(text: string, most: number): string {
  const start = startOf(text, most);
  return visible(JSON.stringify(start === text ? text : `${start}…`));
}

/** A terminal's codes: colours and moves, titles and links, and the short ones such as `ESC ( B`. */
// deno-lint-ignore no-control-regex
const TERMINAL_CODE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|[ -/]*[0-~])/g;

/** A solver's text without colour codes and direction marks. */
export function plain(text: string): string {
  return text.replace(TERMINAL_CODE, "").replace(/\p{Bidi_Control}/gu, "");
}

/** Where the character at a place starts and ends. A letter with its accents is one character. */
function characterAt(text: string, place: number): { start: number; end: number } {
  const { index, segment } = new Intl.Segmenter("en").segment(text).containing(place)!;
  return { start: index, end: index + segment.length };
}

/** The start of a text, of at most `most` code points. The cut splits no character. */
export function startOf(text: string, most: number): string {
  const dropped = [...text].slice(most).join("");
  if (dropped === "") return text;
  return text.slice(0, characterAt(text, text.length - dropped.length).start);
}

/** The end of a text, cut in the same way. */
export function endOf(text: string, most: number): string {
  const dropped = [...text].reverse().slice(most).join("");
  if (dropped === "") return text;
  return text.slice(characterAt(text, dropped.length - 1).end);
}

/** A stored date, such as 2020-11-21T09:30:15.250Z, cut to the minute. */
export function toMinute(date: string): string {
  return date.slice(0, 16).replace("T", " ");
}

/** The fewest letters to add, drop, change or swap with a neighbour to make `a` into `b`. */
function edits(a: string, b: string): number {
  const least = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    least[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = least[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? least[i - 2][j - 2] + 1 : Infinity;
      least[i][j] = Math.min(changed, swapped, least[i - 1][j] + 1, least[i][j - 1] + 1);
    }
  }
  return least[a.length][b.length];
}

/** A word with more slips than this means something else. */
const MAX_SLIPS = 2;

/** The name that a word is most likely a slip or a short form for, if any. Dashes aside. */
export function nearest(word: string, names: readonly string[]): string | undefined {
  const bare = (text: string): string => text.replace(/^-+/, "").toLowerCase();
  const typed = bare(word);
  const slips = (name: string): number => edits(typed, bare(name));
  const [closest] = names.toSorted((a, b) => slips(a) - slips(b));
  if (slips(closest) <= Math.min(MAX_SLIPS, typed.length / 2)) return closest;
  return names.find((name) =>
    typed.length > MAX_SLIPS && (bare(name).startsWith(typed) || typed.startsWith(bare(name)))
  );
}
