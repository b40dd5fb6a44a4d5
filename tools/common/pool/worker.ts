/** One thread of a {@link Solvers} pool: solves and checks each order that it is sent. */
import { check } from "../../../lib/checker.ts";
import { formatPlan, type Progress, solve } from "../../../solve.ts";
import type { Message, Outcome } from "./solvers.ts";

function work({ order, haste }: Message): Outcome {
  const { problem, effort, stream, weights, keepsPlan, marks } = order;
  let counts: Record<string, number> = {};
  let stoppedAt: number | undefined;
  const passed = marks?.map((): number | undefined => undefined) ?? [];
  const onProgress = (progress: Progress): boolean => {
    marks?.forEach((mark, i) => {
      if (progress.effort >= mark) passed[i] ??= progress.ticks;
    });
    if (Atomics.load(haste, 0) === 1) stoppedAt = progress.effort;
    return stoppedAt !== undefined;
  };
  const began = performance.now();
  const plan = solve(problem, {
    effort,
    stream,
    weights,
    onWork: (work) => counts = work,
    onProgress,
  });
  const milliseconds = performance.now() - began;
  const text = formatPlan(plan);
  const verdict = check(problem, text);
  return {
    ticks: plan.ticks,
    fault: verdict.ok ? null : verdict.message,
    plan: keepsPlan ? text : undefined,
    stoppedAt,
    ticksAt: marks && passed.map((ticks) => ticks ?? plan.ticks),
    counts,
    milliseconds,
  };
}

/** A solver that throws has failed this order, and can still take the next. */
function answer(message: Message): Outcome {
  try {
    return work(message);
  } catch (error) {
    return { ticks: 0, fault: `solve.ts threw ${error}`, counts: {}, milliseconds: 0 };
  }
}

const thread = self as unknown as Worker;
thread.onmessage = ({ data }: MessageEvent<Message>): void => thread.postMessage(answer(data));
