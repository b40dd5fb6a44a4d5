/// <reference lib="dom" />
/** The report's table: its filters, its columns, and the solver's own values. */
import assert from "node:assert/strict";
import type { ReportData } from "../../../tools/view/data.ts";
import { sorted } from "../../../tools/view/report/filters.ts";
import { linesOf } from "../../../tools/view/report/lines.ts";
import { meansOf } from "../../../tools/view/report/means.ts";
import { placesOf, rowAt } from "../../../tools/view/report/places.ts";
import { searchFor } from "../../../tools/view/report/search.ts";
import { numberOf, unitOf } from "../../../tools/view/report/values.ts";
import { browserTest, shows } from "../../support/browser.ts";
import { pogruzka } from "../../support/harness.ts";
import { LOOSE, solver } from "../../support/judging.ts";
import { BEST, column, judge, pageOf, rewrite } from "../../support/reports.ts";

type Data = Record<string, number | string>;

/** A row with only what the filter and the means look at. A null is a run without the case. */
function rowOf(test: string, seed: string | null, size: string, ...runs: (Data | null)[]) {
  const attempts = runs.map((data) =>
    data && { data, T: 10, lost: 0, verdict: "A", cause: null, message: `said ${size}` }
  );
  return { test, seed, input: `${size} 1 0 0`, group: "tiny", attempts, change: null };
}

function reportOf(names: string[], ...rows: ReturnType<typeof rowOf>[]) {
  const runs = rows[0].attempts.map((_, i) => ({ run: i + 1 }));
  return { runs, names, rows } as unknown as ReportData;
}

Deno.test("the filter matches each field whole, and requires all terms", () => {
  const report = reportOf(
    ["N", "max depth", "mode", "n"],
    rowOf("2", "7", "5 5 1", { N: 1, "max depth": 3 }),
    rowOf("22", "7", "15 55 10", { N: 12, mode: "two words" }),
    rowOf("28", "7", "9 1 3", {}),
    rowOf("28", "77", "9 1 3", { n: 0.5 }),
    rowOf("0002", null, "2 2 1", { N: "nan" }),
  );
  const lines = linesOf(report);
  const found = (text: string) =>
    lines.filter(searchFor(text, report.names)).map((line) => lines.indexOf(line)).join("");
  const wanted = {
    "": "01234",
    "5x5": "0",
    " 5 × 5 ": "0",
    "test 2": "04",
    "Test 28 seed 7": "2",
    "test 28, seed 77": "3",
    "seed 07": "",
    "N=1": "0",
    "N = 1 seed 7 5X5": "0",
    "n=.50": "3",
    "K=1": "04",
    "max depth=3": "0",
    'mode="two words"': "1",
    "mode=two": "",
    "said 55": "1",
    "constructor=1": "",
    "(": "",
    "test ": "01234",
  };
  assert.deepEqual(Object.fromEntries(Object.keys(wanted).map((one) => [one, found(one)])), wanted);
});

Deno.test("of a solver's name and the report's, the exact spelling wins", () => {
  const lines = linesOf(reportOf(
    ["k"],
    rowOf("1", null, "2 2 1", { k: 40 }),
    rowOf("2", null, "2 2 40", {}),
  ));
  const found = (text: string, names = ["k"]) =>
    lines.filter(searchFor(text, names)).map(({ row }) => row.test).join("");
  assert.deepEqual(["K=1", "K=40", "k=40", "k=1"].map((text) => found(text)), ["1", "2", "1", ""]);
  assert.equal(found("k=40", []), "2");
});

Deno.test("the filter takes a value without its unit, and a group as --group spells it", () => {
  const row = { ...rowOf("1", null, "2 2 1", { took: "35 ms" }), group: "few shuttles" };
  const [line] = linesOf(reportOf(["took"], row));
  const matches = (text: string) => searchFor(text, ["took"])(line);
  const right = ["took=35", "took=35 ms", "took=35ms", "group=few-shuttles"];
  assert.deepEqual([...right, "took=3", "took=35s", "group=few"].filter(matches), right);
});

