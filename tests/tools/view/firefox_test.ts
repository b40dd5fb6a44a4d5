/// <reference lib="dom" />
/** The pages in a second browser. */
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { findProgram } from "../../../tools/judge/command.ts";
import { IS_WINDOWS, permitted, scratchTestUnless } from "../../support/harness.ts";
import { BEST, pageOf } from "../../support/reports.ts";

const firefox = permitted ? findProgram("firefox-esr") : undefined;
const isDue = permitted && !IS_WINDOWS && Deno.env.get("CI") !== undefined;

scratchTestUnless(
  !firefox && !isDue && "no firefox-esr on the PATH",
  "in Firefox, a report leads to a replay that solves and plays, and back",
  async (scratch) => {
    await pageOf([[BEST[0], "0RLRLE0RRLLE", "0RR"]], "report")(scratch);
    const { launch } = await import("puppeteer-core");
    const userDataDir = scratch.file("profile");
    const browser = await launch({
      browser: "firefox",
      executablePath: firefox,
      userDataDir,
    });
    await using _closing = { [Symbol.asyncDispose]: () => browser.close() };
    const tab = await browser.newPage();
    const errors: unknown[] = [];
    tab.on("pageerror", (error) => errors.push(error));
    const shows = (id: string, text: string) =>
      tab.waitForFunction(
        (id, text) => document.getElementById(id)!.innerText.includes(text),
        { polling: 50 },
        id,
        text,
      );
    await tab.goto(pathToFileURL(scratch.file("page.html")).href);
    await shows("causes", "failed tests");
    await tab.click('#tests a[href$="test=three"]');
    await shows("reasons", "2.0 more ticks on detours");
    await shows("label-2", "B: solve.ts");
    const picture = () => tab.$eval("canvas", (canvas) => canvas.toDataURL());
    const start = await picture();
    await tab.keyboard.press("End");
    await shows("left", "Boxes left: A 0, B 0");
    assert.notEqual(await picture(), start);
    await tab.click("#back");
    await shows("shown", "3 of 3 rows");
    await tab.type("#filter-text", "test four");
    await shows("shown", "1 of 3 rows");
    assert.deepEqual(errors, []);
  },
);
