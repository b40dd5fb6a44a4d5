/** Measures our own solver as a judge would: a new process and no cache per test. */
import { InputError } from "../../../solve.ts";
import { parseInteger, print } from "../../common/io.ts";
import type { Case } from "../../cases/cases.ts";
import { ownSolver } from "../../judge/command.ts";
import { canMeasure } from "../../judge/systems.ts";
import type { Result } from "../../results/result.ts";
import { judgeAll, JURY_LIMITS } from "../../judge/judge.ts";
import { progress } from "../../terminal/progress.ts";

/** Judges solve.ts under the jury's limits, with an empty Deno cache in each scratch folder. */
export async function measure(
  cases: readonly Case[],
  { jobs = "1" }: { jobs?: string } = {},
): Promise<Result[]> {
  if (!canMeasure()) throw new InputError("measuring time and memory needs Linux");
  const args = ["env", "DENO_DIR=cache", "DENO_NO_UPDATE_CHECK=1", ...ownSolver({})];
  const show = progress(cases.length);
  const count = parseInteger(jobs, "--jobs", 1, navigator.hardwareConcurrency);
  const results = await judgeAll(
    { args, limits: JURY_LIMITS, files: false, wallOnly: false },
    cases,
    count,
    ({ result }) => show(result),
  );
  if (results.length < cases.length) Deno.exit(130); // Stopped by a signal.
  return results;
}

/** Prints the failures, the median and the peaks beside their limits, and returns the exit code. */
export function printUsage(results: readonly Result[]): number {
  const failed = results.filter(({ verdict }) => verdict !== "A");
  const input = (result: Result): string => result.input.trim().replaceAll("\n", ", ");
  for (const result of failed) print(`${result.verdict}: ${result.message}: ${input(result)}\n`);
  print(`${results.length - failed.length} of ${results.length} accepted\n`);
  for (const [key, unit] of [["time", "s"], ["memory", "MB"]] as const) {
    const sorted = results.toSorted((a, b) => a[key] - b[key]);
    const [median, most] = [sorted[sorted.length >> 1], sorted.at(-1)!];
    const where = `test ${most.test}: ${input(most)}`;
    const peak = `${most[key]} ${unit} of the allowed ${JURY_LIMITS[key]} ${unit}`;
    print(`${key}: median ${median[key]} ${unit}, most ${peak} (${where})\n`);
  }
  return failed.length > 0 ? 1 : 0;
}
