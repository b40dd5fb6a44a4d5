import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { CAUSES } from "../../lib/explain/causes.ts";
import { POGRUZKA, ROOT, type Scratch, shellTest } from "../support/harness.ts";
import { LOOSE } from "../support/judging.ts";

/** Commands that take long, or download. With MANUAL=all the test runs them too, but for itself. */
const SLOW = /npx|deno task|deno test|--seed 1000/;

/** Pages that start in an empty folder, and whose output is checked too. */
const GUIDES = ["docs/walkthrough.md", "docs/causes.md"];

/** A busy machine must not change a verdict. */
const loosened = (program: string) =>
  `pogruzka() { if [ "$1" = run ]; then set -- "$@" ${LOOSE}; fi; ${program} "$@"; }`;

const read = (page: string) => Deno.readTextFileSync(join(ROOT, page));

/** The README, the pages in the order of its table, and any others. */
function pages() {
  const links = read("README.md").matchAll(/^\| \[.*?\]\((.*?)\)/gm);
  const all = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md")).sort();
  const listed = [...links].map(([, page]) => page);
  return [...new Set(["README.md", ...listed, ...all.map((name) => `docs/${name}`)])];
}

/** A page's fenced blocks, in order. */
function blocksOf(page: string) {
  const blocks = read(page).matchAll(/^```(\w+)\n(.*?)\n```/gms);
  return [...blocks].map(([, language, text]) => ({ language, text }));
}

/** Output without what differs from run to run: times, memory, and so the widths of columns. */
function steady(text: string) {
  return text.replace(/[\d.]+ (s|MB)\b/g, "$1").replace(/ +/g, " ");
}

/** Checks that the shown lines were printed, in order. Dots at the end of a line stand for any text. */
function assertShows(printed: string, shown: string) {
  let rest = `\n${steady(printed)}`;
  for (const part of `\n${steady(shown)}\n`.split(/\.\.\.(?=\n)/)) {
    const at = rest.indexOf(part);
    assert.ok(at >= 0, `the page shows${part}but the command prints\n${printed}`);
    rest = rest.slice(at + part.length - 1);
  }
}

/** Does what a reader of a guide does. Returns how many outputs it has checked. */
async function follow(scratch: Scratch, page: string) {
  let printed = "";
  let checked = 0;
  for (const { language, text } of blocksOf(page)) {
    if (language === "js") scratch.write("solver.js", text);
    if (language === "diff") {
      const [old, mended] = text.split("\n").map((line) => line.slice(1));
      scratch.write("solver.js", scratch.read("solver.js").replace(old, mended));
    }
    if (language === "sh") {
      printed = await scratch.output(`set -e; exec 2>&1; ${loosened(POGRUZKA)}\n${text}`);
    }
    if (language !== "text") continue;
    assertShows(printed, text);
    checked++;
  }
  return checked;
}

for (const page of GUIDES) {
  shellTest(`the commands of ${page} print what it shows`, async (scratch) => {
    assert.ok(await follow(scratch, page) > 0);
  });
}

shellTest("the page of causes has a line for each cause, with its words and its key", () => {
  const rows = read("docs/causes.md").matchAll(/^\| (.*?) +\| `(\w+)` +\| .+ \|$/gm);
  assert.deepEqual([...rows].map(([, words, key]) => [key, words]), Object.entries(CAUSES));
});

shellTest("the manual's quick commands work in their order, in a fresh copy", async (scratch) => {
  const skipped = Deno.env.get("MANUAL") === "all" ? /task test|deno test/ : SLOW;
  const commands = pages().filter((page) => !GUIDES.includes(page)).flatMap(blocksOf)
    .flatMap(({ language, text }) => language === "sh" ? text.split("\n") : [])
    .filter((line) => !skipped.test(line));
  assert.ok(commands.length >= 18, commands.join("\n"));
  await scratch.output(`set -exo pipefail
    mkdir clone; tar -C "$ROOT" -c deno.json deno.lock solve.ts lib tools golden README.md | tar -xC clone
    export DENO_INSTALL_ROOT="$PWD/home" PATH="$PWD/home/bin:$PATH"; cd clone
    ${loosened("command pogruzka")}
    ${commands.join("\n")}`);
});

shellTest("every link of the manual leads to a file and a heading", () => {
  for (const page of pages()) {
    for (const [, file, anchor] of read(page).matchAll(/\]\((?!https:)([^#)]*)#?(.*?)\)/g)) {
      const text = read(file === "" ? page : join(page, "..", file));
      const heading = new RegExp(`^#+ ${anchor.replaceAll("-", " ")}$`, "im");
      assert.ok(anchor === "" || heading.test(text), `${page}: ${file}#${anchor}`);
    }
  }
});
