/// <reference lib="dom" />
/** What the pages say of failures, of runs that are not alike, and of causes. */
import assert from "node:assert/strict";
import { CAUSES } from "../../../lib/explain/causes.ts";
import { parseProblem } from "../../../solve.ts";
import { writePage } from "../../../tools/view/build.ts";
import type { Outcome } from "../../../tools/view/data.ts";
import { panelOf } from "../../../tools/view/replay/account.ts";
import { Scene } from "../../../tools/view/replay/scene.ts";
import { showNeedsRival } from "../../../tools/view/replay/show.ts";
import { verdictLines } from "../../../tools/view/replay/verdict.ts";
import { reportData } from "../../../tools/view/saved/pages.ts";
import { browserTest, paste, pixels, press, shows } from "../../support/browser.ts";
import { EXAMPLE, EXAMPLE_PLAN, pogruzka } from "../../support/harness.ts";
import { LOOSE } from "../../support/judging.ts";
import { pageTest } from "../../support/replays.ts";
import { BEST, column, judge, openTest, pageOf, rewrite } from "../../support/reports.ts";
import { knownIn, storeIn } from "../../support/stores.ts";

function showOf(input: string, plans: string[], failure?: Partial<Outcome>) {
  const problem = parseProblem(input);
  const outcome = failure && { T: null, isSelfScored: false, ...failure } as Outcome;
  const owner = { kind: "file", name: "plan" } as const;
  const scenes = plans.map((plan) =>
    new Scene({ owner, outcome }, problem, new TextEncoder().encode(plan))
  );
  return { name: "test", problem, scenes, known: [] };
}

function linesOf(...call: Parameters<typeof showOf>) {
  const show = showOf(...call);
  return verdictLines(show, show.scenes[0]).map(({ text, tick }) => [text, tick]);
}

Deno.test("a replay gives its run's verdict and message, whatever the solver printed", () => {
  const crash = { verdict: "R", message: "exit code 3" } as const;
  assert.deepEqual(linesOf(EXAMPLE, [EXAMPLE_PLAN], { verdict: "T", message: "over 2 s" }), [
    ["T, over the time limit: over 2 s", undefined],
    ["It scores 0, though it printed a valid plan with T = 10.", undefined],
  ]);
  assert.deepEqual(linesOf(EXAMPLE, [""], crash), [["R, crashed: exit code 3", undefined]]);
  assert.deepEqual(linesOf(EXAMPLE, ["2 0U WW"], crash)[1], [
    "What it printed also breaks a rule: tick 1: shuttle 0 steps off the grid at (0, 0)",
    1,
  ]);
  const wrong = { verdict: "W", message: "tick 1: it steps off" } as const;
  assert.deepEqual(linesOf(EXAMPLE, ["2 0U WW"], wrong), [[
    "W, wrong plan: tick 1: it steps off",
    1,
  ]]);
  const crashed = showOf("1 3 1 1 0 0", ["12 0RLRLE0RRLLE"], crash);
  assert.deepEqual([panelOf(crashed), showNeedsRival(crashed)], [undefined, false]);
});

Deno.test("a plan whose rows are not K says how many it has", () => {
  const lastLine = (plan: string, failure?: Partial<Outcome>) =>
    linesOf("1 2 3 1 0 0", [plan], failure).at(-1)![0];
  const killed = { verdict: "T", message: "over 2 s" } as const;
  assert.equal(
    lastLine("4\n0RLE\nWW", killed),
    "The plan is cut off: it has 1 of the K = 3 rows, and a part of the next.",
  );
  assert.equal(lastLine("4\n0RLE\n", killed), "The plan is cut off: it has 1 of the K = 3 rows.");
  assert.equal(
    lastLine("4\n0RLE\nWWWW\n"),
    "The plan has 2 rows, and so does not fit K = 3. It may be cut off, or a plan for another input.",
  );
  assert.equal(
    lastLine("4 1RLE WWWW WWWW WWWW"),
    "The plan has 4 rows, and so does not fit K = 3. It may be a plan for another input.",
  );
  assert.match(
    String(lastLine(`70000 ${"W".repeat(69_999)}`, killed)),
    /^What is saved of the plan/,
  );
  for (
    const other of ["4\n0RLE\nWWWW\nWW\n", "4 0RLE WW WWWW", "4 0RLE WWWW WWWW done", "4 oops"]
  ) {
    assert.match(String(lastLine(other)), /^wrong (answer|output format)/, other);
  }
});

Deno.test("where the rival is the judged solver, a replay goes by the bound", () => {
  const outcome = { verdict: "A", T: 12, isSelfScored: true } as const;
  assert.equal(
    linesOf("1 3 1 1 0 0", ["12 0RLRLE0RRLLE"], outcome)[0][0],
    "T = 12 · 2 over the bound · the rival is the solver being judged · accepted",
  );
});

