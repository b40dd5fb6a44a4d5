import assert from "node:assert/strict";
import { check } from "../lib/checker.ts";
import { problemOf } from "../lib/suite.ts";
import { solve } from "../solve.ts";
import { PARTS, without } from "../tools/lab/parts.ts";
import { shellTest } from "./support/harness.ts";

shellTest("each part can be switched off, which gives another valid plan", async (scratch) => {
  const options = { effort: 0.1 };
  const problems = [56, 60].map((test) => problemOf(test));
  const whole = problems.map((problem) => solve(problem, options));
  for (const part of Object.keys(PARTS)) {
    scratch.write(`${part}.ts`, without(part));
    const lacking = await import(scratch.file(`${part}.ts`));
    const plans = problems.map((problem) => lacking.solve(problem, options));
    assert.notDeepEqual(plans, whole, part);
    assert.ok(plans.every((plan, i) => check(problems[i], plan).ok), part);
  }
});

shellTest("ablate prints what a part is worth, and refuses an unknown one", async (scratch) => {
  const ablate = 'deno run -A "$ROOT/tools/ablate.ts"';
  assert.match(await scratch.output(`${ablate} squeeze -i 44`), /^squeeze +0\.\d\d +0\.[1-9]\d$/m);
  await scratch.refuses(`${ablate} wheels`, 2, /no part "wheels"/);
});
