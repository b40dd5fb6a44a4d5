/** One thread of the rival: answers each input's text with our solver's plan, if that is valid. */
import { check } from "../../../lib/checker.ts";
import { formatPlan, parseProblem, solve } from "../../../solve.ts";

/** T and the plan's text, or why there is none. */
export type Answer = { readonly T: number; readonly plan: string } | { readonly fault: string };

function answer(input: string): Answer {
  try {
    const problem = parseProblem(input);
    const plan = formatPlan(solve(problem));
    const verdict = check(problem, plan);
    return verdict.ok ? { T: verdict.ticks, plan } : { fault: verdict.message };
  } catch (error) {
    return { fault: (error as Error).message };
  }
}

const thread = self as unknown as Worker;
thread.onmessage = ({ data }: MessageEvent<string>): void => thread.postMessage(answer(data));
