/** On random stores, the terminal, the JSON, the report and the replay give a plain sum's figures. */
import assert from "node:assert/strict";
import fc from "fast-check";
import type { Losses } from "../../lib/explain/causes.ts";
import { type Comparison, comparisonOf } from "../../tools/results/comparison.ts";
import {
  caveatLines,
  conclusionLines,
  describeState,
  formatPoints,
} from "../../tools/results/words.ts";
import type { Known } from "../../tools/store/known.ts";
import { Store } from "../../tools/store/store.ts";
import { comparisonAsTable } from "../../tools/terminal/compare.ts";
import { comparisonAsJson, listAsJson, runAsJson } from "../../tools/terminal/json.ts";
import { listAsTable } from "../../tools/terminal/list.ts";
import { summaryAsTable } from "../../tools/terminal/summary.ts";
import { type PageData, type ReplayData, replayOf } from "../../tools/view/data.ts";
import { standingIn, unpackShow } from "../../tools/view/replay/show.ts";
import { replayData, reportData } from "../../tools/view/saved/pages.ts";
import { scratchTest } from "../support/harness.ts";
import {
  contestScoresOf,
  histories,
  nameOf,
  type PlainCase,
  type PlainRun,
  plainRuns,
  save,
  sharedOf,
  sum,
  totalOf,
} from "../support/histories.ts";
import { knownIn } from "../support/stores.ts";

const STORES = 40;

/** `read` gives the store afresh, as each command finds it. */
type Check = (read: () => Known, runs: PlainRun[]) => unknown;

function storesTest(name: string, check: Check) {
  scratchTest(name, async (scratch) => {
    let stores = 0;
    const property = fc.asyncProperty(fc.noBias(histories), async (history) => {
      const store = new Store(scratch.file(`store ${stores++}`));
      using _underWay = save(history, store);
      await check(() => knownIn(store), plainRuns(history));
    });
    await fc.assert(property, { seed: 28, numRuns: STORES });
  });
}

function assertNear(actual: number, wanted: number, error = 1e-9) {
  assert.ok(Math.abs(actual - wanted) <= error, `${actual} is not ${wanted}`);
}

/** A printed figure has three decimals, and its mark before it. */
function assertPrinted(text: string, wanted: number, mark = "") {
  const [, printed = "", figure] = text.match(/^(?:(\S) )?([+-]?\d+\.\d{3})$/) ?? assert.fail(text);
  assert.equal(printed, mark);
  assertNear(Number(figure), wanted, 0.000501);
}

function assertLosses(losses: Losses, wanted: number) {
  assertNear(sum(Object.values(losses)), wanted);
}

/** The cells of the table row that starts with `head`. */
function cellsOf(text: string, head: string) {
  const row = text.match(new RegExp(`^${head}  +(.*)$`, "m"));
  return (row ?? assert.fail(`no row ${head} in:\n${text}`))[1].split(/  +/);
}

/** What a page gets, which is only what JSON keeps. */
function packed(data: PageData): PageData {
  return JSON.parse(JSON.stringify(data));
}

/** The first two runs, and the last two the other way round. */
function pairsOf(runs: PlainRun[]) {
  return [runs.slice(0, 2), runs.slice(-2).reverse()];
}

function savedOf(known: Known, runs: PlainRun[]) {
  return runs.map(({ run }) => known.runs[run - 1]);
}

storesTest("the end of a run and its JSON give each run's plain sum", (read, runs) => {
  for (const { run, cases } of runs) {
    const known = read();
    const summary = known.explained(known.runs[run - 1]);
    const text = summaryAsTable(summary, () => []);
    const groups = Map.groupBy(cases, ({ group }) => group);
    for (const [name, part] of [...groups.size > 1 ? groups : [], ["all", cases] as const]) {
      const total = totalOf(part);
      const [tests, accepted, points, bound] = cellsOf(text, name);
      assert.deepEqual([Number(tests), Number(accepted)], [total.tests, total.accepted]);
      assertPrinted(points, total.points, total.mark);
      assertPrinted(bound, total.bound);
    }
    const { tests, accepted, points, bound } = totalOf(cases);
    const { score, losses } = JSON.parse(runAsJson(summary));
    assertNear(score.points, points);
    assertNear(score.bound, bound);
    assert.equal(score.rivalled, cases.filter(({ isFit }) => isFit).length);
    assertLosses(losses, tests - points);
    assert.equal(losses.failed ?? 0, tests - accepted);
  }
});

