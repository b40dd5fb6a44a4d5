/// <reference lib="dom" />
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { paste, picture, pixels, press, shows } from "../../support/browser.ts";
import { pageTest } from "../../support/replays.ts";

/** The middle of a cell of the 2 × 2 example, on the screen. */
async function middleOf(tab: Page, row: number, column: number) {
  const { x, y, width, height } = (await tab.locator("#floor").boundingBox())!;
  return [x + width / 2 + (column - 0.5) * 160, y + height / 2 + (row - 0.5) * 160] as const;
}

pageTest("keys step, jump and play, and the status bar follows", {}, async (tab) => {
  await shows(tab, "status", "Tick 0 of 10 Boxes left: 3");
  await press(tab, "ArrowLeft", "ArrowRight", "ArrowRight");
  await shows(tab, "status", "Tick 2 of 10 Boxes left: 3 (1 carried)");
  await tab.getByText("Last actions of all shuttles").click();
  await shows(tab, "all-actions", "0: R1: 0");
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

pageTest("the timeline zooms to any tick of a long plan, in line with the slider", {
  input: "100 100 1 1 0 0",
  plan: null,
}, async (tab) => {
  const tick = async () => Number(await tab.inputValue("#slider"));
  await tab.locator("#slider").fill("1415007");
  await shows(tab, "tick", "Tick 1415007 of 1999998");
  assert.equal(await tab.inputValue("#speed"), "100000");
  const whole = await picture(tab, "timeline");
  await press(tab, ...Array(15).fill("."));
  assert.notEqual(await picture(tab, "timeline"), whole);
  for (const x of [200, 850]) {
    await tab.mouse.click(x, (await tab.locator("#timeline").boundingBox())!.y + 5);
    const picked = await tick();
    await shows(tab, "tick", `Tick ${picked} of`);
    assert.ok(picked !== 1415007 && Math.abs(picked - 1415007) < 60, `${picked}`);
    await press(tab, "ArrowLeft", "ArrowLeft", "ArrowLeft");
    await tab.mouse.click(x, (await tab.locator("#slider").boundingBox())!.y + 10);
    assert.equal(await tick(), picked);
  }
  await press(tab, "End");
  await shows(tab, "status", "Tick 1999998 of 1999998 Boxes left: 0");
  await press(tab, "0");
  assert.equal(await tab.getAttribute("#slider", "min"), "0");
});

pageTest("hovering names a cell, and a click follows its shuttle", {}, async (tab) => {
  await press(tab, "ArrowRight", "ArrowRight");
  await tab.mouse.move(...await middleOf(tab, 1, 1));
  await shows(tab, "hover", "(1, 1) · box, lifted at tick 6");
  await tab.mouse.click(...await middleOf(tab, 0, 1));
  await shows(tab, "hover", "(0, 1) · its box was lifted at tick 1 · shuttle 0, loaded");
  await shows(
    tab,
    "trip",
    "Shuttle 0 enters by portal 0 at tick 0, lifts the box at (0, 1) and leaves by portal 0 at tick 3.",
  );
  await tab.mouse.move(...await middleOf(tab, 0, 0));
  await shows(tab, "actions", "Shuttle 1, ticks 0–1: W 0");
  await tab.mouse.move(0, 0);
  await tab.setViewportSize({ width: 390, height: 700 });
  await press(tab, "End");
  await shows(tab, "actions", "Shuttle 0, ticks 0–9: 0 R L E 0 R D U L E");
});

pageTest("the keyboard alone inspects, follows, changes layer and saves a PNG", {}, async (tab) => {
  await press(tab, "ArrowRight", "ArrowRight", "ArrowRight", "s", "s", "Enter");
  await shows(tab, "hover", "(1, 0)");
  await shows(tab, "trip", "Shuttle 1 enters");
  const pictures = new Set();
  for (const key of ["Escape", "l", "l", "l", "l"]) {
    pictures.add(await press(tab, key).then(() => picture(tab)));
  }
  assert.equal(pictures.size, 4);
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
  "an invalid plan opens at its fault and marks the cell",
  { plan: "4 0RDW WWWW" },
  async (tab) => {
    const red = [0xc8, 0x1e, 0x1e];
    await shows(tab, "verdict", "wrong answer tick 2: shuttle 0 steps loaded onto a box at (1, 1)");
    await shows(tab, "tick", "Tick 2 of 4, stopped at 2");
    assert.ok(await pixels(tab, red) > 500);
    await press(tab, "Home");
    assert.equal(await pixels(tab, red), 0);
    await paste(tab, "5 0RL?W WWWWW");
    await shows(tab, "verdict", 'unknown action "?"');
    await shows(tab, "tick", "Tick 3 of 3 that can be read");
  },
);

pageTest("the page follows dark mode and fits a narrow window", {}, async (tab) => {
  await tab.emulateMedia({ colorScheme: "dark" });
  await tab.setViewportSize({ width: 340, height: 640 });
  await press(tab, "End");
  assert.ok(await pixels(tab, [0x26, 0x2a, 0x31]) > 10_000);
  assert.equal(await tab.evaluate(() => document.documentElement.scrollWidth), 340);
});

pageTest("two plans run on one clock, with the boxes left in each", {
  other: "14 0RLE0DUE0RDULE WWWWWWWWWWWWWW",
}, async (tab) => {
  await shows(tab, "pane", "A: plan T = 10 · proven optimal");
  await shows(tab, "pane-2", "B: <b>other T = 14 · 4 over the best known, 10");
  await shows(tab, "reasons", "B: 4 ticks over the best known.");
  await shows(tab, "reasons", "Against A, which is 4 ticks shorter, the mean shuttle spends 7.0");
  await shows(tab, "account", /too few shuttles0.07.0\+7.0/);
  await tab.locator("#slider").fill("12");
  await shows(tab, "status", "Tick 12 of 14 Boxes left: A 0, B 1");
  await tab.click("#floor-2", { position: { x: 200, y: 300 } });
  await shows(tab, "hover-2", "(1, 1) · its box was lifted at tick 10");
  await shows(tab, "hover", "(1, 1) · its box was lifted at tick 6");
});

pageTest("a collision opens with both of its shuttles ringed", {
  input: "1 9 2 2 0 2 0 4",
  plan: "2 0R 1L",
}, async (tab) => {
  await shows(tab, "tick", "Tick 1 of 2, stopped at 1");
  // The frame of the cell between them is one cell wide; with the two rings it is three.
  const cells = await tab.locator("#floor").evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext("2d")!.getImageData(0, canvas.height / 2, canvas.width, 1);
    const isRed = Array.from({ length: canvas.width }, (_, x) => data[4 * x] === 0xc8);
    return (isRed.lastIndexOf(true) - isRed.indexOf(true)) / (canvas.width / 9);
  });
  assert.equal(Math.round(cells), 3);
});

pageTest("a shuttle that enters as another leaves is named by the rule, and drawn", {
  input: "1 3 2 1 0 0",
  plan: "4 0RLE WWW0",
}, async (tab) => {
  await shows(
    tab,
    "verdict",
    "shuttle 0 leaves as shuttle 1 enters by portal 0 at (0, 0); a portal",
  );
  assert.ok(await pixels(tab, [0x1c, 0x6f, 0xd1]) > 0.1 * 160 ** 2);
});

pageTest("a click on a reason goes to its tick and its cell", {
  input: "1 4 1 1 0 0",
  plan: `30 0RLE0RR${"LR".repeat(6)}LLE0RRRLLLE`,
}, async (tab) => {
  // The page has worked out the plan of solve.ts, and shows its account but not its replay.
  await tab.getByRole("button", { name: "12.0 more ticks on detours" }).click();
  await shows(tab, "reasons", "12 ticks over the best known.Against solve.ts");
  await shows(tab, "account", /detours12.00.0\+12.0/);
  await shows(tab, "tick", "Tick 7 of");
  await shows(tab, "hover", "(0, 2)");
  const [floor, line] = await Promise.all(
    ["#floor", "#hover"].map((id) => tab.locator(id).boundingBox()),
  );
  assert.ok(line!.y >= floor!.y + floor!.height);
  assert.ok(await tab.locator("#floor-2").isHidden());
  await tab.click("#beside");
  await shows(tab, "pane-2", "B: solve.ts T = 18");
  await shows(tab, "reasons", "Against B, which is 12 ticks shorter");
});

pageTest("an invalid plan's means are of the ticks that it plays", {
  input: "1 3 1 1 0 0",
  plan: "24 0RLE0RLLWWWWWWWWWWWWWWWW",
}, async (tab) => {
  await shows(tab, "tick", "Tick 7 of 24, stopped at 7");
  const texts = await tab.evaluate(() => {
    const drawn: string[] = [];
    const pen = document.querySelector<HTMLCanvasElement>("#timeline")!.getContext("2d")!;
    pen.fillText = (text) => void drawn.push(text);
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: ".", bubbles: true }));
    return drawn;
  });
  assert.deepEqual(texts.filter((text) => text.startsWith("mean")), ["mean 42.9%", "mean 1.0"]);
});

