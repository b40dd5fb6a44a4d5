/** Builds the solver's two standalone binaries. */
import { join, resolve } from "node:path";
import { InputError } from "../solve.ts";
import { note, runCommand } from "./common/cli.ts";
import { runDeno, SOLVER } from "./common/deno.ts";
import { makeFolder, showPath } from "./common/files.ts";
import { install } from "./ship/runtimes.ts";

const help = `Usage: deno task compile [-o FOLDER]

Builds pogruzka, which has no permissions, and pogruzka-files, which reads input.txt
and writes output.txt. If this Deno cannot download its runtime, Deno 1.37.2 builds
them, which needs no download; micromamba installs it in .runtimes/.

  -o, --output FOLDER  where to put them (default: dist)

Example: deno task compile && dist/pogruzka < input.txt
`;

/** By name: the end of its `deno compile` command. */
const BINARIES = {
  "pogruzka": [SOLVER],
  "pogruzka-files": [
    "--allow-read=input.txt,output.txt,output.txt.tmp",
    "--allow-write=output.txt,output.txt.tmp",
    SOLVER,
    "--files",
  ],
};

/** Builds the binaries. False if this Deno lacks the runtime that goes into them. */
async function compileWith(deno: string, folder: string): Promise<boolean> {
  for (const [name, rest] of Object.entries(BINARIES)) {
    const flags = ["--no-config", "--no-lock", "--no-prompt", "--output", resolve(folder, name)];
    const { err, failure } = await runDeno(["compile", ...flags, ...rest], { deno });
    if (failure !== undefined && err.includes("denort")) return false;
    if (failure !== undefined) throw new InputError(failure);
    // Deno 1 leaves a binary open to everybody's writes.
    if (Deno.build.os !== "windows") Deno.chmodSync(join(folder, name), 0o755);
    note(showPath(join(folder, name)));
  }
  return true;
}

await runCommand({
  prefix: "compile:",
  help,
  options: { output: { type: "string", short: "o" } },
  maxArguments: 0,
  failure: 1,
}, async ({ values: { output = "dist" } }) => {
  makeFolder(output);
  if (await compileWith(Deno.execPath(), output)) return 0;
  note(`Deno ${Deno.version.deno} cannot download its runtime, so Deno 1.37.2 compiles`);
  return await compileWith(install("deno-1.37"), output) ? 0 : 1;
});
