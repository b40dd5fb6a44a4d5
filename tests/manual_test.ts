import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT, shellTest } from "./support/harness.ts";
import { LOOSE } from "./support/judging.ts";

/** Commands that take long, or download. With MANUAL=all the test runs them too, but for itself. */
const SLOW = /npx|deno task|--seed 1000/;

const read = (page: string) => Deno.readTextFileSync(join(ROOT, page));

/** The README, and the pages in the order of its table. */
function pages() {
  const links = read("README.md").matchAll(/^\| \[.*?\]\((.*?)\)/gm);
  return ["README.md", ...[...links].map(([, page]) => page)];
}

shellTest("the manual's quick commands work in their order, in a fresh copy", async (scratch) => {
  const skipped = Deno.env.get("MANUAL") === "all" ? /task test/ : SLOW;
  const commands = pages().flatMap((page) => read(page).match(/(?<=^```sh\n).*?(?=\n```)/gms) ?? [])
    .flatMap((block) => block.split("\n"))
    .filter((line) => !skipped.test(line));
  assert.ok(commands.length >= 18, commands.join("\n"));
  await scratch.output(`set -exo pipefail
    mkdir clone; tar -C "$ROOT" -c deno.json deno.lock solve.ts lib tools golden README.md | tar -xC clone
    export DENO_INSTALL_ROOT="$PWD/home" PATH="$PWD/home/bin:$PATH"; cd clone
    # A busy machine must not change a verdict.
    pogruzka() { if [ "$1" = run ]; then set -- "$@" ${LOOSE}; fi; command pogruzka "$@"; }
    ${commands.join("\n")}`);
});

shellTest("every link of the manual leads to a file and a heading", () => {
  for (const page of pages()) {
    for (const [, file, anchor] of read(page).matchAll(/\]\((?!https:)([^#)]*)#?(.*?)\)/g)) {
      const text = read(file === "" ? page : join(page, "..", file));
      const heading = new RegExp(`^#+ ${anchor.replaceAll("-", " ")}$`, "im");
      assert.ok(anchor === "" || heading.test(text), `${page}: ${file}#${anchor}`);
    }
  }
});
