/** The jury's checker as a command. */
import { check, juryReport, planText, type Verdict } from "../../lib/checker.ts";
import { readPlanFile, readProblemFile } from "../common/files.ts";
import { planFault, readPlan } from "../../lib/plan_reader.ts";
import { InputError, type Plan, type Problem } from "../../solve.ts";
import { print } from "../common/io.ts";
import { type Call, describeFlags, note, runCommand } from "../common/cli.ts";

const options = {
  explain: { type: "boolean", help: "also print why a valid plan takes as long as it does" },
  json: { type: "boolean", help: "with --explain: print the verdict and the explanation as JSON" },
  store: { type: "string", value: "DIR", help: "the saved runs, if not in the usual store" },
} as const;

const help = `Usage: pogruzka check INPUT OUTPUT [ANSWER] [--explain [--json]]

Replays the plan in OUTPUT and prints one line to standard error. ANSWER is
never read. A file may be a pipe, and - is standard input. --explain measures
the plan against the best one at hand: the project's record for a jury's test,
a saved plan, or that of solve.ts.

  exit 0  ok                   the plan is valid
  exit 1  wrong answer         it breaks a rule
  exit 2  wrong output format  it is missing or malformed
  exit 3  FAIL                 the call or INPUT is wrong

${describeFlags(options)}

Example: pogruzka check input.txt output.txt --explain
`;

/** What opens the JSON, so that a script can tell its kind and its version. */
const JSON_HEAD = { format: "pogruzka-explanation", version: 1 };

/** The verdict on a plan's file, and its bytes. A file that cannot be read is a malformed plan. */
function judge(problem: Problem, path: string): { verdict: Verdict; bytes?: Uint8Array } {
  try {
    const bytes = readPlanFile(path);
    return { verdict: check(problem, bytes), bytes };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { verdict: planFault("format", error.message) };
  }
}

function formatJson(fields: object): string {
  return `${JSON.stringify({ ...JSON_HEAD, ...fields })}\n`;
}

/** What `--explain` prints for a plan. */
async function explained(
  problem: Problem,
  plan: Plan,
  { store, json }: Call<typeof options>["values"],
): Promise<string> {
  // Loaded late, since this code would slow every plain check.
  const { formatExplanation } = await import("../common/explanation.ts");
  const { explainLonePlan } = await import("../run/lone_plan.ts");
  const explanation = explainLonePlan(problem, plan, store);
  return json ? formatJson({ ok: true, ...explanation }) : formatExplanation(problem, explanation);
}

async function main(
  { values, positionals: [input, output] }: Call<typeof options>,
): Promise<number> {
  if (output === undefined) throw new InputError("give INPUT and OUTPUT; see --help");
  if (values.json && !values.explain) throw new InputError("--json needs --explain");
  const problem = readProblemFile(input);
  const { verdict, bytes } = judge(problem, output);
  const { exit, line } = juryReport(verdict);
  note(line);
  if (values.json && !verdict.ok) print(formatJson(verdict));
  const read = values.explain && verdict.ok && readPlan(problem, planText(bytes!));
  if (read && read.ok) print(await explained(problem, read.plan, values));
  return exit;
}

/** `pogruzka check`. */
export function command(args: string[]): Promise<void> {
  return runCommand({ prefix: "FAIL", help, options, maxArguments: 3, failure: 3 }, main, args);
}
