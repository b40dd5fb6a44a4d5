import assert from "node:assert/strict";
import type { Result } from "../../../tools/results/result.ts";
import { EXAMPLE, POGRUZKA, type Scratch, shellTest, toolTest } from "../../support/harness.ts";
import { judgeScript, LOOSE } from "../../support/judging.ts";

/** Compiles fixtures/hog.c, and judges a command on so many copies of the example. */
async function judgeHog(scratch: Scratch, command: string, copies = 1): Promise<Result[]> {
  await scratch.output('[ -e hog ] || cc -pthread -o hog "$ROOT/tests/fixtures/hog.c"');
  for (let i = 1; i <= copies; i++) scratch.write(`cases/${i}.in`, EXAMPLE);
  const flags = `--tests cases --jobs 2 --json --no-save ${LOOSE}`;
  return JSON.parse((await scratch.shell(`${POGRUZKA} run "${command}" ${flags}`)).out).results;
}

const HOGS = [
  ["M", "touches 262 MB just before it exits", "touch 262", 10],
  ["A", "touches 245 MB just before it exits", "touch 245", 10],
  ["A", "holds 120 MB and forks twice", "touch 120 fork 0", 2],
  ["M", "has two children of 140 MB each", "fork 140", 1],
  ["A", "holds 150 MB while a child shares it by vfork", "touch 150 vfork 300", 1],
  ["A", "recurses through 200 MB of stack", "stack 200", 1],
] as const;

for (const [verdict, name, words, copies] of HOGS) {
  toolTest(["cc"], `a solver that ${name} gets ${verdict}`, async (scratch) => {
    const results = await judgeHog(scratch, `./hog ${words}`, copies);
    assert.deepEqual(results.map((result) => result.verdict), Array(copies).fill(verdict));
  });
}

toolTest(
  ["cc"],
  "a quick solver shows its own small peak: neither 0 nor the runner's",
  async (scratch) => {
    const [{ memory }] = await judgeHog(scratch, "./hog");
    assert.ok(memory > 0.2 && memory < 5, `${memory} MB`);
  },
);

toolTest(
  ["cc", "time"],
  "time and memory are those that GNU time reports for the same process",
  async (scratch) => {
    const time = `time -f '%U %S %M' -o '${scratch.file("account")}'`;
    const [result] = await judgeHog(scratch, `${time} ./hog touch 200 spin 700`);
    const [user, system, kilobytes] = scratch.read("account").split(" ").map(Number);
    assert.ok(Math.abs(result.time / (user + system) - 1) < 0.05, `${result.time} s`);
    assert.ok(Math.abs(result.memory - kilobytes / 1024) < 1.5, `${result.memory} MB`);
  },
);

toolTest(["cc"], "children that nobody waits for count toward the time", async (scratch) => {
  const [{ time, wall }] = await judgeHog(scratch, "./hog unwaited 300 unwaited 300 unwaited 300");
  assert.ok(time > 0.6 && wall >= 0.9, `${time} s in ${wall} s`);
});

shellTest("the stack's limit is the memory limit, and 8 MB at least", async (scratch) => {
  for (const [limit, kilobytes] of [[100, 102400], [7.9, 8192]]) {
    const { data } = await judgeScript(
      scratch,
      'echo "[DATA] stack = $(ulimit -s)" >&2',
      `--no-save --memory-limit ${limit}`,
    );
    assert.equal(data!.stack, kilobytes);
  }
});

shellTest("unless it is given, the wall limit follows the time limit", async (scratch) => {
  const wall = async (flags: string) =>
    JSON.parse((await scratch.shell(`${POGRUZKA} run true -i 1 --no-save --json ${flags}`)).out)
      .limits.wall;
  const flags = ["", "--time-limit 10", "--time-limit 0.1", "--time-limit 10 --wall-limit 3"];
  assert.deepEqual(await Promise.all(flags.map(wall)), [5, 25, 5, 3]);
});

toolTest(["cc"], "memory is watched after the main thread has left", async (scratch) => {
  const [{ verdict, wall }] = await judgeHog(scratch, "./hog thread 262");
  // Unwatched, it would sleep until the wall limit stops it.
  assert.deepEqual([verdict, wall < 120], ["M", true]);
});
