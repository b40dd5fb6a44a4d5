/** Which program a run has measured: the files of its COMMAND, their commit, and their changes. */
import assert from "node:assert/strict";
import type { Run } from "../../../tools/results/result.ts";
import { filesNamedIn } from "../../../tools/judge/command.ts";
import { gitStateOf } from "../../../tools/run/commit.ts";
import { FileWatch } from "../../../tools/run/watch.ts";
import { POGRUZKA, type Scratch, scratchTest, shellTest, toolTest } from "../../support/harness.ts";
import { GOOD, LOOSE } from "../../support/judging.ts";

scratchTest("COMMAND names its files, but no folder and no program on the PATH", (scratch) => {
  for (const name of ["my sol.exe", "lib/map", "input.txt"]) scratch.write(name, "");
  const [program, map] = ["my sol.exe", "lib/map"].map((name) => scratch.file(name));
  const named = (command: string) => filesNamedIn(command, scratch.path);
  assert.deepEqual(named("my sol.exe"), [program]);
  assert.deepEqual(named("'./my sol.exe' -v lib lib/map input.txt ./lib/map"), [program, map]);
  assert.deepEqual(named("deno run lib/map"), [map]);
});

/** Makes a repository of a folder, and returns its commit. */
async function committed(scratch: Scratch, folder: string) {
  scratch.write(`${folder}/sol`, folder);
  const commit = "git -c user.name=a -c user.email=a@b commit -q --no-gpg-sign -m first";
  const script = `cd ${folder} && git init -q && git add sol && ${commit} && git rev-parse HEAD`;
  return (await scratch.output(script)).trim();
}

toolTest(["git"], "the commit is that of the first named file in a repository", async (scratch) => {
  const [here, there] = [await committed(scratch, "here"), await committed(scratch, "there")];
  scratch.write("here/sol", "changed");
  scratch.write("loose", "");
  const source = (...names: string[]) =>
    gitStateOf(scratch.file("here"), names.map((name) => scratch.file(name)));
  assert.deepEqual(await source("there/sol", "here/sol"), { commit: there, dirty: false });
  assert.deepEqual(await source("loose", "there/sol"), { commit: there, dirty: false });
  assert.deepEqual(await source("loose"), { commit: here, dirty: true });
  assert.deepEqual(await source(), { commit: here, dirty: true });
});

scratchTest("a file has changed once it has had other bytes, or has been missing", (scratch) => {
  const names = ["program", "same", "restored", "gone"];
  for (const name of names) scratch.write(name, "old");
  const [program, ...named] = names.map((name) => scratch.file(name));
  const watch = new FileWatch({ args: [program], named });
  const changed = () => watch.look().map((path) => path.match(/(\w+)"?$/)![1]);
  scratch.write("same", "old");
  Deno.utimeSync(scratch.file("same"), 1, 1);
  assert.deepEqual(changed(), []);
  scratch.write("restored", "newer");
  assert.deepEqual(changed(), ["restored"]);
  scratch.write("restored", "old");
  scratch.write("draft", "new");
  Deno.renameSync(scratch.file("draft"), program);
  Deno.renameSync(scratch.file("gone"), scratch.file("moved"));
  assert.deepEqual(changed(), ["restored", "program", "gone"]);
});

toolTest(["git"], "a run saves the commit of its solver's repository", async (scratch) => {
  const [here, there] = [await committed(scratch, "here"), await committed(scratch, "there")];
  const commitOf = async (command: string) => {
    const run = `cd here; ${POGRUZKA} run "${command}" -i 1,2 --no-rival --json ${LOOSE}`;
    return JSON.parse((await scratch.shell(run)).out).commit;
  };
  assert.equal(await commitOf("cat ../there/sol"), there);
  assert.equal(await commitOf("cat"), here);
});

const RUN = `${POGRUZKA} run ./a.out -i 1 --seed 123,x,y --no-rival ${LOOSE}`;
const CHANGED = /a\.out changed during run 1\b/;

shellTest("a program that is built again during a run is named in every view", async (scratch) => {
  scratch.write("next", `#!/bin/sh\n${GOOD} # the second\n`);
  scratch.write("a.out", `#!/bin/sh\n${GOOD}; mv "\${0%/*}/next" "$0"\n`);
  const first = await scratch.shell(`${RUN} --json`);
  assert.deepEqual(JSON.parse(first.out).changed, ["a.out"]);
  assert.match(first.err, CHANGED);
  const second = await scratch.shell(`${RUN} --json`);
  assert.equal(JSON.parse(second.out).changed, undefined);
  assert.doesNotMatch(second.err, /changed/);
  for (const view of ["list", "compare"]) {
    assert.match(await scratch.output(`${POGRUZKA} ${view}`), CHANGED);
  }
  const { runs } = JSON.parse(await scratch.output(`${POGRUZKA} list --json`));
  assert.deepEqual(runs.map(({ changed }: Run) => changed), [["a.out"], undefined]);
});

shellTest("a run that finds its program gone keeps what it judged, with no R", async (scratch) => {
  scratch.write("a.out", `#!/bin/sh\n${GOOD}; mv "$0" "$0.old"\n`);
  const { code, err } = await scratch.shell(RUN);
  assert.equal(code, 2);
  assert.match(err, CHANGED);
  const [run] = JSON.parse(await scratch.output(`${POGRUZKA} list --json`)).runs;
  assert.deepEqual([run.changed, run.tests, run.accepted], [["a.out"], 1, 1]);
});

toolTest(["git"], "a run of our solver has its clone's commit, and names it", async (scratch) => {
  await scratch.output(`for clone in kit second; do
    mkdir $clone; tar -C "$ROOT" -c deno.json deno.lock solve.ts lib tools golden | tar -xC $clone
  done`);
  await committed(scratch, "second");
  scratch.write("second/sol", "changed");
  const run = async (call: string) => {
    const { out, err } = await scratch.shell(`${call} -i 1,5 --json ${LOOSE}`);
    const { commit, dirty } = JSON.parse(out);
    return { commit, dirty, line: err.match(/^judging \S.*\/kit\/solve.ts"?, (.*)/m)?.[1] };
  };
  const installed = "deno run -A ../kit/tools/pogruzka.ts run";
  const line = "not the solve.ts in this folder; for that one: deno task pogruzka run";
  const outsideGit = { commit: undefined, dirty: undefined, line };
  assert.deepEqual(await run(`cd second; ${installed}`), outsideGit);
  const commit = await committed(scratch, "kit");
  assert.deepEqual(await run(`cd second; ${installed}`), { commit, dirty: false, line });
  assert.deepEqual(await run(`cd kit; ${installed}`), { commit, dirty: false, line: undefined });
  const other = await run("cd second; deno task pogruzka run");
  assert.ok(other.commit !== commit && other.dirty && other.line === undefined);
  scratch.write("lone/solve.ts", scratch.read("kit/solve.ts"));
  assert.match((await run(`cd lone; ${installed}`)).line!, /: pogruzka run "deno run solve.ts"$/);
});
