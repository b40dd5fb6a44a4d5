/** Packs the page's script, style and data into one file. Runs in Deno. */
import { fileURLToPath } from "node:url";
import { writeOutput } from "../common/files.ts";
import type { PageData } from "./data.ts";
import { scriptWithoutSolver, scriptWithSolver } from "./script.ts";

const STYLES = [
  "page/page.css",
  "replay/replay.css",
  "report/report.css",
  "standings/standings.css",
];

/** By whether the page is without the solver: its script, since bundling takes a while. */
const scripts = new Map<boolean, string>();

function sibling(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

/** An element that holds a value. Without "<", no text of the user's can end it or keep it open. */
function embedded(id: string, value: unknown): string {
  const json = JSON.stringify(value).replaceAll("<", "\\u003c");
  return `<script type="application/json" id="${id}">${json}</script>`;
}

/** Writes a page to a file, or for `-` to standard output. */
export async function writePage(
  path: string,
  content: PageData,
  isForSharing = false,
): Promise<void> {
  if (!scripts.has(isForSharing)) {
    scripts.set(isForSharing, await (isForSharing ? scriptWithoutSolver() : scriptWithSolver()));
  }
  const parts: Record<string, string> = {
    style: `<style>\n${
      STYLES.map((name) => Deno.readTextFileSync(sibling(name))).join("")
    }</style>`,
    data: embedded("data", content),
    source: embedded("source", scripts.get(isForSharing)),
  };
  const template = Deno.readTextFileSync(sibling("page/page.html"));
  writeOutput(path, template.replace(/<!-- (\w+) -->/g, (_, part) => parts[part]));
}
