/** The daily loop: from a failure to its cause, and from one run to the next. */
import assert from "node:assert/strict";
import { problemOf } from "../../../lib/suite.ts";
import { formatPlan, solve } from "../../../solve.ts";
import { replayCall } from "../../../tools/terminal/calls.ts";
import { Store } from "../../../tools/store/store.ts";
import {
  EXAMPLE,
  lacks,
  POGRUZKA,
  pogruzka,
  scratchTest,
  scratchTestUnless,
  shellTest,
  toolTest,
} from "../../support/harness.ts";
import { LOOSE, solver } from "../../support/judging.ts";
import { resultOf } from "../../support/results.ts";
import { namesIn, saveRun, storeIn } from "../../support/stores.ts";

const testsIn = (json: string) =>
  JSON.parse(json).results.map(({ test }: { test: number }) => test);

scratchTest("--fail-fast stops at the first failure, and --failed takes it up", async (scratch) => {
  const command = solver(scratch, "good()");
  const run = (flags: string, ...words: string[]) =>
    scratch.shell(pogruzka(`run --json ${LOOSE} ${flags}`, ...words));
  const fast = await run("-i 1,5,6 --fail-fast", command);
  assert.deepEqual([fast.code, testsIn(fast.out)], [1, [1, 5]]);
  assert.match(fast.err, /^stopped after 2 of 3 cases$/m);
  const mended = await run("--failed");
  assert.deepEqual([mended.code, testsIn(mended.out)], [0, [5]]);
  assert.match(
    mended.err,
    /^judging "solve.ts --effort 1" on 1 case that failed in run 1, which did/,
  );
  assert.ok(scratch.has(".pogruzka/runs/2/seed-123/5.html"));
  const none = await run("--failed");
  assert.deepEqual([none.code, testsIn(none.out), namesIn(scratch, "runs")], [0, [], ["1", "2"]]);
  assert.equal(none.err, "nothing to run: 0 cases that failed in run 2\n");
});

scratchTest("only a run of one case gets a page and a reason unasked", async (scratch) => {
  const run = (flags: string) => scratch.output(pogruzka(`run ${flags} --no-rival ${LOOSE}`));
  assert.doesNotMatch(await run("-i 5 --seed 1,2"), /No plan can be shorter/);
  assert.ok(!scratch.has(".pogruzka/latest.html"));
  assert.match(
    await run("-i 5"),
    /\n\ntest 5 \(seed 123\): A, T = 5, .*\nNo plan can be shorter.\n$/,
  );
  assert.ok(
    scratch.read(".pogruzka/latest.html") === scratch.read(".pogruzka/runs/2/seed-123/5.html"),
  );
});

shellTest("a failure names a command that opens its replay, whatever its name", async (scratch) => {
  const name = "-it's $(touch made) `x`";
  scratch.write(`cases/${name}.in`, EXAMPLE);
  const { out, err } = await scratch.shell(`${POGRUZKA} run false --tests cases --store 'my runs'`);
  assert.match(err, /"pogruzka report 1 --store 'my runs'" draws it/);
  assert.doesNotMatch((await scratch.shell(`${POGRUZKA} run false -i 1 --no-save`)).out, /replay/);
  await scratch.output(out.match(/(?<=replay: )pogruzka.*/)![0].replace("pogruzka", POGRUZKA));
  assert.deepEqual([scratch.has(`my runs/runs/1/tests/${name}.html`), scratch.has("made")], [
    true,
    false,
  ]);
});

Deno.test("the replay's command has the run and the seed", () => {
  const call = replayCall(new Store(".pogruzka"), 3, resultOf(2, null));
  assert.equal(call, "pogruzka view -i 2 --run 3 --seed 7");
});

scratchTest(
  "with the wall clock alone, a test past the time limit gets a warning",
  async (scratch) => {
    const call = pogruzka("run -i 1 --no-save --wall-only --time-limit 0.1 --wall-limit 120");
    const { code, err } = await scratch.shell([
      ...call,
      solver(scratch, "await sleep(0.2); good()"),
    ]);
    assert.equal(code, 0);
    assert.match(err, /^warning: test 1 \(seed 123\) took [\d.]+ s of wall clock, over .* 0.1 s$/m);
  },
);

scratchTest("--no-save writes nothing, and --jsonl gives a result a line", async (scratch) => {
  const out = await scratch.output(pogruzka(`run -i 2,5 --no-save --jsonl ${LOOSE}`));
  assert.deepEqual(out.trimEnd().split("\n").map((line) => JSON.parse(line).T), [178, 5]);
  assert.ok(!scratch.has(".pogruzka"));
});

