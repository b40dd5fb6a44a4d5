import assert from "node:assert/strict";
import fc from "fast-check";
import {
  type Candidate,
  decidersOf,
  gapOf,
  recordCandidate,
  standingOf,
  underRecord,
} from "../../lib/standing.ts";
import { problemOf, SUITE } from "../../lib/suite.ts";
import { lowerBound, parseProblem, type Problem } from "../../solve.ts";

const ofRun = (run: number, T: number): Candidate => ({
  owner: { kind: "run", run },
  T,
  plan: run,
});
const ofRival = (T: number): Candidate => ({ owner: { kind: "rival" }, T, plan: "rival" });

Deno.test("the best T may have no plan, and then the best plan is another's", () => {
  const { best, bestPlan } = standingOf(10, [ofRun(1, 15), { owner: { kind: "pruned" }, T: 12 }]);
  assert.deepEqual([best?.T, bestPlan?.T, bestPlan?.plan], [12, 15, 1]);
});

Deno.test("a record counts though there is a plan to compare with", () => {
  const record = recordCandidate(problemOf(3))!;
  const standing = standingOf(1, [ofRival(record.T + 2), ofRun(1, record.T + 1), record]);
  assert.deepEqual([standing.best, standing.bestPlan?.T], [record, SUITE[2].best + 1]);
  assert.equal(recordCandidate(parseProblem("2 2 2 1 1 1")), undefined);
});

Deno.test("of equal T, the rival comes before the runs, and a newer run before an older", () => {
  const runs = [ofRun(1, 12), ofRun(3, 12), ofRun(2, 12), ofRun(3, 12)];
  assert.equal(standingOf(10, runs).best?.plan, 3);
  const { best, holders } = standingOf(10, [...runs, ofRival(12), ofRun(4, 13)]);
  assert.deepEqual([best?.plan, holders.length], ["rival", 4]);
});

Deno.test("a best T is fit for the score by a proof, the bound, a record or the rival", () => {
  const trust = (bound: number, ...candidates: Candidate[]) => {
    const { isProven, isRivalled } = standingOf(bound, candidates);
    return [isProven, isRivalled];
  };
  assert.deepEqual(trust(8), [false, false]);
  assert.deepEqual(trust(8, ofRun(1, 9), ofRun(2, 11)), [false, false]);
  assert.deepEqual(trust(8, ofRun(1, 9), ofRival(11)), [false, true]);
  assert.deepEqual(trust(8, ofRun(1, 8), ofRun(2, 11)), [true, true]);
  assert.deepEqual(trust(8, recordCandidate(problemOf(1))!), [true, true]);
  assert.deepEqual(trust(8, recordCandidate(problemOf(3))!), [false, true]);
});

Deno.test("only a proven T is called optimal", () => {
  const isOptimal = (problem: Problem, T: number) => {
    const candidates = [recordCandidate(problem) ?? [], ofRun(1, T)].flat();
    return gapOf(standingOf(lowerBound(problem).ticks, candidates), T).kind === "none";
  };
  const optimal = [[1, 10], [1, 11], [2, 178], [68, SUITE[67].best]].map(([test, T]) =>
    isOptimal(problemOf(test), T)
  );
  assert.deepEqual(optimal, [true, false, true, false]);
  assert.equal(isOptimal(parseProblem("2 2 2 1 1 1"), 10), false);
});

Deno.test("a T stays under the record when a run has it too", () => {
  const standing = standingOf(8, [{ owner: { kind: "record" }, T: 12 }, ofRun(1, 10)]);
  assert.deepEqual([10, 11, 12, 13].map((T) => underRecord(standing, T)), [2, 1, 0, 0]);
  assert.equal(underRecord(standingOf(8, [ofRun(1, 12)]), 10), 0);
});

Deno.test("a T below the bound is not believed", () => {
  const { best, isRivalled } = standingOf(10, [ofRival(9), ofRun(1, 12)]);
  assert.deepEqual([best?.T, isRivalled], [12, false]);
});

Deno.test("a standing's deciders give the same answers with a further plan as all candidates", () => {
  const candidate = fc.record({
    owner: fc.constantFrom(...(["record", "rival", "pruned"] as const).map((kind) => ({ kind }))),
    T: fc.integer({ min: 8, max: 14 }),
    plan: fc.option(fc.constant("plan"), { nil: undefined, freq: 2 }),
  });
  const answers = (candidates: Candidate[]) => {
    const { best, bestPlan, isProven, isRivalled } = standingOf(10, candidates);
    return [best?.T, best?.owner, bestPlan?.T, isProven, isRivalled];
  };
  fc.assert(fc.property(fc.array(candidate), fc.integer({ min: 10, max: 14 }), (all, T) => {
    const few = decidersOf(standingOf(10, all));
    assert.deepEqual(answers([...few, ofRun(1, T)]), answers([...all.toReversed(), ofRun(1, T)]));
  }));
});
