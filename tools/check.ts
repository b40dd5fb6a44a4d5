/** The jury's checker as a command. */
import { check, juryReport, planText } from "../lib/checker.ts";
import { formatExplanation } from "./common/explanation.ts";
import { readPlanFile, readProblemFile } from "./common/files.ts";
import { planFault, readPlan } from "../lib/plan_reader.ts";
import { InputError, print } from "../solve.ts";
import { note, runCommand } from "./common/cli.ts";

const help = `Usage: deno run -R tools/check.ts INPUT OUTPUT [ANSWER] [--explain]

Replays the plan in OUTPUT and prints one line to standard error. ANSWER is
never read. A file may be a pipe, and - is standard input.

  exit 0  ok                   the plan is valid
  exit 1  wrong answer         it breaks a rule
  exit 2  wrong output format  it is missing or malformed
  exit 3  FAIL                 the call or INPUT is wrong

  --explain  also print where a valid plan's time went

Example: deno run -R tools/check.ts input.txt output.txt --explain
`;

function report(verdict: Parameters<typeof juryReport>[0]): number {
  const { exit, line } = juryReport(verdict);
  note(line);
  return exit;
}

await runCommand({
  prefix: "FAIL",
  help,
  options: { explain: { type: "boolean" } },
  maxArguments: 3,
  failure: 3,
}, ({ values, positionals: [input, output] }) => {
  if (output === undefined) throw new InputError("give INPUT and OUTPUT; see --help");
  const problem = readProblemFile(input);
  let bytes: Uint8Array;
  try {
    bytes = readPlanFile(output);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return report(planFault("format", error.message));
  }
  const verdict = check(problem, bytes);
  const exit = report(verdict);
  const read = values.explain && verdict.ok && readPlan(problem, planText(bytes));
  if (read && read.ok) print(formatExplanation(problem, read.plan));
  return exit;
});
