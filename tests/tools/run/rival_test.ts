import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import {
  POGRUZKA,
  pogruzka,
  ROOT,
  type Scratch,
  scratchTest,
  shellTest,
} from "../../support/harness.ts";
import { LOOSE, solver, until } from "../../support/judging.ts";
import { rowOf } from "../../support/results.ts";
import { namesIn, planFilesIn, planOf, plansIn } from "../../support/stores.ts";

/** Writes a solver for rows that needs 20 ticks, and three inputs of which two are alike. */
function slowSolver(scratch: Scratch) {
  for (const [name, cells] of Object.entries({ a: 2, b: 3, c: 3 })) {
    scratch.write(`rows/${name}.in`, rowOf(cells));
  }
  const [short, long] = [planOf(2, 20), planOf(3, 20)];
  return solver(scratch, `console.log((await input()).includes("1 2") ? "${short}" : "${long}")`);
}

/** The score of a run on those inputs, and the rival's lines. */
async function run(scratch: Scratch, flags: string, ...command: string[]) {
  const call = pogruzka(`run --tests rows --json ${LOOSE} ${flags}`, ...command);
  const { code, out, err } = await scratch.shell(call);
  assert.equal(code, 0, err);
  const { points, rivalled } = JSON.parse(out).score;
  return [points, rivalled, err.match(/^rival .*/gm)?.length ?? 0];
}

scratchTest("the rival solves each new input once, and sets every later score", async (scratch) => {
  const command = slowSolver(scratch);
  assert.deepEqual(await run(scratch, "--jobs 2", command), [1.2, 3, 2]);
  assert.deepEqual(plansIn(scratch, "rival"), ["10\n0RLE0RRLLE", "4\n0RLE"]);
  await scratch.output(pogruzka("prune 1"));
  assert.deepEqual(await run(scratch, "", command), [1.2, 3, 0]);
  assert.deepEqual(await run(scratch, "--no-save", command), [1.2, 3, 0]);
});

scratchTest("--no-save and --no-rival solve nothing, and the score is marked", async (scratch) => {
  const command = slowSolver(scratch);
  assert.deepEqual(await run(scratch, "--no-save", command), [1.2, 0, 0]);
  assert.ok(!scratch.has(".pogruzka"));
  assert.deepEqual(await run(scratch, "--no-rival", command), [1.2, 0, 0]);
  assert.match(
    await scratch.output(pogruzka(`run --tests rows --no-rival ${LOOSE}`, command)),
    /^all .* \* 3.000 .*\n\*: .* the saved runs.\nThe rival, solve.ts, has not met 2 inputs: /m,
  );
  assert.ok(!scratch.has(".pogruzka/rival"));
});

scratchTest(
  "our own solver is the rival at its defaults, and otherwise it has one",
  async (scratch) => {
    scratch.write("rows/corner.in", "2 2 2 1 1 1"); // No plan meets its bound.
    assert.deepEqual(await run(scratch, "--no-save"), [1, 1, 0]);
    assert.ok(!scratch.has(".pogruzka"));
    assert.deepEqual(await run(scratch, "--effort 0.5 --store weak"), [1, 1, 1]);
    for (const [i, flag] of ["--effort 1.1", "--stream 1", "--weight onLane=1"].entries()) {
      assert.deepEqual(await run(scratch, `${flag} --store other${i}`), [1, 1, 1], flag);
    }
    assert.deepEqual(await run(scratch, ""), [1, 1, 0]);
    assert.deepEqual(plansIn(scratch, "rival"), [
      scratch.read(".pogruzka/runs/1/tests/corner.out").trim(),
    ]);
  },
);

scratchTest("a record needs no rival, and is the shorter plan of a reason", async (scratch) => {
  const command = solver(scratch, 'console.log("12 0RLE0RDULEWW W0DWWUEWWWWW")');
  const { out, err } = await scratch.shell(pogruzka(`run -i 1 ${LOOSE}`, command));
  assert.doesNotMatch(err, /rival/);
  assert.match(out, /\ntest 1 .* T = 12, .*\n2 ticks over the best known.*the record/s);
  assert.ok(!scratch.has(".pogruzka/rival"));
});

scratchTest("a lone test's reason measures it by the rival, never by own runs", async (scratch) => {
  const command = slowSolver(scratch);
  const reason = async (flags: string) => {
    const out = await scratch.output(pogruzka(`run --tests rows/one ${flags} ${LOOSE}`, command));
    return out.split(/^test b: .*\n/m)[1];
  };
  scratch.write("rows/one/b.in", rowOf(3));
  const better = solver(scratch, `console.log("${planOf(3, 15)}")`, "better.js");
  await scratch.output(pogruzka(`run --tests rows/one --no-rival ${LOOSE}`, better));
  assert.match(await reason("--no-rival"), /lower bound/);
  assert.match(await reason(""), /solve\.ts/);
  assert.ok(!scratch.has(".pogruzka/latest.html"), "no test was picked");
});

