import assert from "node:assert/strict";
import { check } from "../../../lib/checker.ts";
import { recordCandidate } from "../../../lib/standing.ts";
import { problemOf, SUITE } from "../../../lib/suite.ts";
import { PINS } from "../../../tools/lab/pins.ts";
import { readRecord, recordFile } from "../../../tools/common/records.ts";
import { NO_PERMISSION, permitted, testUnless } from "../../support/harness.ts";

for (const { test, best } of SUITE) {
  testUnless(!permitted && NO_PERMISSION, `the record of test ${test} replays in its T`, () => {
    const record = readRecord(recordFile(test));
    assert.deepEqual(check(problemOf(test), record), { ok: true, ticks: best });
  });
}

Deno.test("no best known T is above its pin or its reference", () => {
  const above = SUITE.filter(({ test, best, reference }) =>
    best > Math.min(PINS[test - 1].T, reference)
  );
  assert.deepEqual(above, []);
});

Deno.test("an input of another seed, or with another fleet, has no record", () => {
  assert.equal(recordCandidate(problemOf(67, 1)), undefined);
  assert.equal(recordCandidate({ ...problemOf(67), shuttles: 54 }), undefined);
});
