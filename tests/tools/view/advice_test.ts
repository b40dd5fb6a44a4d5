/** The habits, and the parts of a cause, in the pages. */
import assert from "node:assert/strict";
import { browserTest, shows } from "../../support/browser.ts";
import { pogruzka, type Scratch } from "../../support/harness.ts";
import { openTest } from "../../support/reports.ts";
import { copyStore } from "../../support/stores.ts";

const pageOf = (command: string) => async (scratch: Scratch) => {
  copyStore(scratch, "store-v1-ledgers");
  await scratch.output(pogruzka(`${command} -o page.html`));
};

browserTest(
  "a report leads from a cause's habits to both plans'",
  pageOf("report 1"),
  async (tab) => {
    await shows(tab, "causes", "after the last entry: 0.545");
    await shows(
      tab,
      "causes",
      /last shuttle enters 10 ticks before the end; in the shorter plan, 4\./,
    );
    await openTest(tab, "pair");
    await shows(tab, "reasons", "Its last shuttle enters 10 ticks before the end; B's, 4.");
    const cells = (name: RegExp) =>
      tab.locator("#account tr", { hasText: name }).locator("td").allTextContents();
    assert.deepEqual(await cells(/^ticks after/), ["ticks after the last entry", "10", "4"]);
    assert.deepEqual(await cells(/^ +after/), ["  after the last entry", "6.0", "0.0", "+6.0"]);
  },
);

browserTest(
  "a report of two runs has the parts of both",
  pageOf("report 2,1 --own"),
  async (tab) => {
    await shows(tab, "causes", "after the last entry: 0.000 → 0.545");
    await shows(tab, "causes", "Run 1: On the 1 test that loses to it, your last shuttle");
  },
);
