/** Runs the runner on small solvers. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Result } from "../../tools/run/judge.ts";
import { EXAMPLE, EXAMPLE_PLAN, RUN, type Scratch } from "./harness.ts";

/** So loose that a busy machine cannot change a verdict. */
export const LOOSE = "--time-limit 60 --wall-limit 120";
export const GOOD = `printf '${EXAMPLE_PLAN}'`;

/** Judges a shell script on the statement's example. */
export async function judgeScript(scratch: Scratch, script: string, flags = "") {
  scratch.write("my solver.sh", `#!/bin/bash\n${script}\n`);
  scratch.write("cases/1.in", EXAMPLE);
  const { code, out, err } = await scratch.shell(
    `${RUN} "'./my solver.sh'" --tests cases --json ${LOOSE} ${flags}`,
  );
  assert.ok(out, err);
  const results: Result[] = JSON.parse(out).results;
  assert.equal(code, results.every(({ verdict }) => verdict === "A") ? 0 : 1);
  return results[0];
}

export function isRunning(pid: string) {
  const stat = `/proc/${pid.trim()}/stat`;
  return existsSync(stat) && !/\) [ZX] /.test(Deno.readTextFileSync(stat));
}

/** Waits up to a minute for something to come true. */
export async function until(isTrue: () => boolean) {
  for (let tries = 0; tries < 1200 && !isTrue(); tries++) await sleep(50);
  assert.ok(isTrue(), `${isTrue} never came true`);
}
