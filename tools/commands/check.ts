/** The jury's checker as a command. */
import { check, juryReport, planText, type Verdict } from "../../lib/checker.ts";
import type { Explanation } from "../../lib/explain/explain.ts";
import { readNamedPlan, readProblemFile } from "../common/files.ts";
import { planFault, readPlan } from "../../lib/plan_reader.ts";
import { formatProblem, InputError, type Plan, type Problem } from "../../solve.ts";
import { print } from "../common/io.ts";
import { type Call, describeFlags, note, runCommand } from "../common/cli.ts";

const options = {
  explain: { type: "boolean", help: "also print why a valid plan is as long as it is" },
  json: { type: "boolean", help: "with --explain: print it all as JSON" },
  test: { type: "string", short: "i", value: "N", help: "check this test of a saved run" },
  run: { type: "string", value: "RUN[,RUN]", help: "from this run (default: its last)" },
  seed: { type: "string", multiple: true, value: "S", help: "with this seed" },
  store: { type: "string", value: "DIR", help: "the saved runs, if not in the usual store" },
} as const;

const help = `Usage: pogruzka check INPUT OUTPUT [ANSWER] [--explain [--json]]
       pogruzka check -i N [--run RUN[,RUN]] [--seed S] [--explain [--json]]

Replays the plan in OUTPUT and prints one line to standard error. ANSWER is
never read. A file may be a pipe, and - is standard input. A plan whose name
ends in .gz is unpacked. --explain measures the plan against the best one at
hand: the project's record for a jury's test, a saved plan, or that of solve.ts.
-i takes a case of the saved runs in place of the files. Of two runs, the
longer plan is measured against the other.

  exit 0  ok                   the plan is valid
  exit 1  wrong answer         it breaks a rule
  exit 2  wrong output format  it is missing or malformed
  exit 3  FAIL                 the call or INPUT is wrong

${describeFlags(options)}

Example: pogruzka check input.txt output.txt --explain
`;

type Flags = Call<typeof options>["values"];

/** The plan that a call is about. */
interface Subject {
  readonly problem: Problem;
  readonly verdict: Verdict;
  /** The plan's file. */
  readonly path: string;
  readonly bytes?: Uint8Array;
  explain(plan: Plan): Explanation;
  /** Which saved case it is, in words and for the JSON. */
  readonly origin?: { readonly line: string; readonly fields: object };
}

/** What opens the JSON, so that a script can tell its kind and its version. */
const JSON_HEAD = { format: "pogruzka-explanation", version: 1 };

/** The verdict on a plan's file, and its bytes. A file that cannot be read is a malformed plan. */
function judge(problem: Problem, path: string): { verdict: Verdict; bytes?: Uint8Array } {
  try {
    const bytes = readNamedPlan(path);
    return { verdict: check(problem, bytes), bytes };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { verdict: planFault("format", error.message) };
  }
}

function formatJson(fields: object): string {
  return `${JSON.stringify({ ...JSON_HEAD, ...fields })}\n`;
}

async function subjectOfFiles([input, output]: string[], flags: Flags): Promise<Subject> {
  const problem = readProblemFile(input);
  const explainer = flags.explain ? await import("../run/lone_plan.ts") : undefined;
  return {
    problem,
    path: output,
    ...judge(problem, output),
    explain: (plan) => explainer!.explainLonePlan(problem, plan, flags.store),
  };
}

async function subjectOfCase(test: string, flags: Flags): Promise<Subject> {
  const { explainSavedPlan } = await import("../run/lone_plan.ts");
  const { describeCase, savedCaseOf } = await import("../run/saved_case.ts");
  const { readKnown } = await import("../store/known.ts");
  const { loadRuns, storeOf } = await import("./saved.ts");
  const store = storeOf(flags);
  const runs = flags.run === undefined ? undefined : loadRuns(store, flags.run);
  const known = readKnown(store, note);
  const saved = savedCaseOf(known, test, runs, flags.seed);
  const { run, result, problem, bytes, shorter } = saved;
  return {
    problem,
    verdict: check(problem, bytes),
    path: store.planFile(run, result),
    bytes,
    explain: (plan) => explainSavedPlan(problem, plan, known, shorter),
    origin: { line: describeCase(saved), fields: { run, test: result.test, seed: result.seed } },
  };
}

/** The code for the store and the explanation is loaded late, since it would slow a plain check. */
function subjectOf({ values, positionals }: Call<typeof options>): Promise<Subject> {
  const { test, run, seed } = values;
  if (test !== undefined) {
    if (positionals.length > 0) throw new InputError("give INPUT and OUTPUT, or else -i");
    return subjectOfCase(test, values);
  }
  if ((run ?? seed) !== undefined) throw new InputError("--run and --seed go with -i");
  if (positionals.length < 2) throw new InputError("give INPUT and OUTPUT; see --help");
  return subjectOfFiles(positionals, values);
}

/** What `--explain` prints. */
async function explained(subject: Subject, asJson = false): Promise<string> {
  const { problem, verdict, bytes, origin } = subject;
  const read = verdict.ok && readPlan(problem, planText(bytes!));
  if (!read || !read.ok) return asJson ? formatJson({ ...origin?.fields, ...verdict }) : "";
  const explanation = subject.explain(read.plan);
  if (asJson) return formatJson({ ...origin?.fields, ok: true, ...explanation });
  const { formatExplanation } = await import("../common/explanation.ts");
  return formatExplanation(problem, explanation);
}

async function main(call: Call<typeof options>): Promise<number> {
  const { explain, json } = call.values;
  if (json && !explain) throw new InputError("--json needs --explain");
  const subject = await subjectOf(call);
  const { exit, line } = juryReport(subject.verdict);
  note(line);
  if (subject.origin) note(subject.origin.line);
  if (explain) print(await explained(subject, json));
  if (explain && subject.verdict.ok) {
    const { tellHowToTakeIn } = await import("../terminal/beaten.ts");
    tellHowToTakeIn(formatProblem(subject.problem), subject.verdict.ticks, subject.path);
  }
  return exit;
}

/** `pogruzka check`. */
export function command(args: string[]): Promise<void> {
  return runCommand({ prefix: "FAIL", help, options, maxArguments: 3, failure: 3 }, main, args);
}
