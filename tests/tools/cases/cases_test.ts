import assert from "node:assert/strict";
import { groupOf, GROUPS, problemOf } from "../../../lib/suite.ts";
import { formatProblem } from "../../../solve.ts";
import { type Case, casesAmong, casesOf, expandList } from "../../../tools/cases/cases.ts";
import { inputsIn } from "../../../tools/cases/folder.ts";
import { pogruzka, scratchTest, shellTest } from "../../support/harness.ts";
import { LOOSE, solver } from "../../support/judging.ts";
import { resultOf, rowOf } from "../../support/results.ts";

const namesOf = (cases: Case[]) => cases.map(({ test, seed }) => `${test}/${seed}`).join(" ");

Deno.test("each picked test is made with each seed", () => {
  const cases = casesOf({ test: ["44, 21", "21"], seed: ["7", "x1,007"] });
  assert.deepEqual(
    cases.map(({ test, seed, problem }) => [test, seed, problem]),
    [7, "x1", "007"].flatMap((seed) => [21, 44].map((test) => [test, seed, problemOf(test, seed)])),
  );
  assert.equal(new Set(cases.map(({ problem }) => formatProblem(problem))).size, 6);
  assert.equal(namesOf(casesOf({ test: ["100"] })), "100/123");
  assert.throws(() => casesOf({ seed: ["a/b"] }), /a seed is up to 64/);
  assert.throws(() => casesOf({ seed: ["1"], tests: "." }), /exclude each other/);
});

Deno.test("a range has both its ends, and only a run's limit", () => {
  assert.deepEqual(expandList(["3-5,9..10", "7-7", "4", "08-09"]).join(), "3,4,5,9,10,7,8");
  assert.equal(casesOf({ test: ["1"], seed: ["1-200000"] }).length, 200_000);
  for (const seed of ["1-200001", "1-99999999999999999999", "1-150000,200000-350000"]) {
    assert.throws(() => casesOf({ test: ["1"], seed: [seed] }), /at most 200000 cases/);
  }
  assert.throws(() => expandList(["5-4"]), /"5-4" must rise/);
});

scratchTest(
  "a folder's inputs come in natural order, and are picked by name or number",
  (scratch) => {
    const names = ["0000", "0001", "0002", "0010", "2", "9", "1-2", "b"];
    for (const [i, name] of names.entries()) scratch.write(`in/${name}.txt`, rowOf(i + 2));
    const picked = (...test: string[]) => casesOf({ test, tests: scratch.file("in") });
    const tests = (...test: string[]) => picked(...test).map(({ test }) => test);
    assert.deepEqual(tests("0000-0001", "10"), ["0000", "0001", "0010"]);
    assert.deepEqual(tests("0000-0002"), ["0000", "0001", "0002"]);
    assert.deepEqual(tests("b,10,09,2"), [2, 9, "0010", "b"]);
    assert.deepEqual(tests("1-2"), ["1-2"]);
    assert.equal(tests().length, names.length);
    assert.deepEqual(picked("b").map(({ seed, problem }) => [seed, problem.columns]), [[null, 9]]);
    assert.throws(() => tests("0000-0003"), /there is no test "0003" in /);
    scratch.write("in/only.in", rowOf(2));
    assert.deepEqual(tests(), ["only"]);
    assert.throws(() => casesOf({ tests: scratch.path }), /holds no \*.in or \*.txt file/);
  },
);

scratchTest("stored cases keep their inputs, and a choice narrows them", (scratch) => {
  const results = [
    resultOf(3, null),
    resultOf(4, null, { seed: 8, verdict: "T" }),
    resultOf(5, null, { seed: null }),
  ];
  const again = casesAmong(results, {});
  assert.equal(namesOf(again), "3/7 4/8 5/null");
  assert.deepEqual(again.map(({ problem }) => formatProblem(problem)), [3, 4, 5].map(rowOf));
  assert.equal(namesOf(casesAmong(results, { test: ["1-4"] })), "3/7 4/8");
  assert.equal(namesOf(casesAmong(results, { seed: ["8-9"] })), "4/8");
  assert.equal(namesOf(casesAmong(results, { test: ["100"] })), "");
  assert.equal(namesOf(casesAmong(results, { group: ["tiny"] })), "3/7 4/8 5/null");
  assert.equal(namesOf(casesAmong(results, { group: ["tight"] })), "");
  assert.throws(() => casesAmong(results.slice(0, 2), { test: ["999"] }), /"999" among 1-100/);
  assert.throws(() => casesAmong([], { seed: ["a/b"] }), /a seed is up to 64/);
  for (const name of [2, 3, 5]) scratch.write(`in/${name}.in`, rowOf(9));
  const fresh = casesAmong(results, { tests: scratch.file("in") });
  assert.deepEqual(fresh.map(({ test, problem }) => [test, problem.columns]), [[5, 9]]);
});

