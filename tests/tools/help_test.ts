import assert from "node:assert/strict";
import { shellTest } from "../support/harness.ts";

shellTest("every command has help with an example, and names a wrong flag", async (scratch) => {
  const { tasks } = JSON.parse(Deno.readTextFileSync(new URL("../../deno.json", import.meta.url)));
  const tools = Object.values<string>(tasks).flatMap((task) => task.match(/tools\/\S+\.ts/) ?? []);
  for (const file of ["solve.ts", ...tools]) {
    const command = `deno run -A "$ROOT/${file}"`;
    assert.match(await scratch.output(`${command} --help`), /^Usage: .*\nExample: /s);
    const { code, err } = await scratch.shell(`${command} --wrong`);
    assert.notEqual(code, 0);
    assert.match(err, /^.*unknown .*"--wrong".*\n$/);
  }
});