Deno.test("the picture rings only a fault that a line names", () => {
  const swap = ["1 4 2 2 0 1 0 2", ["3 0RW 1L"]] as [string, string[]];
  const [first, second] = linesOf(...swap);
  assert.deepEqual(first, ["wrong answer shuttle 1 has 2 actions, not T = 3", undefined]);
  assert.match(String(second), /which is ringed: tick 1: shuttle 0 swaps with shuttle 1.*,1$/);
  assert.equal(showOf(...swap).scenes[0].fault?.fault, "swap");
  const unreached = showOf(EXAMPLE, ["4 0RL? W"]);
  assert.equal(unreached.scenes[0].fault, undefined);
  assert.match(
    verdictLines(unreached, unreached.scenes[0])[1].text,
    /stops before that, at tick 1/,
  );
});

Deno.test("beside a plan that meets the bound, that is not out of reach", () => {
  const show = showOf("1 4 1 1 0 0", [`19 W${BEST[2]}`, `18 ${BEST[2]}`]);
  assert.equal(panelOf(show)!.reasons[0].text, "A: 1 tick over the best known.");
});

Deno.test("each plan that a reason names has its figures in a table", () => {
  const best = showOf("1 4 1 1 0 0", [`18 ${BEST[2]}`]).scenes[0];
  const known = [{ owner: { kind: "record" } as const, T: 18, plan: best.counted }];
  const totalsOf = (...waits: number[]) => {
    const plans = waits.map((count) => `${18 + count} ${"W".repeat(count)}${BEST[2]}`);
    const { accounts } = panelOf({ ...showOf("1 4 1 1 0 0", plans), known })!;
    return accounts.map(({ tables: [rows] }) => [...rows[0].slice(1, 3), ...rows.at(-1)!.slice(1)]);
  };
  assert.deepEqual(totalsOf(5, 2), [
    ["A", "B", "23.0", "20.0", "+3.0"],
    ["B", "the record", "20.0", "18.0", "+2.0"],
  ]);
  assert.deepEqual(totalsOf(5), [["this", "the record", "23.0", "18.0", "+5.0"]]);
  assert.deepEqual([totalsOf(5, 5).length, totalsOf(5, 0).length, totalsOf(0).length], [3, 1, 1]);
});

pageTest(
  "a floor without boxes is explained",
  { input: "1 1 1 1 0 0", plan: "2 WW" },
  async (tab) => {
    await shows(tab, "verdict", "T = 2 · 1 over the best known, 1");
    await tab.click("#beside");
    await press(tab, "End", "l", "l", "l");
    await shows(tab, "status", "Tick 2 of 2 Boxes left: A 0, B 0");
  },
);

pageTest("the red line leads to its fault's tick", { plan: "4 0RDW WWWW" }, async (tab) => {
  const line = tab.getByRole("button", { name: "steps loaded onto a box" });
  for (const use of [() => line.click(), () => line.press("Enter")]) {
    await press(tab, "Home");
    await shows(tab, "tick", "Tick 0 of");
    await use();
    await shows(tab, "tick", "Tick 2 of");
    assert.ok(await pixels(tab, [0xc8, 0x1e, 0x1e]) > 200);
  }
});

const POOR = ["0RLRLE", "0RLRLE0RRLLE", `0RLE${"W".repeat(18)}0RRLLE0RRRLLLE`];

browserTest(
  "a report shows the points lost by cause, and a click on a cause filters the rows",
  pageOf([BEST, POOR], "report 2"),
  async (tab) => {
    const causes = await tab.locator("#causes button").allTextContents();
    assert.deepEqual(causes, ["detours0.500.500", "ticks on which nobody moves0.500.500"]);
    await tab.locator("#causes").getByRole("button", { name: "detours" }).click();
    assert.deepEqual(await column(tab, "cause"), ["detours", "detours"]);
    await openTest(tab, "three");
    await shows(tab, "reasons", "2.0 more ticks on detours");
    await tab.reload();
    await tab.click("#back");
    await shows(tab, "shown", "2 of 3 rows");
    await tab.getByRole("button", { name: "detours", pressed: true }).click();
    await shows(tab, "shown", "3 of 3 rows");
  },
);

