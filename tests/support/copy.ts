/** A copy of the checkout in a scratch folder, for the tasks that rewrite the project's files. */
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { check } from "../../lib/checker.ts";
import type { Row } from "../../lib/records.ts";
import { problemOf } from "../../lib/suite.ts";
import { ROOT, type Scratch } from "./harness.ts";

export const TABLE = "lib/records.json";

export class Copy {
  constructor(private readonly scratch: Scratch) {
    for (const name of ["deno.json", "deno.lock", "solve.ts", "lib", "tools", "golden"]) {
      cpSync(join(ROOT, name), scratch.file(name), { recursive: true });
    }
  }

  /** Replaces a part of a file, which must have it. */
  edit(name: string, part: RegExp, replacement: string) {
    const text = this.scratch.read(name);
    assert.match(text, part);
    this.scratch.write(name, text.replace(new RegExp(part), replacement));
  }

  /** The text of a test's record. */
  plan(test: number) {
    return gunzipSync(Deno.readFileSync(this.scratch.file(fileOf(test)))).toString();
  }

  /** The T that the checker finds in a test's record, and the T in the table. */
  ticks(test: number) {
    const verdict = check(problemOf(test), this.plan(test));
    return { plan: verdict.ok ? verdict.ticks : verdict.message, table: this.row(test).T };
  }

  /** A test's row of the table. */
  row(test: number): Row {
    return JSON.parse(this.scratch.read(TABLE)).results[test - 1];
  }

  /** Changes a row, and leaves its plan alone. */
  changeRow(test: number, fields: object) {
    const row = JSON.stringify(this.row(test));
    const changed = JSON.stringify({ ...this.row(test), ...fields });
    this.scratch.write(TABLE, this.scratch.read(TABLE).replace(row, () => changed));
  }

  /** Makes a record longer by some waits, in its plan and in the table. Returns its new T. */
  lengthen(test: number, waits: number) {
    const [first, ...rows] = this.plan(test).trim().split("\n");
    const ticks = Number(first) + waits;
    const lines = [ticks, ...rows.map((row) => row + "W".repeat(waits))];
    this.scratch.write(fileOf(test), gzipSync(`${lines.join("\n")}\n`));
    this.changeRow(test, { T: ticks, status: "open", found: null });
    return ticks;
  }
}

export function fileOf(test: number) {
  return `golden/records/${test}.out.gz`;
}
