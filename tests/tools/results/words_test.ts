import assert from "node:assert/strict";
import type { Run } from "../../../tools/results/result.ts";
import { formatLost, formatPoints, markLines } from "../../../tools/results/words.ts";
import { runWith } from "../../support/comparisons.ts";
import { summariesOf } from "../../support/results.ts";

Deno.test("a score that the rival does not stand behind is marked", () => {
  const [other, run] = [runWith(1, 20), runWith(2, 20, 40, null)];
  const words = (runs: Run[], rival = {}) => {
    const { all, cases } = summariesOf(runs, rival).at(-1)!;
    return [formatPoints(all), formatLost(all), ...markLines(cases)];
  };
  const least = "≥: where no other result is known, the lower bound stands in.";
  const saved = "*: the best known T is only the least of the saved runs.";
  const unmet = (inputs: string) =>
    `The rival, solve.ts, has not met ${inputs}: this is not the contest's score.`;
  assert.deepEqual(words([run]), ["≥ 0.750", "≤ 2.250", least, unmet("2 inputs")]);
  assert.deepEqual(words([other, run]), ["* 1.250", "* 1.750", least, saved, unmet("2 inputs")]);
  assert.deepEqual(words([other, run], { 3: 20 }), ["* 1.500", "* 1.500", saved, unmet("1 input")]);
  assert.deepEqual(words([other, run], { 2: 15, 3: 20 }), ["1.250", "1.750"]);
});