browserTest(
  "a report of two runs sets only shared cases side by side, and names what differs",
  async (scratch) => {
    await judge(scratch, [POOR], "--no-rival");
    await judge(scratch, [BEST], "--no-rival -i three,four --memory-limit 999");
    const path = ".pogruzka/runs/2/run.json";
    const run = JSON.parse(scratch.read(path));
    scratch.write(path, JSON.stringify({ ...run, complete: false, planned: 3 }));
    const journal = run.results.map((result: unknown) => `${JSON.stringify(result)}\n`);
    scratch.write(".pogruzka/runs/2/journal.jsonl", journal.join(""));
    await scratch.output(pogruzka("report 1,2 -o page.html"));
  },
  async (tab) => {
    await shows(tab, "change", /^[^:]+: run 1 → run 2 scores 1.333 → 2.000 on 2 shared cases/);
    await shows(tab, "caveats", /Run 2 is stopped after 2 of 3 cases.*1 case of run 1.*999 MB/);
    await shows(tab, "runs", "2 of 2 accepted, stopped after 2 of 3 cases");
    await shows(tab, "causes", /^ticks on which nobody moves.*0.500 → 0.000-0.500detours.*-0.167$/);
    await shows(tab, "plot", "0.67 → 0.00");
    assert.deepEqual(await column(tab, "change"), ["+0.5000", "+0.1667", "run 1 only"]);
    await shows(tab, "causes-title", "0.667 → 0.000 in all");
    // The case of run 1 alone has detours too, but the bar does not count it.
    await tab.locator("#causes").getByRole("button", { name: "detours" }).click();
    assert.deepEqual(await column(tab, "test"), ["three"]);
  },
);

browserTest(
  "the smallest causes are folded away, until a link or a click asks",
  async (scratch) => {
    await judge(scratch, [BEST, POOR], "--no-rival");
    const page = reportData(knownIn(storeIn(scratch)), [storeIn(scratch).load(2)]);
    const points = [0.5, -0.002, 0.4, -0.26, 0.3, 0.2, 0.1, -0.0001, 0.05, 0.01];
    const losses = Object.fromEntries(points.map((one, i) => [Object.keys(CAUSES)[i], one]));
    const { runs: [{ shared }], rows } = page.report!;
    for (const part of [shared.all, shared.groups.tiny!, rows[0].attempts[0]!]) {
      Object.assign(part, { losses });
    }
    await writePage(scratch.file("page.html"), page);
  },
  async (tab) => {
    const figures = () => tab.locator("#causes button:visible b").allTextContents();
    await shows(tab, "causes-title", "1.000 in all");
    assert.equal((await figures()).join(" "), "0.500 0.400 0.300 -0.260 0.200 0.100 0.050");
    await tab.goto(`${tab.url()}#cause=detours`);
    await tab.getByRole("button", { name: "detours", pressed: true }).waitFor();
    assert.deepEqual((await figures()).slice(7), ["0.010", "-0.002", "0.000"]);
    await tab.goBack();
    await tab.getByRole("button", { name: "Show 3 smaller causes" }).click();
    await tab.waitForURL(/causes=all/);
    await tab.reload();
    await shows(tab, "causes-title", "in all");
    assert.equal((await figures()).length, 10);
  },
);

browserTest("a report of the rival itself says so, and leads with the bound", async (scratch) => {
  await scratch.output(pogruzka(`run -i 3 --seed 7 ${LOOSE}`));
  await scratch.output(pogruzka("report -o page.html"));
}, async (tab) => {
  await shows(tab, "caveats", "The rival is the solver being judged");
  await shows(tab, "runs", /^Run 1: Σ lower bound \/ T = 0\.\d+, 1 of 1 accepted.*† 1.000/);
  await openTest(tab, "3");
  await shows(tab, "verdict", "over the bound · the rival is the solver being judged");
});

browserTest("a failure's replay has its own last tick and its standard error", async (scratch) => {
  await judge(scratch, [BEST, [BEST[0], "0RRLLE", BEST[2]]], "--no-rival");
  const log = `${"a step\n".repeat(200)}\x1b[31m<b>gave up`;
  rewrite(scratch, 2, (_, stem) => (scratch.write(`${stem}.err`, log), {}));
  await scratch.output(pogruzka("report 2 -o page.html"));
}, async (tab, scratch) => {
  await openTest(tab, "three");
  await shows(tab, "tick", /^Tick 2 of 10, A stopped at 2$/);
  await shows(tab, "stderr", /^Standard error of run 2a step.*\n<b>gave up$/s);
  await tab.waitForFunction(() => document.querySelector("#stderr pre")!.scrollTop > 1000);
  await paste(tab, "1 2 2 1 0 0 4 0RLE");
  await shows(tab, "verdict", "does not fit K = 2");
  await shows(tab, "tick", "No tick can be played");
  assert.ok(await tab.locator("#stderr").isHidden());
  await tab.click("#back");
  await openTest(tab, "four");
  assert.ok(await tab.locator("#stderr pre").isHidden());
  await tab.getByText("Standard error of run 2").click();
  await tab.locator("#stderr pre").waitFor();
  await scratch.output(pogruzka("view -i three -o page.html"));
  await tab.reload();
  await shows(tab, "stderr", "gave up");
});
