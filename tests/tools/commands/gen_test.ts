import assert from "node:assert/strict";
import { problemOf } from "../../../lib/suite.ts";
import { formatProblem } from "../../../solve.ts";
import { pogruzka, scratchTest } from "../../support/harness.ts";

scratchTest("the generator prints one input, or writes the suite", async (scratch) => {
  assert.equal(
    await scratch.output(pogruzka("gen 67 4 55 3 123")),
    "67 4 55 3\n20 3\n42 0\n42 2\n",
  );
  await scratch.output(pogruzka("gen 7 --suite", "my tests"));
  assert.equal([...Deno.readDirSync(scratch.file("my tests"))].length, 100);
  assert.equal(scratch.read("my tests/60.in"), formatProblem(problemOf(60, 7)));
  await scratch.refuses(
    pogruzka("gen 2 2 1 5 1"),
    1,
    /P \(portals\) must be an integer from 1 to 4/,
  );
  await scratch.refuses(pogruzka("gen 2 2 1 1"), 1, /give M N K P SEED/);
});

scratchTest("the generator prints one test, and lists the sizes of all", async (scratch) => {
  assert.equal(await scratch.output(pogruzka("gen --test 44")), formatProblem(problemOf(44)));
  assert.equal(await scratch.output(pogruzka("gen --test 44 7")), formatProblem(problemOf(44, 7)));
  assert.match(
    await scratch.output(pogruzka("gen --sizes")),
    /^test +M +N +K +P\n(.*\n){43}44 +11 +11 +66 +8\n/,
  );
  await scratch.refuses(pogruzka("gen --test 101"), 1, /--test must be an integer from 1 to 100/);
});
