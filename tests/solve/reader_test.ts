import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fc from "fast-check";
import { formatProblem, InputError, parseProblem, readProblem } from "../../solve.ts";
import { oddProblems } from "../../tools/lab/inputs/problems.ts";

const CLEAN = "12 30 7 2\n0 29\n11 4\n";
const PROBLEM = {
  rows: 12,
  columns: 30,
  shuttles: 7,
  portals: [{ row: 0, column: 29 }, { row: 11, column: 4 }],
};

/** A source that hands over one byte at a time. */
function trickle(bytes: Uint8Array) {
  let sent = 0;
  const readSync = (into: Uint8Array) => sent < bytes.length ? (into[0] = bytes[sent++], 1) : null;
  return { readSync, isTerminal: () => false };
}

const FORMS = {
  "CRLF": CLEAN.replaceAll("\n", "\r\n"),
  "CR": CLEAN.replaceAll("\n", "\r"),
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16 from PowerShell": Buffer.from(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`, "utf16le"),
  "big-endian UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
  "UTF-16 without a mark": Buffer.from(CLEAN, "utf16le"),
  "tabs": CLEAN.replaceAll(" ", "\t"),
  "no-break spaces": CLEAN.replaceAll(" ", "\u00a0"),
  "no-break spaces in a Windows code page": Buffer.from(CLEAN.replaceAll(" ", "\u00a0"), "latin1"),
  "blank lines": `\n${CLEAN.replaceAll("\n", "\n \n")}`,
  "all numbers on one line": CLEAN.replaceAll("\n", " "),
  "no last newline": CLEAN.trim(),
  "a closing Ctrl-Z": `${CLEAN}\x1a`,
  "a Ctrl-Z right after the last number": `${CLEAN.trim()}\x1a\r\n`,
};

for (const [name, form] of Object.entries(FORMS)) {
  Deno.test(`an input reads the same with ${name}, even byte by byte`, () => {
    assert.deepEqual(parseProblem(form), PROBLEM);
    assert.deepEqual(readProblem(trickle(Buffer.from(form))), PROBLEM);
  });
}

const MISTAKES = {
  "": "the input is empty: M (rows) is missing",
  "2 2 2 1\n0": "the input ends at line 2: the column of portal 0 is missing",
  "2 2 2 1\n0 0\n\n5": 'line 4: extra "5" after the last portal',
  "2 2.5 2 1": 'line 1: N (columns) must be an integer from 1 to 100, not "2.5"',
  "1e1 2 2 1": 'line 1: M (rows) must be an integer from 1 to 100, not "1e1"',
  "2 2 101 1": 'line 1: K (shuttles) must be an integer from 1 to 100, not "101"',
  "2 2 2 5": 'line 1: P (portals) must be an integer from 1 to 4, not "5"',
  "2 2 2 1\r2 0": 'line 2: the row of portal 0 must be an integer from 0 to 1, not "2"',
  "2 2 2 2\n0 1\n0 1": "line 3: portal 1 repeats portal 0 at (0, 1)",
};

for (const [input, message] of Object.entries(MISTAKES)) {
  Deno.test(`the input ${JSON.stringify(input)} is refused with its cause`, () => {
    assert.throws(() => parseProblem(input), { message });
  });
}

Deno.test("an endless stream is refused", () => {
  const endless = { readSync: (into: Uint8Array) => into.fill(32).length, isTerminal: () => false };
  assert.throws(() => readProblem(endless), { message: "the input is larger than 64 KB" });
});

Deno.test("every legal problem survives writing and reading", () => {
  fc.assert(
    fc.property(oddProblems(), (problem) => {
      assert.equal(JSON.stringify(parseProblem(formatProblem(problem))), JSON.stringify(problem));
    }),
    { seed: 6 },
  );
});

Deno.test("damaged bytes give a legal problem or one line of error", () => {
  const noise = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.stringMatching(/^[\d \n.-]{0,4}$/).map((text) => Buffer.from(text)),
  );
  const property = fc.property(fc.nat(20), fc.nat(3), noise, (at, cut, bytes) => {
    let problem;
    try {
      problem = parseProblem(Uint8Array.from([...Buffer.from(CLEAN)].toSpliced(at, cut, ...bytes)));
    } catch (error) {
      assert.ok(error instanceof InputError);
      return assert.match(error.message, /^(line \d+:|the input) [^\p{C}]+$/u);
    }
    const { rows, columns, portals } = problem;
    assert.ok(
      rows <= 100 && columns <= 100 &&
        portals.every(({ row, column }) => row < rows && column < columns),
    );
  });
  fc.assert(property, { seed: 7, numRuns: 5000 });
});
