/// <reference lib="dom" />
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { findChromium, launchChromium } from "../tools/lab/browser.ts";
import {
  EXAMPLE,
  EXAMPLE_PLAN,
  NO_PERMISSION,
  permitted,
  Scratch,
  testUnless,
  VIEW,
} from "./support/harness.ts";

const skip = permitted
  ? !findChromium() && !Deno.env.get("CI") && "no Chromium on the PATH"
  : NO_PERMISSION;

const HOSTILE = "<img src=x onerror=alert(1)><!-- script -->$&.in";

/** Opens the page that the command writes. Any console error or request fails the test. */
function pageTest(
  name: string,
  files: { input?: string; plan?: string | null },
  fn: (tab: Page) => Promise<void>,
) {
  const { input = EXAMPLE, plan = EXAMPLE_PLAN } = files;
  testUnless(skip, name, async () => {
    using scratch = new Scratch();
    scratch.write(HOSTILE, input);
    scratch.write("plan", plan ?? "");
    await scratch.output(`${VIEW} *.in ${plan === null ? "" : "plan"} -o page.html`);
    await using browser = await launchChromium();
    const tab = await browser.newPage({ viewport: { width: 1000, height: 700 } });
    const address = pathToFileURL(scratch.file("page.html")).href;
    const problems: string[] = [];
    tab.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    tab.on("pageerror", (error) => problems.push(error.message));
    tab.on(
      "request",
      (request) => request.url().startsWith(address) || problems.push(request.url()),
    );
    await tab.goto(address);
    await fn(tab);
    assert.deepEqual(problems, []);
  });
}

/** Waits until an element has the text. */
function shows(tab: Page, id: string, text: string | RegExp) {
  return tab.locator(`#${id}`, { hasText: text }).waitFor();
}

async function press(tab: Page, ...keys: string[]) {
  for (const key of keys) await tab.keyboard.press(key);
}

/** The middle of a cell of the 2 × 2 example, on the screen. */
async function middleOf(tab: Page, row: number, column: number) {
  const { x, y, width, height } = (await tab.locator("#floor").boundingBox())!;
  return [x + width / 2 + (column - 0.5) * 160, y + height / 2 + (row - 0.5) * 160] as const;
}

function picture(tab: Page) {
  return tab.locator("#floor").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}

/** How many of the floor's pixels have the colour. */
function pixels(tab: Page, colour: number[]) {
  return tab.locator("#floor").evaluate((canvas: HTMLCanvasElement, [r, g, b]) => {
    const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, i) =>
      i % 4 === 0 && red === r && data[i + 1] === g && data[i + 2] === b
    ).length;
  }, colour);
}

function send(tab: Page, kind: "drop" | "paste", content: Record<string, string> | string) {
  return tab.evaluate(([kind, content]) => {
    const data = new DataTransfer();
    if (typeof content === "string") data.setData("text", content);
    else for (const [name, text] of Object.entries(content)) data.items.add(new File([text], name));
    const init = { dataTransfer: data, clipboardData: data, bubbles: true };
    document.body.dispatchEvent(
      kind === "drop" ? new DragEvent(kind, init) : new ClipboardEvent(kind, init),
    );
  }, [kind, content] as const);
}

pageTest("keys step, jump and play, and the status bar follows", {}, async (tab) => {
  await shows(tab, "status", "Tick 0 of 10 Boxes left: 3");
  await press(tab, "ArrowLeft", "ArrowRight", "ArrowRight");
  await shows(tab, "status", "Tick 2 of 10 Boxes left: 3 (1 carried) Last actions: R0");
  await press(tab, "End", "ArrowRight", "ArrowLeft");
  await shows(tab, "tick", "Tick 9 of");
  await press(tab, "Home", "]", "Space");
  await shows(tab, "status", "Tick 10 of 10 Boxes left: 0");
  await shows(tab, "play", "Play");
  assert.equal(await tab.inputValue("#speed"), "8");
});

