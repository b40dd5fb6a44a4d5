import assert from "node:assert/strict";
import { Replay } from "../../../lib/replay.ts";
import { problemOf } from "../../../lib/suite.ts";
import { parseProblem, solve } from "../../../solve.ts";
import { Recording } from "../../../tools/view/replay/recording.ts";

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
});
