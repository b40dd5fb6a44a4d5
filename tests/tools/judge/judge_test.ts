import assert from "node:assert/strict";
import { judge, JURY_LIMITS } from "../../../tools/judge/judge.ts";
import type { Execution } from "../../../tools/judge/execute.ts";
import { problemOf } from "../../../lib/suite.ts";
import { EXAMPLE, EXAMPLE_PLAN } from "../../support/harness.ts";

const bytes = (text: string) => new TextEncoder().encode(text);

const AT_THE_LIMITS: Execution = {
  code: 0,
  signal: null,
  usage: { time: 2, memory: 256, wall: 5 },
  flooded: false,
  data: {},
  plan: bytes(EXAMPLE_PLAN),
  stderr: bytes(""),
};

function resultOf(change: Partial<Execution>) {
  const item = { test: 1, seed: 7, problem: problemOf(1) };
  return judge(item, { ...AT_THE_LIMITS, ...change }, JURY_LIMITS).result;
}

Deno.test("a solver that just meets every limit is accepted", () => {
  assert.deepEqual(resultOf({ usage: { time: 1.996, memory: 255.999, wall: 4.123 } }), {
    test: 1,
    seed: 7,
    verdict: "A",
    T: 10,
    bound: 8,
    time: 2,
    memory: 256,
    wall: 4.12,
    group: "tiny",
    message: "",
    input: EXAMPLE,
    data: {},
  });
  assert.equal(resultOf({}).verdict, "A");
});

Deno.test("of several failures the first counts: memory, time, wall clock, exit, plan", () => {
  const wrong = { plan: bytes("1 E E") };
  const crashed = { ...wrong, code: 1 };
  const changes = [
    { ...crashed, usage: { time: 2.01, memory: 257, wall: 5.01 } },
    { ...crashed, usage: { time: 2.01, memory: 256, wall: 5.01 } },
    { ...crashed, usage: { time: 2, memory: 256, wall: 5.01 } },
    { code: 1, plan: undefined },
    { signal: "SIGSEGV" },
    { plan: undefined },
    { ...crashed, flooded: true },
  ];
  assert.deepEqual(changes.map(resultOf).map(({ verdict, message }) => `${verdict} ${message}`), [
    "M over 256 MB of memory",
    "T over 2 s of processor time",
    "D over 5 s of wall clock",
    "R exit code 1",
    "R killed by SIGSEGV",
    "P the solver left no output.txt",
    "W tick 0: shuttle 0 exits while outside",
  ]);
});
