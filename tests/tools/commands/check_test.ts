import assert from "node:assert/strict";
import {
  CHECK,
  EXAMPLE,
  EXAMPLE_PLAN,
  pogruzka,
  scratchTest,
  shellTest,
} from "../../support/harness.ts";

scratchTest("the checker gives the jury's exit codes and prefixes", async (scratch) => {
  scratch.write("in", EXAMPLE);
  scratch.write("out", EXAMPLE_PLAN);
  scratch.write("bad", "1 0 0");
  await scratch.refuses(pogruzka("check in out never-read"), 0, /^ok T = 10/);
  await scratch.refuses(pogruzka("check in bad"), 1, /^wrong answer tick 0: shuttle 1 .* \(0, 0\)/);
  await scratch.refuses(
    pogruzka("check in missing"),
    2,
    /^wrong output format missing: No such file/,
  );
  await scratch.refuses(pogruzka("check in ."), 2, /^wrong output format .*folder/);
  await scratch.refuses(pogruzka("check out out"), 3, /^FAIL out: line 2: N/);
  await scratch.refuses(pogruzka("check . out"), 3, /^FAIL .*folder/);
  await scratch.refuses(pogruzka("check in"), 3, /^FAIL give INPUT and OUTPUT/);
});

shellTest("the checker reads pipes, and refuses endless ones", async (scratch) => {
  scratch.write("in", EXAMPLE);
  scratch.write("out", EXAMPLE_PLAN);
  await scratch.refuses(`${CHECK} <(cat in) <(cat out)`, 0, /^ok /);
  await scratch.refuses(`cat out | ${CHECK} in /dev/stdin`, 0, /^ok /);
  await scratch.refuses(`mkfifo pipe; cat in > pipe & ${CHECK} pipe - < out`, 0, /^ok /);
  await scratch.refuses(`${CHECK} in <(yes 2>/dev/null)`, 2, /larger than 32 MB/);
  await scratch.refuses(`${CHECK} <(yes 2>/dev/null) out`, 3, /larger than 64 KB/);
});

scratchTest("--explain shows the bound, the portals and the shuttle-ticks", async (scratch) => {
  scratch.write("in", EXAMPLE);
  scratch.write("out", EXAMPLE_PLAN);
  const text = await scratch.output(pogruzka("check in out --explain"));
  assert.match(
    text,
    /^No plan can be shorter.\n\nT = 10, bound = 8.*\nThe bound is set by the portals/,
  );
  assert.match(text, /^0 +\(0, 0\) +3 +60.0% +9$/m);
  assert.match(text, /^shortest trips +1 +12 +1 +14 +70.0%$/m);
});
