/** What `prove` is asked about: that no plan of an input is shorter than one at hand. */
import { parse } from "node:path";
import { check } from "../../../lib/checker.ts";
import { problemOf } from "../../../lib/suite.ts";
import { InputError, type Problem } from "../../../solve.ts";
import { readNamedPlan, readProblemFile, showPath } from "../../common/files.ts";
import { recordedTicks } from "../records/book.ts";
import { readTable } from "../records/table.ts";

export interface Claim {
  /** What it is called in a line, and how the names of its formulas' files start. */
  readonly name: string;
  readonly stem: string;
  readonly problem: Problem;
  /** The T of a plan that the checker has accepted. */
  readonly ticks: number;
  /** Only a record has one. */
  readonly test?: number;
}

/** @throws {InputError} if the table has another T than the plan, since the kit goes by the table. */
export function claimOfRecord(test: number): Claim {
  const ticks = recordedTicks(test);
  const { T } = readTable()[test - 1];
  if (T !== ticks) {
    throw new InputError(
      `test ${test}: the table says T = ${T}, but the plan has T = ${ticks}; ` +
        '"deno task records --minutes 0" corrects the table',
    );
  }
  return { name: `test ${test}`, stem: `test-${test}`, problem: problemOf(test), ticks, test };
}

/** @throws {InputError} if either file is bad. */
export function claimOfFiles(input: string, plan: string): Claim {
  const problem = readProblemFile(input);
  const verdict = check(problem, readNamedPlan(plan));
  if (!verdict.ok) throw new InputError(`${showPath(plan)}: it is not valid: ${verdict.message}`);
  const stem = input === "-" ? "input" : parse(input).name;
  return { name: showPath(input), stem, problem, ticks: verdict.ticks };
}
