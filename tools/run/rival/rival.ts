/** The standing rival: our solver, on each input of a run that nothing else can be scored against. */
import { InputError } from "../../../solve.ts";
import type { Result } from "../judge.ts";
import { stopSignals } from "../measure/signals.ts";
import { nameOf, progressLines } from "../show/progress.ts";
import type { Known } from "../store/known.ts";
import type { Answer } from "./worker.ts";

/** The worker's answer to an input; nothing if `signal` comes first. */
function ask(worker: Worker, input: string, signal: AbortSignal): Promise<Answer | undefined> {
  const { promise, resolve, reject } = Promise.withResolvers<Answer | undefined>();
  const giveUp = (): void => resolve(undefined);
  signal.addEventListener("abort", giveUp);
  worker.onmessage = ({ data }: MessageEvent<Answer>): void => resolve(data);
  worker.onerror = (event: ErrorEvent): void => {
    event.preventDefault();
    reject(new InputError(`the rival could not be run: ${event.message.split("\n")[0]}`));
  };
  worker.postMessage(input);
  return promise.finally(() => signal.removeEventListener("abort", giveUp));
}

/**
 * Solves the inputs that the rival has not met, `jobs` at a time, and saves each plan as it
 * comes. Threads keep the solver's code warm from one input to the next.
 * Returns false if a stop signal ended that early.
 */
export async function runRival(
  known: Known,
  results: readonly Result[],
  jobs: number,
): Promise<boolean> {
  const unmet = known.unmet(results);
  if (unmet.length === 0) return true;
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  const show = progressLines(unmet.length, "rival ");
  const queue = unmet.values();
  const work = async (worker: Worker): Promise<void> => {
    for (const result of queue) {
      const answer = await ask(worker, result.input, stopper.signal);
      if (answer === undefined) return;
      const subject = `solve.ts on test ${nameOf(result)}`;
      if ("fault" in answer) {
        show(`${subject} failed: ${answer.fault}`, true);
      } else {
        known.store.keepRival(result.input, answer.T, answer.plan);
        known.meet(result.input, answer.T);
        show(`${subject}: T = ${answer.T}`, false);
      }
    }
  };
  const signals = stopSignals();
  for (const name of signals) Deno.addSignalListener(name, stop);
  const length = Math.min(jobs, unmet.length, navigator.hardwareConcurrency);
  const script = new URL("worker.ts", import.meta.url);
  const workers = Array.from({ length }, () => new Worker(script, { type: "module" }));
  try {
    await Promise.all(workers.map(work));
    return !stopper.signal.aborted;
  } finally {
    for (const worker of workers) worker.terminate();
    for (const name of signals) Deno.removeSignalListener(name, stop);
  }
}
