/// <reference lib="dom" />
/** Opens pages in Chromium, and looks at them as a user would. */
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { findChromium, launchChromium } from "../../tools/lab/pictures/browser.ts";
import { NO_PERMISSION, permitted, Scratch, testUnless } from "./harness.ts";

const skip = permitted
  ? !findChromium() && !Deno.env.get("CI") && "no Chromium on the PATH"
  : NO_PERMISSION;

/** The tests of one file share a browser; each has a context of its own. */
let browser: Promise<Browser> | undefined;
Deno.test.afterAll(async () => await (await browser)?.close());

/** Opens the page.html that `write` makes. Any console error or request fails the test. */
export function browserTest(
  name: string,
  write: (scratch: Scratch) => Promise<unknown>,
  fn: (tab: Page) => Promise<void>,
) {
  testUnless(skip, name, async () => {
    using scratch = new Scratch();
    await write(scratch);
    await using tab = await (await (browser ??= launchChromium())).newPage({
      viewport: { width: 1000, height: 700 },
      hasTouch: true,
    });
    const address = pathToFileURL(scratch.file("page.html")).href;
    const problems: string[] = [];
    tab.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    tab.on("pageerror", (error) => problems.push(error.message));
    tab.on(
      "request",
      (request) =>
        [address, "blob:"].some((own) => request.url().startsWith(own)) ||
        problems.push(request.url()),
    );
    await tab.goto(address);
    await fn(tab);
    assert.deepEqual(problems, []);
  });
}

/** Waits until an element has the text. */
export function shows(tab: Page, id: string, text: string | RegExp) {
  return tab.locator(`#${id}`, { hasText: text }).waitFor();
}

export async function press(tab: Page, ...keys: string[]) {
  for (const key of keys) await tab.keyboard.press(key);
}

export function picture(tab: Page, id = "floor") {
  return tab.locator(`#${id}`).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}

/** How many of the floor's pixels have the colour. */
export function pixels(tab: Page, colour: number[]) {
  return tab.locator("#floor").evaluate((canvas: HTMLCanvasElement, [r, g, b]) => {
    const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, i) =>
      i % 4 === 0 && red === r && data[i + 1] === g && data[i + 2] === b
    ).length;
  }, colour);
}