scratchTest(
  "a bare report takes the last run, and a bare compare the last two",
  async (scratch) => {
    assert.deepEqual(await scratch.shell(pogruzka("list")), {
      code: 0,
      out: "",
      err: "list: there is no store at .pogruzka\n",
    });
    await scratch.refuses(pogruzka("report"), 2, /no run "last"; there is no store at .pogruzka/);
    for (const T of [4, 5, 6]) saveRun(storeIn(scratch), T);
    const { before, after } = JSON.parse(await scratch.output(pogruzka("compare --json")));
    assert.deepEqual([before, after], [2, 3]);
    assert.match(await scratch.output(pogruzka("compare 3,1,2")), /^place .*\n1 +1 .*\n2 +2 /m);
    await scratch.refuses(pogruzka("compare 1,3,last"), 2, /name each run of a ranking once/);
    const [bare, third] = [pogruzka("report -o -"), pogruzka("report 3 -o -")];
    assert.ok(await scratch.output(bare) === await scratch.output(third));
  },
);

scratchTestUnless(
  lacks("git"),
  "a run notes its commit, and git overlooks the store",
  async (scratch) => {
    const git = (line: string) =>
      scratch.output(["git", "-c", "user.name=a", "-c", "user.email=a@b", ...line.split(" ")]);
    const command = solver(scratch, "good()");
    const source = async () => {
      const call = pogruzka(`run --tests cases --json --store . ${LOOSE}`, command);
      const { commit, dirty } = JSON.parse(await scratch.output(call));
      return [commit, dirty];
    };
    scratch.write("cases/1.in", "2 2 2 1 0 0");
    await git("init");
    assert.deepEqual(await source(), [undefined, undefined]);
    assert.equal(await git("status --porcelain"), "?? cases/\n?? sol.js\n");
    await git("add sol.js");
    await git("commit --no-gpg-sign -m first");
    const commit = (await git("rev-parse HEAD")).trim();
    scratch.write(".gitignore", "mine");
    assert.deepEqual(await source(), [commit, false]);
    solver(scratch, "good();");
    assert.deepEqual(await source(), [commit, true]);
    assert.equal(scratch.read(".gitignore"), "mine");
    const short = commit.slice(0, 7);
    const lines = new RegExp(`commit\\n1 .*"\\n2 .* ${short}\\n3 .* ${short}\\+\\n$`);
    assert.match(await scratch.output(pogruzka("list --store .")), lines);
    await git("init inner");
    const inner = await scratch.shell(pogruzka("run git -i 1,2 --cwd inner --note new --json"));
    assert.deepEqual([JSON.parse(inner.out).commit, JSON.parse(inner.out).note], [
      undefined,
      "new",
    ]);
  },
);

toolTest(["script"], "in a terminal of 80 columns, no line is wider", async (scratch) => {
  scratch.write(`cases/${"long ".repeat(20)}.in`, EXAMPLE);
  scratch.write("cases/z.in", "2 13 1 1 0 0");
  const run = `run --tests cases --note ${"x".repeat(70)} ${LOOSE}`;
  const calls = [run, `${run} true`, "list", "compare"].map((call) => `${POGRUZKA} ${call}`);
  scratch.write("calls.sh", ["stty cols 80", ...calls].join("\n"));
  const shown = await scratch.output("TERM=xterm script -qec 'sh calls.sh' /dev/null");
  const lines = shown.replaceAll("\x1b[K", "").split(/[\r\n]/);
  assert.deepEqual(lines.filter((line) => line.length > 80 && !line.includes("replay: ")), []);
  const wide = await scratch.output(`script -qec 'stty cols 250; ${POGRUZKA} list' /dev/null`);
  assert.match(wide, /few shuttles +one portal/);
  assert.ok(lines.some((line) => /^\[1\/2\] test "long .*…$/.test(line)), shown);
});

scratchTest("--stream and --weight reach our solver, and are saved", async (scratch) => {
  const flags = "--effort 0 --stream 3 --weight onLane=2";
  await scratch.output(pogruzka(`run -i 44 --jsonl ${flags} ${LOOSE}`));
  const { command } = storeIn(scratch).load(1);
  assert.equal(command, `solve.ts ${flags}`);
  const plan = solve(problemOf(44), { effort: 0, stream: 3, weights: { onLane: 2 } });
  assert.equal(scratch.read(".pogruzka/runs/1/seed-123/44.out"), formatPlan(plan));
  await scratch.refuses(pogruzka("run deno --stream 1"), 2, /--stream is for our own solver/);
  await scratch.refuses(pogruzka("run --weight nothing=1"), 2, /nothing/);
});
