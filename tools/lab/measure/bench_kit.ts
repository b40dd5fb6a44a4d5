/// <reference lib="dom" />
/** Checks the speed of the checker and of the page. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { check } from "../../../lib/checker.ts";
import { MAX_ACTIONS } from "../../../lib/plan_reader.ts";
import { table } from "../../common/table.ts";
import { formatPlan, type Problem, solve } from "../../../solve.ts";
import { print } from "../../common/io.ts";
import { runCommand } from "../../common/cli.ts";
import { execute } from "../../judge/execute.ts";
import { KIT, reportOfSuite, withTab } from "../pictures/pages.ts";

const help = `Usage: deno task bench:kit

Times the checker and check --explain on plans of 10^7 actions, the page on the
longest and the busiest test, and a report of all 100. Needs Chromium. Fails if a
figure is over its limit.

Example: CHROMIUM=/usr/bin/chromium deno task bench:kit
`;

/** A figure's name, its milliseconds or megabytes, and its limit. */
type Figure = [string, number, number];

/** Times a valid plan of 10^7 actions in which every shuttle then keeps moving. */
function timeChecker(shuttles: number): Figure {
  const portals = [{ row: 0, column: 0 }];
  const problem: Problem = { rows: 2, columns: 100, shuttles, portals };
  const { actions } = solve(problem, { effort: 0 });
  const ticks = MAX_ACTIONS / shuttles;
  // The shuttles come in one after another, and circle along the two rows.
  const lap = `${"R".repeat(99)}D${"L".repeat(99)}U`;
  const rows = actions.map((row, i) => `${row}${"W".repeat(i)}0`.padEnd(ticks, lap));
  const bytes = new TextEncoder().encode(formatPlan({ ticks, actions: rows }));
  const began = performance.now();
  const verdict = check(problem, bytes);
  if (!verdict.ok) throw new Error(verdict.message);
  return [`check 10^7 actions, K = ${shuttles}`, performance.now() - began, 1000];
}

/** Measures `check --explain` on a valid plan that has the most trips, all but one of them empty. */
async function measureExplaining(folder: string): Promise<Figure[]> {
  const plan = join(folder, "trips.out");
  Deno.writeTextFileSync(plan, `${MAX_ACTIONS}\n${"0E".repeat(MAX_ACTIONS / 2 - 2)}0RLE\n`);
  const args = [Deno.execPath(), "run", "--no-config", "-A", KIT, "check", "--explain", "-", plan];
  const limits = { time: 60, memory: 4096, wall: 120 };
  const setup = { args, limits, files: false, wallOnly: false };
  const { code, usage, stderr } =
    (await execute(setup, "1 2 1 1 0 0", new AbortController().signal))!;
  if (code !== 0) throw new Error(new TextDecoder().decode(stderr));
  return [
    ["explain 10^7 actions, processor time", 1000 * usage.time, 5000],
    ["explain 10^7 actions, memory", usage.memory, 500],
  ];
}

/** Runs in the page: the slowest of 100 seeks, each until its pixels can be read. */
function slowestSeek(): number {
  const slider = document.getElementById("slider") as HTMLInputElement;
  const pen = document.querySelector("canvas")!.getContext("2d")!;
  let slowest = 0;
  for (let i = 1; i <= 100; i++) {
    const began = performance.now();
    slider.valueAsNumber = Math.round(Number(slider.max) * (i * 37 % 101) / 100);
    slider.dispatchEvent(new Event("input"));
    pen.getImageData(0, 0, 1, 1);
    slowest = Math.max(slowest, performance.now() - began);
  }
  return slowest;
}

await runCommand(
  { prefix: "bench:kit:", help, options: {}, maxArguments: 0, failure: 2 },
  async () => {
    const figures = [1, 100].map(timeChecker);
    await withTab(async (tab, addressOf, folder) => {
      figures.push(...await measureExplaining(folder));
      for (const test of [97, 98]) {
        const address = await addressOf(test);
        const began = performance.now();
        await tab.goto(address);
        await tab.getByText("Boxes left").waitFor();
        figures.push([`open test ${test}`, performance.now() - began, 2000]);
        figures.push([`slowest seek, test ${test}`, await tab.evaluate(slowestSeek), 50]);
      }
      const report = await reportOfSuite(folder);
      const began = performance.now();
      await tab.goto(pathToFileURL(report).href);
      await tab.locator("#tests tbody tr").nth(99).waitFor();
      const megabytes = (Deno.statSync(report).size / 2 ** 20).toFixed(1);
      figures.push([
        `open a report of 100 tests, ${megabytes} MB`,
        performance.now() - began,
        2000,
      ]);
    });
    print(
      table([
        ["", "ms or MB", "limit"],
        ...figures.map(([name, ms, limit]) => [name, ms.toFixed(0), limit]),
      ]),
    );
    return figures.every(([, ms, limit]) => ms < limit) ? 0 : 1;
  },
);