Deno.test("inf and -inf sort as numbers, and nan after all that has a value", () => {
  const values = ["nan", 3, "inf", null, "word", "-inf", -2, "10000000000000000000", "Infinity"];
  const order = (descends: boolean) => sorted(values, (one) => numberOf(one) ?? one, descends);
  assert.equal(order(false).join(), "-inf,-2,3,10000000000000000000,inf,Infinity,word,nan,");
  assert.equal(order(true).join(), "inf,Infinity,10000000000000000000,3,-2,-inf,word,nan,");
});

Deno.test("values with one common unit are numbers, and a nan spoils no mean", () => {
  const took = ["1.5 ms", "1.25ms", "-nan ms", "-3.5 ms"];
  const rows = took.map((took, i) =>
    rowOf(`${i}`, null, "2 2 1", { took, mixed: `1${"sh"[i % 2]}` })
  );
  const report = reportOf(["took", "mixed"], ...rows);
  assert.deepEqual(report.names.map((name) => unitOf(report.rows, name)), ["ms", ""]);
  assert.deepEqual(took.map((value) => numberOf(value, "ms")), [1.5, 1.25, NaN, -3.5]);
  assert.deepEqual(meansOf(report), [["mean", "took, ms"], ["tiny", "-0.25 (without 1 nan)"]]);
});

Deno.test("two runs' means cover the same cases", () => {
  const report = reportOf(
    ["steps", "added"],
    rowOf("1", null, "2 2 1", { steps: 10 }, { steps: 12, added: 1 }),
    rowOf("2", null, "2 2 1", { steps: 1000 }, { added: 3 }),
    rowOf("3", null, "2 2 1", { steps: 5000 }, null),
  );
  assert.deepEqual(meansOf(report)[1], ["tiny", "10 → 12", "– → 2"]);
});

Deno.test("each row has an address of its own, also where two inputs have one name", () => {
  const places = placesOf(reportOf(
    [],
    rowOf("1", "7", "2 2 1", null, {}),
    rowOf("1", null, "2 2 1", null, {}),
    rowOf("1", null, "3 3 1", {}, null),
    rowOf("2", "7", "2 2 1", {}, null),
  ));
  const addresses = [
    "test=1&seed=7",
    "test=1",
    "test=1&run=1",
    "test=2",
    "row=2",
    "test=3",
    "row=",
  ];
  const rows = addresses.map((address) => rowAt(places, new URLSearchParams(address)));
  assert.deepEqual(rows, [0, 1, 2, 3, 2, -1, -1]);
});

browserTest("with many columns, the test and its standard error stay in view", async (scratch) => {
  for (const cells of [2, 3]) scratch.write(`cases/${cells}.in`, `1 ${cells} 1 1 0 0`);
  const code = `const cells = (await input()).split(" ")[1];
    for (let i = 0; i < 34; i++) console.error("[DATA] name" + i + " = " + (1.75 - cells / 8) + " s");
    console.error("step\\r".repeat(100) + "done\\r\\n");
    console.log("4 0RLE");`;
  await scratch.shell(pogruzka(`run --tests cases --no-rival ${LOOSE}`, solver(scratch, code)));
  await scratch.output(pogruzka("report -o page.html"));
}, async (tab) => {
  await shows(tab, "more-names", "2 more get none: name32, name33.");
  await shows(tab, "verdicts", "W wrong plan · P malformed plan");
  assert.deepEqual(await column(tab, "points"), ["0.000", "1.000"]);
  await tab.getByRole("button", { name: "name15" }).click();
  assert.deepEqual(await column(tab, "name15"), ["1.375 s", "1.5 s"]);
  const [first, second] = await tab.getByRole("button", { name: "show", exact: true }).all();
  for (const part of [tab.locator("#tests a").first(), first]) {
    const { x, width } = (await part.boundingBox())!;
    assert.ok(x >= 0 && x + width <= 1000, `${x}`);
  }

  await first.click();
  await shows(tab, "errors", "done");
  assert.match((await tab.textContent("#errors-text"))!, /\nstep\nstep\ndone\n\n$/);
  await tab.hover("#errors-text");
  await tab.mouse.wheel(0, 500);
  await tab.waitForFunction(() => document.getElementById("errors-text")!.scrollTop > 400);
  await tab.getByRole("button", { name: "Close", exact: true }).click();
  await second.click();
  await shows(tab, "errors-title", "test 2");
  assert.equal(await tab.locator("#errors-text").evaluate((text) => text.scrollTop), 0);
  await tab.keyboard.press("Escape");

  await tab.click("#tests .message p", { clickCount: 3, position: { x: 20, y: 8 } });
  assert.equal(
    String(await tab.evaluate("getSelection().toString()")).trim(),
    "a box is left at (0, 2)",
  );
  assert.doesNotMatch(tab.url(), /test=/);
});

