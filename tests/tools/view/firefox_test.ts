/// <reference lib="dom" />
/** The pages in a second browser. */
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import type { Page } from "puppeteer-core";
import { findProgram } from "../../../tools/judge/command.ts";
import {
  IS_WINDOWS,
  permitted,
  pogruzka,
  type Scratch,
  scratchTestUnless,
} from "../../support/harness.ts";
import { BEST, pageOf } from "../../support/reports.ts";
import { saveRun, storeIn } from "../../support/stores.ts";

const firefox = permitted ? findProgram("firefox-esr") : undefined;
const isDue = permitted && !IS_WINDOWS && Deno.env.get("CI") !== undefined;

/** Opens the page.html that `write` makes. An error in its script fails the test. */
function firefoxTest(
  name: string,
  write: (scratch: Scratch) => Promise<unknown>,
  fn: (tab: Page) => Promise<void>,
) {
  const skip = !firefox && !isDue && "no firefox-esr on the PATH";
  scratchTestUnless(skip, `in Firefox, ${name}`, async (scratch) => {
    await write(scratch);
    const { launch } = await import("puppeteer-core");
    const userDataDir = scratch.file("profile");
    const browser = await launch({ browser: "firefox", executablePath: firefox, userDataDir });
    await using _closing = { [Symbol.asyncDispose]: () => browser.close() };
    const tab = await browser.newPage();
    const errors: unknown[] = [];
    tab.on("pageerror", (error) => errors.push(error));
    await tab.goto(pathToFileURL(scratch.file("page.html")).href);
    await fn(tab);
    assert.deepEqual(errors, []);
  });
}

/** Waits until an element is in view, and has the text. */
function shows(tab: Page, id: string, text: string) {
  const has = (id: string, text: string) => {
    const element = document.getElementById(id)!;
    return element.checkVisibility() && element.innerText.includes(text);
  };
  return tab.waitForFunction(has, { polling: 50 }, id, text);
}

firefoxTest(
  "a report leads to a replay that solves and plays, and back",
  pageOf([[BEST[0], "0RLRLE0RRLLE", "0RR"]], "report"),
  async (tab) => {
    await shows(tab, "causes", "failed tests");
    await tab.click('#tests a[href$="test=three"]');
    await shows(tab, "reasons", "2.0 more ticks on detours");
    await shows(tab, "label-2", "B: solve.ts");
    const picture = () => tab.$eval("canvas", (canvas) => canvas.toDataURL());
    const start = await picture();
    await tab.keyboard.press("End");
    await shows(tab, "left", "Boxes left: A 0, B 0");
    assert.notEqual(await picture(), start);
    await tab.click("#back");
    await shows(tab, "shown", "3 of 3 rows");
    await tab.type("#filter-text", "test four");
    await shows(tab, "shown", "1 of 3 rows");
  },
);

firefoxTest("the standings lead to a team's plan beside the best, and back", (scratch) => {
  const store = storeIn(scratch);
  for (const ticks of [[8, 24], [5, 12], [5, null]]) saveRun(store, ...ticks);
  return scratch.output(pogruzka("report 1-3 -o page.html"));
}, async (tab) => {
  await shows(tab, "ranking", "1.125");
  await tab.click('#ticks a[href$="test=3&seed=7&run=1"]');
  await shows(tab, "verdict", "T = 24");
  await shows(tab, "verdict-2", "T = 12");
  await tab.keyboard.press("End");
  await shows(tab, "left", "Boxes left: A 0, B 0");
  await tab.click("#back");
  await shows(tab, "ticks", "24");
});