scratchTest(
  "the rival rests after a stopped run, and where a repeat meets the bound",
  async (scratch) => {
    slowSolver(scratch);
    const mark = JSON.stringify(scratch.file("mark"));
    const command = solver(
      scratch,
      `const isLater = await Deno.stat(${mark}).catch(() => Deno.writeTextFile(${mark}, ""));
    console.log(isLater ? "${planOf(3, 20)}" : "${planOf(3)}");`,
    );
    assert.deepEqual(await run(scratch, "-i b,c", command), [1.5, 2, 0]);
    const { code } = await scratch.shell(
      pogruzka(`run --tests rows --fail-fast ${LOOSE}`, command),
    );
    assert.deepEqual([code, scratch.has(".pogruzka/rival")], [1, false]);
  },
);

shellTest("a rival that is stopped keeps its plans, and the run is whole", async (scratch) => {
  const runner = scratch.start(`exec ${POGRUZKA} run true -i 1,61-80 --seed 5 --json ${LOOSE}`);
  await until(() => planFilesIn(scratch, "rival").length > 0);
  runner.kill("SIGINT");
  const { code, stdout } = await runner.output();
  const { complete, results, score } = JSON.parse(new TextDecoder().decode(stdout));
  assert.deepEqual([code, complete, results.length], [130, true, 21]);
  assert.equal(planFilesIn(scratch, "rival").length, score.rivalled);
  assert.ok(score.rivalled >= 1 && score.rivalled < 21, score.rivalled);
});

scratchTest("a failed test of our own solver is not adopted as the rival", async (scratch) => {
  scratch.write("rows/corner.in", "2 2 2 1 1 1");
  const { out } = await scratch.shell(pogruzka("run --tests rows --json --wall-limit 0.001"));
  const { results: [{ verdict }], score } = JSON.parse(out);
  assert.deepEqual([verdict, score.rivalled, planFilesIn(scratch, "rival")], ["D", 0, []]);
});

/** Copies the kit, and returns its call and a way to pad each plan of its solve.ts with waits. */
function copyKit(scratch: Scratch) {
  for (const name of ["deno.json", "deno.lock", "lib", "tools"]) {
    cpSync(join(ROOT, name), scratch.file(`kit/${name}`), { recursive: true });
  }
  const source = Deno.readTextFileSync(join(ROOT, "solve.ts"));
  const weaken = (waits: number) =>
    scratch.write(
      "kit/solve.ts",
      source.replace("export function solve(", "function strong(") + `
      export function solve(problem, options) {
        const { ticks, actions } = strong(problem, options);
        return { ticks: ticks + ${waits}, actions: actions.map((row) => row + "W".repeat(${waits})) };
      }`,
    );
  const kit = (line: string, ...words: string[]) =>
    scratch.shell([
      Deno.execPath(),
      "run",
      "-A",
      "kit/tools/pogruzka.ts",
      ...line.split(" "),
      ...words,
    ]);
  return { kit, weaken };
}

scratchTest("an edited solve.ts is a new rival, and is no measure of itself", async (scratch) => {
  const { kit, weaken } = copyKit(scratch);
  const command = slowSolver(scratch);
  const flags = `--tests rows -i b,c ${LOOSE}`;
  const points = async () =>
    JSON.parse((await kit("list --json")).out).runs.map(({ score }: { score: never }) =>
      score["points"]
    );
  weaken(10);
  const broken = await kit(`run ${flags}`);
  assert.match(
    broken.out,
    /^The rival is the solver being judged. .* scores 1.000 of 2.\n +tests/m,
  );
  assert.match(broken.out, /^all +2 +2 +† 2.000 +1.000 .*^Worst by lower bound/ms);
  const named = await kit(`run ${flags} --json`, "deno run kit/solve.ts");
  assert.equal(JSON.parse(named.out).score.selfScored, true);
  weaken(0);
  assert.deepEqual(await points(), [2, 2], "older plans count until a run solves again");
  const resting = await kit(`run ${flags} --no-save`, command);
  assert.match(resting.err, /^warning: only another version of solve.ts has met 1 input, /m);
  const mended = await kit(`run ${flags}`, command);
  assert.match(mended.err, /^rival \[1\/1\] solve.ts on test b: T = 10$/m);
  assert.deepEqual(await points(), [1, 1, 1]);
  assert.doesNotMatch((await kit("list")).out, /†/);
  assert.equal(namesIn(scratch, "rival").length, 2);
});

scratchTest("the rival solves again where its file is damaged", async (scratch) => {
  const command = slowSolver(scratch);
  await run(scratch, "-i b", command);
  const [path] = planFilesIn(scratch, "rival");
  for (const damaged of ["", "10\n0RLE0", "10\n0RLE0RRLLL\n"]) {
    scratch.write(path, damaged);
    assert.deepEqual(await run(scratch, "-i b", command), [0.5, 1, 1]);
    assert.deepEqual(plansIn(scratch, "rival"), ["10\n0RLE0RRLLE"]);
  }
});