browserTest(
  "in a narrow window a click on a cause shows its rows, and their change",
  async (scratch) => {
    await judge(scratch, [BEST, BEST.map((plan) => `W${plan}`)], "--no-rival");
    for (const run of [1, 2]) {
      rewrite(
        scratch,
        run,
        (_, stem) => (scratch.write(`${stem}.err`, "said"), {}),
      );
    }
    await scratch.output(pogruzka("report 1,2 -o page.html"));
  },
  async (tab) => {
    await tab.setViewportSize({ width: 390, height: 700 });
    await tab.click("#causes button");
    const change = (await tab.locator("#tests .loss").nth(2).boundingBox())!;
    const errors = (await tab.locator("#tests td.errors").first().boundingBox())!;
    assert.ok(change.y + change.height <= 700, "the third row is below the window");
    assert.ok(change.x + change.width <= errors.x, "the buttons cover the change");
  },
);

/** Runs in the page: the least contrast of any visible text with the page's background. */
function leastContrast() {
  const brightness = (colour: string) => {
    const linear = colour.match(/\d+/g)!.map((part) =>
      ((Number(part) / 255 + 0.055) / 1.055) ** 2.4
    );
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05;
  };
  const page = brightness(getComputedStyle(document.body).backgroundColor);
  const texts = document.querySelectorAll("#report :is(li, span, b, td, a):not(.bar *)");
  const ratios = [...texts].map((text) => brightness(getComputedStyle(text).color) / page);
  return Math.min(...ratios.map((ratio) => Math.max(ratio, 1 / ratio)));
}

browserTest(
  "every text of a report has a contrast of 4.5, in the light and in the dark",
  pageOf([["?", BEST[1], BEST[2]], [BEST[0], BEST[1], "?"]], "report 1,2"),
  async (tab) => {
    await tab.locator("#tests .gain").first().waitFor();
    for (const colorScheme of ["light", "dark"] as const) {
      await tab.emulateMedia({ colorScheme });
      assert.ok(await tab.evaluate(leastContrast) >= 4.5, colorScheme);
    }
  },
);

browserTest(
  "the labels of the dots' scale stand apart, wide and narrow",
  pageOf([BEST, ["?", `W${BEST[1]}`, BEST[2]]], "report 2"),
  async (tab) => {
    for (const width of [1000, 390]) {
      await tab.setViewportSize({ width, height: 700 });
      const labels = await tab.locator(".scale span:visible, #plot span.failed").all();
      const boxes = await Promise.all(labels.map(async (label) =>
        await label.evaluate((text) => {
          const range = document.createRange();
          range.selectNodeContents(text);
          return range.getBoundingClientRect().toJSON();
        })
      ));
      const gaps = boxes.slice(1).map(({ left }, i) => left - boxes[i].right);
      assert.ok(gaps.length >= 2 && Math.min(...gaps) >= 6, `${width}: ${gaps}`);
    }
  },
);
