/** What a page holds once it is unpacked, with --own and without. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { problemOf, SUITE } from "../../../lib/suite.ts";
import { formatPlan, formatProblem, lowerBound, solve } from "../../../solve.ts";
import { SOLVER } from "../../../tools/common/deno.ts";
import { readRecord, recordFile } from "../../../tools/common/records.ts";
import type { PageData } from "../../../tools/view/data.ts";
import { Packer } from "../../../tools/view/packer.ts";
import { scriptWithoutSolver } from "../../../tools/view/script.ts";
import { Shelf } from "../../../tools/view/shelf.ts";
import { browserTest, paste, shows } from "../../support/browser.ts";
import { pogruzka, ROOT, type Scratch, scratchTest } from "../../support/harness.ts";
import { LOOSE, solver } from "../../support/judging.ts";
import { BEST, column, judge, openTest } from "../../support/reports.ts";

/** Writes a page, and takes it apart. */
async function unpacked(scratch: Scratch, call: string[]) {
  const { code, out, err } = await scratch.shell([...call, "-o", "-"]);
  assert.equal(code, 0, err);
  const data: PageData = JSON.parse(out.match(/id="data">(.*?)<\/script>/s)![1]);
  const texts = data.packed.map((text) => String(gunzipSync(Buffer.from(text, "base64"))).trim());
  return { data, texts, all: [out, ...texts].join("\n"), line: err.trim() };
}

/** A kit whose solve.ts a test may edit. */
function copyKit(scratch: Scratch) {
  for (const name of ["solve.ts", "lib", "tools", "deno.json"]) {
    cpSync(join(ROOT, name), scratch.file(name), { recursive: true });
  }
}

/** A team's run after the winner's. It has a slow plan, a crash and a log in place of a plan. */
async function judgeTeam(scratch: Scratch) {
  await judge(scratch, [BEST], "--no-rival");
  const code = `const cells = (await input()).split(" ")[1];
    console.error("[DATA] from = " + Deno.cwd() + "/weights.txt");
    if (cells === "3") console.log("12 0RLRLE0RRLLE");
    else if (cells === "2") console.log(Deno.cwd() + "/log.txt");
    else throw new Error("cannot open " + Deno.cwd() + "/table.bin");`;
  const command = solver(scratch, code).replace("sol.js", scratch.file("sol.js"));
  await scratch.shell(pogruzka(`run --tests cases --no-rival ${LOOSE}`, command));
  const path = ".pogruzka/runs/2/run.json";
  const changed = [scratch.file("my ideas/a.out")];
  scratch.write(path, JSON.stringify({ ...JSON.parse(scratch.read(path)), changed }));
}

/** A report's data without its texts, and without the places of what it has packed. */
function figuresOf({ report }: PageData) {
  const left = ["command", "message", "data", "text", "stderr", "remarks"];
  return JSON.stringify(report, (key, value) => left.includes(key) ? undefined : value);
}

scratchTest(
  "an own page has no other plan and no path, and all of its figures",
  async (scratch) => {
    await judgeTeam(scratch);
    const folder = basename(scratch.path).split(" ").at(-1)!;
    const whole = await unpacked(scratch, pogruzka("report 2"));
    assert.match(
      whole.line,
      /holds solve.ts, 3 plans of other runs, standard errors and your paths/,
    );
    assert.ok(whole.texts.includes(`10 ${BEST[1]}`) && whole.all.includes(folder));
    const own = await unpacked(scratch, pogruzka("report 2 --own"));
    assert.equal(own.line, "page: -");
    assert.deepEqual(own.texts.filter((text) => /\d/.test(text)), ["12 0RLRLE0RRLLE"]);
    assert.match(own.all, /cannot open table.bin/);
    assert.match(own.data.report!.remarks.at(-1)!, /^a.out changed during run 2/);
    assert.equal(figuresOf(own.data), figuresOf(whole.data));
    const lone = await unpacked(scratch, pogruzka("view -i four --own"));
    assert.deepEqual(lone.texts, [""]);
    for (const { all } of [own, lone]) assert.ok(!all.includes(folder) && !all.includes(ROOT));
  },
);