storesTest("the list and its JSON give each run's plain sum and state", (read, runs) => {
  const known = read();
  const summaries = known.runs.map((run) => known.summary(run));
  const text = listAsTable(summaries);
  const listed = JSON.parse(listAsJson(summaries)).runs;
  for (const [i, { run, cases, state, planned }] of runs.entries()) {
    const total = totalOf(cases);
    const [, tests, accepted, points, bound] = cellsOf(text, String(run));
    const ending = `${planned ? ` of ${planned}` : ""} (${state.replace("under way", "running")})`;
    assert.equal(tests, total.tests + (state === "whole" ? "" : ending));
    assert.equal(Number(accepted), total.accepted);
    assertPrinted(points, total.points, total.mark);
    assertPrinted(bound, total.bound);
    const json = listed[i];
    assert.deepEqual(
      [json.tests, json.accepted, json.complete, json.running],
      [total.tests, total.accepted, state === "whole", state === "under way"],
    );
    assertNear(json.score.points, total.points);
    assertNear(json.score.bound, total.bound);
  }
});

/** Checks what a comparison's JSON has on each run, and on how the runs differ. */
function assertSides(comparison: Comparison, runs: PlainRun[]) {
  const json = JSON.parse(comparisonAsJson(comparison));
  for (const [i, shared] of sharedOf(runs).entries()) {
    const { score, accepted, state, judged, apart } = json.runs[i];
    const total = totalOf(shared);
    const { length } = runs[i].cases;
    assertNear(score.points, total.points);
    assert.deepEqual(
      [accepted, state, judged, apart],
      [total.accepted, runs[i].state, length, length - shared.length],
    );
  }
  const limits = new Set(runs.map(({ timeLimit }) => timeLimit));
  assert.deepEqual(json.differentLimits, limits.size > 1 ? ["time"] : []);
}

function comparisonIn(known: Known, runs: PlainRun[]) {
  return comparisonOf(savedOf(known, runs).map((run) => known.explained(run)));
}

storesTest("compare and its JSON give the change of the shared cases", (read, runs) => {
  for (const pair of pairsOf(runs)) {
    const comparison = comparisonIn(read(), pair);
    const [before, after] = sharedOf(pair).map(totalOf);
    const json = JSON.parse(comparisonAsJson(comparison));
    assert.equal(json.cases, after.tests);
    assertNear(json.scoreChange, after.points - before.points);
    assertLosses(json.losses, before.points - after.points);
    const groups = Object.values<{ scoreChange: number }>(json.groups);
    assertNear(sum(groups.map(({ scoreChange }) => scoreChange)), json.scoreChange);
    assertSides(comparison, pair);
    if (after.tests === 0) continue;
    if (json.conclusion === "gain") assert.ok(after.points > before.points);
    if (json.conclusion === "loss") assert.ok(after.points < before.points);
    assertPrinted(cellsOf(comparisonAsTable(comparison), "all")[3], after.points - before.points);
  }
});

storesTest("the ranking and its JSON follow the contest's formula", (read, runs) => {
  const known = read();
  const comparison = comparisonOf(known.runs.map((run) => known.summary(run)));
  const scores = contestScoresOf(runs);
  const { ranking } = JSON.parse(comparisonAsJson(comparison));
  const text = comparisonAsTable(comparison);
  assert.equal(ranking.length, runs.length);
  for (const [i, { run, points }] of ranking.entries()) {
    assertNear(points, scores[run - 1]);
    assertNear(points, scores.toSorted((a, b) => b - a)[i]);
    const { tests, accepted } = totalOf(sharedOf(runs)[run - 1]);
    if (runs.length === 2 || tests === 0) continue;
    const place = 1 + scores.filter((score) => score > points + 1e-9).length;
    const [, score, failures] = cellsOf(text, `${place} +${run}`);
    assertPrinted(score, points);
    assert.equal(Number(failures), tests - accepted);
  }
  assertSides(comparison, runs);
});

