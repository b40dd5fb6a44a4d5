/** Cuts what a solver wrote down to the part that shows its verdict, so that no flood is kept. */
import { check, planText, type Verdict } from "../../lib/checker.ts";
import { readPlan } from "../../lib/plan_reader.ts";
import { formatPlan, parseProblem, type Problem } from "../../solve.ts";
import type { Result } from "../results/result.ts";

/** A text is kept as it is up to so many bytes, plus the actions of so many times the bound. */
export const PLAIN_BYTES = 64 * 1024;
const PLAIN_BOUNDS = 4;

/** All of a verdict but its words, which may count what is cut. */
function gistOf(verdict: Verdict): string {
  return JSON.stringify({ ...verdict, message: undefined });
}

/** A plan that can be read, with plain separators, and without the ticks after its fault. */
function rewritten(problem: Problem, bytes: Uint8Array, verdict: Verdict): Uint8Array | undefined {
  const read = readPlan(problem, planText(bytes));
  if (!read.ok) return undefined;
  const ticks = verdict.ok || verdict.tick === undefined ? read.plan.ticks : verdict.tick + 1;
  const actions = read.plan.actions.map((row) => row.slice(0, ticks));
  const extra = read.extra?.slice(0, PLAIN_BYTES) ?? "";
  return new TextEncoder().encode(formatPlan({ ticks, actions }) + extra);
}

/** The plan itself if it has a usual size, or else a shorter text with the same verdict. */
export function essenceOf(
  { input, bound }: Pick<Result, "input" | "bound">,
  bytes: Uint8Array,
): Uint8Array {
  const problem = parseProblem(input);
  const plain = PLAIN_BYTES + PLAIN_BOUNDS * bound * problem.shuttles;
  if (bytes.length <= plain) return bytes;
  const verdict = check(problem, bytes);
  const isAlike = (text: Uint8Array): boolean => gistOf(check(problem, text)) === gistOf(verdict);
  const short = rewritten(problem, bytes, verdict);
  if (short !== undefined && isAlike(short)) return short;
  for (let size = plain; size < bytes.length; size *= 2) {
    if (isAlike(bytes.subarray(0, size))) return bytes.slice(0, size);
  }
  return bytes;
}
