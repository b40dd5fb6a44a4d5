/** Sets Wine up, and runs Deno for Windows or the tests under it. */
import { note, runCommand } from "../../common/cli.ts";
import { DENO, isSetUp, runInside, setUp } from "./tree.ts";

const help = `Usage: deno task wine [-- ARGUMENTS]
       deno task test:wine [FILES] [--filter TEXT]

Installs a Debian with Wine 10, MinGW and Deno for Windows in ~/.cache/pogruzka/wine,
unless it is there. It needs root, on Debian, and takes 3 GB. ARGUMENTS go to that Deno.

test:wine runs the tests of the commands, the runner and the store there.

Example: deno task wine && deno task test:wine
`;

const options = { test: { type: "boolean" }, filter: { type: "string" } } as const;

/** The tests that touch the system. The others only compute. */
const SUBJECTS = [
  "solve/program",
  "tools/cases/cases",
  "tools/commands/check",
  "tools/commands/gen",
  "tools/commands/view",
  "tools/judge/data",
  "tools/judge/windows",
  "tools/pogruzka",
  "tools/run/commit",
  "tools/run/loop",
  "tools/run/rival",
  "tools/run/runner",
  "tools/store/prune",
  "tools/store/store",
  "tools/terminal/hints",
];

/** Builds the solvers that the tests of Windows judge, and names their folder to it. */
const BUILD = `set -e
cc() { x86_64-w64-mingw32-gcc "$@"; }
mkdir /tmp/solvers
cc -o /tmp/solvers/Task.exe tests/fixtures/task.c -lpsapi
echo 'int absent(void) { return 0; }' | cc -shared -o /tmp/absent.dll -x c -
echo 'int absent(void); int main(void) { return absent(); }' |
  cc -o /tmp/solvers/needy.exe -x c - -L/tmp -labsent
WINDOWS_SOLVERS='Z:\\tmp\\solvers' exec "$@"`;

function test(files: string[], filter?: string): number | Promise<number> {
  if (!isSetUp()) {
    note("the tests under Wine are skipped: run deno task wine first");
    return 0;
  }
  const picked = files.length > 0 ? files : SUBJECTS.map((name) => `tests/${name}_test.ts`);
  const flags = ["-A", "--parallel", "--no-check", ...filter ? ["--filter", filter] : []];
  return runInside(["sh", "-c", BUILD, "sh", "wine", DENO, "test", ...flags, ...picked]);
}

await runCommand(
  { prefix: "wine:", help, options, maxArguments: Infinity, failure: 2 },
  ({ values, positionals }) => {
    if (values.test) return test(positionals, values.filter);
    setUp();
    return positionals.length > 0 ? runInside(["wine", DENO, ...positionals]) : 0;
  },
);
