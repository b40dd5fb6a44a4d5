/** Packs the page's script, style and data into one file. Runs in Deno. */
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { writeOutput } from "../common/files.ts";
import { bundle } from "../common/deno.ts";
import type { PageData, PlanRef } from "./data.ts";

const STYLES = ["page/page.css", "replay/replay.css", "report/report.css"];

let script: Promise<string> | undefined;

function sibling(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

/** A page holds this many characters of packed plans: a browser must still open it. */
const MAX_PACKED = 128 * 1024 * 1024;

/** Packs plans for a page, which unpacks only those that it shows. Equal plans are kept once. */
export class PlanShelf {
  /** How many plans found no room. */
  leftOut = 0;
  private readonly places = new Map<string, number>();

  constructor(private room = MAX_PACKED) {}

  get packed(): string[] {
    return [...this.places.keys()];
  }

  add(label: string, plan: Uint8Array, cause?: string): PlanRef {
    const text = gzipSync(plan).toString("base64");
    if (!this.places.has(text)) {
      if (plan.length > 0 && text.length > this.room) {
        this.leftOut++;
        return this.add(
          label,
          new Uint8Array(),
          'this page had no room for the plan; use "pogruzka view"',
        );
      }
      this.room -= text.length;
      this.places.set(text, this.places.size);
    }
    return { label, index: this.places.get(text)!, cause };
  }
}

/** Writes a page to a file, or for `-` to standard output. */
export async function writePage(path: string, content: PageData): Promise<void> {
  const data = JSON.stringify(content);
  const parts: Record<string, string> = {
    style: `<style>\n${
      STYLES.map((name) => Deno.readTextFileSync(sibling(name))).join("")
    }</style>`,
    // Without "<" the data cannot close its element, whatever a file is called.
    data: `<script type="application/json" id="data">${data.replaceAll("<", "\\u003c")}</script>`,
    script: `<script id="script">\n${await (script ??= bundle(
      sibling("page/main.ts"),
      "--format=iife",
    ))}</script>`,
  };
  const template = Deno.readTextFileSync(sibling("page/page.html"));
  writeOutput(path, template.replace(/<!-- (\w+) -->/g, (_, part) => parts[part]));
}
