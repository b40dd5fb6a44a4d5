/** Makes users' and stored text safe to print. */

/** The text with control and direction characters spelled out, so that it stays one line. */
export function visible(text: string): string {
  return text.replace(
    /[\p{C}\p{Zl}\p{Zp}]/gu,
    (hidden) => `\\u{${hidden.codePointAt(0)!.toString(16)}}`,
  );
}