storesTest("a report gives the plain figures of one run, and of two", (read, runs) => {
  for (const shown of [runs.slice(-1), ...pairsOf(runs)]) {
    const known = read();
    const report = packed(reportData(known, savedOf(known, shown))).report!;
    const comparison = comparisonIn(read(), shown);
    const shared = sharedOf(shown);
    for (const [i, run] of shown.entries()) {
      const { state, all, shared: tallies } = report.runs[i];
      assert.equal(state, describeState(comparison.sides[i].summary));
      for (const [tally, cases] of [[all, run.cases], [tallies.all, shared[i]]] as const) {
        const { tests, accepted, points, mark } = totalOf(cases);
        assert.deepEqual([tally.tests, tally.accepted], [tests, accepted]);
        assertPrinted(formatPoints(tally), points, mark);
        assertLosses(tally.losses, tests - points);
      }
      const rows = report.rows.filter(({ attempts }) => attempts[i] !== null);
      assert.deepEqual(rows.map(nameOf).sort(), run.cases.map(nameOf).sort());
      for (const row of rows) {
        const { verdict, message, T, points, mark } = caseOf(run, row);
        const attempt = row.attempts[i]!;
        assert.deepEqual([attempt.verdict, attempt.message, attempt.T], [verdict, message, T]);
        assertPrinted(formatPoints(attempt), points, mark);
        assertNear(attempt.lost, 1 - points);
        assertLosses(attempt.losses, 1 - points);
      }
    }
    if (shown.length === 1) continue;
    assert.deepEqual(report.change, conclusionLines(comparison));
    assert.deepEqual(caveatLines(comparison).filter((line) => !report.caveats.includes(line)), []);
    const change = totalOf(shared[1]).points - totalOf(shared[0]).points;
    assertNear(sum(report.rows.map((row) => row.change?.gain ?? 0)), change);
    assertLosses(report.growth, -change);
  }
});

function caseOf({ cases }: PlainRun, named: Parameters<typeof nameOf>[0]) {
  return cases.find((one) => nameOf(one) === nameOf(named))!;
}

async function assertReplay(replay: ReplayData, page: PageData, cases: PlainCase[]) {
  const show = await unpackShow(replay, page.packed);
  const standing = standingIn(show);
  assert.equal(show.scenes.length, cases.length);
  for (const [i, one] of cases.entries()) {
    const { verdict, message, T } = show.scenes[i].outcome!;
    assert.deepEqual([verdict, message, T], [one.verdict, one.message, one.T]);
    assert.deepEqual([standing.bound, standing.isRivalled], [one.bound, one.isFit]);
    if (one.isFit) assert.equal(standing.best!.T, one.best);
    assert.equal(standing.isProven && T === standing.best!.T, one.isProven);
  }
}

storesTest(
  "a replay gives a case's verdict and best T, alone and in a report",
  async (read, runs) => {
    const known = read();
    const [last] = savedOf(known, runs.slice(-1));
    for (const result of last.results) {
      const page = packed(replayData(known, [{ run: last.run, result }]));
      await assertReplay(page.replay!, page, [caseOf(runs.at(-1)!, result)]);
    }
    for (const shown of [runs.slice(0, 1), runs.slice(0, 2)]) {
      const known = read();
      const page = packed(reportData(known, savedOf(known, shown)));
      for (const row of page.report!.rows) {
        const cases = shown.flatMap((run, i) => row.attempts[i] ? [caseOf(run, row)] : []);
        await assertReplay(replayOf(page.report!, row), page, cases);
      }
    }
  },
);