scratchTest("an own page holds nothing of the solver, however that is edited", async (scratch) => {
  copyKit(scratch);
  // The bundler takes each of these for a side effect, and would keep it.
  const ideas = `
    const IDEA = Array.from("a secret table\\n  with lines", (letter) => letter);
    for (const letter of "a secret loop") IDEA.push(letter);
    if (IDEA.length > 3) IDEA.push("a secret branch"); else IDEA.pop();
    /*! a secret licence */
    class Idea { static text = "a secret class".repeat(IDEA.length); }
    Object.assign(globalThis, { Idea, solve });`;
  scratch.write("solve.ts", scratch.read("solve.ts") + ideas);
  scratch.write("in", "1 2 1 1 0 0");
  scratch.write("plan", "4 0RLE");
  const view = [Deno.execPath(), "run", "-A", "tools/view.ts", "in", scratch.file("plan")];
  const weights = [...scratch.read("solve.ts").matchAll(/^ {2}(\w{7,}): \{ base:/gm)];
  const traces = ["secret table", "secret loop", "secret branch", "secret class", "new Worker"]
    .concat(weights.map(([, name]) => `${name}:{base`));
  assert.ok(weights.length > 5);
  const [whole, own] = [await unpacked(scratch, view), await unpacked(scratch, [...view, "--own"])];
  assert.deepEqual(traces.filter((trace) => !whole.all.includes(trace)), []);
  assert.deepEqual(traces.filter((trace) => own.all.includes(trace)), []);
  assert.doesNotMatch(own.all, /secret/);
  assert.match(own.all, /Boxes left/, "the page's own code is gone too");
  assert.deepEqual(own.data.replay!.plans[0].owner, { kind: "file", name: "plan" });
});

scratchTest("without the solver, the reader and the bound still give the same", async (scratch) => {
  const solverUrl = JSON.stringify(pathToFileURL(SOLVER).href);
  scratch.write(
    "entry.ts",
    `import { lowerBound, parseProblem } from ${solverUrl};
    globalThis.boundOf = (input) => lowerBound(parseProblem(input)).ticks;`,
  );
  const script = await scriptWithoutSolver(scratch.file("entry.ts"));
  const page = { boundOf: (_input: string) => NaN };
  new Function("globalThis", script)(page);
  const problems = SUITE.map(({ test }) => problemOf(test));
  assert.deepEqual(
    problems.map((problem) => page.boundOf(formatProblem(problem))),
    problems.map((problem) => lowerBound(problem).ticks),
  );
});

browserTest("an own report gives the cause without the shorter plan", async (scratch) => {
  await judgeTeam(scratch);
  await scratch.output(pogruzka("report 2 --own -o page.html"));
}, async (tab) => {
  assert.deepEqual(await column(tab, "cause"), ["failed tests", "failed tests", "detours"]);
  await openTest(tab, "three");
  await shows(
    tab,
    "reasons",
    "Against run 1, which is 2 ticks shorter, the mean shuttle spends 2.0",
  );
  await shows(tab, "absent", "but not the plan");
  assert.ok(await tab.locator("#floor-2").isHidden());
  await paste(tab, "1 4 1 1 0 0");
  await shows(tab, "notice", "pasted text: this page has no solver");
  await paste(tab, `1 4 1 1 0 0 18 ${BEST[2]}`);
  await shows(tab, "verdict", "T = 18 · proven optimal");
});

browserTest("an own replay has the figures that solve.ts would have given", (scratch) => {
  scratch.write("in", "1 3 1 1 0 0");
  scratch.write("plan", "12 0RLRLE0RRLLE");
  return scratch.output(pogruzka("view in plan --own -o page.html"));
}, async (tab) => {
  await shows(tab, "verdict", "T = 12 · 2 over the best known, 10");
  await shows(tab, "reasons", /Against solve.ts.*on detours/);
  assert.ok(await tab.locator("#beside").isHidden());
});

browserTest("a lone replay carries its record, and plays it beside the plan", async (scratch) => {
  scratch.write("in", formatProblem(problemOf(67)));
  scratch.write("plan", formatPlan(solve(problemOf(67), { effort: 0 })));
  const record = new TextDecoder().decode(readRecord(recordFile(67))).trim();
  const own = await unpacked(scratch, pogruzka("view in plan --own"));
  assert.ok(!own.texts.includes(record));
  const { err } = await scratch.shell(pogruzka("view in plan"));
  assert.match(err, /^page: page.html \(it also holds solve.ts, 1 record and/);
}, async (tab) => {
  await shows(tab, "reasons", "Against the record, which is");
  assert.ok(await tab.locator("#busy").isHidden());
  await tab.click("#beside");
  await shows(tab, "pane-2", `B: the record T = ${SUITE[66].best} `);
});

Deno.test("a page keeps equal plans once, and leaves out those that it has no room for", () => {
  const shelf = new Shelf(2000);
  const [first, second] = [randomBytes(1000), randomBytes(1000)];
  assert.deepEqual([first, second, first].map((plan) => shelf.add(plan)), [0, undefined, 0]);
});

Deno.test("plans to measure against take as much room as the page's own, or else 1 MB", () => {
  const extras = (own: number) => {
    const packer = new Packer();
    const plans = (count: number) => Array.from({ length: count }, () => randomBytes(140_000));
    for (const plan of plans(own)) packer.plan(plan);
    const places = plans(20).map((plan) => packer.extra({ kind: "record" }, plan.subarray(100)));
    return places.filter((place) => place !== undefined).length;
  };
  assert.deepEqual([extras(1), extras(12)], [5, 12]);
});

browserTest("no string in solve.ts keeps a page from opening", (scratch) => {
  copyKit(scratch);
  const idea = `globalThis.idea = ["<!-- <script>", "</script>", /(?<!--)a/.test("-a")];`;
  scratch.write("solve.ts", `${scratch.read("solve.ts")}\n${idea}`);
  scratch.write("in", "1 3 1 1 0 0");
  scratch.write("plan", "12 0RLRLE0RRLLE");
  return scratch.output([Deno.execPath(), "run", "-A", "tools/view.ts", "in", "plan"]);
}, async (tab) => {
  await shows(tab, "reasons", "Against solve.ts");
  assert.deepEqual(await tab.evaluate("idea"), ["<!-- <script>", "</script>", true]);
});

Deno.test("of a long standard error, a page holds the first and the last 16 KB", () => {
  const edge = 16 * 1024;
  const held = (text: string) => {
    const packer = new Packer();
    const place = packer.stderr(Buffer.from(text))!;
    return gunzipSync(Buffer.from(packer.packed[place], "base64")).toString();
  };
  const [start, end] = ["a".repeat(edge), "z".repeat(edge)];
  assert.equal(held(start + end), start + end);
  assert.equal(
    held(`${start}cut${end}`),
    `${start}\n[3 more bytes are in the saved .err file]\n${end}`,
  );
});
