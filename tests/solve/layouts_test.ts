import assert from "node:assert/strict";
import { lowerBound, parseProblem, solve } from "../../solve.ts";
import { inside } from "../support/inside.ts";

type Best = ReturnType<Parameters<typeof inside.suggestRecipes>[3]>;

/**
 * The layouts that are suggested for a floor, each as the flows of its rows and columns, and for
 * each cycle its entrance and exit. The first build is taken to stay the best, at `excess` times
 * a bound of 100.
 */
function layoutsOf(input: string, weights = {}, excess = 1) {
  const floor = new inside.Floor(parseProblem(input));
  const weightsFor = (isCramped: boolean) =>
    inside.weightsOf(inside.blendOf(floor, 100, isCramped), weights);
  const layouts = new Set<string>();
  let best: Best;
  const aims = { bound: 100, target: 100 };
  for (const recipe of inside.suggestRecipes(floor, aims, weightsFor, () => best)) {
    best ??= { recipe, ticks: 100 * excess } as Best;
    const { rows, columns, cycles } = recipe.layout;
    const ends = cycles.map(({ portal, exit, wave }) =>
      ` ${portal}>${exit}${wave === undefined ? "" : " wave"}`
    ).join("");
    layouts.add(`${"-0+"[rows + 1]}${"-0+"[columns + 1]}${ends}`);
  }
  return [...layouts];
}

Deno.test("a dead end gets the portal behind as its exit where the entrance's street leads in", () => {
  assert.deepEqual(
    layoutsOf("4 100 80 2  1 30  2 10"),
    ["-0 0>1", "-0 0>1 wave", "+0", "-0", "+0 0>0", "-0 0>0", "00"],
  );
  assert.deepEqual(
    layoutsOf("100 4 80 2  69 1  89 2"),
    ["0+ 0>1", "0+ 0>1 wave", "0+", "0-", "0+ 0>0", "0- 0>0", "00"],
  );
});

Deno.test("the deepest stretch goes first, alone and with other deep ones", () => {
  assert.deepEqual(
    layoutsOf("2 100 80 1  0 40"),
    ["+0", "-0", "+0 0>0", "+0 0>0 0>0", "-0 0>0", "-0 0>0 0>0", "00"],
  );
  assert.ok(layoutsOf("2 100 80 2  0 0  0 99").includes("+0 0>0 1>1"));
});

Deno.test("two portals abreast are each the entrance of one side, and the exit of the other", () => {
  assert.ok(layoutsOf("2 94 89 2  0 52  1 52").includes("+0 1>0 0>1"));
});

Deno.test("shallow stretches get no cycle, nor does a single row or a crowd", () => {
  assert.deepEqual(layoutsOf("4 40 80 2  2 10  1 30"), ["+0", "-0", "00"]);
  assert.deepEqual(layoutsOf("4 100 80 2  2 10  1 30", { cycles: 0 }), ["+0", "-0", "00"]);
  assert.deepEqual(layoutsOf("1 100 80 2  0 10  0 30"), ["+0", "-0", "00"]);
  assert.deepEqual(layoutsOf("20 20 80 2  9 9  9 10"), ["++", "-+", "+-", "--", "00"]);
  assert.deepEqual(layoutsOf("20 20 80 2  5 5  15 15", {}, 2), ["00"]);
});

Deno.test("portals side by side count as one site, so a small fleet gets streets too", () => {
  assert.equal(layoutsOf("2 100 3 4  0 0  0 1  1 0  1 1")[0], "+0 1>3");
  assert.deepEqual(layoutsOf("2 100 5 2  0 10  0 60"), ["00"]);
});

Deno.test("a floor that looks roomy tries streets once its open build is far off", () => {
  const hall = "25 17 91 3  0 0  0 1  20 13";
  assert.deepEqual(layoutsOf(hall, {}, 1.2), ["00"]);
  assert.deepEqual(layoutsOf(hall, {}, 1.5), ["00", "++"]);
});

Deno.test("a cluster's first builds come within a sixth of the best known plan", () => {
  const known = {
    "2 100 100 3  0 0  0 1  1 0": 395,
    "2 100 100 4  0 0  1 1  0 2  0 3": 387,
    "2 100 29 10  0 0  1 0  0 1  1 1  0 2  1 2  0 3  1 3  0 4  1 4": 753,
    "2 94 89 2  0 52  1 52": 314,
  };
  for (const [input, best] of Object.entries(known)) {
    const { ticks } = solve(parseProblem(input), { effort: 0.1, weights: { window: 0 } });
    assert.ok(ticks <= 7 / 6 * best, `${input}: T = ${ticks}`);
  }
});

Deno.test("a cycle keeps a long dead end from jamming, and beats plain streets before any squeeze", () => {
  for (const input of ["4 100 80 2  1 69  2 67", "100 3 100 2  9 0  12 2"]) {
    const [dug, plain] = [1, 0].map((cycles) =>
      solve(parseProblem(input), { weights: { cycles, window: 0, longSearch: 0 } })
        .ticks
    );
    assert.ok(dug < 1.6 * lowerBound(parseProblem(input)).ticks, `${input}: ${dug}`);
    assert.ok(dug < 0.93 * plain, `${input}: ${dug} against ${plain}`);
  }
});

Deno.test("the target is above the bound only where the bound's loads lack room", () => {
  const ratio = (input: string) => {
    const problem = parseProblem(input);
    const bound = lowerBound(problem).ticks;
    return inside.targetOf(new inside.Floor(problem), bound) / bound;
  };
  assert.equal(ratio("30 30 100 2  5 5  20 20"), 1);
  assert.equal(ratio("4 100 80 2  1 69  2 67"), 1); // No load would bring the dead end nearer.
  assert.ok(ratio("3 100 100 5  0 79  0 89  0 96  2 13  2 44") > 1.2);
  const block = ratio("20 20 100 9  0 0  0 1  0 2  1 0  1 1  1 2  2 0  2 1  2 2");
  assert.equal(block.toFixed(1), "1.5"); // Nine portals have six sides toward the boxes.
});
