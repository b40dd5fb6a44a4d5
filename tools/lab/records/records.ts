/** Looks for shorter plans of the jury's tests, and makes them the records. */
import { describeOrigin, type Origin } from "../../../lib/records.ts";
import { JURY_SEED, problemOf } from "../../../lib/suite.ts";
import { InputError, lowerBound } from "../../../solve.ts";
import { describeFlags, note, runCommand } from "../../common/cli.ts";
import { print, quote } from "../../common/io.ts";
import { PINS } from "../pins.ts";
import { Solvers } from "../../common/pool/solvers.ts";
import { counted, sumOf } from "../../common/table.ts";
import { JOBS_FLAG, TEST_FLAG, testsIn } from "../flags.ts";
import { versionOf } from "../../run/version.ts";
import { DEFAULT_STORE } from "../../store/store.ts";
import { BLANK_NOTE } from "../../terminal/calls.ts";
import { alignTable, offerRecord, recordedTicks } from "./book.ts";
import { entriesOf, takeEntry, takeFromStore } from "./intake.ts";
import { nextProspect, Prospect } from "./prospects.ts";
import { readTable } from "./table.ts";
import { turned, turnedBack } from "./turns.ts";

const DEFAULT_MINUTES = 10;

/** Two weeks, which a timer can still count. */
const MAX_MINUTES = 20_160;

const options = {
  minutes: {
    type: "string",
    value: "X",
    help:
      `how long to search; 0 only takes plans in (default: ${DEFAULT_MINUTES}, or 0 with a PLAN)`,
  },
  test: TEST_FLAG,
  note: { type: "string", value: "TEXT", help: "how the plans were found, and by whom" },
  store: {
    type: "string",
    value: "DIR",
    help: `the saved runs to take plans from (default: ${DEFAULT_STORE}, or none with a PLAN)`,
  },
  jobs: JOBS_FLAG,
} as const;

const help = `Usage: deno task records [OPTION...]
       deno task records PLAN... --note TEXT

Looks for shorter plans of the tests of seed ${JURY_SEED}. It first takes any from a store,
or from the files PLAN, which may be packed as *.gz; it finds the test of each.
Then it runs solve.ts with other streams, on turned floors and at high efforts.
Each shorter plan that the checker accepts goes to golden/records at once, and its T
to the table in lib/records.json. Ctrl-C ends the search, and keeps all that it found.

${describeFlags(options)}

Example: deno task records --minutes 30
`;

function parseMinutes(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= MAX_MINUTES) return Number(text);
  throw new InputError(`--minutes must be a number from 0 to ${MAX_MINUTES}, not ${quote(text)}`);
}

/** The origin that `--note` gives. Plans in files need one, since it cannot be told later. */
function parseNote(text: string | undefined, hasFiles: boolean): Origin {
  if (text === BLANK_NOTE || (text === undefined && !hasFiles)) return null;
  if (!text?.trim()) throw new InputError("say with --note TEXT how the plans were found");
  return { note: text.trim() };
}

function prospectsOf(tests: readonly number[]): Prospect[] {
  return readTable()
    .filter(({ test, status }) => status === "open" && tests.includes(test))
    .map(({ test, T }) =>
      new Prospect(test, lowerBound(problemOf(test)).ticks, T, PINS[test - 1].T)
    );
}

/** Solves a test once more, and offers the plan. `solver` is the hash of solve.ts. */
async function tryOnce(solvers: Solvers, solver: string, prospect: Prospect): Promise<void> {
  const { test } = prospect;
  const next = prospect.begin();
  const { turn, stream, effort } = next;
  const problem = turned(problemOf(test), turn);
  const outcome = await solvers.solveOne({ problem, stream, effort, keepsPlan: true });
  const found = { solver, effort: outcome.stoppedAt ?? effort, stream, turn };
  if (outcome.fault !== null) {
    return note(`test ${test}: no plan (${describeOrigin(found)}): ${outcome.fault}`);
  }
  offerRecord(test, turnedBack(outcome.plan!, turn), found);
  prospect.learn(next, outcome.ticks);
}

/**
 * Keeps every thread busy until the time is up, and returns the number of tries.
 * At the end, or at an interruption, the tries under way hand in the plans that they have.
 */
async function search(
  solvers: Solvers,
  prospects: readonly Prospect[],
  minutes: number,
  interrupted: AbortSignal,
): Promise<number> {
  let isOver = false;
  const end = (): void => {
    isOver = true;
    solvers.hurry();
  };
  interrupted.addEventListener("abort", end);
  Deno.unrefTimer(setTimeout(end, minutes * 60_000));
  const solver = versionOf(); // The threads are about to load the file.
  let tries = 0;
  await Promise.all(Array.from({ length: solvers.size }, async () => {
    while (!isOver) {
      const prospect = nextProspect(prospects);
      if (prospect === undefined) return;
      tries++;
      await tryOnce(solvers, solver, prospect);
    }
  }));
  return tries;
}

/** Fires at Ctrl-C, or when the system asks the program to end. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  const others: Deno.Signal[] = Deno.build.os === "windows" ? [] : ["SIGTERM"];
  for (const signal of ["SIGINT" as const, ...others]) {
    Deno.addSignalListener(signal, () => controller.abort());
  }
  return controller.signal;
}

await runCommand(
  { prefix: "records:", help, options, maxArguments: Infinity, failure: 2 },
  async ({ values, positionals: files }) => {
    const hasFiles = files.length > 0;
    const minutes = parseMinutes(values.minutes ?? String(hasFiles ? 0 : DEFAULT_MINUTES));
    const noted = parseNote(values.note, hasFiles);
    const tests = testsIn(values.test);
    const entries = files.flatMap((path) => entriesOf(path, tests)); // A bad file changes nothing.
    using solvers = new Solvers(values.jobs);
    const interrupted = interruption();
    alignTable();
    const before = tests.map(recordedTicks);
    for (const entry of entries) takeEntry(entry, noted);
    if (!hasFiles || values.store !== undefined) takeFromStore(tests, noted, values.store);
    let tries = 0;
    if (minutes > 0) {
      const prospects = prospectsOf(tests);
      note(`${prospects.length} of ${counted(tests.length, "record")} could be shorter`);
      tries = await search(solvers, prospects, minutes, interrupted);
    }
    const gains = tests.map((test, i) => before[i] - recordedTicks(test)).filter((gain) =>
      gain > 0
    );
    const ticks = counted(sumOf(gains, (gain) => gain), "tick");
    print(
      `${counted(gains.length, "record")} fell, by ${ticks} in all; ${counted(tries, "solve")}\n`,
    );
    return interrupted.aborted ? 130 : 0;
  },
);
