import assert from "node:assert/strict";
import { describeCrash } from "../../../tools/judge/crash.ts";
import { IS_WINDOWS, NO_PERMISSION, permitted, testUnless } from "../../support/harness.ts";

const told = (stderr: string, code = 1) =>
  describeCrash({ code, signal: null }, new TextEncoder().encode(stderr));

/** By file: what g++ 12, Python 3.11, Java 17, Rust 1.95, Node 20 or Deno 2.9 printed. */
const CAUSES = {
  "asan-heap": "AddressSanitizer: heap-buffer-overflow /sol/sol.cpp:10 in main",
  "asan-null": "AddressSanitizer: SEGV /sol/sol.cpp:13 in main",
  "cpp-assert": "sol: sol.cpp:9: int main(int, char**): Assertion `v.size() > 5' failed.",
  "cpp-debug":
    "attempt to subscript container with out-of-bounds index 3, but container only holds 3 elements.",
  "cpp-throw":
    "std::out_of_range: vector::_M_range_check: __n (which is 97) >= this->size() (which is 3)",
  "cpp-throw-int": "terminate called after throwing an instance of 'int'",
  "deno": "TypeError: Cannot read properties of null (reading 'x')",
  "deno-heap": "Fatal JavaScript out of memory: Reached heap limit",
  "deno-syntax": "SyntaxError: Expression expected",
  "java": "java.lang.ArrayIndexOutOfBoundsException: Index 3 out of bounds for length 3",
  "java-cause": "java.lang.ArrayIndexOutOfBoundsException: Index 4 out of bounds for length 3",
  "java-class": "java.lang.ClassNotFoundException: Absent",
  "node": "TypeError: Cannot read properties of null (reading 'x')",
  "node-file": "Error: ENOENT: no such file or directory, open 'map.txt'",
  "node-heap": "Reached heap limit Allocation failed - JavaScript heap out of memory",
  "node-string": "no lane",
  "python-chain": "ValueError: no lane",
  "python-syntax": "SyntaxError: '(' was never closed",
  "rust": "panicked at sol.rs:3:134: index out of bounds: the len is 1 but the index is 1",
  "rust-backtrace": "panicked at sol.rs:3:14: assertion `left == right` failed",
  "rust-memory": "memory allocation of 4503599627370496 bytes failed",
  "rust-stack": "fatal runtime error: stack overflow, aborting",
  "ubsan":
    "sol.cpp:11:28: runtime error: signed integer overflow: 100 * 100000000 cannot be represented in type 'int'",
  "ubsan-then-assert": "san: sol.cpp:14: int main(int, char**): Assertion `v.empty()' failed.",
};

/** Lines of a solver's own that only look like errors. */
const LOG = "Error: 0.25\nerror: 3 of 10\nCaused by: a jam at 3, 4\n";

testUnless(!permitted && NO_PERMISSION, "an R names the error in each runtime's report", () => {
  for (const [name, cause] of Object.entries(CAUSES)) {
    const report = Deno.readTextFileSync(
      new URL(`../../fixtures/crashes/${name}.txt`, import.meta.url),
    );
    for (const text of [report, LOG + report, report.replaceAll("\n", "\r\n")]) {
      assert.equal(told(text), `exit code 1: ${cause}`, name);
    }
  }
});

Deno.test("with no report, an R has the end of the last line", () => {
  assert.equal(told(`${LOG}no lane\x07\n\n`), "exit code 1: no lane\\u{7}");
  assert.equal(told(`log\r${"a".repeat(300)}\n`), `exit code 1: ${"a".repeat(300)}`);
  assert.equal(told(`log\rb${"a".repeat(300)}\n`), `exit code 1: …${"a".repeat(300)}`);
});

Deno.test("of a long error an R has the start", () => {
  const error = `Error: ${"a".repeat(293)}`;
  assert.equal(told(`${error}\n    at f`), `exit code 1: ${error}`);
  assert.equal(told(`${error}${"b".repeat(1e6)}\n    at f`), `exit code 1: ${error}…`);
});

Deno.test("a signal is named, also where a shell reports it", () => {
  assert.equal(
    describeCrash({ code: 0, signal: "SIGABRT" }, new Uint8Array()),
    "killed by SIGABRT",
  );
  assert.equal(told("", 139), IS_WINDOWS ? "exit code 139" : "exit code 139 (SIGSEGV)");
});

Deno.test("the summary of Clang's UBSan does not hide the error", () => {
  const error = "a.cpp:1:2: runtime error: division by zero";
  const summary = "SUMMARY: UndefinedBehaviorSanitizer: undefined-behavior a.cpp:1:2 in";
  assert.equal(told(`${error}\n${summary}\n`), `exit code 1: ${error}`);
});

Deno.test("a status of Windows is named, and a dialog's text is one line", () => {
  assert.equal(told("", -1073741819), "an access violation (0xC0000005)");
  assert.equal(told("", -1), "exit code -1");
  assert.equal(
    describeCrash({ code: 1, signal: null, dialog: "Debug Error!\n\nabort()" }, new Uint8Array()),
    "stopped at a dialog: Debug Error! abort()",
  );
});

Deno.test("an R's message is cut between characters", () => {
  const long = `${"😀".repeat(400)}a`;
  assert.equal(told(long), `exit code 1: …${"😀".repeat(299)}a`);
  assert.equal(told(`Error: ${long}\n    at f`), `exit code 1: Error: ${"😀".repeat(293)}…`);
});

Deno.test("an unlisted status is hexadecimal, and .NET's has a name and its exception", () => {
  assert.equal(told("", 0xc0000096 | 0), "exit code 0xC0000096");
  assert.equal(told("", 0x40000015), "exit code 0x40000015");
  const error = "System.InvalidOperationException: no lane";
  for (const start of ["Unhandled exception.", "\r\nUnhandled Exception:"]) {
    assert.equal(
      told(`${start} ${error}\r\n   at Program.Main()\r\n`, -532462766),
      `an uncaught .NET exception (0xE0434352): ${error}`,
    );
  }
});
