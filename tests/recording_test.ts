import assert from "node:assert/strict";
import { Account } from "../lib/explain/account.ts";
import { Recording } from "../lib/explain/recording.ts";
import { Replay } from "../lib/replay.ts";
import { problemOf } from "../lib/suite.ts";
import { parseProblem, solve } from "../solve.ts";
import { formatExplanation } from "../tools/common/explanation.ts";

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

/** The rows of a table of `check --explain`, with single spaces. */
function tableOf(input: string, row: string, head: string) {
  const text = formatExplanation(parseProblem(input), { ticks: row.length, actions: [row] }, {});
  return text.split("\n\n").find((part) => part.startsWith(head))!.replace(/ +/g, " ").split("\n");
}

Deno.test("an explanation's tables hold every pass and every shuttle-tick", () => {
  // One box, a step from portal 1, is fetched from portal 0 with a wait and a detour.
  const [input, row] = ["1 3 1 2  0 0  0 1", "W0RRWLRLEW"];
  assert.deepEqual(tableOf(input, row, "portal"), [
    "portal cell boxes busy last tick",
    "0 (0, 0) 0 10.0% 1",
    "1 (0, 1) 1 10.0% 8",
  ]);
  assert.deepEqual(tableOf(input, row, "shuttle-ticks"), [
    "shuttle-ticks start middle tail all share",
    "shortest trips 0 4 0 4 40.0%",
    "farther portals 0 1 0 1 10.0%",
    "detours 0 2 0 2 20.0%",
    "waiting inside 0 1 0 1 10.0%",
    "waiting outside 1 0 1 2 20.0%",
    "The start and the tail are 1 ticks each.",
  ]);
});

Deno.test("the start and the tail are the first and the last tenth, to the tick", () => {
  const rows = tableOf("1 3 1 1  0 0", `W0RLE${"W".repeat(9)}0RRLLE`, "shuttle-ticks");
  assert.deepEqual([rows[1], rows[5]], [
    "shortest trips 1 7 2 10 50.0%",
    "waiting outside 1 9 0 10 50.0%",
  ]);
});

Deno.test("a recording counts the steps off each cell by load and way, and the waits", () => {
  const plan = { ticks: 10, actions: ["0RLE0RDULE", "W0DWWUEWWW"] };
  const { traffic, waits, inside, moving } = new Recording(problemOf(1), plan);
  // Up, down, left and right when empty, and the same when loaded.
  assert.equal(traffic.join(""), "01020000" + "01000020" + "00001000" + "00001000");
  assert.deepEqual([waits.join(""), inside.join("")], ["0020", "1222222111"]);
  assert.equal(moving.join(""), "1221122111");
});

Deno.test("the box of the first cell counts like any other", () => {
  const recording = new Recording(parseProblem("2 1 1 1  1 0"), { ticks: 4, actions: ["0UDE"] });
  assert.equal(recording.traffic.join(""), "00000100" + "10000000");
  assert.equal(new Account(recording).mean("shuttle", "shortest trips"), 4);
  const sideways = new Recording(parseProblem("2 1 1 1  1 0"), { ticks: 6, actions: ["0UDUDE"] });
  assert.equal(new Account(sideways).mean("shuttle", "detours"), 2);
});
