import assert from "node:assert/strict";
import { join } from "node:path";
import { check, juryReport } from "../../lib/checker.ts";
import { readProblemFile } from "../../tools/common/files.ts";
import { problemOf, SUITE } from "../../lib/suite.ts";
import { lowerBound, parseProblem } from "../../solve.ts";
import { JURY, juryTest } from "../support/harness.ts";

function lines(file: string) {
  return Deno.readTextFileSync(join(JURY, file)).trim().split("\n");
}

juryTest("the generator gives all 100 of the jury's inputs", () => {
  for (const { test } of SUITE) {
    assert.deepEqual(problemOf(test), readProblemFile(join(JURY, `tests/${test}.in`)));
  }
});

juryTest("sizes, bounds and references equal the scoreboard's", () => {
  const theirs = lines("scoreboard.tsv").slice(1).map((line) =>
    line.split("\t").slice(0, 7).map(Number)
  );
  const ours = SUITE.map((
    { test, size, reference },
  ) => [test, ...size, lowerBound(problemOf(test)).ticks, reference]);
  assert.deepEqual(ours, theirs);
});

juryTest("the checker agrees with all 330 of the jury's verdicts", () => {
  const cases = lines("verdicts.jsonl").map((line) => JSON.parse(line));
  assert.equal(cases.length, 330);
  for (const { input, plan, exit, fault, tick } of cases) {
    const verdict = check(parseProblem(input), new TextEncoder().encode(plan));
    const ours = verdict.ok ? [undefined, undefined] : [verdict.fault, verdict.tick];
    assert.deepEqual([juryReport(verdict).exit, ...ours], [exit, fault, tick], input + plan);
  }
});
