/** The system's faults, which end a run with one line and give no verdict. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import {
  limitFiles,
  permitted,
  POGRUZKA,
  scratchTestUnless,
  shellTest,
} from "../../support/harness.ts";
import { GOOD, judgeScript, LOOSE } from "../../support/judging.ts";

shellTest("a solver that cannot be started gets one line, and no verdict", async (scratch) => {
  const run = `ulimit -n 40; ${POGRUZKA} run true -i 1-16 --jobs 16 --no-save`;
  await scratch.refuses(run, 2, /^run: a solver could not be started: Too many open files\n$/);
});

shellTest("a full scratch disk gets one plain line", async (scratch) => {
  const run = `env -u NO_COLOR ${POGRUZKA} run "head -c 99999 /dev/zero" -i 1 --no-save`;
  const line = /^run: the solver could not be run in [\w/.-]+: File too large\n$/;
  await scratch.refuses(`trap '' XFSZ; ${limitFiles(8)}; ${run}`, 2, line);
});

const UNSTARTABLE = [
  ["is removed", 'mv "$0" "$0.old"', "(not found|No such file or directory)"],
  ["may not be run for the moment", 'chmod -x "$0"', "Permission denied"],
  ["is half built", 'printf "\\177ELF\\0\\0" > "$0.new"; SWAP', "Exec format error"],
  ["has CRLF line ends", 'printf "#!/bin/sh\\r\\n" > "$0.new"; SWAP', "the interpreter .* missing"],
];

for (const [how, change, cause] of UNSTARTABLE) {
  shellTest(`a program that ${how} is the system's fault, and gets no R`, async (scratch) => {
    const script = change.replace("SWAP", 'chmod +x "$0.new"; mv "$0.new" "$0"');
    for (const flags of ["", "--wall-only"]) {
      scratch.write("sol", `#!/bin/sh\n${GOOD}; ${script}\n`);
      const run = `${POGRUZKA} run ./sol -i 1-3 --no-save --jsonl ${LOOSE} ${flags}`;
      const { code, out, err } = await scratch.shell(run);
      assert.deepEqual([code, JSON.parse(out).verdict], [2, "A"]);
      assert.match(err, new RegExp(`^run: the solver could not be run .*: sol: ${cause}$`, "m"));
    }
  });
}

shellTest("a solver's own missing command is still an R", async (scratch) => {
  const { verdict, message } = await judgeScript(scratch, "exec ./absent", "--no-save");
  assert.deepEqual([verdict, message.split(":")[0]], ["R", "exit code 127"]);
});

const MOUNT = "mount -t tmpfs -o size=64k none disk";

/** Makes `disk` a small file system for one command, which needs the right to mount. */
const onSmallDisk = (command: string) =>
  `mkdir -p disk; unshare -rm sh -c '${MOUNT} && TMPDIR="$PWD/disk" ${command}'`;

const CANNOT_MOUNT = permitted && Deno.build.os === "linux" &&
    new Deno.Command("sh", { args: ["-c", "unshare -rm true"] }).outputSync().success
  ? false
  : "needs Linux and the right to mount";

const LONG_PLAN = `{ ${GOOD}; yes '' | head -c 99999; }`;

const WRITERS = {
  "fails": `${LONG_PLAN} > output.txt`,
  "does not notice": `${LONG_PLAN} > output.txt 2> /dev/null; true`,
  "removes its draft": `${LONG_PLAN} > draft || { : > draft; exit 1; }`,
};

for (const [how, script] of Object.entries(WRITERS)) {
  const run = `${POGRUZKA} run ./sol --files -i 1 --no-save ${LOOSE}`;
  const fault = (cause: string) => new RegExp(`^run: the solver could not be run .*: ${cause}\n$`);

  scratchTestUnless(
    CANNOT_MOUNT,
    `with --files, a full disk is the system's fault if the solver ${how}`,
    async (scratch) => {
      scratch.write("sol", `#!/bin/sh\n${script}\n`);
      await scratch.refuses(onSmallDisk(run), 2, fault("No space left on device"));
    },
  );

  shellTest(
    `with --files, a limit on a file's size is the system's fault if the solver ${how}`,
    async (scratch) => {
      scratch.write("sol", `#!/bin/sh\n${script}\n`);
      // Under the limit, Deno could not compile the kit for the first time.
      await scratch.output(`${POGRUZKA} run --help`);
      await scratch.refuses(`${limitFiles(64)}; ${run}`, 2, fault("File too large"));
    },
  );
}

shellTest(
  "a limit on a file's size kills no runner when Deno adds to its cache",
  async (scratch) => {
    // This cache lacks the code that only the fault's path uses, and is already past the limit.
    const env = { DENO_DIR: scratch.file("cache") };
    const run = `${POGRUZKA} run ./sol --files -i 1 --no-save ${LOOSE}`;
    scratch.write("sol", `#!/bin/sh\n${WRITERS.fails}\n`);
    await scratch.output(run, { env });
    await scratch.refuses(`${limitFiles(64)}; ${run}`, 2, /File too large\n$/, { env });
  },
);

scratchTestUnless(CANNOT_MOUNT, "a small disk with room changes no verdict", async (scratch) => {
  const verdicts = { A: `${GOOD} > output.txt`, P: "true", R: "exit 1" };
  for (const [verdict, script] of Object.entries(verdicts)) {
    scratch.write("sol", `#!/bin/sh\n${script}\n`);
    const run = `${POGRUZKA} run ./sol --files -i 1 --no-save --jsonl ${LOOSE}`;
    assert.equal(JSON.parse((await scratch.shell(onSmallDisk(run))).out).verdict, verdict);
  }
});

shellTest("a solver that only talks of a full disk gets its R", async (scratch) => {
  const script = "echo No space left on device >&2; exit 1";
  assert.equal((await judgeScript(scratch, script, "--files --cwd . --no-save")).verdict, "R");
  assert.deepEqual(readdirSync(scratch.path).sort(), ["cases", "my solver.sh"]);
});
