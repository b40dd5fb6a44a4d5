/** Runs the runner on small solvers. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Result } from "../../tools/results/result.ts";
import { EXAMPLE, EXAMPLE_PLAN, pogruzka, type Scratch } from "./harness.ts";

/** So loose that a busy machine cannot change a verdict. */
export const LOOSE = "--time-limit 60 --wall-limit 120";
export const GOOD = `printf '${EXAMPLE_PLAN}'`;

/** What the code of a {@link solver} may use. */
const PRELUDE = `const input = () => new Response(Deno.stdin.readable).text();
const good = () => console.log(${JSON.stringify(EXAMPLE_PLAN.trimEnd())});
const sleep = (seconds) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
`;

/**
 * Writes a solver for any system, and returns its COMMAND. Its JavaScript may call `good()` to
 * print the example's plan, `await input()` and `await sleep(seconds)`.
 */
export function solver(scratch: Scratch, code: string, name = "sol.js") {
  scratch.write(name, PRELUDE + code);
  return `deno run -A --no-config "${name}"`;
}

/** Judges a COMMAND on the statement's example, and on any other input in `cases`. */
export async function judgeCommand(scratch: Scratch, command: string, flags = "") {
  scratch.write("cases/1.in", EXAMPLE);
  const call = pogruzka(`run --tests cases --json ${LOOSE} ${flags}`, command);
  const { code, out, err } = await scratch.shell(call);
  assert.ok(out, err);
  const results: Result[] = JSON.parse(out).results;
  assert.equal(code, results.every(({ verdict }) => verdict === "A") ? 0 : 1);
  return results[0];
}

/** Judges the JavaScript of a {@link solver} so. */
export function judgeCode(scratch: Scratch, code: string, flags = "") {
  return judgeCommand(scratch, solver(scratch, code), flags);
}

/** Judges a bash script so. */
export function judgeScript(scratch: Scratch, script: string, flags = "") {
  scratch.write("my solver.sh", `#!/bin/bash\n${script}\n`);
  return judgeCommand(scratch, "'./my solver.sh'", flags);
}

export function isRunning(pid: string) {
  const stat = `/proc/${pid.trim()}/stat`;
  return existsSync(stat) && !/\) [ZX] /.test(Deno.readTextFileSync(stat));
}

/** Waits up to a minute for something to come true. */
export async function until(isTrue: () => boolean) {
  const deadline = Date.now() + 60_000;
  while (!isTrue() && Date.now() < deadline) await sleep(50);
  assert.ok(isTrue(), `${isTrue} never came true`);
}

/** Runs a command in bash, and presses Ctrl-C once its standard error has some words. */
export async function interrupted(scratch: Scratch, command: string, words: string) {
  await using child = scratch.start(`exec setsid ${command} 2> log`);
  await until(() => scratch.has("log") && scratch.read("log").includes(words));
  Deno.kill(-child.pid, "SIGINT"); // A terminal signals the whole group.
  const { code, stdout } = await child.output();
  return { code, out: new TextDecoder().decode(stdout) };
}