pageTest("the address holds the tick, can be edited and is clamped", {}, async (tab) => {
  await press(tab, "ArrowRight");
  await tab.waitForURL(/#tick=1$/);
  for (
    const [typed, tick] of [["7", 7], ["999", 10], ["-4", 0], ["5.5", 5], ["junk", 5]] as const
  ) {
    await tab.evaluate((typed) => location.hash = `tick=${typed}`, typed);
    await tab.waitForURL(new RegExp(`#tick=${tick}$`));
    await shows(tab, "tick", `Tick ${tick} of`);
  }
  await tab.reload();
  await shows(tab, "tick", "Tick 5 of");
});

pageTest("two sliders and the timeline reach any tick of a long plan", {
  input: "100 100 1 1 0 0",
  plan: null,
}, async (tab) => {
  await tab.locator("#coarse").fill("1000");
  await tab.locator("#fine").fill("7");
  await shows(tab, "tick", "Tick 1415007 of 1999998");
  await tab.locator("#coarse").fill((await tab.getAttribute("#coarse", "max"))!);
  await shows(tab, "status", "Tick 1999998 of 1999998 Boxes left: 0");
  await tab.click("#timeline");
  await shows(tab, "tick", /Tick (9|10)\d{5} of/);
});

pageTest("hovering names a cell, and a click follows its shuttle", {}, async (tab) => {
  await press(tab, "ArrowRight", "ArrowRight");
  await tab.mouse.move(...await middleOf(tab, 1, 1));
  await shows(tab, "hover", "(1, 1) · box until tick 7");
  await tab.mouse.click(...await middleOf(tab, 0, 1));
  await shows(tab, "hover", "(0, 1) · no box since tick 2 · shuttle 0, loaded");
  await shows(
    tab,
    "trip",
    "Shuttle 0 enters by portal 0 at tick 1, lifts the box at (0, 1) and leaves by portal 0 at tick 4.",
  );
});

pageTest("the keyboard alone inspects, follows, changes layer and saves a PNG", {}, async (tab) => {
  await press(tab, "ArrowRight", "ArrowRight", "ArrowRight", "s", "s", "Enter");
  await shows(tab, "hover", "(1, 0)");
  await shows(tab, "trip", "Shuttle 1 enters");
  const pictures = new Set();
  for (const key of ["Escape", "l", "l", "l"]) {
    pictures.add(await press(tab, key).then(() => picture(tab)));
  }
  assert.equal(pictures.size, 3);
  const [download] = await Promise.all([tab.waitForEvent("download"), press(tab, "p")]);
  assert.equal(download.suggestedFilename(), "tick-3.png");
  assert.deepEqual([...Deno.readFileSync(await download.path()).subarray(1, 4)], [
    0x50,
    0x4e,
    0x47,
  ]);
});

pageTest("the wheel zooms at the pointer, a drag pans, and 0 fits", {
  input: "41 41 1 1 0 0",
  plan: null,
}, async (tab) => {
  const whole = await picture(tab);
  await tab.hover("#floor");
  await tab.mouse.wheel(0, -500);
  await shows(tab, "hover", "(20, 20)");
  const [x, y] = await middleOf(tab, 0.5, 0.5);
  await tab.mouse.down();
  await tab.mouse.move(x + 200, y, { steps: 4 });
  await tab.mouse.up();
  await tab.mouse.move(x, y);
  await shows(tab, "hover", /\(20, 1[67]\)/);
  await tab.mouse.move(0, 0);
  await press(tab, "0");
  assert.equal(await picture(tab), whole);
});

pageTest(
  "an invalid plan plays up to its fault and marks the cell",
  { plan: "4 0RDW WWWW" },
  async (tab) => {
    const red = [0xc8, 0x1e, 0x1e];
    await shows(tab, "verdict", "wrong answer tick 2: shuttle 0 steps loaded onto a box at (1, 1)");
    assert.equal(await pixels(tab, red), 0);
    await press(tab, "End");
    await shows(tab, "tick", "Tick 2 of 2");
    assert.ok(await pixels(tab, red) > 500);
    await send(tab, "drop", { "plan": "4 0RL? WWWW" });
    await shows(tab, "verdict", 'unknown action "?"');
    await shows(tab, "tick", "Tick 0 of 3");
  },
);

pageTest(
  "files can be dropped or pasted, and their names and contents stay text",
  {},
  async (tab) => {
    assert.equal(await tab.textContent("#name"), HOSTILE);
    await send(tab, "drop", { "a.out": "5\n0RLEW\n", "<b>a</b>.in": "\ufeff1 2 1 1\r\n0 0\r\n" });
    await shows(tab, "verdict", "T = 5 ");
    await shows(tab, "name", "<b>a</b>.in");
    await send(tab, "paste", "<b>5</b>");
    await shows(tab, "verdict", 'not "<b>5</b>"');
    await send(tab, "paste", "1 3 1 1\n0 1\n9\n0LRE0RLEW\n");
    await shows(tab, "verdict", "T = 9 ");
    await send(tab, "paste", "1 4 1 1 0 0");
    await shows(tab, "verdict", "T = 18 ");
    await send(tab, "drop", { "<i>.in": "2 2 2 1 9 9" });
    await shows(tab, "notice", "<i>.in: line 1: the row of portal 0");
    await shows(tab, "verdict", "T = 18 ");
    assert.equal(await tab.locator("header b, header i, img").count(), 0);
  },
);

pageTest("the page follows dark mode and fits a narrow window", {}, async (tab) => {
  await tab.emulateMedia({ colorScheme: "dark" });
  await tab.setViewportSize({ width: 340, height: 640 });
  await press(tab, "End");
  assert.ok(await pixels(tab, [0x26, 0x2a, 0x31]) > 10_000);
  assert.equal(await tab.evaluate(() => document.documentElement.scrollWidth), 340);
});
