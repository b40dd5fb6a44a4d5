import assert from "node:assert/strict";
import { TUNING } from "../../../solve.ts";
import source from "../../../solve.ts" with { type: "text" };
import { Descent } from "../../../tools/lab/tuner/descent.ts";
import { tablesIn, withNumbers } from "../../../tools/lab/tuner/tables.ts";
import { shellTest } from "../../support/harness.ts";
import { interrupted } from "../../support/judging.ts";

const lab = (script: string) => `deno run -A "$ROOT/tools/lab/${script}.ts"`;

const KINDS = Object.keys(TUNING.kinds);

Deno.test("the descent finds the bottom of a bowl, and leaves other kinds' values alone", () => {
  const descent = new Descent(["heat", "noise"]);
  const loss = ({ heat, noise }: Record<string, number>) =>
    0.05 * (Math.log(heat / 300) ** 2 + Math.log(noise / 400) ** 2);
  for (let i = 0; i < 3000; i++) {
    const trial = { name: `${i}`, blend: KINDS.map((kind) => Number(kind === "tight")) };
    descent.learn(trial, loss(descent.nudged(trial, -1)) - loss(descent.nudged(trial, 1)));
  }
  const { bases, kinds } = descent.result();
  assert.ok(loss(bases) < 1e-4, JSON.stringify(bases));
  assert.equal(kinds.strip.heat, TUNING.kinds.strip.heat);
});

Deno.test("each tuned number is within its range", () => {
  const astray = Object.entries(TUNING.table).filter(([name, { range: [low, high] }]) =>
    TUNING.weights[name].some((value) => value !== 0 && (value < low || value > high))
  );
  assert.deepEqual(astray, []);
});

/** The lines of the tuner's output that are not in solve.ts, each up to its colon. */
function changedIn(tables: string) {
  const before = source.split("\n");
  return tables.split("\n").filter((line) => !before.includes(line)).map((line) =>
    line.split(":")[0]
  );
}

shellTest(
  "tune prints the same tables with any number of threads, comments included",
  async (scratch) => {
    const tune = `${lab("tuner/tune")} sweep nearTilt farTilt gain hold --trials 16 --effort 0`;
    const tables = await scratch.output(`${tune} 2> log`);
    assert.match(scratch.read("log"), /^retired, and no longer in solve.ts: hold\n16 of 16 /);
    assert.equal(await scratch.output(`${tune} --jobs 1`), tables);
    const comments = (text: string) => text.match(/\/[/*].*/g);
    assert.deepEqual(comments(tables), comments(tablesIn(source)));
    assert.deepEqual(changedIn(tables).filter((name) => !/sweep|Tilt|gain/.test(name)), []);
    await scratch.refuses(`${lab("tuner/tune")} wheels`, 2, /no weight "wheels"/);
  },
);

Deno.test("new numbers go into the tables, and a value that a kind has lost goes out", () => {
  const tables = tablesIn(source);
  const kinds = { ...TUNING.kinds, strip: { heat: 1234 } };
  const text = withNumbers(tables, { bases: { heat: 987 }, kinds });
  assert.match(text, /^ {2}heat: \{ base: 987, range/m);
  assert.match(text, /^ {2}strip: \{\n {4}heat: 1234,\n {2}\},/m);
});

shellTest("tune --kinds changes that kind's values alone", async (scratch) => {
  const tables = await scratch.output(`${lab("tuner/tune")} --kinds strip --trials 48 --effort 0`);
  const others = (text: string) => text.replace(/^ {2}strip: .*?^ {2}\},/ms, "");
  const before = tablesIn(source);
  assert.equal(others(tables), others(before));
  assert.notEqual(tables, before);
});

shellTest("tune lists the kinds when it is given another", async (scratch) => {
  for (const kind of ["strp", "99"]) {
    const line = new RegExp(`no kind "${kind}"; the kinds are ${KINDS.join(", ")}$`, "m");
    await scratch.refuses(`${lab("tuner/tune")} --kinds ${kind}`, 2, line);
  }
});

shellTest("tune runs no trials for weights that it cannot move", async (scratch) => {
  await scratch.refuses(`${lab("tuner/tune")} hold rush`, 0, /^retired, .*: hold, rush$/m);
  const unlisted = Object.keys(TUNING.table).find((name) => !(name in TUNING.kinds.strip));
  const line = new RegExp(`^without a value to tune in these kinds: ${unlisted}$`, "m");
  await scratch.refuses(`${lab("tuner/tune")} ${unlisted} --kinds strip`, 0, line);
});

shellTest("tune refuses a length that no input of its kinds has", async (scratch) => {
  await scratch.refuses(
    `${lab("tuner/tune")} --kinds lopsided --longer 900`,
    2,
    /a bound above 900/,
  );
});

shellTest("tune prints the table so far after Ctrl-C", async (scratch) => {
  const tune = `${lab("tuner/tune")} --effort 0`;
  const { code, out } = await interrupted(scratch, tune, "of 4000 trials");
  assert.equal(code, 130);
  assert.match(out, /^const WEIGHTS = \{\n.*^const KINDS = \{\n.*;\n$/ms);
});
