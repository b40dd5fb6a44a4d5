import assert from "node:assert/strict";
import { Yard } from "../support/inside.ts";

// A ticket is [entry portal, start, exit portal, end].

Deno.test("a trip takes the even rows and columns down and right, and the odd ones back", () => {
  const yard = new Yard(["0..", "...", "..a"]);
  assert.equal(yard.send("a", [0, 3, 0, 11]), true);
  assert.equal(yard.trip("a"), "3 0RRDDLULU");
});

Deno.test("a lane keeps off another portal where that is no detour", () => {
  const yard = new Yard(["0..", ".1.", "..a"]);
  assert.equal(yard.send("a", [0, 3, 0, 11]), true);
  assert.equal(yard.trip("a"), "3 0RRDDLLUU");
});

Deno.test("a route goes round boxes, and needs the ticks for that", () => {
  const yard = new Yard(["0#a", "..."]);
  assert.equal(yard.send("a", [0, 0, 0, 7]), false);
  assert.equal(yard.trip("a"), "none");
  assert.equal(yard.send("a", [0, 0, 0, 8]), true);
  assert.equal(yard.trip("a"), "0 0DRRUDLLU");
});

Deno.test("a box behind another is lifted no earlier than that one", () => {
  const yard = new Yard(["0ab"]);
  assert.equal(yard.send("b", [0, 0, 0, 4]), false);
  yard.send("a", [0, 0, 0, 2]);
  assert.equal(yard.send("b", [0, 4, 0, 8]), true);
  assert.equal(yard.trip("b"), "4 0RRLL");
});

Deno.test("two trips never meet head-on: one takes another row, or has no route", () => {
  const wide = new Yard(["0..a", "..b#"]);
  wide.send("a", [0, 0, 0, 6]);
  assert.equal(wide.send("b", [0, 3, 0, 9]), true);
  assert.equal(wide.trip("b"), "3 0RDRLLU");
  const narrow = new Yard(["0..ab"]);
  narrow.send("a", [0, 0, 0, 6]);
  assert.equal(narrow.send("b", [0, 3, 0, 11], 5), false);
  assert.deepEqual([narrow.trip("a"), narrow.trip("b")], ["0 0RRRLLL", "none"]);
});

Deno.test("a trip with one way pushes another onto its second way", () => {
  const drawing = ["##1#", "0..a", "##b#"];
  const yard = new Yard(drawing, 2, { relays: 0 });
  yard.send("a", [0, 0, 0, 8]);
  assert.equal(yard.trip("a"), "0 0RRRWWLLL");
  assert.equal(yard.send("b", [1, 5, 1, 9]), false);
  // A push is made by chance, so it may take some tries.
  assert.ok([1, 2, 3, 4, 5].some(() => yard.send("b", [1, 5, 1, 9], 1)));
  assert.deepEqual([yard.trip("a"), yard.trip("b")], ["0 0RRRWLLWL", "5 1DDUU"]);
});

Deno.test("two loaded shuttles that would meet head-on exchange their exits", () => {
  // Each box has its own way in, and is meant for the exit beyond the other.
  const drawing = ["#2###3#", "#a###b#", "0.....1"];
  const sendBoth = (yard: Yard) => yard.send("a", [2, 0, 1, 7]) && yard.send("b", [3, 0, 0, 7]);
  assert.equal(sendBoth(new Yard(drawing, 2, { relays: 0 })), false);
  const yard = new Yard(drawing);
  assert.equal(sendBoth(yard), true);
  assert.deepEqual([yard.trip("a"), yard.trip("b")], ["0 2DDRWWLL", "0 3DDLLRRR"]);
});

Deno.test("a trip that keeps a slot keeps that leg, and walks only the other", () => {
  const yard = new Yard(["0..a", "1..."]);
  yard.send("a", [0, 0, 0, 6]);
  const { legs } = yard.floor.work;
  assert.equal(yard.send("a", [0, 0, 1, 7]), true);
  assert.match(yard.trip("a"), /^0 0RRR[DL]{4}$/);
  assert.equal(yard.floor.work.legs, legs + 1);
});
