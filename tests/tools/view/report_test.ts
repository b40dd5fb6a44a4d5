import assert from "node:assert/strict";
import { browserTest, picture, press, shows } from "../../support/browser.ts";
import { EDITION_NAME } from "../../../tools/common/edition.ts";
import { pogruzka } from "../../support/harness.ts";
import { LOOSE } from "../../support/judging.ts";
import {
  BEST,
  column,
  HOSTILE,
  judge,
  openTest,
  pageOf,
  rewrite,
  WORSE,
} from "../../support/reports.ts";

browserTest(
  "a report of two runs leads to the worst test, and on to both replays",
  pageOf([BEST, WORSE], "report 1,2"),
  async (tab) => {
    await shows(tab, "title", "Run 2 against run 1");
    await shows(tab, "edition", `Scored by ${EDITION_NAME}.`);
    await shows(tab, "runs", `Run 1, ${HOSTILE}: Σ best known / T = 3.000, 3 of 3 accepted`);
    await shows(tab, "change", /Mean change per input: -0.23333 ± /);
    await shows(tab, "plot", /tiny \(3\)0.00 → 0.70/);
    assert.deepEqual(await column(tab, "test"), ["three", "&lt;two", "four"]);
    assert.deepEqual(await column(tab, "change"), ["-0.5000", "-0.2000", "0"]);
    assert.equal(await tab.locator("#report i, img").count(), 0);
    await tab.locator("#tests tbody td").nth(3).click();
    await shows(tab, "name", "test three");
    await shows(tab, "pane", "A: run 1 T = 10 · proven optimal · accepted");
    await shows(tab, "pane-2", "B: run 2 T = 20 · 10 over the best known, 10");
    await press(tab, "Shift+ArrowRight");
    await shows(tab, "status", "Tick 10 of 20 Boxes left: A 0, B 1");
    assert.notEqual(await picture(tab), await picture(tab, "floor-2"));
    await tab.waitForURL(/#test=three&tick=10$/);
    await tab.reload();
    await shows(tab, "tick", "Tick 10 of 20");
    await tab.goBack();
    await tab.getByRole("button", { name: "size" }).click();
    assert.deepEqual(await column(tab, "size"), ["1 × 2", "1 × 3", "1 × 4"]);
    await tab.getByRole("button", { name: "size" }).click();
    assert.deepEqual(await column(tab, "test"), ["four", "three", "&lt;two"]);
    await tab.getByTitle("test &lt;two: 0.200 lost").click();
    await shows(tab, "tick", "Tick 0 of 5");
  },
);

browserTest(
  "a report of one run shows the best saved plan beside a longer one",
  pageOf([BEST, WORSE], "report last"),
  async (tab) => {
    await openTest(tab, "three");
    await shows(tab, "pane-2", "B: run 1 T = 10");
    await tab.click("#back");
    await tab.locator("#tests a:focus", { hasText: "three" }).waitFor();
    await openTest(tab, "four");
    await shows(tab, "name", "test four");
    assert.ok(await tab.locator("#floor-2").isHidden());
  },
);

browserTest(
  "with no other result, a loss is a limit, and a failure opens at its fault",
  pageOf([[WORSE[0], "0RRLLE", BEST[2]]], "report 1"),
  async (tab) => {
    assert.deepEqual(await column(tab, "points lost"), ["1.000", "≤ 0.200", "0.000"]);
    await shows(tab, "runs", "Σ best known / T ≥ 1.800");
    await shows(tab, "remarks", "has not met 1 input: this is not the contest's score");
    assert.equal(
      await tab.locator("#plot .failed a").getAttribute("title"),
      "test three: failed, W",
    );
    await shows(tab, "tests", "tick 2: shuttle 0 steps loaded onto a box");
    await tab.setViewportSize({ width: 340, height: 640 });
    assert.equal(await tab.evaluate("document.documentElement.scrollWidth"), 340);
    await openTest(tab, "three");
    await shows(tab, "verdict", "steps loaded onto a box");
    await shows(tab, "tick", "Tick 2 of 6");
    // An invalid plan gets no reason, so nothing is solved for it.
    assert.ok(await tab.locator("#busy").isHidden());
    assert.ok(await tab.locator("#floor-2").isHidden());
  },
);

const SLOW = [`0RL${"RL".repeat(3)}E`, `0RLRLE0RRLLE`, BEST[2]];

browserTest(
  "a score among one's own runs is marked, and a replay asks solve.ts before it calls a plan best",
  pageOf([SLOW, SLOW], "report 2"),
  async (tab) => {
    await shows(tab, "runs", "Σ best known / T = * 3.000");
    await shows(tab, "remarks", /only the least of the saved runs.*not the contest's score/);
    assert.deepEqual(await column(tab, "points lost"), ["* 0.000", "0.000", "* 0.000"]);
    // With no solve.ts to ask, the bound is all that the page may speak of.
    await tab.evaluate("window.Worker = class { postMessage() {} terminate() {} }");
    await openTest(tab, "three");
    await shows(tab, "verdict", "T = 12 · 2 over the bound");
    await shows(tab, "reasons", /^2 ticks over the lower bound, which may be out of reach.$/);
    await tab.reload();
    await shows(tab, "verdict", "T = 12 · 2 over the best known, 10");
    await shows(tab, "reasons", "2.0 more ticks on detours");
  },
);

browserTest(
  "a saved test's page has its seed, and is measured against the rival's plan",
  async (scratch) => {
    const line = `run -i 24 --seed 7 --effort 0 ${LOOSE}`;
    await scratch.output(pogruzka(line));
    await scratch.output(pogruzka("view -i 24 -o page.html"));
  },
  async (tab) => {
    await shows(tab, "name", "test 24, seed 7");
    await shows(tab, "reasons", /over the best known.*Against solve.ts/);
  },
);

browserTest(
  "new failures come first, then mended ones, and the address holds the filters and the order",
  pageOf([["?", WORSE[1], BEST[2]], [BEST[0], BEST[1], "0RR"]], "report 1,2"),
  async (tab) => {
    await shows(tab, "change", /^A gain: .*1 new failure and 1 mended failure in 3 inputs/);
    await shows(tab, "groups", /all321\+0.500/);
    assert.deepEqual(await column(tab, "test"), ["four", "&lt;two", "three"]);
    assert.deepEqual(await column(tab, "verdict"), ["A → W", "W → A", "A"]);
    await tab.selectOption("#filter-verdict", "mended");
    assert.deepEqual(await column(tab, "test"), ["&lt;two"]);
    await tab.selectOption("#filter-verdict", "A");
    await tab.selectOption("#filter-group", "tiny");
    await tab.getByRole("button", { name: "change" }).click();
    await tab.waitForURL(/#verdict=A&group=tiny&sort=change&order=up$/);
    await tab.reload();
    assert.deepEqual(await column(tab, "test"), ["three", "&lt;two"]);
    await openTest(tab, "three");
    await tab.click("#back");
    await tab.locator("#filter-text").pressSequentially("Test THREE");
    await shows(tab, "shown", "1 of 3 rows");
    await tab.waitForURL(/#verdict=A&group=tiny&sort=change&order=up&text=Test\+THREE$/);
    await tab.evaluate("location.hash = 'verdict=nonsense&sort=nothing&text=onto a box'");
    await tab.locator("#tests tbody", { hasText: "four" }).waitFor();
    assert.deepEqual(await column(tab, "test"), ["four"]);
  },
);

browserTest(
  "a report shows the solver's own numbers, its usage and its standard error, without colour codes",
  async (scratch) => {
    await judge(scratch, [[BEST[0], "?", BEST[2]], BEST], "--no-rival");
    // As one release saved it, with codes in its values and spelled out in its message.
    rewrite(scratch, 1, (i, stem) => {
      scratch.write(`${stem}.err`, "[DATA] <i>depth = \x1b[33m3\x1b[39m\n");
      const message = "exit 1: \\u{1b}[31mboom\\u{1b}[0m";
      return { data: { "<i>depth": "\x1b[33m3\x1b[39m" }, ...i === 2 && { message } };
    });
    // As an earlier one did: its numbers are in its standard error alone.
    rewrite(scratch, 2, (i, stem) => {
      const lines = `[DATA] <i>depth = ${[10, 9, -1][i]}\n\x1b[1m[DATA] word = \u202e${HOSTILE}\n`;
      scratch.write(`${stem}.err`, lines);
      return { data: undefined, time: [1, 50, 2][i] };
    });
    await scratch.output(pogruzka("report 1,2 -o page.html"));
  },
  async (tab) => {
    await tab.getByRole("button", { name: "<i>depth" }).click();
    assert.deepEqual(await column(tab, "<i>depth"), ["3 → -1", "3 → 9", "3 → 10"]);
    assert.deepEqual(await column(tab, "time, s"), ["2.00", "! 50.00", "1.00"]);
    await shows(tab, "means", /^mean<i>depthtiny3 → 6$/);
    assert.deepEqual(await tab.locator("#tests .gain").allTextContents(), ["W → A", "+1.0000"]);
    assert.equal(await tab.locator("#tests .fault").count(), 0);
    await tab.getByRole("button", { name: "run 2", exact: true }).first().click();
    await shows(tab, "errors", `-1\n[DATA] word = ${HOSTILE}`);
    assert.equal(await tab.locator("#report i, img").count(), 0);
    await tab.keyboard.press("Escape");
    await openTest(tab, "three");
    await shows(tab, "verdict", "exit 1: boom");
  },
);
