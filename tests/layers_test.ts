/** The folders stand in one order, and each imports only those below it. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { NO_PERMISSION, permitted, ROOT, testUnless } from "./support/harness.ts";

/** From the top. A subfolder that is not listed counts with its folder. */
const LAYERS = [
  "tools/lab/",
  "tools/commands/",
  "golden/",
  "tools/ship/",
  "tools/run/",
  "tools/view/",
  "tools/terminal/",
  "tools/store/",
  "tools/judge/",
  "tools/cases/",
  "tools/results/",
  "tools/common/",
  "lib/explain/",
  "lib/",
  "solve.ts",
];

/** The released entries keep their paths. Each stands just above the layer that is named here. */
const ENTRIES: Record<string, string> = {
  "lib/mod.ts": "lib/explain/",
  ...Object.fromEntries(
    ["check", "compile", "gen", "pogruzka", "run", "submission", "view"]
      .map((name) => [`tools/${name}.ts`, "tools/commands/"]),
  ),
};

function depthOf(file: string) {
  if (file === "deno.json") return LAYERS.length; // It has the version.
  if (file in ENTRIES) return LAYERS.indexOf(ENTRIES[file]) - 0.5;
  const depth = LAYERS.findIndex((layer) => file.startsWith(layer));
  assert.ok(depth >= 0, `${file} is in no layer`);
  return depth;
}

const read = (file: string) => Deno.readTextFileSync(join(ROOT, file));

/** Each import of one of the project's files by another, late ones included. */
function imports() {
  const files = ["lib", "tools"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
      .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
  );
  return ["solve.ts", ...files].filter((file) => file.endsWith(".ts")).flatMap((file) =>
    [...read(file).matchAll(/\b(?:from |import[ (])"(\.[^"]*)"/g)]
      .map(([, path]) => [file, posix.join(file, "..", path)])
  );
}

testUnless(!permitted && NO_PERMISSION, "each folder imports only those below it", () => {
  const all = imports();
  const lines = all.map((pair) => pair.join(" -> "));
  assert.ok(lines.includes("tools/lab/pins.ts -> golden/seed-123.json"));
  assert.ok(lines.includes("tools/commands/check.ts -> tools/run/lone_plan.ts"));
  assert.deepEqual(all.filter(([file, imported]) => depthOf(imported) < depthOf(file)), []);
});

testUnless(!permitted && NO_PERMISSION, "the manual lists the folders in that order", () => {
  const [, tree] = read("docs/changing.md").split("## The tree");
  const listed = [...tree.matchAll(/^\| `([^`]+)`/gm)].map(([, path]) => path);
  assert.deepEqual(listed, LAYERS);
});
