/** Prints the records' table. */
import pins from "../../golden/seed-123.json" with { type: "json" };
import { JURY_SEED } from "../../lib/suite.ts";
import { InputError } from "../../solve.ts";
import { type Call, describeFlags, runCommand } from "../common/cli.ts";
import { print } from "../common/io.ts";
import { benchmarkOf } from "../results/benchmark.ts";
import { benchmarkAsCsv, benchmarkAsJson, benchmarkAsTable } from "../terminal/benchmark.ts";
import { widthOf } from "../terminal/width.ts";
import { JSON_FLAG } from "./saved.ts";

const options = {
  json: JSON_FLAG,
  csv: { type: "boolean", help: "print the rows for a spreadsheet" },
} as const;

const help = `Usage: pogruzka records [--json | --csv]

Prints a row for each test of seed ${JURY_SEED}, and then the totals. The record is the
shortest known T, and the gap is the record less the lower bound. A test is
closed if its record is at the bound or proven optimal. "pinned" is the T of
solve.ts at effort 1. --json and --csv also say how each record was found.

${describeFlags(options)}

Example: pogruzka records --csv > records.csv
`;

function main({ values: { json, csv } }: Call<typeof options>): number {
  if (json && csv) throw new InputError("--json and --csv exclude each other");
  const benchmark = benchmarkOf(pins.results);
  if (json) print(benchmarkAsJson(benchmark));
  else if (csv) print(benchmarkAsCsv(benchmark));
  else print(benchmarkAsTable(benchmark, widthOf(Deno.stdout)));
  return 0;
}

/** `pogruzka records`. */
export function command(args: string[]): Promise<void> {
  return runCommand({ prefix: "records:", help, options, maxArguments: 0, failure: 2 }, main, args);
}
