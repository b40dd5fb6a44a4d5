import assert from "node:assert/strict";
import { problemOf } from "../../../lib/suite.ts";
import { formatPlan, formatProblem, solve } from "../../../solve.ts";
import { SOLVER } from "../../../tools/common/deno.ts";
import { makeSubmission, TRIAL_TESTS } from "../../../tools/ship/submission.ts";
import { type Scratch, shellTest, toolTest } from "../../support/harness.ts";
import { runtimeTest } from "../../support/runtimes.ts";

const EFFORT = 0.15;
const SUBMISSION = 'deno run -A "$ROOT/tools/submission.ts"';
const PROBLEMS = [problemOf(68), problemOf(53)];
const PLANS = PROBLEMS.map((problem) => formatPlan(solve(problem, { effort: EFFORT })));

let scripts: Promise<string[]> | undefined;

/** Puts the submission, and the one for files, into the scratch folder. */
async function handIn(scratch: Scratch) {
  scripts ??= Promise.all(
    [false, true].map((files) => makeSubmission(SOLVER, { effort: EFFORT, files })),
  );
  const [plain, files] = await scripts;
  scratch.write("Main.js", plain);
  scratch.write("Main.ts", plain);
  scratch.write("files.js", files);
}

async function assertPlans(scratch: Scratch, command: string) {
  for (const [i, problem] of PROBLEMS.entries()) {
    scratch.write("input.txt", formatProblem(problem));
    assert.equal(await scratch.output(`rm -f output.txt; { ${command}; } < input.txt`), PLANS[i]);
  }
}

async function assertAccepted(scratch: Scratch, run: string) {
  await handIn(scratch);
  await assertPlans(scratch, `${run} Main.js ONLINE_JUDGE --effort 0 --help`);
  await assertPlans(scratch, `${run} files.js < /dev/null && cat output.txt`);
  await scratch.refuses(`echo 2 x | ${run} Main.js`, 1, /^solve: standard input: line 1: N/);
}

const DENO_RUN = "run --quiet --allow-read=. --allow-write=.";

shellTest("the task writes a small, plain script with its settings built in", async (scratch) => {
  await scratch.output(`${SUBMISSION} --effort ${EFFORT}`);
  const script = scratch.read("dist/submission.js");
  assert.ok(script.length <= 65_536);
  assert.equal(script.match(/[^\n -~]|\b(import|export)\b/)?.[0], undefined);
  await assertPlans(scratch, "deno run dist/submission.js");
  await scratch.refuses(`${SUBMISSION} --seconds 0`, 1, /seconds must be a number above 0/);
  await scratch.refuses(`${SUBMISSION} -o "$ROOT/solve.ts"`, 1, /would replace solve.ts/);
});

shellTest("the flags for trying changes are built into nothing, and say so", async (scratch) => {
  for (const task of [SUBMISSION, 'deno run -A "$ROOT/tools/compile.ts"']) {
    await scratch.refuses(`${task} --stream 1`, 1, /unknown flag "--stream"/);
    await scratch.refuses(`${task} --weight noise=1`, 1, /unknown flag "--weight"/);
  }
  assert.ok(!scratch.has("dist"));
});

shellTest("a submission that is too large, or gives other plans, is refused", async (scratch) => {
  const changed = (line: string) => {
    scratch.write("solve.ts", `${Deno.readTextFileSync(SOLVER)}\n${line}\n`);
    return makeSubmission(scratch.file("solve.ts"), { effort: 0 });
  };
  await assert.rejects(changed(`console.error("${"x".repeat(30_000)}");`), /too large/);
  assert.equal(new Set(TRIAL_TESTS).size, 4);
  for (const test of TRIAL_TESTS) {
    const input = JSON.stringify(formatProblem(problemOf(test)));
    const isSpoiled = `!import.meta.main && Deno.readTextFileSync("input.txt") === ${input}`;
    await assert.rejects(
      changed(`if (${isSpoiled}) console.log();`),
      new RegExp(`plan for test ${test} is not that of solve.ts`),
    );
  }
});

shellTest("this Deno checks and runs the submission, and so does Node", async (scratch) => {
  await assertAccepted(scratch, `deno ${DENO_RUN}`);
  await assertAccepted(scratch, "node");
  await scratch.output("deno check Main.ts");
});

const ONE_FILE = "run --quiet --allow-read=input.txt --allow-write=output.txt";

