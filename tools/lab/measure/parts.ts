/** The parts of the solver, each with the weights that switch it off. */
import { InputError, quote } from "../../../solve.ts";

type Weights = Readonly<Record<string, number>>;

/** By part: the value of `solve`'s option `weights` that leaves it out. */
export const PARTS: Record<string, Weights> = {
  "prices": { prices: 0 },
  "balance": { balance: 0 },
  "divisions": { divideAt: 0 },
  "borrow": { borrow: 0 },
  "sweep": { sweep: 0 },
  "mix": { nearTilt: 0, farTilt: 0 },
  "lanes": { lanes: 0 },
  "streets": { streets: 0 },
  "roles": { roles: 0 },
  "batches": { offBatch: 0 },
  "warm-up": { warmUp: 0 },
  "stagger": { stagger: 0 },
  "need": { need: 0 },
  "search": { search: 0, longSearch: 0 },
  "squeeze": { window: 0 },
  "urgency": { early: 0, lazy: 0 },
  "focus": { byPool: 0 },
  "pairs": { near: 0 },
  "pushes": { pushes: 0, buildPushes: 0 },
  "relays": { relays: 0 },
};

/** Parts of earlier releases. Their names are accepted, and switch nothing off. */
export const RETIRED_PARTS = ["ties", "one-way", "rush", "holding", "cooling"];

/** The weights that switch one part off. */
export function without(part: string): Weights {
  if (Object.hasOwn(PARTS, part)) return PARTS[part];
  if (RETIRED_PARTS.includes(part)) return {};
  throw new InputError(`there is no part ${quote(part)}; see --help`);
}
