/** Says why a valid plan is as long as it is: the gap, the plain facts, and the counted cause. */
import { lowerBound } from "../../solve.ts";
import { isOptimal } from "../suite.ts";
import type { Account } from "./account.ts";
import { describeCause } from "./cause.ts";
import { count, factsOf, type Sentence } from "./facts.ts";

/** A shorter plan of the same input, and its name in a sentence. */
export interface Shorter {
  readonly name: string;
  readonly account: Account;
}

/** `best` is the best known T, if a record or solve.ts stands behind it. */
export function reasonsOf(account: Account, best?: number, shorter?: Shorter): Sentence[] {
  const { problem, ticks } = account.recording;
  if (isOptimal(problem, ticks)) return [{ text: "No plan can be shorter." }];
  // Without its ticks at rest, the plan itself is a shorter one.
  const isBeaten = shorter !== undefined || account.work(0, ticks) < ticks;
  const least = Math.min(best ?? Infinity, shorter?.account.recording.ticks ?? Infinity);
  if (best !== undefined && ticks <= best && !isBeaten) {
    const under = `${count(best - ticks)} under the best known.`;
    return [{ text: ticks === best ? "No shorter plan is known." : under }];
  }
  const text = best !== undefined && least < ticks
    ? `${count(ticks - least)} over the best known.`
    : `${
      count(ticks - lowerBound(problem).ticks)
    } over the lower bound, which may be out of reach.`;
  const cause = shorter ? [describeCause(account, shorter.account, shorter.name)] : [];
  return [{ text }, ...factsOf(account, shorter?.account), ...cause];
}
