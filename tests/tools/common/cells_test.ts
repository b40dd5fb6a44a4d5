import assert from "node:assert/strict";
import { cellsIn } from "../../../tools/common/cells.ts";
import { table } from "../../../tools/common/table.ts";
import { clip, wrap } from "../../../tools/terminal/width.ts";
import { POGRUZKA, toolTest } from "../../support/harness.ts";
import { LOOSE } from "../../support/judging.ts";

Deno.test("a character takes the cells that a terminal gives it", () => {
  const samples = [
    ["", "\u200b", "\u0301"],
    ["a", "ё", "…", "≥", "©", "e\u0301", "ｱ", "𝑥"],
    [
      "あ",
      "漢",
      "。",
      "Ａ",
      "한",
      "\u1112\u1161\u11ab",
      "𠮷",
      "ｶﾞ",
      "😀",
      "👍🏽",
      "👩‍💻",
      "🇯🇵",
      "❤️",
      "1️⃣",
    ],
  ];
  for (const [cells, texts] of samples.entries()) {
    for (const text of texts) assert.equal(cellsIn(text), cells, text);
  }
});

Deno.test("tables, clipping and wrapping count cells", () => {
  assert.equal(table([["漢字", "e\u0301"], ["abc", "😀😀"]]), "漢字     e\u0301\nabc   😀😀\n");
  assert.deepEqual([6, 5, 4].map((width) => clip("日本語", width)), ["日本語", "日本…", "日…"]);
  assert.equal(clip("👩‍💻👩‍💻", 3), "👩‍💻…");
  assert.equal(wrap("日本 語 です", 7), "日本 語\n  です");
});

toolTest(
  ["script"],
  "list lines up a note in Japanese, and fits it to the terminal",
  async (scratch) => {
    const run = `${POGRUZKA} run -i 1,2 --effort 0 --no-rival ${LOOSE} --note`;
    await scratch.output(`${run} ${"速い経路を試す".repeat(4)}; ${run} plain`);
    const widthsIn = async (call: string) => {
      const lines = (await scratch.output(call)).split(/\r?\n/).slice(0, 3);
      assert.match(lines[1], /速い経路/);
      return lines.map((line) => line.replace(/[ぁ-龥]/g, "xx").length);
    };
    const [head, ...rows] = await widthsIn(`${POGRUZKA} list`);
    assert.deepEqual(rows, [head, head]);
    const narrow = await widthsIn(`script -qec 'stty cols 80; ${POGRUZKA} list' /dev/null`);
    assert.equal(new Set(narrow).size, 1);
    assert.ok(narrow[0] <= 80, `${narrow}`);
  },
);
