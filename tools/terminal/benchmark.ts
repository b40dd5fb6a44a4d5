/** The records' table as text, as JSON and for a spreadsheet. */
import { describeOrigin } from "../../lib/records.ts";
import { JURY_SEED } from "../../lib/suite.ts";
import { formatCsv } from "../common/csv.ts";
import { EDITION_NAME } from "../common/edition.ts";
import type { Benchmark, Instance } from "../results/benchmark.ts";
import { lineOf } from "./json.ts";
import { fitTable, paragraph } from "./width.ts";

/** The fields that are shown as they are. */
const COLUMNS = [
  "test",
  "M",
  "N",
  "K",
  "P",
  "group",
  "bound",
  "record",
  "gap",
  "status",
  "pinned",
] as const satisfies readonly (keyof Instance)[];

/** A narrow terminal gets no column of groups. */
function instanceTable({ instances }: Benchmark, width: number): string {
  const layouts = [COLUMNS, COLUMNS.filter((name) => name !== "group")].map((names) => [
    names,
    ...instances.map((instance) => names.map((name) => instance[name])),
  ]);
  return fitTable(width, ...layouts);
}

function totalsTable({ totals, groups }: Benchmark, width: number): string {
  const rows = Object.entries({ ...groups, all: totals }).map(([name, part]) => [
    name,
    part.tests,
    part.atBound,
    part.proven,
    part.open,
    part.recordsByBound.toFixed(3),
    part.pinsByRecords.toFixed(3),
  ]);
  const head = ["", "tests", "at the bound", "proven", "open", "bound / record", "record / pinned"];
  return fitTable(width, [head, ...rows]);
}

/** What `records` prints. */
export function benchmarkAsTable(benchmark: Benchmark, width = Infinity): string {
  const { tests, open } = benchmark.totals;
  const end = `${tests - open} of ${tests} tests are closed, and ${open} open (${EDITION_NAME}).`;
  return [instanceTable(benchmark, width), totalsTable(benchmark, width), paragraph([end], width)]
    .join("\n");
}

/** What `records --json` prints. */
export function benchmarkAsJson({ instances, totals, groups }: Benchmark): string {
  return lineOf("benchmark", { seed: JURY_SEED, totals, groups, tests: instances });
}

/** What `records --csv` prints. It has no totals, so that a spreadsheet can sort all its rows. */
export function benchmarkAsCsv({ instances }: Benchmark): string {
  const rows = instances.map((instance) => [
    ...COLUMNS.map((name) => instance[name]),
    describeOrigin(instance.found),
  ]);
  return formatCsv([[...COLUMNS, "found"], ...rows]);
}
