/// <reference lib="dom" />
/** What a replay makes of dropped, pasted and opened files. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { check } from "../../../lib/checker.ts";
import { formatProblem, parseProblem } from "../../../solve.ts";
import { piecesOf } from "../../../tools/view/replay/pieces.ts";
import { drop, paste, shows } from "../../support/browser.ts";
import { EXAMPLE, EXAMPLE_PLAN } from "../../support/harness.ts";
import { HOSTILE, pageTest } from "../../support/replays.ts";

const PNG = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d);
const LONGER = "14 0RLE0DUE0RDULE WWWWWWWWWWWWWW";
const utf16 = (text: string) => new Uint8Array(Uint16Array.from(`\ufeff${text}`, code).buffer);
const code = (letter: string) => letter.charCodeAt(0);

/** The input's size, and each plan's T or fault, when the example is on screen. */
function found(...texts: (string | Uint8Array)[]) {
  const sources = texts.map((text, i) => ({
    name: `file ${i}`,
    bytes: typeof text === "string" ? new TextEncoder().encode(text) : text,
  }));
  const present = parseProblem(EXAMPLE);
  const { input, plans } = piecesOf(sources, present);
  const verdicts = plans.map(({ bytes }) => check(input?.problem ?? present, bytes));
  return [
    ...input ? [formatProblem(input.problem).split("\n")[0]] : [],
    ...verdicts.map((verdict) => verdict.ok ? verdict.ticks : verdict.fault),
  ];
}

const FOUND: Record<string, [(string | Uint8Array)[], (string | number)[]]> = {
  "two plans in one text": [[EXAMPLE_PLAN + LONGER], [10, 14]],
  "an input and two plans in one text": [["1 2 1 1 0 0 4 0RLE 5 W0RLE"], ["1 2 1 1", 4, 5]],
  "a plan before its input": [["4 0RLE\r\n1 2 1 1\r\n0 0\r\n"], ["1 2 1 1", 4]],
  "two plans before the file of their input": [["4 0RLE 5 0RLEW", "1 2 1 1 0 0"], [
    "1 2 1 1",
    4,
    5,
  ]],
  "a first row of dots": [["10 .......... 0RLE0RDULE"], ["box-left"]],
  "an input and a first row of dots": [["1 2 2 1 0 0 4 .... 0RLE"], ["1 2 2 1", 4]],
  "rows of one digit": [["1 1 2 1 0 0  1 0 W  1 W 0"], ["1 1 2 1", 1, 1]],
  "an input and its plan in UTF-16": [[utf16("1 2 1 1 0 0 4 0RLE")], ["1 2 1 1", 4]],
  "a plan in UTF-16, which the jury refuses": [[utf16(EXAMPLE_PLAN)], ["format"]],
  "a plan with a bad action": [["5 0RL?W WWWWW"], ["unknown-action"]],
  "a plan with a padded T": [[`0${EXAMPLE_PLAN}`], ["format"]],
  "a plan without its last row, and another": [[`10 0RLE0RDULE ${LONGER}`], ["format", 14]],
  "a plan before a short log": [[`${LONGER} end 3 ms`], ["format"]],
};

for (const [name, [texts, pieces]] of Object.entries(FOUND)) {
  Deno.test(`the page takes ${name}`, () => assert.deepEqual(found(...texts), pieces));
}

