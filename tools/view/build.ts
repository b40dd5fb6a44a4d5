/** Packs the page's script, style and data into one file. Runs in Deno. */
import { fileURLToPath } from "node:url";
import { writeOutput } from "../common/files.ts";
import type { PageData } from "./data.ts";
import { scriptWithoutSolver, scriptWithSolver } from "./script.ts";

const STYLES = ["page/page.css", "replay/replay.css", "report/report.css"];

/** By whether the page is without the solver: its script, since bundling takes a while. */
const scripts = new Map<boolean, string>();

function sibling(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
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
  const data = JSON.stringify(content);
  const parts: Record<string, string> = {
    style: `<style>\n${
      STYLES.map((name) => Deno.readTextFileSync(sibling(name))).join("")
    }</style>`,
    // Without "<" the data cannot close its element, whatever a file is called.
    data: `<script type="application/json" id="data">${data.replaceAll("<", "\\u003c")}</script>`,
    script: `<script id="script">\n${scripts.get(isForSharing)}</script>`,
  };
  const template = Deno.readTextFileSync(sibling("page/page.html"));
  writeOutput(path, template.replace(/<!-- (\w+) -->/g, (_, part) => parts[part]));
}
