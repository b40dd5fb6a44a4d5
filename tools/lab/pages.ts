/** Opens the page of a test in a browser. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { problemOf } from "../../lib/suite.ts";
import { formatPlan, formatProblem, solve } from "../../solve.ts";
import { PlanShelf, writePage } from "../view/build.ts";
import { launchChromium } from "./browser.ts";

/** Runs `use` with a browser tab, and a function that gives the address of a solved test. */
export async function withTab(
  use: (tab: Page, addressOf: (test: number) => Promise<string>) => Promise<void>,
): Promise<void> {
  await using browser = await launchChromium();
  const folder = Deno.makeTempDirSync({ prefix: "pogruzka-" });
  const addressOf = async (test: number): Promise<string> => {
    const path = join(folder, `${test}.html`);
    const problem = problemOf(test);
    const shelf = new PlanShelf();
    const plans = [shelf.add("solve.ts", new TextEncoder().encode(formatPlan(solve(problem))))];
    const replay = { name: `test ${test}`, input: formatProblem(problem), plans };
    await writePage(path, { replay, packed: shelf.packed });
    return pathToFileURL(path).href;
  };
  try {
    await use(await browser.newPage({ viewport: { width: 1100, height: 760 } }), addressOf);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