const REFUSED: Record<string, [(string | Uint8Array)[], RegExp]> = {
  "a picture": [[EXAMPLE_PLAN, PNG], /file 1: it is not text/],
  "a README": [["# Pogruzka\n\n2 rules"], /file 0: it starts with "# Pogruzka 2 rules"/],
  "a sentence": [["12 ticks over the best known."], /it starts with "12 ticks over the"/],
  "words of action letters": [["10 errors found"], /it starts with "10 errors found"/],
  "a date": [["2 weeks ago"], /it starts with "2 weeks ago"/],
  "a count": [["100 records"], /it starts with "100 records"/],
  "a text of which eight ninths are actions": [["9 0RL?WWWWW"], /it starts with "9 0RL/],
  "a row and then prose": [[`4 0RLE ${"so ".repeat(500)}`], /it starts with "4 0RLE so so"/],
  "a numbered list": [["1. Read the rules"], /it starts with "1. Read the rules"/],
  "an empty file": [[" \n"], /file 0: it is empty/],
  "a lone number": [["5"], /it starts with "5"/],
  "an input with a letter for a digit": [["10 1l 2 1 0 0"], /line 1: N \(columns\)/],
  "an input that ends early": [["2 2 2 2\n0 0"], /the row of portal 1 is missing/],
  "an input with a portal too many": [["2 2 2 1\n0 0\n1 1"], /line 3: extra "1"/],
  "an input with words behind it": [[`${EXAMPLE} and so on`], /extra "and"/],
  "two inputs": [[EXAMPLE + EXAMPLE], /file 0: this is a second input/],
  "three plans": [[LONGER, EXAMPLE_PLAN + LONGER], /file 1: this is a third plan/],
};

for (const [name, [texts, cause]] of Object.entries(REFUSED)) {
  Deno.test(`the page refuses ${name}`, () => assert.throws(() => found(...texts), cause));
}

pageTest("files are dropped or pasted, and their names stay text", {}, async (tab, scratch) => {
  assert.equal(await tab.textContent("#name"), HOSTILE);
  await drop(tab, scratch, { "a.out": "5\n0RLEW\n", "<b>a.in": "\ufeff1 2 1 1\r\n0 0\r\n" });
  await shows(tab, "verdict", "T = 5 ");
  await shows(tab, "name", "<b>a.in");
  await paste(tab, "1 3 1 1\n0 1\n9\n0LRE0RLEW\n8\n0LRE0RLE\n");
  await shows(tab, "verdict", "T = 9 ");
  await shows(tab, "verdict-2", "T = 8 ");
  await paste(tab, "1 4 1 1 0 0");
  await shows(tab, "verdict", "T = 18 ");
  await drop(tab, scratch, { "<i>.in": "2 2 2 1 9 9" });
  await shows(tab, "notice", "<i>.in: line 1: the row of portal 0");
  await shows(tab, "verdict", "T = 18 ");
  assert.equal(await tab.locator("header b, #messages i, img").count(), 0);
});

pageTest("a refusal is in sight in a narrow window, and the plan stays", {}, async (tab) => {
  await tab.setViewportSize({ width: 390, height: 500 });
  const [chooser] = await Promise.all([tab.waitForEvent("filechooser"), tab.click("#open")]);
  await chooser.setFiles({ name: "cat.png", mimeType: "image/png", buffer: Buffer.from(PNG) });
  await shows(tab, "notice", "cat.png: it is not text");
  assert.ok(await tab.evaluate("scrollY > 0"));
  const { x, y, width, height } = (await tab.locator("#notice").boundingBox())!;
  assert.ok(x >= 0 && x + width <= 390 && y >= 0 && y + height <= 500);
  await tab.click("#dismiss");
  await tab.locator("#notice").waitFor({ state: "hidden" });
  await shows(tab, "verdict", "T = 10 ");
});

pageTest("a sentence that is dragged within the page leaves the plan", {}, async (tab) => {
  await tab.click("#gap", { clickCount: 3, position: { x: 20, y: 8 } });
  await tab.dragAndDrop("#gap", "#floor", { sourcePosition: { x: 30, y: 8 }, steps: 5 });
  await shows(tab, "notice", "dragged text: ");
  await shows(tab, "verdict", "T = 10 ");
});

pageTest("the solving of a lone input shows, and a later load wins", {}, async (tab, scratch) => {
  // This stands in for a solver that takes long, and answers when it is told to.
  await tab.evaluate(`window.Worker = class {
    postMessage() { window.answer = (data) => this.onmessage({ data }) }
    terminate() {}
  }`);
  await drop(tab, scratch, { "slow.in": "1 2 1 1 0 0" });
  await shows(tab, "busy", "solve.ts is solving slow.in");
  await paste(tab, "some words");
  await shows(tab, "notice", "pasted text: ");
  await shows(tab, "busy", "solve.ts is solving slow.in");
  await paste(tab, LONGER);
  await shows(tab, "verdict", "T = 14 ");
  await tab.evaluate("answer('4 0RLE')");
  await shows(tab, "name", HOSTILE);
  assert.ok(await tab.locator("#busy").isHidden());
  // A plan that follows its input is played on that one.
  await drop(tab, scratch, { "slow.in": "1 2 1 1 0 0" });
  await shows(tab, "busy", "solve.ts is solving slow.in");
  await paste(tab, "4 0RLE");
  await shows(tab, "name", "slow.in");
  await shows(tab, "verdict", "T = 4 ");
});