toolTest(
  ["script"],
  "a judge that lets only output.txt be written gets the plan",
  async (scratch) => {
    await handIn(scratch);
    await assertPlans(scratch, `deno ${ONE_FILE} files.js && cat output.txt`);
    await assertPlans(scratch, `deno run -R=input.txt -W files.js && cat output.txt`);
    await assertPlans(
      scratch,
      `deno run -RW --deny-write=output.txt.tmp files.js && cat output.txt`,
    );
    // At a terminal Deno would ask about each path that it has no permission for.
    const onTerminal = `script -qec 'deno ${ONE_FILE} files.js' /dev/null > log`;
    await assertPlans(scratch, `${onTerminal} && ! grep -i access log && cat output.txt`);
    assert.ok(!scratch.has("output.txt.tmp"));
  },
);

shellTest("so does one whose folder takes no new file, or renames none", async (scratch) => {
  await handIn(scratch);
  const failing = (call: string, code: string) => {
    scratch.write(
      "judge.js",
      `const fs = require("fs"), real = fs.${call};
      fs.${call} = (path, ...rest) => {
        if (path === "output.txt") return real(path, ...rest);
        throw Object.assign(new Error("${code}: refused"), { code: "${code}" });
      };`,
    );
    return "seq 99999 > output.txt; node -r ./judge.js files.js";
  };
  await assertPlans(scratch, `${failing("writeFileSync", "EROFS")} && cat output.txt`);
  await assertPlans(scratch, `${failing("renameSync", "EBUSY")} && cat output.txt`);
  await scratch.refuses(failing("writeFileSync", "ENOSPC"), 1, /^solve: output.txt: Refused/);
  assert.match(scratch.read("output.txt"), /^1\n2\n.*99999\n$/s);
  assert.ok(!scratch.has("output.txt.tmp"));
});

for (const runtime of ["deno-1.37", "deno-1.46", "deno-2.1"] as const) {
  runtimeTest(
    runtime,
    `${runtime} checks and runs solve.ts and the submission`,
    async (scratch, deno) => {
      await assertAccepted(scratch, `${deno} ${DENO_RUN}`);
      await assertPlans(scratch, `${deno} ${ONE_FILE} files.js && cat output.txt`);
      await scratch.output(`cp "$ROOT/solve.ts" . && ${deno} check solve.ts Main.ts`);
      await assertPlans(scratch, `${deno} run solve.ts --effort ${EFFORT} ONLINE_JUDGE ATCODER`);
      const timed = await scratch.shell(`${deno} run solve.ts --seconds 0.001 < input.txt`);
      assert.match(timed.err, /^solve: --effort [\d.]+ gives this plan$/m);
    },
  );
}

for (const runtime of ["bun-1.1", "bun"] as const) {
  runtimeTest(runtime, `${runtime} runs the submission and solve.ts`, async (scratch, bun) => {
    await assertAccepted(scratch, bun);
    await assertPlans(scratch, `cp "$ROOT/solve.ts" . && ${bun} solve.ts --effort ${EFFORT}`);
  });
}

shellTest("a Node without getBuiltinModule, as 21 is, runs the submission", async (scratch) => {
  await handIn(scratch);
  scratch.write("old.js", "delete process.getBuiltinModule;");
  await assertPlans(scratch, "node -r ./old.js Main.js");
});

shellTest(
  "a Node that throws at a pipe's end, as early 18 does on Windows, runs it too",
  async (scratch) => {
    await handIn(scratch);
    const throwing = (code: string) => {
      scratch.write(
        "old.js",
        `const fs = require("fs"), real = fs.readSync;
      fs.readSync = (descriptor, ...rest) => {
        const count = real(descriptor, ...rest);
        if (count > 0 || descriptor !== 0) return count;
        throw Object.assign(new Error("${code}: it failed, read"), { code: "${code}" });
      };`,
      );
      return "cat input.txt | node -r ./old.js Main.js";
    };
    await assertPlans(scratch, throwing("EOF"));
    await scratch.refuses(throwing("EIO"), 1, /^solve: standard input: It failed$/m);
  },
);

runtimeTest(
  "node-18",
  "Node 18 runs the submission, and explains a module",
  async (scratch, node) => {
    await assertAccepted(scratch, node);
    await scratch.refuses(`cp Main.js Main.mjs; ${node} Main.mjs`, 1, /needs Node 20.16/);
  },
);

runtimeTest("tsc", "tsc compiles the submission for Node", async (scratch, tsc) => {
  await handIn(scratch);
  const flags = "--target ESNext --module NodeNext --moduleResolution nodenext --noEmitOnError";
  await scratch.output(`rm Main.js && ${tsc} Main.ts ${flags}`);
  await assertPlans(scratch, "node Main.js");
});
