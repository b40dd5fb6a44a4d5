/// <reference lib="dom" />
/** The way from a report to a replay and back, with real clicks and keys. */
import assert from "node:assert/strict";
import { browserTest, drop, paste, press, shows } from "../../support/browser.ts";
import { EXAMPLE, pogruzka, type Scratch } from "../../support/harness.ts";
import { BEST, column, judge, openTest, pageOf, rewrite, WORSE } from "../../support/reports.ts";

browserTest(
  "after a replay the report takes typing and pastes, and the replay no longer does",
  pageOf([BEST, WORSE], "report 1,2"),
  async (tab) => {
    await openTest(tab, "three");
    await press(tab, "ArrowRight", "Space");
    await tab.click("#back");
    await tab.click("#filter-text");
    await tab.keyboard.type("test ");
    await paste(tab, "four");
    await shows(tab, "shown", "1 of 3 rows");
    assert.equal(await tab.inputValue("#filter-text"), "test four");
    // One press is one tick, however many replays were open before.
    await openTest(tab, "four");
    await press(tab, "ArrowRight");
    await tab.waitForURL(/tick=1$/);
    await shows(tab, "tick", "Tick 1 of 18");
  },
);

browserTest(
  "Back with the standard error open leaves a replay that takes clicks",
  async (scratch) => {
    await judge(scratch, [WORSE], "--no-rival");
    rewrite(scratch, 1, (_, stem) => (scratch.write(`${stem}.err`, "said"), {}));
    await scratch.output(pogruzka("report -o page.html"));
  },
  async (tab) => {
    await openTest(tab, "four");
    await tab.click("#back");
    await tab.getByRole("button", { name: "show" }).first().click();
    await shows(tab, "errors", "said");
    await tab.goBack();
    await tab.click("#play");
    await shows(tab, "play", "Pause");
    await tab.goForward();
    await shows(tab, "shown", "3 of 3 rows");
    assert.ok(await tab.locator("#errors").isHidden());
  },
);

browserTest(
  "the solver's work for a replay ends when the replay is left",
  pageOf([WORSE], "report"),
  async (tab) => {
    // This stands in for a solver that takes long.
    await tab.evaluate(
      "window.Worker = class { postMessage() {} terminate() { window.ended = true } }",
    );
    await openTest(tab, "three");
    await shows(tab, "busy", "solve.ts looks for a shorter plan");
    await tab.goBack();
    await tab.waitForFunction(() => "ended" in globalThis);
    assert.ok(await tab.locator("#busy").isHidden());
  },
);

