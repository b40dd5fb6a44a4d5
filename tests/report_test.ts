import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { browserTest, picture, press, shows } from "./support/browser.ts";
import { RUN, type Scratch } from "./support/harness.ts";
import { LOOSE } from "./support/judging.ts";

const HOSTILE = "</script><img src=x onerror=alert(1)>$&";

/** Runs solvers that print fixed plans for rows of 2, 3 and 4 cells, and writes a report. */
function reportOf(runs: string[][], shown: string) {
  return async (scratch: Scratch) => {
    for (const [i, name] of ["<i>two", "three", "four"].entries()) {
      scratch.write(`cases/${name}.in`, `1 ${i + 2} 1 1 0 0`);
    }
    for (const plans of runs) {
      plans.forEach((plan, i) => scratch.write(`${i + 2}.plan`, `${plan.length} ${plan}`));
      scratch.write("sol.sh", 'read _ columns _; cat "$1/$columns.plan"');
      await scratch.shell(`${RUN} "sh sol.sh ." --tests cases --note '${HOSTILE}' ${LOOSE}`);
    }
    await scratch.output(`${RUN} --report ${shown} -o page.html`);
  };
}

const BEST = ["0RLE", "0RLE0RRLLE", "0RLE0RRLLE0RRRLLLE"];
const WORSE = [`${BEST[0]}W`, `0RLE${"W".repeat(10)}0RRLLE`, BEST[2]];

async function column(tab: Page, index: number) {
  await tab.locator("#tests tbody").waitFor();
  return tab.locator(`#tests tr:not(.cause) td:nth-child(${index})`).allTextContents();
}

browserTest(
  "a report of two runs leads to the worst test, and on to both replays",
  reportOf([BEST, WORSE], "1,2"),
  async (tab) => {
    await shows(tab, "title", "Run 2 against run 1");
    await shows(tab, "runs", `Run 1, ${HOSTILE}: Σ best known / T = 3.000, 3 of 3 accepted`);
    await shows(tab, "change", /Mean change per input: -0.23333 ± /);
    await shows(tab, "plot", /tiny \(3\)0.00 → 0.70/);
    assert.deepEqual(await column(tab, 1), ["three", "<i>two", "four"]);
    assert.deepEqual(await column(tab, 12), ["-0.5000", "-0.2000", "0"]);
    assert.equal(await tab.locator("#report i, img").count(), 0);
    await tab.locator("#tests tbody td").nth(3).click();
    await shows(tab, "name", "test three");
    await shows(tab, "pane", "A: run 1 T = 10 · proven optimal");
    await shows(tab, "pane-2", "B: run 2 T = 20 · 10 over the best known, 10");
    await press(tab, "Shift+ArrowRight");
    await shows(tab, "status", "Tick 10 of 20 Boxes left: A 0, B 1");
    assert.notEqual(await picture(tab), await picture(tab, "floor-2"));
    await tab.waitForURL(/#row=\d&tick=10$/);
    await tab.reload();
    await shows(tab, "tick", "Tick 10 of 20");
    await tab.goBack();
    await tab.getByRole("button", { name: "size" }).click();
    assert.deepEqual(await column(tab, 2), ["1 × 2", "1 × 3", "1 × 4"]);
    await tab.getByRole("button", { name: "size" }).click();
    assert.deepEqual(await column(tab, 1), ["four", "three", "<i>two"]);
    await tab.getByTitle("test <i>two: 0.200 lost").click();
    await shows(tab, "tick", "Tick 0 of 5");
  },
);

browserTest(
  "a report of one run shows the best saved plan beside a longer one",
  reportOf([BEST, WORSE], "last"),
  async (tab) => {
    await tab.getByRole("link", { name: "three", exact: true }).click();
    await shows(tab, "pane-2", "B: best saved, run 1 T = 10");
    await tab.click("#back");
    await tab.locator("#tests a:focus", { hasText: "three" }).waitFor();
    await tab.getByRole("link", { name: "four", exact: true }).click();
    await shows(tab, "name", "test four");
    assert.ok(await tab.locator("#floor-2").isHidden());
  },
);

browserTest(
  "with no other result, a loss is a limit, and a failure opens at its fault beside our plan",
  reportOf([[WORSE[0], "0RRLLE", BEST[2]]], "1"),
  async (tab) => {
    assert.deepEqual(await column(tab, 10), ["1.000", "≤ 0.200", "0.000"]);
    await shows(tab, "runs", "Σ best known / T ≥ 1.800");
    await shows(tab, "tests", "tick 2: shuttle 0 steps loaded onto a box");
    await tab.setViewportSize({ width: 340, height: 640 });
    assert.equal(await tab.evaluate("document.documentElement.scrollWidth"), 340);
    await tab.getByRole("link", { name: "three", exact: true }).click();
    await shows(tab, "verdict", "steps loaded onto a box");
    await shows(tab, "pane-2", "B: solve.ts T = 10");
    await shows(tab, "tick", "Tick 2 of 10");
  },
);

browserTest(
  "a report shows the solver's own numbers, its usage and its standard error",
  async (scratch) => {
    await reportOf([[BEST[0], "?", BEST[2]], BEST], "1,2")(scratch);
    // Run 2 as an earlier release saved it: its numbers are in its standard error alone.
    const run = JSON.parse(scratch.read(".pogruzka/runs/2/run.json"));
    for (const [i, result] of run.results.entries()) {
      Object.assign(result, { data: undefined, time: [1, 50, 2][i] });
      const lines = `[DATA] <i>depth = ${[10, 9, -1][i]}\n[DATA] word = ${HOSTILE}\n`;
      scratch.write(`.pogruzka/runs/2/tests/${result.test}.err`, lines);
    }
    scratch.write(".pogruzka/runs/2/run.json", JSON.stringify(run));
    await scratch.output(`${RUN} --report 1,2 -o page.html`);
  },
  async (tab) => {
    await tab.getByRole("button", { name: "<i>depth" }).click();
    assert.deepEqual(await column(tab, 15), ["– → -1", "– → 9", "– → 10"]);
    assert.deepEqual(await column(tab, 13), ["2.00", "! 50.00", "1.00"]);
    assert.deepEqual(await tab.locator("#tests .gain").allTextContents(), ["W → A", "+1.0000"]);
    assert.equal(await tab.locator("#tests .fault").count(), 0);
    await tab.getByRole("button", { name: "run 2", exact: true }).first().click();
    await shows(tab, "errors", `[DATA] word = ${HOSTILE}`);
    assert.equal(await tab.locator("#report i, img").count(), 0);
  },
);
