import assert from "node:assert/strict";
import fc from "fast-check";
import { tripsOf } from "../../lib/explain/trip_list.ts";
import { check } from "../../lib/checker.ts";
import { problemOf } from "../../lib/suite.ts";
import { parseProblem, type Problem, solve } from "../../solve.ts";
import { deadEnd } from "../../tools/lab/inputs/jams.ts";
import { oddProblems, plainProblems } from "../../tools/lab/inputs/problems.ts";
import { inside, Yard } from "../support/inside.ts";

/** The moves of each trip that digs from portal 0 toward the box f. */
function digsOf(drawing: string[], depth: number) {
  const yard = new Yard(drawing);
  const share = new inside.Share(yard.floor, 0);
  share.farthest = yard.box("f");
  return inside.layCorridor(yard.floor, share, depth, new Set()).map(({ cells }) =>
    cells.slice(1).map((cell, i) => "DURL"[yard.floor.moves.indexOf(cell - cells[i])]).join("")
  );
}

Deno.test("a straight corridor goes out on one row and home on the other", () => {
  assert.deepEqual(
    digsOf(["0####f", "######"], 3),
    ["DU", "RL", "DRUL", "DRURLL", "DRRULL", "DRRURLLL"],
  );
});

Deno.test("a slanting corridor is a staircase, and one that meets a portal ends there", () => {
  assert.deepEqual(
    digsOf(["0###", "####", "####", "###f"], 3).slice(4),
    ["DRRULL", "DRDURULL"],
  );
  assert.equal(digsOf(["0##1#f", "######"], 5).length, 4);
});

Deno.test("corridors of any depth give valid plans on any floor", () => {
  const isValid = (problem: Problem, dig: number) =>
    assert.ok(check(problem, solve(problem, { effort: 0.02, weights: { dig } })).ok);
  const problems = fc.oneof(plainProblems(24), oddProblems(24));
  fc.assert(fc.property(problems, fc.constantFrom(1, 100), isValid), { seed: 4, numRuns: 150 });
});

Deno.test("corridors put more of a large fleet to work at the start", () => {
  const problem = problemOf(84, 9);
  const [dug, plain] = [1, 0].map((dig) => {
    const { actions } = solve(problem, { effort: 0, weights: { dig } });
    return actions.flatMap((row) => [...row.slice(0, 150)]).filter((sign) => sign === "W").length;
  });
  assert.ok(dug < 0.8 * plain, `${dug} idle ticks against ${plain}`);
});

/** The stages of a cycle from portal 0 to the right end, out on its row and home on the next. */
function stagesOf(drawing: string[], exit: string, sides: number) {
  const { floor, layout, weights } = new Yard(drawing, 9, { sides });
  const [portal, behind] = ["0", exit].map((digit) => floor.digits.indexOf(Number(digit)));
  const out = floor.row[floor.portals[portal]];
  const depth = floor.columns - 1 - floor.column[floor.portals[portal]];
  const cycles = [{ portal, way: 1, depth, out, home: out + 1, exit: behind }];
  const movesOf = (cells: readonly number[]) =>
    cells.slice(1).map((cell, i) => "DURL"[floor.moves.indexOf(cell - cells[i])]).join("");
  return inside.coursesOf(floor, { layout: { ...layout, cycles }, weights }, []).map((courses) =>
    courses.map(({ digs, bypass }) => ({
      digs: digs.map(({ cells }) => movesOf(cells)).filter((moves) => moves !== ""),
      bypass: movesOf(bypass),
    }))
  );
}

Deno.test("a cycle digs both lanes to the end, and then the other streets from there back", () => {
  const digs = ["DU", "DRLU", "RDLU", "RDRLLU", "RRDLLU", "RRUDDLLU", "RUDDLU"];
  const drawing = ["###", "0##", "###"];
  assert.deepEqual(stagesOf(drawing, "0", 1), [[], [{ digs, bypass: "" }]]);
  assert.deepEqual(stagesOf(drawing, "0", 0.5)[1][0].digs, digs.slice(0, -1));
});

Deno.test("a cycle's own exit first digs the gap to the entrance", () => {
  const [[gap], [cycle]] = stagesOf(["##0#", "1###"], "1", 0);
  assert.deepEqual(gap.digs, ["UD", "RL", "URDL"]);
  assert.equal(cycle.bypass, "LL");
});

Deno.test("with an exit of its own, a face moves a column in three ticks", () => {
  const problem = parseProblem("2 60 100 2  0 4  1 0");
  const trips = tripsOf(problem, solve(problem, { effort: 0.3, weights: { window: 0 } }));
  const reached = (column: number) =>
    Math.min(...trips.filter(({ box }) => box?.column === column).map(({ lift }) => lift!));
  assert.equal(reached(45) - reached(15), 3 * 30);
});

Deno.test("a wave lifts a whole street on one tick, and goes home along it", () => {
  const problem = parseProblem("3 90 100 4  0 65  1 52  1 74  2 64");
  const plan = solve(problem, { effort: 0.2, weights: { window: 0 } });
  const wave = tripsOf(problem, plan).filter(({ box }) => box!.row === 0 && box!.column <= 52);
  assert.equal(wave.length, 53);
  assert.equal(new Set(wave.map(({ lift }) => lift)).size, 1);
  for (const { cells, start, lift } of wave) {
    assert.ok(cells.slice(lift! - start, -1).every(({ row }) => row === 0));
  }
});

Deno.test("cycles give valid plans on any dead end, with any fleet and any weights", () => {
  const isValid = (seed: number, sides: number, bypass: number) => {
    const problem = deadEnd(`valid-${seed}`);
    const weights = { sides, bypass, deep: 0.1, deadEnd: 0 };
    assert.ok(check(problem, solve(problem, { effort: 0.15, weights })).ok);
  };
  const [sides, bypass] = [fc.constantFrom(0, 0.6, 9), fc.constantFrom(1, 99)];
  fc.assert(fc.property(fc.nat(), sides, bypass, isValid), { seed: 7, numRuns: 40 });
});

Deno.test("a long dead end takes about five ticks for each column of its depth", () => {
  const depths = { "2 79 93 2  1 29  1 36": 42, "3 90 100 4  1 50  1 64  2 34  2 86": 34 };
  for (const [input, depth] of Object.entries(depths)) {
    const { ticks } = solve(parseProblem(input));
    assert.ok(ticks <= 5 * depth + 25, `${input}: T = ${ticks}`);
  }
});
