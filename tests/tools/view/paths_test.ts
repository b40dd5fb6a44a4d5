import assert from "node:assert/strict";
import { homedir } from "node:os";
import { check } from "../../../lib/checker.ts";
import { parseProblem } from "../../../solve.ts";
import { commandWithoutPaths, withoutPaths, withoutPathWords } from "../../../tools/view/paths.ts";
import { EXAMPLE, scratchTest } from "../../support/harness.ts";

const COMMANDS: Record<string, string> = {
  "/srv/team/a.out --fast": "a.out --fast",
  "python3 ../ideas/sol.py /srv/data/weights": "python3 sol.py weights",
  "'./my solvers/best one' --in=/srv/x -I/srv/y": "'best one' --in=x y",
  "build/release/sol": "sol",
  "build/sol": "sol",
  "/srv/run:3/team/sol": "sol",
  "python3 'my ideas/sol.py' 2": "python3 'sol.py' 2",
  '"C:\\Users\\Jane Doe\\sol.exe" 3': '"sol.exe" 3',
  "\\\\server\\share\\sol.exe": "sol.exe",
};
const CUT: Record<string, string> = {
  "exit code 1: sol: /srv/Jane Doe/a.cpp:3: Assertion `n / 2' failed":
    "exit code 1: sol: a.cpp:3: Assertion `n / 2' failed",
  "panicked at src/main.rs:4:5": "panicked at main.rs:4:5",
  "Module not found file:///C:/Users/jane/x.ts": "Module not found x.ts",
  'File "/srv/jane/s.py", line 3': 'File "s.py", line 3',
  'not "C:\\\\Users\\\\jane\\\\in.txt"': 'not "in.txt"',
  "…ane/secret/a.cpp and /srv/ja…": "a.cpp and …",
  'not "/srv/jane/ideas/l…"': 'not "…"',
  'not "C:\\\\Users\\\\Jane"': 'not "…"',
  "no C:\\Users\\Jane Do…": "no …",
  "/home/jane: is a folder": "…: is a folder",
  "/home/jane/a.out": "a.out",
  "/srv/run:3/team/sol": "sol",
  "no /srv/12:30:05/run: 3/team:/sol: denied": "no sol: denied",
  "at file:///srv/run:3/team/a.ts:4:5": "at a.ts:4:5",
  "/srv/a.cpp:3: at 12 MB/s": "a.cpp:3: at 12 MB/s",
};
const KEPT = [
  "3/4",
  "12 MB/s",
  "best known / T",
  "tick 2: shuttle 0 steps loaded onto a box at (1, 1)",
  'has the unknown action "/"',
  "T must be a plain integer, not \\u{feff}",
];

scratchTest("a path is cut to its file's name, and other slashes stay", () => {
  for (const [call, cut] of Object.entries(COMMANDS)) assert.equal(commandWithoutPaths(call), cut);
  for (const [text, cut] of Object.entries(CUT)) assert.equal(withoutPaths(text), cut);
  for (const text of KEPT) assert.equal(withoutPaths(text), text);
  assert.equal(withoutPaths(`cannot write to ${homedir()}`), "cannot write to ~");
});

Deno.test("a path in a solver's output is blotted out, and the kind of its fault stays", () => {
  const output = new TextEncoder().encode("10 0RLE0RDULE W0DWWUEWWW read /srv/jane/in\n");
  const blotted = withoutPathWords(output);
  assert.equal(new TextDecoder().decode(blotted), "10 0RLE0RDULE W0DWWUEWWW read ////////////\n");
  assert.deepEqual(check(parseProblem(EXAMPLE), blotted), check(parseProblem(EXAMPLE), output));
});
