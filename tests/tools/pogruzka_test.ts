import assert from "node:assert/strict";
import { join } from "node:path";
import { expandList, suiteCases } from "../../tools/cases/cases.ts";
import {
  EXAMPLE,
  EXAMPLE_PLAN,
  pogruzka,
  ROOT,
  scratchTest,
  script,
  shellTest,
} from "../support/harness.ts";
import { LOOSE } from "../support/judging.ts";

const NAMES = [
  "solve",
  "gen",
  "check",
  "view",
  "run",
  "list",
  "compare",
  "report",
  "records",
  "prune",
];

shellTest("installed from a path with odd signs, the kit works in any folder", async (scratch) => {
  const out = await scratch.output(`set -e
    mkdir 'a*b [c]' work; cd "$ROOT"; cp -r deno.* solve.ts lib tools golden "$OLDPWD/a*b [c]"
    cd "$OLDPWD/a*b [c]"
    deno install -q -g -A --root ../home --config deno.json -n pogruzka tools/pogruzka.ts >&2
    cd ../work; PATH="$PWD/../home/bin:$PATH"
    pogruzka gen --test 2 > in; pogruzka < in > out; pogruzka check in out 2>&1
    pogruzka run -i 2,5 ${LOOSE} > /dev/null; pogruzka report last; pogruzka prune 1; ls`);
  assert.equal(out, "ok T = 178\nnothing to remove\nin\nout\nreport.html\n");
});

scratchTest("each subcommand has its own help, and refuses another's flag", async (scratch) => {
  for (const name of NAMES) {
    const help = await scratch.output(pogruzka(`${name} --help`));
    assert.match(help, new RegExp(`^Usage: pogruzka \\[?${name}.*\\nExample: `, "s"));
    const foreign = name === "run" ? "--explain" : "--jobs";
    const { code, err } = await scratch.shell(pogruzka(`${name} ${foreign} 1`));
    assert.match(`${code} ${err}`, new RegExp(`^[123] .* unknown flag "${foreign}";.*\\n$`));
  }
});

scratchTest("a mistyped command or flag gets the nearest one", async (scratch) => {
  await scratch.refuses(pogruzka("reprot last"), 2, /"reprot"; did you mean report\?/);
  await scratch.refuses(pogruzka("--list"), 2, /did you mean list\?/);
  await scratch.refuses(pogruzka("run --sede 1"), 2, /"--sede"; did you mean --seed\?/);
  await scratch.refuses(pogruzka("wheels"), 2, /"wheels"; see --help/);
});

scratchTest(
  "the released scripts gen, check and view work with their own permissions",
  async (scratch) => {
    const door = (name: string) => join(ROOT, `tools/${name}.ts`);
    const run = (...args: string[]) => [Deno.execPath(), "run", ...args];
    assert.equal(await scratch.output(run(door("gen"), "--test", "1")), EXAMPLE);
    scratch.write("in", EXAMPLE);
    scratch.write("out", EXAMPLE_PLAN);
    await scratch.refuses(run("-R", door("check"), "in", "out"), 0, /^ok T = 10/);
    assert.match(await scratch.output(script("tools/view.ts", "in out -o -")), /^<!DOCTYPE html>/);
  },
);

scratchTest(
  "the released script run does what its flags stand for, and never prunes for a run",
  async (scratch) => {
    const old = (line: string, ...words: string[]) => script("tools/run.ts", line, ...words);
    for (const note of ["--note=--effort 0.5", "--note=b"]) {
      await scratch.output(old(`-i 1,2 ${LOOSE}`, note));
    }
    await scratch.refuses(old("./a.out -i 5 --no-save --prune 1"), 2, /with a COMMAND; nothing/);
    await scratch.refuses(old("--prune 1 --jobs 2"), 2, /with --jobs; nothing is removed/);
    await scratch.refuses(old("-o page.html"), 2, /-o goes with/);
    await scratch.refuses(old("--run 1"), 2, /--run goes with --view/);
    await scratch.refuses(old("--own"), 2, /--own goes with/);
    const { out, err } = await scratch.shell(old("--list --json --jobs 2"));
    assert.equal(err, "run: warning: --list ignores --jobs\n");
    const notes = JSON.parse(out).runs.map(({ note }: { note: string }) => note);
    assert.deepEqual(notes, ["--effort 0.5", "b"]);
    assert.equal(JSON.parse(await scratch.output(old("--compare 1,2 --json"))).equal, 2);
    await scratch.output(old("--report 1 -o report.html"));
    await scratch.output(old("--view 2 --run 1 -o view.html"));
    await scratch.output(old("--prune 1"));
    const made = ["report.html", "view.html", ".pogruzka/runs/1", ".pogruzka/runs/2"];
    assert.deepEqual(made.map((name) => scratch.has(name)), [true, true, false, true]);
  },
);

scratchTest(
  "a fault of the system gets one line, and a bug its stack, with one exit code",
  async (scratch) => {
    const cli = JSON.stringify(import.meta.resolve("../../tools/common/cli.ts"));
    const failing = (code: string) => [
      Deno.execPath(),
      "eval",
      `import { runCommand } from ${cli}; import fs from "node:fs";
    await runCommand({ prefix: "x:", options: {}, failure: 2 }, () => { ${code} });`,
    ];
    const line = /^x: .*absent: No such file or directory\n$/;
    await scratch.refuses(failing("Deno.readFileSync('absent')"), 2, line);
    await scratch.refuses(failing("fs.readFileSync('absent')"), 2, line);
    await scratch.refuses(failing("Deno.readFile('absent'); return 0"), 2, line);
    const { code, err } = await scratch.shell(failing("null.field"));
    assert.match(`${code} ${err}`, /^2 x: TypeError.*\n +at /);
  },
);

Deno.test("a run has at most 200,000 cases, and a large seed keeps its digits", () => {
  assert.equal(suiteCases([], ["1-2000"]).length, 200_000);
  assert.throws(() => suiteCases([], ["1-2001"]), /at most 200000 cases/);
  assert.deepEqual(expandList(["9007199254740992-9007199254740993"]), [
    "9007199254740992",
    "9007199254740993",
  ]);
  assert.equal(suiteCases(["1"], ["9007199254740993"])[0].seed, "9007199254740993");
});
