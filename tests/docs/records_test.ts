/** The manual's figures on the records are those of the table and the pins. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { percent } from "../../tools/common/table.ts";
import { markdown } from "../../tools/lab/curve/tables.ts";
import { PINS } from "../../tools/lab/pins.ts";
import { benchmarkOf, type Instance } from "../../tools/results/benchmark.ts";
import { benchmarkAsTable } from "../../tools/terminal/benchmark.ts";
import { NO_PERMISSION, permitted, ROOT, testUnless } from "../support/harness.ts";

const benchmark = benchmarkOf(PINS);

/** Tests that a part of a page is right. A failure gives the text to put in its place. */
function pageTest(page: string, what: string, part: RegExp, right: string) {
  testUnless(!permitted && NO_PERMISSION, `${page} has ${what} as they are now`, () => {
    const shown = Deno.readTextFileSync(join(ROOT, page)).match(part)?.slice(1).join(" and ");
    if (shown === right) return;
    assert.fail(`In ${page}, ${what} must read:\n\n${right}\n\nThey read:\n\n${shown}\n`);
  });
}

pageTest(
  "docs/records.md",
  "the totals",
  /^\$ pogruzka records\n.*?^\.\.\.\n\n(.*?)^```/ms,
  benchmarkAsTable(benchmark).split("\n\n").slice(1).join("\n\n"),
);

const shareOf = ({ gap, record }: Instance) => gap / record;
const widest = benchmark.instances.filter(({ status }) => status === "open")
  .sort((a, b) => shareOf(b) - shareOf(a))
  .slice(0, 5)
  .map((one) => {
    const { test, M, N, K, P, bound, record } = one;
    return [test, `${M} × ${N}`, K, P, bound, record, percent(shareOf(one))].map(String);
  });

pageTest(
  "docs/records.md",
  "the widest gaps",
  /^(\| test +\| floor .*\n(?:\|.*\n)+)/m,
  markdown([["test", "floor", "K", "P", "bound", "record", "gap / record"], ...widest]),
);

const { pinsByRecords, pinsByBound } = benchmark.totals;

pageTest(
  "README.md",
  "the scores of solve.ts against the records and the bound",
  /^\| `solve\.ts` +\| \**([\d.]+)\** +\| \**([\d.]+)/m,
  `${pinsByRecords.toFixed(2)} and ${pinsByBound.toFixed(2)}`,
);
