import assert from "node:assert/strict";
import { lowerBound, parseProblem, solve } from "../../solve.ts";
import { inside } from "../support/inside.ts";

type Best = ReturnType<Parameters<typeof inside.suggestRecipes>[3]>;

const LETTERS = { both: "B", entrance: "I", exit: "O", closed: "." };

/**
 * The layouts that are suggested for a floor, each as the flows of its rows and columns and a
 * letter for each portal's role, in reading order. The first build is taken to stay the best,
 * at `excess` times the target.
 */
function layoutsOf(input: string, weights = {}, excess = 1) {
  const floor = new inside.Floor(parseProblem(input));
  const weightsFor = (isCramped: boolean) =>
    inside.weightsOf(inside.blendOf(floor, 100, isCramped), weights);
  const layouts: string[] = [];
  let best: Best;
  const aims = { bound: 100, target: 100 };
  for (const recipe of inside.suggestRecipes(floor, aims, weightsFor, () => best)) {
    best ??= { recipe, ticks: 100 * excess } as Best;
    const { rows, columns, roles } = recipe.layout;
    const letters = roles.map((role) => LETTERS[role]).join("");
    layouts.push(`${"-0+"[rows + 1]}${"-0+"[columns + 1]}${letters}`);
  }
  return layouts;
}

Deno.test("of two portals at a dead end, the one whose street leads in is the entrance", () => {
  assert.deepEqual(
    layoutsOf("4 100 80 2  1 30  2 10").slice(0, 6),
    ["+0BI", "-0IB", "+0BB", "-0BB", "+0BI", "+0OI"],
  );
  assert.deepEqual(layoutsOf("100 4 80 2  69 1  89 2").slice(0, 2), ["0+IB", "0-BI"]);
});

Deno.test("portals that are far apart for their stretches get no roles, nor does a crowd", () => {
  assert.deepEqual(layoutsOf("4 100 80 2  2 25  1 75"), ["+0BB", "-0BB", "00BB"]);
  assert.deepEqual(layoutsOf("4 100 80 2  2 10  1 30", { roles: 0 }), ["+0BB", "-0BB", "00BB"]);
  assert.deepEqual(layoutsOf("20 20 80 2  9 9  9 10"), ["++BB", "-+BB", "+-BB", "--BB", "00BB"]);
  assert.deepEqual(layoutsOf("20 20 80 2  5 5  15 15", {}, 2), ["00BB"]);
});

Deno.test("a cluster is first built with one entrance and one exit, then with one on each street", () => {
  assert.deepEqual(
    layoutsOf("3 100 100 5  0 1  1 0  2 0  2 2  2 3").slice(0, 4),
    ["+0.O..I", "-0.I..O", "+0IO..I", "-0OI..O"],
  );
});

Deno.test("portals side by side count as one site, so a small fleet gets streets too", () => {
  assert.equal(layoutsOf("2 100 3 4  0 0  0 1  1 0  1 1")[0], "+0.I.O");
  assert.deepEqual(layoutsOf("2 100 5 2  0 10  0 60"), ["00BB"]);
});

Deno.test("a floor that looks roomy tries streets once its open build is far off", () => {
  const hall = "25 17 91 3  0 0  0 1  20 13";
  assert.deepEqual(layoutsOf(hall, {}, 1.2), ["00BBB"]);
  assert.deepEqual(layoutsOf(hall, {}, 1.5), ["00BBB", "++BBB"]);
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

Deno.test("streets alone do not jam a long dead end, and roles shorten it before any squeeze", () => {
  for (const input of ["4 100 80 2  1 69  2 67", "100 3 100 2  9 0  12 2"]) {
    const [cast, plain] = [1, 0].map((roles) =>
      solve(parseProblem(input), { weights: { roles, window: 0, longSearch: 0, farSearch: 0 } })
        .ticks
    );
    assert.ok(plain < 1.7 * lowerBound(parseProblem(input)).ticks, `${input}: ${plain}`);
    assert.ok(cast < 0.93 * plain, `${input}: ${cast} against ${plain}`);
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
