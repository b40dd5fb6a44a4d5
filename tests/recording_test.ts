import assert from "node:assert/strict";
import { explain } from "../lib/explain/explain.ts";
import { Recording } from "../lib/explain/recording.ts";
import { Replay } from "../lib/replay.ts";
import { problemOf } from "../lib/suite.ts";
import { parseProblem, solve } from "../solve.ts";

Deno.test("seeking in any order gives the state of a plain replay", () => {
  const problem = problemOf(58);
  const plan = solve(problem, { effort: 0 });
  const recording = new Recording(problem, plan);
  for (const tick of [plan.ticks, 0, 1024, 512, 513, 511, 1500, 1]) {
    const replay = new Replay(problem, plan);
    while (replay.tick < tick) replay.step();
    recording.seek(tick);
    assert.deepEqual(recording.replay.snapshot(), replay.snapshot());
    assert.deepEqual(recording.replay.previous, replay.previous);
  }
});

Deno.test("a recording holds the trips up to the first fault", () => {
  const recording = new Recording(problemOf(1), { ticks: 6, actions: ["0RLE0U", "W0DWWW"] });
  assert.deepEqual([recording.ticks, recording.fault?.fault], [5, "off-field"]);
  assert.deepEqual(recording.trips[0], { shuttle: 0, entry: 0, start: 0, box: 1, exit: 0, end: 3 });
  assert.deepEqual(recording.trips.map((trip) => recording.cellsOf(trip)), [
    [0, 1, 0],
    [0, 2, 2, 2],
    [0],
  ]);
});

Deno.test("an explanation accounts for every shuttle-tick", () => {
  // One box, a step from portal 1, is fetched from portal 0 with a wait and a detour.
  const problem = parseProblem("1 3 1 2  0 0  0 1");
  const { bound, portals, spent } = explain(
    new Recording(problem, { ticks: 10, actions: ["W0RRWLRLEW"] }),
  );
  assert.equal(bound.ticks, 4);
  assert.deepEqual(portals, [{ boxes: 0, busy: 1, finish: 1 }, { boxes: 1, busy: 1, finish: 8 }]);
  assert.deepEqual(spent, {
    "shortest trips": [0, 4, 0],
    "farther portals": [0, 1, 0],
    "detours": [0, 2, 0],
    "waiting inside": [0, 1, 0],
    "waiting outside": [1, 0, 1],
  });
});

Deno.test("the start and the tail are the first and the last tenth, to the tick", () => {
  const row = `W0RLE${"W".repeat(9)}0RRLLE`;
  const { spent, idle, edge } = explain(
    new Recording(parseProblem("1 3 1 1  0 0"), { ticks: 20, actions: [row] }),
  );
  assert.deepEqual([edge, spent["shortest trips"], spent["waiting outside"], idle], [
    2,
    [1, 7, 2],
    [1, 9, 0],
    [1, 14, 1],
  ]);
});

Deno.test("a recording counts the steps off each cell by load and way, and the waits", () => {
  const plan = { ticks: 10, actions: ["0RLE0RDULE", "W0DWWUEWWW"] };
  const { traffic, waits, inside } = new Recording(problemOf(1), plan);
  // Up, down, left and right when empty, and the same when loaded.
  assert.equal(traffic.join(""), "01020000" + "01000020" + "00001000" + "00001000");
  assert.deepEqual([waits.join(""), inside.join("")], ["0020", "1222222111"]);
});

Deno.test("the box of the first cell counts like any other", () => {
  const recording = new Recording(parseProblem("2 1 1 1  1 0"), { ticks: 4, actions: ["0UDE"] });
  assert.equal(recording.traffic.join(""), "00000100" + "10000000");
  assert.deepEqual(explain(recording).spent["shortest trips"], [0, 4, 0]);
  const sideways = new Recording(parseProblem("2 1 1 1  1 0"), { ticks: 6, actions: ["0UDUDE"] });
  assert.deepEqual(explain(sideways).spent["detours"], [0, 2, 0]);
});
