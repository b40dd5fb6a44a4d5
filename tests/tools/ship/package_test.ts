import assert from "node:assert/strict";
import { join, posix } from "node:path";
import { check } from "../../../lib/checker.ts";
import { PINS } from "../../../tools/lab/pins.ts";
import { problemOf } from "../../../lib/suite.ts";
import { formatProblem } from "../../../solve.ts";
import { ROOT, type Scratch, shellTest, toolTest } from "../../support/harness.ts";

const TEST = 44;

/** Runs a command on a jury test in an empty folder, and expects the golden T. */
async function assertSolves(scratch: Scratch, command: string) {
  scratch.write("empty/input.txt", formatProblem(problemOf(TEST)));
  const plan = await scratch.output(`cd empty && { ${command}; } < input.txt`);
  assert.deepEqual(check(problemOf(TEST), plan), { ok: true, ticks: PINS[TEST - 1].T });
}

/** Commits the working tree's files to a new repository, and clones it by URL. */
const CLONE =
  `mkdir origin && tar -C "$ROOT" -c deno.json deno.lock solve.ts lib tools golden README.md LICENSE .gitignore | tar -xC origin &&
  git -C origin init -q && git -C origin add -A &&
  git -C origin -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm test &&
  git clone -q "file://$PWD/origin" clone`;

shellTest("solve.ts works copied alone, with no config", async (scratch) => {
  await assertSolves(scratch, 'cp "$ROOT/solve.ts" . && deno run solve.ts');
  assert.doesNotMatch(
    scratch.read("empty/solve.ts"),
    /^import |\bimport\(|\bDate\b|Math\.random/m,
  );
});

toolTest(["git"], "the solver and the tools work installed from a clone", async (scratch) => {
  const install = (name: string, flags: string, file: string) =>
    `deno install -g --root ../home --config deno.json -n ${name} ${flags} ${file}`;
  await scratch.output([
    CLONE,
    "cd clone",
    install("pogruzka", "", "solve.ts"),
    install("pogruzka-check", "-R", "tools/check.ts"),
    install("pogruzka-gen", "-RW", "tools/gen.ts"),
    install("pogruzka-run", "-A", "tools/run.ts"),
    install("pogruzka-view", "-A", "tools/view.ts"),
  ].join(" && "));
  await assertSolves(scratch, "../home/bin/pogruzka | tee plan");
  const tool = (command: string) =>
    scratch.output(`cd empty && ../home/bin/pogruzka-${command} 2>&1`);
  assert.equal(await tool("gen 11 11 66 8 123"), scratch.read("empty/input.txt"));
  assert.match(await tool("check input.txt plan"), /^ok /);
  assert.match(await tool("view input.txt plan"), /^page: page.html/);
  await tool("gen 67 4 55 3 123 > 67.in && ../home/bin/pogruzka --effort 0 < 67.in > 67.out");
  assert.match(await tool("check --explain 67.in 67.out"), /^Against the record, /m);
  const run = await tool(`run -i ${TEST} --time-limit 60 --wall-limit 120`);
  assert.match(run, new RegExp(`A, T = ${PINS[TEST - 1].T},.*^page: `, "ms"));
});

toolTest(
  ["git"],
  "the package holds the solver and lib, and no plans of the records",
  async (scratch) => {
    const files = await scratch.output(
      `${CLONE} && cd clone && deno pack -q -o ../package.tgz && tar -tzf ../package.tgz`,
    );
    assert.match(files, /^package\/lib\/suite.js$/m);
    const allowed = /^package\/(solve\.|lib\/.*\.(js|ts|json)$|package.json|README.md|LICENSE)/;
    assert.deepEqual(files.trim().split("\n").filter((file) => !allowed.test(file)), []);
  },
);

toolTest(["git"], "the submission is the same without the records", async (scratch) => {
  const submission = (name: string) => `deno task -q submission --effort 0 -o ../${name}`;
  await scratch.output(`${CLONE} && cd clone && ${submission("with.js")} &&
    mv golden/records ../aside && ${submission("without.js")} && cmp ../with.js ../without.js`);
});

/** The types of an installed module and of all that they import. None may be missing. */
function declarationsOf(scratch: Scratch, entry: string) {
  const modules = new Set([entry]);
  let all = "";
  for (const module of modules) {
    const text = scratch.read(`empty/node_modules/@pogruzka/pogruzka/${module}.d.ts`);
    for (const [, path] of text.matchAll(/ from "(\..*)\.js"/g)) {
      modules.add(posix.join(module, "..", path));
    }
    all += text;
  }
  return all;
}

toolTest(
  ["git", "npm"],
  "the packed tarball works as a library and as a program",
  async (scratch) => {
    const log = await scratch.output(`${CLONE} && cd clone && deno pack -o ../package.tgz 2>&1`);
    // Deno says this of every module that no public type mentions, so the types are checked below.
    assert.doesNotMatch(
      log.replace(/^Could not generate types for .*/gm, ""),
      /warning|error|could not/i,
    );
    scratch.write("empty/package.json", '{ "type": "module" }');
    scratch.write(
      "empty/use.js",
      `
    import { formatPlan, solve } from "@pogruzka/pogruzka";
    import { check, explain, problemOf, tripsOf } from "@pogruzka/pogruzka/kit";
    const slow = "14 0RLE0DUE0RDULE WWWWWWWWWWWWWW";
    const { cause } = explain(problemOf(1), slow, "10 0RLE0RDULE W0DWWUEWWW");
    if (cause !== "tooFewShuttles") throw new Error(cause);
    if (tripsOf(problemOf(1), slow).length !== 3) throw new Error("not three trips");
    const plan = solve(problemOf(${TEST}));
    if (check(problemOf(${TEST}), plan).ok) console.log(formatPlan(plan));`,
    );
    await scratch.output("cd empty && npm install --offline --no-audit --no-fund ../package.tgz");
    assert.match(declarationsOf(scratch, "solve"), /function print/);
    assert.match(declarationsOf(scratch, "lib/mod"), /function explain/);
    await assertSolves(scratch, "deno run use.js");
    await assertSolves(scratch, "node use.js");
    await assertSolves(scratch, "deno run node_modules/@pogruzka/pogruzka/solve.js");
    const manual = Deno.readTextFileSync(join(ROOT, "docs/submitting.md"));
    const [program] = manual.match(/node \S*solve\.js/)!;
    await assertSolves(scratch, program);
    await assertSolves(scratch, `${program} --files && cat output.txt`);
    await scratch.refuses(`cd empty && echo 2 x | ${program}`, 1, /^solve: standard input: line 1/);
    scratch.write(
      "empty/helpers.js",
      `
    import { about, print, replaceFile } from "@pogruzka/pogruzka";
    replaceFile("made", "text", "draft");
    try {
      about("saving", () => replaceFile("absent/made", "text", "absent/draft"));
    } catch (error) {
      print(error.message);
    }`,
    );
    assert.equal(
      await scratch.output("cd empty && node helpers.js && cat made"),
      "saving: No such file or directorytext",
    );
  },
);