browserTest(
  "the address keeps the test, the filters and the order, also when the report is written again",
  pageOf([BEST, [BEST[0], WORSE[1], "0RR"]], "report 1,2"),
  async (tab, scratch) => {
    const first = await column(tab, "test");
    assert.deepEqual(first, ["four", "three", "&lt;two"]);
    await tab.getByRole("button", { name: "size" }).click();
    await tab.selectOption("#filter-verdict", "A");
    await openTest(tab, "three");
    await press(tab, "ArrowRight");
    await tab.waitForURL(/#sort=size&order=up&verdict=A&test=three&tick=1$/);
    // A new test comes before it, so that its position changes.
    scratch.write("cases/a.in", "1 2 1 1 0 1");
    await judge(scratch, [BEST], "--no-rival");
    await scratch.output(pogruzka("report 2,3 -o page.html"));
    await tab.reload();
    await shows(tab, "name", "test three");
    await shows(tab, "tick", "Tick 1 of");
    await tab.click("#back");
    assert.deepEqual(await column(tab, "test"), ["&lt;two", "three", "four"]);
    await tab.getByRole("button", { name: "First order" }).click();
    assert.deepEqual(await column(tab, "test"), first);
    await tab.waitForURL(/#verdict=A$/);
  },
);

browserTest(
  "an earlier release's address still opens its row, and a test that is not there is named",
  pageOf([BEST], "report"),
  async (tab) => {
    await tab.goto(`${tab.url().split("#")[0]}#row=1&tick=3`);
    await shows(tab, "tick", "Tick 3 of 18");
    await tab.waitForURL(/#tick=3&test=four$/);
    await tab.goto(`${tab.url().split("#")[0]}#test=five`);
    await shows(tab, "notice", "This report has no test five.");
    await shows(tab, "shown", "3 of 3 rows");
  },
);

browserTest(
  "the speed and the followed shuttle stay when the shorter plan comes beside",
  (scratch) => view(scratch, "14 0RLE0DUE0RDULE WWWWWWWWWWWWWW"),
  async (tab) => {
    await shows(tab, "tick", "Tick 0 of");
    await press(tab, "]", "ArrowRight", "s", "Enter");
    await tab.click("#beside");
    await shows(tab, "label-2", "B: the record");
    assert.deepEqual([await tab.inputValue("#speed"), await tab.inputValue("#follow")], ["8", "0"]);
  },
);

function view(scratch: Scratch, plan: string) {
  scratch.write("in", EXAMPLE);
  scratch.write("plan", plan);
  return scratch.output(pogruzka("view in plan -o page.html"));
}

browserTest(
  "a page that is written again opens at its own fault, and not at the old one",
  (scratch) => view(scratch, "6 0RDWWW WWWWWW"),
  async (tab, scratch) => {
    await shows(tab, "tick", "Tick 2 of");
    await press(tab, "ArrowLeft");
    await tab.waitForURL(/#tick=1$/);
    await tab.reload();
    await shows(tab, "tick", "Tick 1 of");
    await view(scratch, "6 0RLE0U WWWWWW");
    await tab.reload();
    await shows(tab, "tick", "Tick 5 of");
    await press(tab, "End");
    await tab.waitForURL(/#tick=5$/);
    await view(scratch, "10 0RLE0RDULE W0DWWUEWWW");
    await tab.reload();
    await shows(tab, "tick", "Tick 0 of 10");
  },
);

browserTest(
  "Back from a link to a tick leads to where the plan opened",
  (scratch) => view(scratch, "6 0RDWWW WWWWWW"),
  async (tab) => {
    await shows(tab, "tick", "Tick 2 of");
    await tab.goto(`${tab.url()}#tick=1`);
    await shows(tab, "tick", "Tick 1 of");
    await tab.goBack();
    await shows(tab, "tick", "Tick 2 of");
  },
);

browserTest(
  "a reload keeps the shorter plan, and says that loaded files are gone",
  (scratch) => view(scratch, "14 0RLE0DUE0RDULE WWWWWWWWWWWWWW"),
  async (tab, scratch) => {
    await tab.click("#beside");
    await press(tab, "ArrowRight");
    await tab.waitForURL(/tick=1$/);
    await tab.reload();
    await shows(tab, "label-2", "B: the record");
    await shows(tab, "tick", "Tick 1 of 14");
    await drop(tab, scratch, { "other": `1 4 1 1 0 0 18 ${BEST[2]}` });
    await shows(tab, "verdict", "T = 18");
    // An edit of the address does not bring the page's own plan back.
    await tab.evaluate("location.hash = 'tick=9'");
    await tab.waitForURL(/#tick=9&files=loaded$/);
    await tab.reload();
    await shows(tab, "notice", "The files that were loaded into this page are gone.");
    await shows(tab, "tick", "Tick 0 of 14");
    await tab.waitForURL(/page.html$/);
  },
);

browserTest(
  "a reload keeps a report's place on the page",
  pageOf([BEST, WORSE], "report 1,2"),
  async (tab) => {
    const isAt = (top: number) => tab.waitForFunction((top) => scrollY === top, top);
    await tab.setViewportSize({ width: 390, height: 400 });
    await tab.locator("#title").hover();
    await tab.mouse.wheel(0, 300);
    await tab.waitForFunction(() => history.state?.scrolled?.top === 300);
    await tab.reload();
    await isAt(300);
    await tab.locator("#tests a").last().scrollIntoViewIfNeeded();
    const top = await tab.evaluate(() => scrollY);
    await openTest(tab, "four");
    await tab.waitForFunction((top) => history.state?.scrolled?.top === top, top);
    await tab.reload();
    await tab.click("#back");
    await isAt(top);
  },
);

browserTest(
  "a held key loses no typing, and the address follows",
  pageOf([BEST], "report"),
  async (tab) => {
    await tab.click("#filter-text");
    for (let repeat = 0; repeat < 250; repeat++) await tab.keyboard.down("Space");
    await tab.keyboard.type("four");
    assert.equal(await tab.inputValue("#filter-text"), `${" ".repeat(250)}four`);
    // A click at once leaves the filter in the address that Back leads to.
    await openTest(tab, "four");
    await tab.goBack();
    await shows(tab, "shown", "1 of 3 rows");
    assert.match(tab.url(), /\+four$/);
  },
);

browserTest(
  "the page goes on while the browser refuses to write the address",
  pageOf([BEST], "report"),
  async (tab) => {
    await tab.click("#filter-text");
    for (
      const [refusal, word] of [["() => {}", "four"], ["() => { throw new Error() }", "three"]]
    ) {
      await tab.evaluate(`void (history.replaceState = ${refusal})`);
      await press(tab, "Control+a");
      await tab.keyboard.type(word);
      assert.deepEqual(await column(tab, "test"), [word]);
      await tab.evaluate("delete history.replaceState");
      await tab.waitForURL(new RegExp(`#text=${word}$`));
    }
  },
);
