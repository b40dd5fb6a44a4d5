/** What becomes of a file that a command is told to write. */
import assert from "node:assert/strict";
import { EXAMPLE, shellTest, VIEW } from "../../support/harness.ts";

for (
  const [name, command] of [
    ["--files", 'deno run -RW "$ROOT/solve.ts" --files'],
    ["-o", `${VIEW} input.txt -o output.txt`],
  ]
) {
  shellTest(`${name} writes through a link, a dangling link and a pipe`, async (scratch) => {
    scratch.write("input.txt", EXAMPLE);
    const expected = await scratch.output(`${command} && cat output.txt && rm output.txt`);
    scratch.write("far/file", "old");
    for (const target of ["far/file", "far/absent"]) {
      await scratch.output(`ln -s ${target} output.txt && ${command} && [ -L output.txt ]`);
      assert.equal(await scratch.output(`rm output.txt; cat ${target}`), expected);
    }
    const piped =
      `mkfifo output.txt; timeout 60 cat output.txt & ${command}; wait; [ -p output.txt ]`;
    assert.equal(await scratch.output(piped), expected);
  });

  shellTest(`${name} keeps a file's mode, and adds to an open log`, async (scratch) => {
    scratch.write("input.txt", EXAMPLE);
    const modes = `for mode in 600 666; do
      touch output.txt; chmod $mode output.txt; ${command}; stat -c %a output.txt; done`;
    assert.equal(await scratch.output(modes), "600\n666\n");
    const expected = scratch.read("output.txt");
    for (const [link, redirection] of [["/dev/fd/1", ">>"], ["/dev/fd/7", "7>>"]]) {
      const toLog = `${command.replace("-RW", "-A")} ${redirection} log`;
      await scratch.output(`echo old > log; ln -sf ${link} output.txt; ${toLog}`);
      assert.equal(scratch.read("log"), `old\n${expected}`);
    }
  });
}
