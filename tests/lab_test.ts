import assert from "node:assert/strict";
import { formatProblem, lowerBound, parseProblem, TUNING } from "../solve.ts";
import { Descent } from "../tools/lab/descent.ts";
import { sample } from "../tools/lab/samples.ts";
import { twinsOf } from "../tools/lab/symmetry.ts";
import { shellTest } from "./support/harness.ts";

const lab = (script: string) => `deno run -A "$ROOT/tools/lab/${script}.ts"`;

Deno.test("the descent finds the bottom of a bowl, and leaves other kinds alone", () => {
  const descent = new Descent(["heat", "noise"]);
  const loss = ({ heat, noise }: Record<string, number>) =>
    0.05 * (Math.log(heat / 300) ** 2 + Math.log(noise / 900) ** 2);
  for (let i = 0; i < 900; i++) {
    const [up, down] = [1, -1].map((side) => loss(descent.nudged(`${i}`, 0, side)));
    descent.learn(`${i}`, 0, down - up);
  }
  assert.ok(loss(descent.nudged("", 0, 0)) < 1e-4);
  assert.equal(descent.nudged("", 1, 0).heat, TUNING.weights.heat[1]);
});

Deno.test("the tuner's inputs are legal, and cover every kind of warehouse", () => {
  const problems = Array.from({ length: 200 }, (_, i) => sample("1", i));
  const kinds = problems.map((problem) => TUNING.kindOf(parseProblem(formatProblem(problem))));
  assert.equal(new Set(kinds).size, TUNING.weights.heat.length);
});

shellTest("tune prints one table with any number of threads", async (scratch) => {
  const tune = `${lab("tune")} sweep mix --trials 6 --effort 0`;
  const table = await scratch.output(tune);
  assert.equal(await scratch.output(`${tune} --jobs 1`), table);
  assert.ok(table.includes(`  heat: [${TUNING.weights.heat.join(", ")}],\n`));
  assert.ok(!table.includes(`  sweep: [${TUNING.weights.sweep.join(", ")}],\n`));
  await scratch.refuses(`${lab("tune")} wheels`, 2, /no weight "wheels"/);
});

shellTest("tune --kinds changes those columns alone", async (scratch) => {
  const table = await scratch.output(`${lab("tune")} --kinds 3 --trials 16 --effort 0`);
  const changed = Object.entries(TUNING.weights).flatMap(([name, before]) => {
    const row: number[] = JSON.parse(table.match(`  ${name}: (.*),`)![1]);
    return [...row.keys()].filter((kind) => row[kind] !== before[kind]);
  });
  assert.deepEqual(new Set(changed), new Set([3]));
  await scratch.refuses(`${lab("tune")} --kinds 99`, 2, /a kind must be an integer from 0 to/);
});

shellTest("tune prints the table so far after Ctrl-C", async (scratch) => {
  const { code, out } = await scratch.shell(`set -m; ${lab("tune")} --effort 0 2> log &
    until grep -q "of 4000 trials" log; do sleep 0.1; done; kill -INT $!; wait $!`);
  assert.equal(code, 130);
  assert.match(out, /^const WEIGHTS = \{\n.*^\};\n$/ms);
});

Deno.test("an input has seven different twins with its bound, and one with half the fleet", () => {
  const problem = parseProblem("3 7 9 2  0 1  1 3");
  const twins = twinsOf(problem);
  assert.equal(twins.pop()!.shuttles, 5);
  assert.equal(new Set([problem, ...twins].map(formatProblem)).size, 8);
  for (const twin of twins) assert.deepEqual(lowerBound(twin), lowerBound(problem));
});

shellTest("twins prints the least ratio of each test", async (scratch) => {
  assert.match(await scratch.output(`${lab("twins")} -i 2 --seed 4`), /^2 +1.000 +1.000 +4$/m);
});

shellTest("costs prints a cost for each counted step", async (scratch) => {
  assert.match(await scratch.output(`${lab("costs")} --count 2`), /^trades +\d+\.\d +\d+\.\d%$/m);
});
