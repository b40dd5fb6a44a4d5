/** Packs the page's script, style and data into one file. Runs in Deno. */
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { writeOutput } from "../common/files.ts";
import { formatProblem, InputError, type Problem } from "../../solve.ts";

let script: Promise<string> | undefined;

function sibling(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

async function bundle(): Promise<string> {
  const args = [
    "bundle",
    "--quiet",
    "--no-config",
    "--platform=browser",
    "--minify",
    sibling("main.ts"),
  ];
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  const decoder = new TextDecoder();
  if (success) return decoder.decode(stdout);
  const cause = stripVTControlCharacters(decoder.decode(stderr)).trim().split("\n")[0];
  throw new InputError(`deno bundle failed (its first use needs npm): ${cause}`);
}

/** Writes the page for a problem and the bytes of a plan, valid or not. */
export async function writePage(
  path: string,
  name: string,
  problem: Problem,
  plan: Uint8Array,
): Promise<void> {
  const data = JSON.stringify({ name, input: formatProblem(problem), plan: plan.toBase64() });
  const parts: Record<string, string> = {
    style: `<style>\n${Deno.readTextFileSync(sibling("page.css"))}</style>`,
    // Without "<" the data cannot close its element, whatever a file is called.
    data: `<script type="application/json" id="data">${data.replaceAll("<", "\\u003c")}</script>`,
    script: `<script type="module">\n${await (script ??= bundle())}</script>`,
  };
  const template = Deno.readTextFileSync(sibling("page.html"));
  writeOutput(path, template.replace(/<!-- (\w+) -->/g, (_, part) => parts[part]));
}
