/// <reference lib="dom" />
/** The standings of three runs or more. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { Packer } from "../../../tools/view/packer.ts";
import { standingsData } from "../../../tools/view/saved/standings.ts";
import { browserTest, press, shows } from "../../support/browser.ts";
import { pogruzka, type Scratch, scratchTest } from "../../support/harness.ts";
import { HOSTILE } from "../../support/reports.ts";
import { resultOf } from "../../support/results.ts";
import { knownIn, saveResults, saveRun, storeIn } from "../../support/stores.ts";

/** Four entries on three rows. Run 5 is shorter than all of them, but is not ranked. */
function judgeTeams(scratch: Scratch) {
  const store = storeIn(scratch);
  const entries = [[8, 24, null], [5, 12, null], [5, null, null], [10, 15, null], [4, 10, 18]];
  for (const ticks of entries) saveRun(store, ...ticks);
  for (const [i, note] of ["Ants", HOSTILE, "Crabs of /srv/jane/crabs"].entries()) {
    const path = `.pogruzka/runs/${i + 1}/run.json`;
    scratch.write(path, JSON.stringify({ ...JSON.parse(scratch.read(path)), note }));
  }
  return store;
}

function pageOf(line: string) {
  return (scratch: Scratch) => {
    judgeTeams(scratch);
    return scratch.output(pogruzka(`report ${line} -o page.html`));
  };
}

function cellsOf(tab: Page, id: string) {
  return tab.locator(`#${id} tr`).evaluateAll((rows) =>
    rows.map((row) => [...row.children].map((cell) => cell.textContent))
  );
}

browserTest(
  "the standings rank the teams, and play each beside the best",
  pageOf("1-4"),
  async (tab) => {
    await shows(tab, "ranking-title", "3 shared cases");
    const ranking = await cellsOf(tab, "ranking");
    assert.deepEqual(ranking.slice(1).map(([place, run, , score]) => `${place} ${run} ${score}`), [
      "1 2 2.000",
      "2 4 1.300",
      "3 1 1.125",
      "4 3 1.000",
    ]);
    const [head, ...rows] = await cellsOf(tab, "ticks");
    assert.deepEqual([head[2], head[4]], [HOSTILE, "Ants"]);
    assert.deepEqual(rows.map((row) => row.slice(2).join(" ")), [
      "5 10 8 5",
      "12 15 24 W",
      "W W W W",
    ]);
    assert.deepEqual(await tab.locator("#ticks .best").allTextContents(), ["5", "5", "12"]);

    await tab.getByRole("link", { name: "24" }).click();
    await shows(tab, "pane", "A: Ants T = 24");
    await shows(tab, "pane-2", `B: ${HOSTILE} T = 12`);
    await press(tab, "Space");
    await shows(tab, "tick", /Tick [1-9]\d* of 24/);
    await tab.reload();
    await shows(tab, "pane", "A: Ants T = 24");
    await tab.click("#back");
    await tab.locator("#ticks a:focus", { hasText: "24" }).waitFor();
    await press(tab, "Tab", "Enter");
    await shows(tab, "pane", /A: Crabs.* W, wrong plan/);
    await tab.goBack();
    // The best plan plays alone, and so does a failure on a test that nobody has solved.
    for (const link of [tab.getByRole("link", { name: "12" }), tab.locator("#ticks a").last()]) {
      await link.tap();
      await tab.locator("#floor").waitFor();
      assert.ok(await tab.locator("#floor-2").isHidden());
      await tab.goBack();
    }
    // A table that is wider than the window comes back as it was left.
    await tab.setViewportSize({ width: 200, height: 700 });
    await tab.locator("#ticks a").last().scrollIntoViewIfNeeded();
    const left = await tab.evaluate(() => scrollX);
    assert.ok(left > 0);
    await tab.locator("#ticks a").last().tap();
    await tab.click("#back");
    await tab.locator("#ticks").waitFor();
    assert.equal(await tab.evaluate(() => scrollX), left);
    assert.equal(await tab.locator("img").count(), 0);
  },
);

browserTest("with --own the standings have no link", pageOf("4,1-3 --own"), async (tab) => {
  await shows(tab, "ranking", /run 4.*Crabs of crabs/);
  assert.deepEqual(await tab.locator("#ticks .best").allTextContents(), ["5", "5", "12"]);
  assert.equal(await tab.locator("#ticks a, #ticks-hint:visible").count(), 0);
  await tab.goto(`${tab.url()}#test=2&run=1`);
  await shows(tab, "notice", "These standings hold no such plan for test 2.");
});

scratchTest("own standings hold only names and numbers", (scratch) => {
  const known = knownIn(judgeTeams(scratch));
  const { standings, ...rest } = standingsData(known, known.runs.slice(0, 4), new Packer(true));
  assert.deepEqual(rest, { packed: [] });
  assert.deepEqual(standings!.teams[1], { run: 4, name: "run 4" });
  assert.deepEqual(standings!.rows[1], {
    test: "3",
    seed: "7",
    group: "tiny",
    best: 12,
    results: [12, 15, 24, null].map((T) => ({ verdict: T === null ? "W" : "A", T })),
  });
});

scratchTest("runs that share no case have no standings", (scratch) => {
  const store = storeIn(scratch);
  for (const cells of [2, 2, 3]) saveResults(store, resultOf(cells, 10));
  const known = knownIn(store);
  assert.throws(() => standingsData(known, known.runs), /runs 1, 2, 3 share no case/);
});
