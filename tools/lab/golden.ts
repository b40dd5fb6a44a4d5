/** Solves the 100 tests and the awkward shapes, and pins their T again. */
import { fileURLToPath } from "node:url";
import { writeWhole } from "../common/files.ts";
import { compareWithPin, type Pin, PINS } from "./pins.ts";
import { formatStored } from "../common/stored.ts";
import { JURY_SEED, problemOf, SUITE } from "../../lib/suite.ts";
import { signed, sumOf } from "../common/table.ts";
import { lowerBound, parseProblem, type Problem } from "../../solve.ts";
import { print } from "../common/io.ts";
import { runCommand } from "../common/cli.ts";
import { SHAPE_PINS, SHAPES } from "./inputs/shapes.ts";
import { Solvers } from "../common/pool/solvers.ts";
import { versionOf } from "../run/version.ts";
import { alignTable, offerRecord } from "./records/book.ts";

const help = `Usage: deno task golden

Solves and checks the 100 tests of seed ${JURY_SEED} and some awkward shapes, writes their T
to golden/, and prints each change and the change in score. An invalid plan pins nothing.
A plan that is shorter than its test's record becomes the record.

Example: deno task golden && git diff golden
`;

/** A new pin, and the text of the plan that has its T. */
interface Solved {
  readonly pin: Pin;
  readonly plan: string;
}

/** Solves the problems, and prints how each differs from its old pin. */
async function solveAll(
  solvers: Solvers,
  problems: [Pin["test"], Problem][],
  old: readonly Pin[],
): Promise<Solved[]> {
  const orders = problems.map(([, problem]) => ({ problem, keepsPlan: true }));
  const outcomes = await solvers.solveAll(orders);
  return problems.map(([test, problem], i) => {
    const { ticks, plan } = outcomes[i];
    const pin = old.find((pin) => pin.test === test);
    if (pin && pin.T !== ticks) print(`${compareWithPin(pin, ticks)}\n`);
    return { pin: { test, bound: lowerBound(problem).ticks, T: ticks }, plan: plan! };
  });
}

function save(name: string, content: { seed?: number; results: Pin[] }): void {
  const path = fileURLToPath(new URL(`../../golden/${name}.json`, import.meta.url));
  writeWhole(path, formatStored("golden", content));
}

await runCommand(
  { prefix: "golden:", help, options: {}, maxArguments: 0, failure: 1 },
  async () => {
    alignTable();
    const found = { solver: versionOf(), effort: 1, stream: 0, turn: 0 };
    using solvers = new Solvers();
    const suite = await solveAll(solvers, SUITE.map(({ test }) => [test, problemOf(test)]), PINS);
    const shapes = await solveAll(
      solvers,
      Object.entries(SHAPES).map(([name, input]) => [name, parseProblem(input)]),
      SHAPE_PINS,
    );
    // The records go first, so that none is ever above its pin.
    for (const { pin, plan } of suite) offerRecord(Number(pin.test), plan, found);
    const results = suite.map(({ pin }) => pin);
    save(`seed-${JURY_SEED}`, { seed: JURY_SEED, results });
    save("shapes", { results: shapes.map(({ pin }) => pin) });
    const [before, after] = [PINS, results].map((pins) => sumOf(pins, (pin) => pin.bound / pin.T));
    print(`score ${before.toFixed(3)} -> ${after.toFixed(3)} (${signed(after - before, 3)})\n`);
    return 0;
  },
);
