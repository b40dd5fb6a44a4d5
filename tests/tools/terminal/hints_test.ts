import assert from "node:assert/strict";
import type { Result } from "../../../tools/results/result.ts";
import { hintFor } from "../../../tools/terminal/hints.ts";
import { pogruzka, scratchTest } from "../../support/harness.ts";
import { LOOSE, solver } from "../../support/judging.ts";
import { resultOf, runOf } from "../../support/results.ts";

function hint(
  command: string,
  verdict: Result["verdict"],
  said = "",
  { cwd = "", left = false } = {},
) {
  const { limits } = runOf(1);
  const setup = { args: command.split(" "), limits, files: false, wallOnly: false };
  const [plan, stderr] = ["", said].map((text) => new TextEncoder().encode(text));
  const judged = { result: resultOf(2, null, { verdict }), plan, stderr, leftOutput: left };
  return hintFor({ ...setup, cwd: cwd || undefined }, judged) ?? "";
}

Deno.test("a failure without evidence gets no hint", () => {
  assert.deepEqual(
    [
      hint("sol", "R"),
      hint("sol", "P"),
      hint("sol", "M"),
      hint("sol", "W", "", { left: true }),
      hint("sol", "W", "No such file or directory"),
      hint("sol", "R", "No such file or directory", { cwd: "." }),
      hint("sol | cat", "A"),
      hint("java Main", "R"),
      hint("java -Xmx9g Main", "M"),
      hint("java -Xss64m Main", "R", "java.lang.StackOverflowError"),
    ].filter(Boolean),
    [],
  );
});

Deno.test("a shell's word, Java's sizes, a missing file and output.txt get theirs", () => {
  assert.match(hint("sol | cat", "P"), /^no shell reads COMMAND, so "\|" went/);
  assert.match(hint("sol 2>log", "R"), /so "2>log"/);
  const flags = /try java -Xss64m -Xmx192m$/;
  assert.match(hint("/bin/java Main", "M"), flags);
  assert.match(hint("run.sh", "R", "java.lang.OutOfMemoryError"), flags);
  assert.match(hint("java -Xmx1g Main", "R", "java.lang.StackOverflowError"), flags);
  assert.match(hint("sol", "R", "No \x1b[1msuch file"), /add --cwd \.$/);
  assert.match(hint("sol", "R", "The system cannot find the file specified."), /add --cwd \.$/);
  assert.match(hint("sol", "P", "", { left: true }), /add --files$/);
});

scratchTest(
  "what a solver cannot find counts only if the user's folder has it",
  async (scratch) => {
    const said = [
      "Error: Could not find or load main class Main",
      "python3: No module named pkg.main",
      "No module named 'numpy'",
      "could not find a route",
    ];
    scratch.write("Main.class", "");
    scratch.write("pkg/main.py", "");
    for (const [i, text] of said.entries()) {
      const command = solver(scratch, `console.error(${JSON.stringify(text)}); Deno.exit(1);`);
      const { err } = await scratch.shell(pogruzka(`run -i 1,2 --no-save ${LOOSE}`, command));
      assert.equal(err.match(/^hint: .* --cwd \.$/gm)?.length, i < 2 ? 1 : undefined, text);
    }
  },
);