scratchTest("a folder's endings and picks may be of either letter case", (scratch) => {
  for (const [i, name] of ["A.IN", "b.in", "c.In"].entries()) scratch.write(name, rowOf(i + 2));
  const picked = (...test: string[]) =>
    casesOf({ test, tests: scratch.path }).map(({ test, problem }) => `${test}${problem.columns}`);
  assert.deepEqual(picked(), ["A2", "b3", "c4"]);
  assert.deepEqual(picked("a,B"), ["A2", "b3"]);
});

shellTest("two files that differ only in their ending's case are refused", (scratch) => {
  for (const name of ["1.in", "1.IN"]) scratch.write(name, rowOf(2));
  assert.throws(() => casesOf({ tests: scratch.path }), /1.IN, 1.in would be one test/);
});

scratchTest("a file that only looks like an input is named", async (scratch) => {
  const run = (flags = "") => pogruzka(`run --tests in --effort 0 --no-save ${LOOSE} ${flags}`);
  scratch.write("in/4.INP", rowOf(2));
  await scratch.refuses(run(), 2, /holds no \*.in or \*.txt file, only 4.INP$/m);
  const others = ["1.in.bak", "1.txt", "1.out", "notes.txt", "setup.ini", "a.index"];
  for (const name of ["1.in", "2.in.txt", "3.txt", ...others]) {
    scratch.write(`in/${name}`, rowOf(2));
  }
  const { code, err } = await scratch.shell(run());
  assert.equal(code, 0);
  assert.match(err, /^warning: in: only \*.in .* leaves out 2.in.txt, 3.txt, 4.INP$/m);
  await scratch.refuses(run("-i 2"), 2, /no test "2" in in; .* leaves out 2.in.txt/);
  scratch.write("in/5.in~", "");
  assert.match(inputsIn(scratch.file("in")).leftOut!, /4.INP and 1 more$/);
});

scratchTest("a padded range of seeds says which seeds it means", async (scratch) => {
  const run = async (seeds: string) => {
    const call = pogruzka(`run -i 1 --seed ${seeds} --effort 0 --no-save --json ${LOOSE}`);
    const { out, err } = await scratch.shell(call);
    return [JSON.parse(out).results.map(({ seed }: Case) => seed), err.match(/^--seed.*?;/gm)];
  };
  assert.deepEqual(await run("007-008"), [[7, 8], ["--seed 007-008 means the seeds 7 to 8;"]]);
  assert.deepEqual(await run("007,0-0"), [["007", 0], null]);
});

Deno.test("the groups divide the picked cases among them", () => {
  const testsOf = (...group: string[]) => casesOf({ group }).map(({ test }) => Number(test));
  const parts = GROUPS.map((group) => testsOf(group));
  assert.equal(new Set(parts.flat()).size, 100);
  for (const [i, tests] of parts.entries()) {
    assert.ok(tests.every((test) => groupOf(problemOf(test)) === GROUPS[i]));
  }
  assert.deepEqual(testsOf("Few-shuttles"), parts[1]);
  assert.deepEqual(
    new Set(testsOf("tiny, one-portal", "tight")),
    new Set(parts.toSpliced(1, 1).flat()),
  );
  assert.equal(namesOf(casesOf({ test: ["20-21"], seed: ["5,6"], group: ["tiny"] })), "20/5 20/6");
  assert.throws(() => testsOf("tigth"), /no group "tigth"; the groups are tiny, few-shuttles/);
  assert.throws(() => casesOf({ test: ["1"], group: ["tight"] }), /none .* in the group "tight"/);
});

scratchTest("run --group judges only that group, also among the failures", async (scratch) => {
  const judged = async (flags: string) => {
    const call = pogruzka(`run ${flags} --no-rival --json ${LOOSE}`, solver(scratch, ""));
    return JSON.parse((await scratch.shell(call)).out).results.map(({ test }: Case) => test);
  };
  assert.deepEqual(await judged("-i 1,44,100 --group tiny,tight"), [1, 44]);
  assert.deepEqual(await judged("--failed --group tight"), [44]);
  assert.deepEqual(await judged("--failed"), [1, 44]);
  await scratch.refuses(pogruzka("run --group wide"), 2, /no group "wide"/);
});
