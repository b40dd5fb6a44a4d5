import assert from "node:assert/strict";
import { check } from "../../../lib/checker.ts";
import { problemOf } from "../../../lib/suite.ts";
import { formatProblem } from "../../../solve.ts";
import { PINS } from "../../../tools/lab/pins.ts";
import { runtimeTest } from "../../support/runtimes.ts";

runtimeTest(
  "deno-1.37",
  "the binaries give the golden T, and touch no other file",
  async (scratch) => {
    await scratch.output('deno task -c "$ROOT/deno.json" compile -o "$PWD/dist" && mkdir empty');
    const run = (name: string) => `cd empty && env -i ../dist/${name}`;
    const assertPinned = (test: number, plan: string) =>
      assert.deepEqual(check(problemOf(test), plan), { ok: true, ticks: PINS[test - 1].T });

    scratch.write("in", formatProblem(problemOf(44)));
    assertPinned(44, await scratch.output(`${run("pogruzka")} < ../in`));
    assert.equal(await scratch.output("ls -A empty"), "");

    scratch.write("empty/input.txt", formatProblem(problemOf(100)));
    await scratch.refuses(`${run("pogruzka")} --files`, 1, /input.txt: Deno has no permission/);
    assert.equal(
      await scratch.output(`${run("pogruzka-files")}; ls -A`),
      "input.txt\noutput.txt\n",
    );
    assertPinned(100, scratch.read("empty/output.txt"));

    // A link's draft would lie beside its target, where the binary may not write.
    scratch.write("empty/linked.txt", "old");
    await scratch.output("ln -sf linked.txt empty/output.txt");
    assert.equal(
      await scratch.output(`${run("pogruzka-files")}; ls -AF`),
      "input.txt*\nlinked.txt*\noutput.txt@\n",
    );
    assertPinned(100, scratch.read("empty/linked.txt"));
  },
);
