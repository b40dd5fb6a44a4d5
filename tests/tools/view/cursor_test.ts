/// <reference lib="dom" />
/** The replay speaks of the shuttle, the cell and the plan that the user chose, also as it plays. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { press, shows } from "../../support/browser.ts";
import { pageTest } from "../../support/replays.ts";

/** Four shuttles go nose to tail along the top row, and never lift a box, since all are portals. */
const LANE = {
  input: `1 9 4 9 ${Array.from({ length: 9 }, (_, column) => `0 ${column}`).join(" ")}`,
  plan: "9 3RRRRRWWE 2RRRRRWWE 1RRRRRWWE 0RRRRRWWE",
};

/** Where a place of the lane is on the screen, in cells from its left end. */
async function placeOf(tab: Page, along: number) {
  const { x, y, width, height } = (await tab.locator("#floor").boundingBox())!;
  return [x + 6 + along * (width - 12) / 9, y + height / 2] as const;
}

/** Plays to the end, and gives the shuttles that the texts speak of on any frame. */
async function spokenOf(tab: Page) {
  await tab.evaluate(`window.spoken = new Set();
    window.watcher?.disconnect();
    window.watcher = new MutationObserver(() => {
      const texts = ["actions", "hover"].map((id) => document.getElementById(id).textContent);
      for (const [, shuttle] of texts.join().matchAll(/shuttle (\\d)/gi)) spoken.add(shuttle);
    });
    watcher.observe(document.getElementById("replay"), { childList: true, subtree: true });`);
  await press(tab, "Space");
  await shows(tab, "tick", "Tick 9 of");
  return await tab.evaluate("[...spoken].sort().join('')");
}

pageTest("a shuttle that is clicked, tapped or entered stays the subject", LANE, async (tab) => {
  const place = await placeOf(tab, 3.5);
  const choices = [
    () => tab.mouse.click(...place),
    () => tab.touchscreen.tap(...place),
    () => press(tab, "d", "d", "d", "d", "Enter"),
  ];
  await press(tab, "]");
  for (const choose of choices) {
    await press(tab, "Escape", "Home", "ArrowRight");
    await choose();
    await shows(tab, "trip", "Shuttle 0 enters");
    assert.equal(await spokenOf(tab), "0");
  }
  // A cell that is chosen for its own sake speaks of all who cross it.
  await press(tab, "Home");
  await tab.touchscreen.tap(...place);
  assert.equal(await spokenOf(tab), "0123");
});

pageTest("a press picks the shuttle that is drawn there, though it moves on", LANE, async (tab) => {
  // The test gives the frames, so that the shuttles stand between two cells.
  await tab.evaluate(`void (window.requestAnimationFrame = (next) => (window.next = next, 1))`);
  const play = (from: number, to: number) =>
    tab.evaluate(`for (let now = ${from}; now <= ${to}; now += 50) next(now)`);
  await press(tab, "ArrowRight", "Space");
  await play(0, 50);
  await tab.mouse.move(...await placeOf(tab, 2.7));
  await tab.mouse.down();
  await play(100, 300);
  await tab.mouse.up();
  assert.equal(await tab.inputValue("#follow"), "1");
  await tab.mouse.move(...await placeOf(tab, 4.7));
  assert.match((await tab.textContent("#actions"))!, /^Shuttle 1,/);
});

pageTest("the cursor is under a resting mouse when the camera moves", {
  input: "41 41 1 1 0 0",
  plan: "1 W",
}, async (tab) => {
  await tab.hover("#floor", { position: { x: 200, y: 100 } });
  const first = await tab.textContent("#hover");
  await press(tab, "+", "+", "+");
  const rested = await tab.textContent("#hover");
  await tab.mouse.move(0, 0);
  await tab.hover("#floor", { position: { x: 200, y: 100 } });
  assert.notEqual(rested, first);
  assert.equal(rested, await tab.textContent("#hover"));
});

pageTest("a reason points into its own plan, and only on its tick", {
  input: "1 4 1 1 0 0",
  plan: "18 0RLE0RRLLE0RRRLLLE",
  other: `30 0RLE0RR${"LR".repeat(6)}LLE0RRRLLLE`,
}, async (tab) => {
  await tab.getByRole("button", { name: "more ticks on detours" }).click();
  await shows(tab, "actions", "B: Shuttle 0, ticks 0–6");
  await press(tab, "ArrowRight", "ArrowRight");
  await shows(tab, "tick", "Tick 9 of");
  assert.deepEqual([await tab.textContent("#hover-2"), await tab.textContent("#actions")], [
    "",
    "",
  ]);
});

pageTest("at 390 px a finger fits the buttons, and no text moves the slider", {
  input: "100 100 1 1 0 0",
  plan: null,
}, async (tab) => {
  await tab.setViewportSize({ width: 390, height: 800 });
  for (const id of ["zoom-in", "zoom-out", "fit", "play"]) {
    const { width, height } = (await tab.locator(`#${id}`).boundingBox())!;
    assert.ok(width >= 44 && height >= 44, id);
  }
  const top = () => tab.locator("#slider").evaluate((slider: HTMLElement) => slider.offsetTop);
  const before = await top();
  await tab.selectOption("#follow", "0");
  await press(tab, "End", "ArrowLeft");
  await shows(tab, "actions", "ticks 1999987–1999996");
  assert.equal(await top(), before);
});
