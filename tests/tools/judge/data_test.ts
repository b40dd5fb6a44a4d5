import assert from "node:assert/strict";
import { dataIn } from "../../../tools/judge/data.ts";
import { ErrorLog } from "../../../tools/judge/error_log.ts";
import { scratchTest, shellTest } from "../../support/harness.ts";
import { judgeCode, judgeScript } from "../../support/judging.ts";

const read = (...lines: string[]) => dataIn(new TextEncoder().encode(lines.join("\r\n")));

Deno.test("[DATA] lines give numbers as numbers, and all else as text", () => {
  const data = read(
    "[DATA] шаги = 1",
    "a log, with [DATA] inside = 2",
    "[DATA] шаги = 120",
    "  [DATA]end heat=-2.5e-3",
    "[DATA] mode = a = b",
    "[DATA] hash = 18446744073709551615",
    "[DATA] huge = 1e999",
    "[DATA] blank =",
    "[DATA] = 5",
    "[DATA] __proto__ = 0x10",
  );
  assert.deepEqual(Object.entries(data), [
    ["шаги", 120],
    ["end heat", -0.0025],
    ["mode", "a = b"],
    ["hash", "18446744073709551615"],
    ["huge", "1e999"],
    ["blank", ""],
    ["__proto__", "0x10"],
  ]);
});

Deno.test("[DATA] has 32 names of 40 characters at most, and values of 200", () => {
  const many = Array.from({ length: 40 }, (_, i) => `[DATA] n${i} = ${i}`);
  const data = read(...many, "[DATA] n0 = 7");
  assert.deepEqual([Object.keys(data).length, data.n0, data.n31], [32, 7, 31]);
  const name = "n".repeat(40);
  assert.deepEqual(read(`[DATA] ${name}n = 1`, `[DATA] ${name} = ${"v".repeat(201)}`), {
    [name]: "v".repeat(200),
  });
});

Deno.test("colour codes and direction marks hide no line and no number", () => {
  const data = read(
    "\x1b[32m[DATA]\x1b[0m a = \x1b[33m1\x1b[39m",
    "\u200e[\x1b[1mDATA\x1b[m] b=\u202a2",
  );
  assert.deepEqual(data, { a: 1, b: 2 });
});

/** Sends a text through a log in chunks of one size. */
function logged(text: string, size = 65536) {
  const bytes = new TextEncoder().encode(text);
  const log = new ErrorLog();
  for (let at = 0; at < bytes.length; at += size) log.add(bytes.subarray(at, at + size));
  const { data, text: kept } = log.end();
  return { data, kept: new TextDecoder().decode(kept) };
}

const MEGABYTE = 1024 * 1024;

Deno.test("a stream gives the same data and text however it falls into chunks", () => {
  const text = "[DATA] шаг = 12\r\nlog [DATA] no = 1\n50%\r\x1b[1m[DATA] b = ёж\n[DATA] c = 345";
  for (let size = 1; size <= text.length; size++) {
    assert.deepEqual(logged(text, size), { data: { шаг: 12, b: "ёж", c: 345 }, kept: text });
  }
  const bar = `${"50%\r".repeat(10_000)}[DATA] a = 1\n`;
  assert.deepEqual(logged(bar, 40_005).data, { a: 1 });
  const long = `[DATA] a = ${"v".repeat(MEGABYTE)}[DATA] b = 1\n[DATA] c = 2\n`;
  assert.deepEqual(logged(long).data, { a: "v".repeat(200), c: 2 });
});

Deno.test("over 1 MB, whole lines of the start and the end are kept, and the cut is marked", () => {
  const lines = Array.from({ length: 200_000 }, (_, i) => `[DATA] step = ${i}\n`).join("");
  assert.equal(logged(lines.slice(0, MEGABYTE)).kept, lines.slice(0, MEGABYTE));
  const [head, cut, tail] = logged(lines).kept.split(/^\[pogruzka cut (\d+) bytes here\]\n/m);
  assert.ok(lines.startsWith(head) && lines.endsWith(`\n${tail}`));
  assert.equal(head.length + Number(cut) + tail.length, lines.length);
  assert.deepEqual([head, tail].map(({ length }) => Math.ceil(length / 1024)), [960, 64]);
  assert.match(logged("x".repeat(MEGABYTE + 1)).kept, /^x+\n\[pogruzka cut 1 bytes here\]\nx+$/);
});

scratchTest("a result has the last value, even if it fell in the cut", async (scratch) => {
  const { data } = await judgeCode(
    scratch,
    `const log = "log\\n".repeat(300000);
    console.error("[DATA] шаги = 1\\n" + log + "[DATA] шаги = 3\\n" + log); good();`,
  );
  assert.deepEqual(data, { шаги: 3 });
});

Deno.test("no cut splits a character, in a value or in a line of over 1 MB", () => {
  const name = "😀".repeat(40);
  const value = `${"v".repeat(199)}😀`;
  assert.deepEqual(read(`[DATA] ${name} = ${value}😀`), { [name]: value });
  for (const edge of ["", "x", "xx"]) {
    const { kept } = logged(edge + "€".repeat(MEGABYTE / 2) + edge);
    assert.match(kept, /^x*€+\n\[pogruzka cut \d+ bytes here\]\n€+x*$/);
  }
});

const HALF_WRITTEN = "[DATA] steps = 1200\n[DATA] steps = 13";

const ENDS = [
  ["exits", "exit 0", 13],
  ["exits with 1", "exit 1", 13],
  ["is killed by a signal", "kill -SEGV $$", 1200],
  ["reports that its child was killed", "exit 139", 1200],
  ["is stopped at a limit", "while :; do :; done", 1200],
] as const;

for (const [how, end, steps] of ENDS) {
  const fate = steps === 13 ? "counts" : "is left out";
  shellTest(`a last line without an end ${fate} if the solver ${how}`, async (scratch) => {
    const script = `printf '${HALF_WRITTEN}' >&2; ${end}`;
    const { data } = await judgeScript(scratch, script, "--no-save --time-limit 0.2");
    assert.deepEqual(data, { steps });
  });
}

Deno.test("a half-written line gives no data in a saved standard error either", () => {
  assert.deepEqual(dataIn(new TextEncoder().encode(HALF_WRITTEN), false), { steps: 1200 });
});