pageTest("the waits layer colours the cell where a shuttle stands still", {
  input: "1 2 1 1 0 0",
  plan: `16 0R${"W".repeat(12)}LE`,
}, async (tab) => {
  const deepest = [0xa3, 0x19, 0x8f];
  assert.equal(await pixels(tab, deepest), 0);
  await tab.selectOption("#layer", "waits");
  await shows(tab, "layer-note", "deepest at 12");
  assert.equal(Math.round(await pixels(tab, deepest) / 160 ** 2), 1);
});

pageTest("a strip is cut into bands, whose cells keep their names", {
  input: "2 90 1 1 0 0",
  plan: "1 W",
}, async (tab) => {
  await press(tab, "Home");
  assert.ok(await pixels(tab, [0xec, 0xd9, 0xb0]) > 179 * 18 ** 2);
  const { x, y, width, height } = (await tab.locator("#floor").boundingBox())!;
  const seen = new Set<string>();
  for (let down = 5; down < height; down += 15) {
    await tab.mouse.move(x + width / 2, y + down);
    seen.add((await tab.textContent("#hover"))!.match(/, (\d+)/)?.[1] ?? "");
  }
  assert.ok(seen.size > 3 && Math.max(...[...seen].map(Number)) > 70, [...seen].join());
});

pageTest("on small cells, a portal's tag hides no shuttle", {
  input: "60 60 1 2 30 29 30 30",
  plan: "3 1LU",
}, async (tab) => {
  await tab.setViewportSize({ width: 390, height: 800 });
  await press(tab, "End");
  await tab.waitForURL(/#tick=3$/);
  // The shuttle stands up and left of portal 1, where its tag is.
  assert.ok(await pixels(tab, [0xd9, 0x62, 0x0b]) > 4);
});

pageTest("keys work by their place on a Russian layout", {}, async (tab) => {
  for (const [key, code] of [["ы", "KeyS"], ["Ы", "KeyS"], ["д", "KeyL"], ["ъ", "BracketRight"]]) {
    await tab.dispatchEvent("body", "keydown", { key, code });
  }
  await shows(tab, "hover", "(1, 0)");
  assert.deepEqual([await tab.inputValue("#layer"), await tab.inputValue("#speed")], [
    "lanes",
    "8",
  ]);
});

pageTest("a tap follows a shuttle, and a pinch zooms", {
  input: "41 41 1 1 20 20",
  plan: null,
}, async (tab) => {
  await press(tab, "ArrowRight");
  const [x, y] = await middleOf(tab, 0.5, 0.5);
  await tab.touchscreen.tap(x, y);
  await shows(tab, "trip", "Shuttle 0 enters");
  const screen = await tab.context().newCDPSession(tab);
  const spread = async (type: "touchStart" | "touchMove", by: number) => {
    const touchPoints = [-by, by].map((dx, id) => ({ x: x + dx, y, id }));
    await screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  };
  await spread("touchStart", 20);
  for (const by of [40, 80, 160]) await spread("touchMove", by);
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await tab.touchscreen.tap(x + 110, y);
  await shows(tab, "hover", "(20, 21)");
});
