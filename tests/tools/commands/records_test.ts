import assert from "node:assert/strict";
import { formatCsv } from "../../../tools/common/csv.ts";
import { benchmarkOf, type Instance } from "../../../tools/results/benchmark.ts";
import { benchmarkAsTable } from "../../../tools/terminal/benchmark.ts";
import { PINS } from "../../../tools/lab/pins.ts";
import { Copy } from "../../support/copy.ts";
import { pogruzka, scratchTest, toolTest } from "../../support/harness.ts";

scratchTest("records prints a row for each test, and totals that agree", async (scratch) => {
  const { tests, totals, groups } = JSON.parse(await scratch.output(pogruzka("records --json")));
  const { found: _, ...first } = tests[0];
  assert.deepEqual(first, {
    ...{ test: 1, M: 2, N: 2, K: 2, P: 1, group: "tiny" },
    ...{ bound: 8, record: 10, gap: 2, status: "proven", pinned: 10 },
  });
  assert.deepEqual(
    tests.map(({ test, bound, pinned }: Instance) => ({ test, bound, T: pinned })),
    PINS,
  );
  const [rows, sums, end] = (await scratch.output(pogruzka("records"))).split("\n\n");
  assert.deepEqual(
    rows.split("\n").map((line) => line.split(/ {2,}/)),
    [
      Object.keys(first),
      ...tests.map((row: Instance) => Object.values(row).slice(0, -1).map(String)),
    ],
  );
  const count = (status: string) => rows.split(` ${status} `).length - 1;
  const counts = ["at the bound", "proven", "open"].map(count);
  assert.deepEqual([totals.atBound, totals.proven, totals.open], counts);
  assert.match(sums, new RegExp(`^all +100 +${counts.join(" +")} `, "m"));
  assert.equal(groups.tiny.tests, 20);
  assert.ok(end.startsWith(`${100 - counts[2]} of 100 tests are closed, and ${counts[2]} open`));
  await scratch.refuses(pogruzka("records --json --csv"), 2, /exclude each other/);
});

Deno.test("a solver that has every record scores 100, and the table fits 80 columns", () => {
  const benchmark = benchmarkOf(benchmarkOf(PINS).instances.map(({ record }) => ({ T: record })));
  const { pinsByRecords, pinsByBound, recordsByBound } = benchmark.totals;
  assert.deepEqual([pinsByRecords, pinsByBound], [100, recordsByBound]);
  const lines = benchmarkAsTable(benchmark, 80).split("\n");
  assert.deepEqual(lines.filter((line) => line.length > 80 || line.includes("…")), []);
});

Deno.test("no text becomes a formula, a number or a second line in a spreadsheet", () => {
  assert.equal(
    formatCsv([[1.5, "by CBS", ""], ["=1+1", "-2", "@a", " =b", "1/2", 'a "b",\r\nc']]),
    `1.5,"by CBS",""\n"'=1+1","'-2","'@a","' =b","'1/2","a ""b"",\\u{d}\\u{a}c"\n`,
  );
});

toolTest(["python3"], "another program reads the same rows from --csv", async (scratch) => {
  new Copy(scratch).changeRow(2, { found: { note: '=A1, "so"' } });
  const records = "deno run -A tools/pogruzka.ts records";
  const reader = "csv.DictReader(sys.stdin, quoting=csv.QUOTE_NONNUMERIC)";
  const read = `python3 -c 'import csv, json, sys; print(json.dumps(list(${reader})))'`;
  const rows = JSON.parse(await scratch.output(`${records} --csv | ${read}`));
  const { tests } = JSON.parse(await scratch.output(`${records} --json`));
  const withoutOrigin = ({ found: _, ...row }: Instance) => row;
  assert.deepEqual(rows.map(withoutOrigin), tests.map(withoutOrigin));
  assert.deepEqual([rows[1].found, tests[1].found], [`'=A1, "so"`, { note: '=A1, "so"' }]);
});
