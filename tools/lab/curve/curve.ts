/** Shows what more effort buys on the jury's tests, and how much of a score is luck. */
import { groupOf, JURY_SEED, problemOf, SUITE } from "../../../lib/suite.ts";
import { InputError, lowerBound } from "../../../solve.ts";
import { JOBS_FLAG, TEST_FLAG, testsIn } from "../flags.ts";
import { type Call, describeFlags, note, runCommand } from "../../common/cli.ts";
import { EDITION_NAME } from "../../common/edition.ts";
import { parseEffort, parseInteger, print, quote } from "../../common/io.ts";
import { type Order, Solvers } from "../../common/pool/solvers.ts";
import { counted } from "../../common/table.ts";
import { versionOf } from "../../run/version.ts";
import { effortTable, type Point, type Series, streamTable } from "./tables.ts";

const DEFAULT_EFFORTS = "0,0.25,0.5,1,2,4,8,16";
const DEFAULT_STREAMS = 5;
const MAX_STREAMS = 1000;

/** The contest's effort, at which the streams are compared. */
const USUAL_EFFORT = 1;

/** A line tells of progress after each such share of the solves. */
const PROGRESS_STEPS = 20;

const options = {
  test: TEST_FLAG,
  efforts: {
    type: "string",
    value: "LIST",
    help: `the curve's efforts, in steps of 0.01 (default: ${DEFAULT_EFFORTS})`,
  },
  streams: {
    type: "string",
    value: "N",
    help: `compare streams 0 to N - 1; 1 compares none (default: ${DEFAULT_STREAMS})`,
  },
  jobs: JOBS_FLAG,
} as const;

const help = `Usage: deno task curve [OPTION...]

Prints the score of solve.ts by group at each of several efforts, on the tests of seed ${JURY_SEED}.
One solve passes through all lower efforts, so a test needs only one. A second table
compares several streams at effort ${USUAL_EFFORT}. Both are Markdown. The jury's limits do not apply.

${describeFlags(options)}

Example: deno task curve -i 21-30 --efforts 0,1,2 --streams 3
`;

/** The efforts of a list, in rising order. The solver tells its T only at whole hundredths. */
function parseEfforts(list: string): number[] {
  const efforts = list.split(",").map((text) => {
    const effort = parseEffort(text);
    if (Number(effort.toFixed(2)) === effort) return effort;
    throw new InputError(`an effort must be a multiple of 0.01, not ${quote(text)}`);
  });
  return [...new Set(efforts)].sort((a, b) => a - b);
}

function pointOf(test: number, T: number): Point {
  const problem = problemOf(test);
  const bound = lowerBound(problem).ticks;
  return { group: groupOf(problem, bound), bound, record: SUITE[test - 1].best, T };
}

/** Counts the solves that are done, and now and then says so. */
function progressOf(solves: number): () => void {
  const step = Math.ceil(solves / PROGRESS_STEPS);
  let done = 0;
  return () => {
    done++;
    if (done % step === 0) note(`${done} of ${solves} solves`);
  };
}

/** The task changes no record, so that its scores are against those that it names. */
function tellIfBeaten(test: number, T: number, { effort, stream }: Order): void {
  if (T >= SUITE[test - 1].best) return;
  const call = `pogruzka solve --effort ${effort} --stream ${stream}`;
  note(`test ${test}: T = ${T} is shorter than the record; "${call}" gives that plan`);
}

async function main({ values }: Call<typeof options>): Promise<number> {
  const tests = testsIn(values.test);
  const efforts = parseEfforts(values.efforts ?? DEFAULT_EFFORTS);
  const count = parseInteger(
    values.streams ?? String(DEFAULT_STREAMS),
    "--streams",
    1,
    MAX_STREAMS,
  );
  const streams = count === 1 ? [] : Array.from({ length: count }, (_, stream) => stream);
  const solver = versionOf(); // The threads are about to load the file.
  using solvers = new Solvers(values.jobs);
  const onDone = progressOf(tests.length * count);

  /** Solves each test once, and gives their points at any of some efforts. */
  const measure = async (stream: number, marks: number[]): Promise<(effort: number) => Point[]> => {
    const effort = Math.max(...marks);
    const orders = tests.map((test) => ({ problem: problemOf(test), stream, effort, marks }));
    const outcomes = await solvers.solveAll(orders, onDone);
    for (const [i, test] of tests.entries()) tellIfBeaten(test, outcomes[i].ticks, orders[i]);
    return (mark) =>
      tests.map((test, i) => pointOf(test, outcomes[i].ticksAt![marks.indexOf(mark)]));
  };

  const first = await measure(0, count === 1 ? efforts : [...efforts, USUAL_EFFORT]);
  const what = `The mean of 100 · record / T over ${counted(tests.length, "test")}`;
  print(`${what}, for \`solve.ts\` ${solver} (${EDITION_NAME}):\n\n`);
  print(effortTable(efforts.map((effort) => [effort, first(effort)])));
  const series: Series[] = [];
  for (const stream of streams) {
    const pointsAt = stream === 0 ? first : await measure(stream, [USUAL_EFFORT]);
    series.push([stream, pointsAt(USUAL_EFFORT)]);
  }
  if (count > 1) {
    print(`\nThe same at effort ${USUAL_EFFORT}, by stream:\n\n${streamTable(series)}`);
  }
  return 0;
}

await runCommand({ prefix: "curve:", help, options, maxArguments: 0, failure: 2 }, main);
