import assert from "node:assert/strict";
import { endOf, plain, quoteLabel, startOf } from "../../../tools/common/text.ts";

Deno.test("plain text has no colour codes, links or direction marks, and keeps all else", () => {
  const texts = {
    "\x1b[0m\x1b[1m\x1b[31merror\x1b[0m: x": "error: x",
    "\x1b[38;2;1;2;3m12\x1b(B\x1b[m \x1b[4:3m34\x1b[K\x1b[?25l": "12 34",
    "\x1b]8;;file:///a\x1b\\name\x1b]8;;\x1b\\ \x1b]0;title\x07end": "name end",
    "\u202eabc\u202c \u200f1\u200e \u2066x\u2069\u061c": "abc 1 x",
    "[31m\tёж 👩‍💻\r\n": "[31m\tёж 👩‍💻\r\n",
    "\x1b]never closed\nnext\x07": "never closed\nnext\x07",
  };
  assert.deepEqual(Object.keys(texts).map(plain), Object.values(texts));
});

Deno.test("a cut text keeps as many whole characters as fit", () => {
  for (const character of ["a", "ё", "😀", "e\u0301", "👩‍💻"]) {
    const points = [...character].length;
    for (let most = 0; most <= 12; most++) {
      const kept = character.repeat(Math.floor(most / points));
      const text = character.repeat(20);
      assert.deepEqual([startOf(text, most), endOf(text, most)], [kept, kept]);
    }
  }
  assert.deepEqual([startOf("a😀b", 2), endOf("a😀b", 2), endOf("a😀b", 3)], [
    "a😀",
    "😀b",
    "a😀b",
  ]);
});

Deno.test("a label keeps the joiners of a word or an emoji, and spells out what only hides", () => {
  const scotland = "🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}";
  for (const name of ["مورچه\u200cها", "👩\u200d💻", "🏳\ufe0f\u200d🌈", "क्\u200dष", scotland]) {
    assert.equal(quoteLabel(name, 40), `"${name}"`);
  }
  assert.equal(
    quoteLabel("\u200da\u200db\u202e\n\u{e0067}", 40),
    String.raw`"\u{200d}a\u{200d}b\u{202e}\n\u{e0067}"`,
  );
  assert.equal(quoteLabel("ab👩\u200d💻", 4), '"ab…"');
});
