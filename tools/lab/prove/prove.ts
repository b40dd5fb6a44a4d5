/** Proves with a SAT solver that plans are optimal, or writes the formulas for another to do so. */
import { join } from "node:path";
import { PROVEN, SUITE } from "../../../lib/suite.ts";
import { formatPlan, formatProblem, InputError, lowerBound } from "../../../solve.ts";
import { type Call, describeFlags, runCommand } from "../../common/cli.ts";
import { EDITION } from "../../common/edition.ts";
import { makeFolder, showPath, writeWhole } from "../../common/files.ts";
import { print } from "../../common/io.ts";
import { TEST_FLAG, testsIn } from "../flags.ts";
import { stopSignals } from "../../judge/signals.ts";
import { offerRecord } from "../records/book.ts";
import { changeRow, readTable } from "../records/table.ts";
import { type Claim, claimOfFiles, claimOfRecord } from "./claim.ts";
import { Encoding } from "./encoding.ts";
import { prove } from "./proof.ts";

/** With more cells times ticks than this, the formula alone would take hundreds of megabytes. */
const MAX_SIZE = 10_000;

const TOO_LARGE = `the formula is made only up to M * N * T = ${MAX_SIZE}`;

/** The exit code of a process that Ctrl-C has ended. */
const INTERRUPTED = 130;

const options = {
  test: { ...TEST_FLAG, help: "the records to prove (default: those that the table calls proven)" },
  dimacs: {
    type: "string",
    value: "DIR",
    help: "solve nothing, but write both formulas there, for any SAT solver",
  },
} as const;

const help = `Usage: deno task prove [-i LIST] [--dimacs DIR]
       deno task prove INPUT PLAN [--dimacs DIR]

Proves that no plan is shorter than a test's record, or than PLAN. The SAT solver cadical
must find a plan of that T which the checker accepts, and show that there is none of T - 1.
Fails unless all are proven. A new proof of a record is entered in the table, and a
shorter plan becomes the record. A plan that is shorter than PLAN is printed.

The default is the tests ${PROVEN.join(", ")}. Any other may take longer than you can wait.

${describeFlags(options)}

Example: deno task prove -i 1,6
`;

function say({ name, ticks }: Claim, text: string): void {
  print(`${name}: T = ${ticks} ${text}\n`);
}

function isTooLarge({ problem, ticks }: Claim): boolean {
  return problem.rows * problem.columns * ticks > MAX_SIZE;
}

/** Prints what can be said of a claim, and returns whether it holds. */
async function proveClaim(claim: Claim): Promise<boolean> {
  const { problem, ticks, test } = claim;
  if (ticks === lowerBound(problem).ticks) {
    say(claim, "is optimal, since it meets the lower bound");
    return true;
  }
  if (isTooLarge(claim)) {
    say(claim, `is not proven: ${TOO_LARGE}`);
    return false;
  }
  const proof = await prove(problem, ticks);
  if (proof.result === "optimal") {
    say(
      claim,
      `is optimal: cadical finds a valid plan of ${ticks} ticks, and refutes ${ticks - 1}`,
    );
    if (test !== undefined) enterProof(test, ticks);
  } else if (proof.result === "shorter") {
    say(claim, "is not optimal");
    if (test === undefined) print(formatPlan(proof.plan));
    else offerRecord(test, formatPlan(proof.plan), { note: "found by cadical" });
  } else {
    say(claim, `is not proven, since the formula is wrong: ${proof.cause}`);
  }
  return proof.result === "optimal";
}

/** A proof may take hours, so the row is read again. */
function enterProof(test: number, ticks: number): void {
  const { T, status } = readTable()[test - 1];
  if (T !== ticks || status === "proven") return;
  changeRow(test, { status: "proven" });
  print(`test ${test}: the table now calls it proven\n`);
}

/** Writes the formulas of T and of T − 1, and returns whether a claim has them. */
function writeFormulas(claim: Claim, folder: string): boolean {
  const { problem, ticks, stem } = claim;
  if (ticks === 1) {
    say(claim, "needs no formula, since no plan has 0 ticks");
    return true;
  }
  if (isTooLarge(claim)) {
    say(claim, `gets no files: ${TOO_LARGE}`);
    return false;
  }
  makeFolder(folder);
  const input = formatProblem(problem).trim().replaceAll("\n", " ");
  const [met, refuted] = [ticks, ticks - 1].map((length) => {
    const path = join(folder, `${stem}-T${length}.cnf`);
    const question = `Pogruzka ${EDITION.kitVersion}: has ${input} a plan of ${length} ticks?`;
    writeWhole(path, `c ${question}\n${new Encoding(problem, length).formula}`);
    return showPath(path);
  });
  say(claim, `is optimal if ${met} is satisfiable and ${refuted} is not`);
  return true;
}

function claimsOf({ values: { test }, positionals: [input, plan] }: Call<typeof options>): Claim[] {
  if (input !== undefined) {
    if (plan !== undefined && test === undefined) return [claimOfFiles(input, plan)];
    throw new InputError("give both INPUT and PLAN, or else -i; see --help");
  }
  if (test !== undefined) return testsIn(test).map(claimOfRecord);
  // Every row is held against its plan, though only some need a proof.
  return SUITE.map(({ test }) => claimOfRecord(test)).filter(({ test }) => PROVEN.includes(test!));
}

async function main(call: Call<typeof options>): Promise<number> {
  const claims = claimsOf(call);
  const folder = call.values.dimacs;
  if (folder !== undefined) {
    return claims.map((claim) => writeFormulas(claim, folder)).includes(false) ? 1 : 0;
  }
  // An orderly exit ends the SAT solver too.
  for (const signal of stopSignals()) Deno.addSignalListener(signal, () => Deno.exit(INTERRUPTED));
  let proven = 0;
  for (const claim of claims) {
    if (await proveClaim(claim)) proven++;
  }
  print(`${proven} of ${claims.length} proven optimal\n`);
  return proven === claims.length ? 0 : 1;
}

await runCommand({ prefix: "prove:", help, options, maxArguments: 2, failure: 2 }, main);
