/** Keeps the records: the plans in golden/records, and their rows in the table. */
import { existsSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { check } from "../../../lib/checker.ts";
import { readPlan } from "../../../lib/plan_reader.ts";
import { describeOrigin, type Origin, type Status } from "../../../lib/records.ts";
import { problemOf } from "../../../lib/suite.ts";
import { formatPlan, InputError, lowerBound } from "../../../solve.ts";
import { showPath, writeWhole } from "../../common/files.ts";
import { print } from "../../common/io.ts";
import { readRecord, recordFile } from "../../common/records.ts";
import { visible } from "../../common/text.ts";
import { changeRow, readTable } from "./table.ts";

/**
 * The T of a test's record, as the checker finds it now.
 * @throws {InputError} if there is no valid plan, so that no longer one takes its place.
 */
export function recordedTicks(test: number): number {
  const path = recordFile(test);
  const verdict = existsSync(path) ? check(problemOf(test), readRecord(path)) : undefined;
  if (verdict?.ok) return verdict.ticks;
  const cause = verdict?.message ?? "it is missing";
  throw new InputError(`${showPath(path)}: ${cause}; "git restore" gives it back`);
}

/** The status of a T for which there is no proof. */
function statusByBound(test: number, ticks: number): Status {
  return ticks === lowerBound(problemOf(test)).ticks ? "at the bound" : "open";
}

/** Gives a row another plan's T. A proof holds for its own T alone, so it goes. */
function enterPlan(test: number, T: number, found: Origin): void {
  changeRow(test, { T, status: statusByBound(test, T), found });
}

/**
 * Replays every record, and gives the table their T. The two differ only if a plan was put
 * there by other means, or if a task was killed between its two writes. A status also follows
 * a change of the lower bound.
 */
export function alignTable(): void {
  for (const { test, T, status } of readTable()) {
    const ticks = recordedTicks(test);
    const byBound = statusByBound(test, ticks);
    const isStillProven = status === "proven" && byBound === "open";
    if (ticks !== T) {
      enterPlan(test, ticks, null);
      print(`test ${test}: the table said ${T}, and now has its plan's T, ${ticks}\n`);
    } else if (status !== byBound && !isStillProven) {
      changeRow(test, { status: byBound });
      print(`test ${test}: the table said "${status}", and now says "${byBound}"\n`);
    }
  }
}

/**
 * Makes a plan the record of a test if the checker accepts it and it is shorter, and says so.
 * Both files are on disk when this returns.
 */
export function offerRecord(test: number, plan: string, found: Origin): boolean {
  const problem = problemOf(test);
  const read = readPlan(problem, plan);
  if (!read.ok || !check(problem, plan).ok) return false;
  const { ticks } = read.plan;
  const old = recordedTicks(test);
  if (ticks >= old) return false;
  const text = formatPlan(read.plan).toUpperCase().replaceAll(".", "W");
  writeWhole(recordFile(test), gzipSync(text, { level: 9 }));
  enterPlan(test, ticks, found);
  const origin = found === null ? "of unknown origin" : visible(describeOrigin(found));
  print(`test ${test}: the record falls from ${old} to ${ticks} (${origin})\n`);
  return true;
}
