/** Reads and writes the records' table, lib/records.json, as it is on disk now. */
import { fileURLToPath } from "node:url";
import { type Origin, type Row, STATUSES } from "../../../lib/records.ts";
import { JURY_SEED, SUITE } from "../../../lib/suite.ts";
import { InputError } from "../../../solve.ts";
import { showPath, writeWhole } from "../../common/files.ts";
import { about } from "../../common/io.ts";
import { formatStored, parseStored } from "../../common/stored.ts";

const FILE = fileURLToPath(new URL("../../../lib/records.json", import.meta.url));

function isOrigin(found: Origin): boolean {
  if (!(found instanceof Object)) return found === null;
  if ("note" in found) return typeof found.note === "string";
  const { solver, effort, stream, turn } = found;
  return typeof solver === "string" && [effort, stream, turn].every(Number.isFinite);
}

function isRow({ T, status, found }: Row): boolean {
  return Number.isInteger(T) && STATUSES.includes(status) && isOrigin(found);
}

/** The rows of all tests. @throws {InputError} if the file is damaged. */
export function readTable(): Row[] {
  return about(showPath(FILE), () => {
    const text = Deno.readTextFileSync(FILE);
    const { results } = parseStored<{ results: Row[] }>("records", text, isRow);
    const isWhole = results.length === SUITE.length &&
      results.every(({ test }, i) => test === i + 1);
    if (!isWhole) throw new InputError("it must have one row for each test, in order");
    return results;
  });
}

/** Changes some fields of a test's row. */
export function changeRow(test: number, fields: Partial<Omit<Row, "test">>): void {
  const results = readTable().map((row) => row.test === test ? { ...row, ...fields } : row);
  writeWhole(FILE, formatStored("records", { seed: JURY_SEED, results }));
}
