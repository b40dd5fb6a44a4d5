/** The manual's small examples show what the product prints. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { check } from "../../lib/checker.ts";
import { parseProblem } from "../../solve.ts";
import { POGRUZKA, ROOT, shellTest } from "../support/harness.ts";

/** The blocks of code in one section of a page. */
function blocksOf(page: string, heading: string) {
  const sections = Deno.readTextFileSync(join(ROOT, "docs", page)).split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`))!;
  return {
    section,
    blocks: [...section.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code]) => code),
  };
}

shellTest("the problem's example is a valid plan", () => {
  const [input, plan] = blocksOf("problem.md", "An example").blocks;
  assert.deepEqual(check(parseProblem(input), plan), { ok: true, ticks: 10 });
});

shellTest("check --explain prints the parts and the fields that are shown", async (scratch) => {
  const run = (script: string) => scratch.output(script.replaceAll("pogruzka", POGRUZKA));
  const [script, shown, asJson] = blocksOf("commands.md", "Explain a plan").blocks;
  const printed = await run(script);
  for (const part of shown.split("\n\n")) assert.ok(printed.includes(part), printed);
  const causes = blocksOf("causes.md", "The explanation as data").section.split("A program")[0];
  const fields = ["format", "version", "ok", ...causes.match(/(?<=^\| `)\w+/gm)!];
  assert.deepEqual(new Set(Object.keys(JSON.parse(await run(asJson)))), new Set(fields));
});

shellTest("the package's example prints what its comments say", async (scratch) => {
  const [code] = blocksOf("submitting.md", "The package").blocks;
  const urlOf = (file: string) => pathToFileURL(join(ROOT, file)).href;
  const local = code.replace("@pogruzka/pogruzka/kit", urlOf("lib/mod.ts"))
    .replace('"@pogruzka/pogruzka"', `"${urlOf("solve.ts")}"`);
  scratch.write("example.js", local);
  const lines = (await scratch.output("deno run example.js")).trimEnd().split("\n");
  const said = code.match(/(?<=; \/\/ ).*/g)!;
  assert.deepEqual(lines.slice(-said.length), said);
});
