/** The parts of the solver, each with the weights that switch it off. */
import { InputError } from "../../../solve.ts";
import { quote } from "../../common/io.ts";
import type { Family } from "../inputs/families.ts";

type Weights = Readonly<Record<string, number>>;

/** By part: the inputs that it is for, and the `weights` of `solve` that leave it out. */
export const PARTS: Record<string, { family: Family; off: Weights }> = {
  "prices": { family: "tight", off: { prices: 0 } },
  "balance": { family: "long", off: { balance: 0 } },
  "divisions": { family: "long", off: { divideAt: 0 } },
  "borrow": { family: "crowds", off: { borrow: 0 } },
  "sweep": { family: "long", off: { sweep: 0 } },
  "mix": { family: "long", off: { nearTilt: 0, farTilt: 0 } },
  "lanes": { family: "lone", off: { lanes: 0 } },
  "streets": { family: "strips", off: { streets: 0 } },
  "cycles": { family: "dead-ends", off: { cycles: 0 } },
  "bypass": { family: "dead-ends", off: { bypass: 0 } },
  "sides": { family: "dead-ends", off: { sides: 0 } },
  "waves": { family: "dead-ends", off: { waves: 0 } },
  "trial": { family: "dead-ends", off: { trial: 0, promise: 1 } },
  "corridors": { family: "long", off: { dig: 0 } },
  "batches": { family: "long", off: { offBatch: 0 } },
  "warm-up": { family: "tight", off: { warmUp: 0 } },
  "stagger": { family: "long", off: { stagger: 0 } },
  "need": { family: "long", off: { need: 0 } },
  "search": { family: "strips", off: { search: 0, longSearch: 0, farSearch: 0, suggested: 0 } },
  "squeeze": { family: "tight", off: { window: 0 } },
  "rounds": { family: "tight", off: { hot: 1, reheat: 1, cold: 1 } },
  "urgency": { family: "few", off: { early: 0, lazy: 0 } },
  "focus": { family: "tight", off: { byPool: 0 } },
  "donors": { family: "few", off: { donors: 0 } },
  "pairs": { family: "tight", off: { near: 0 } },
  "pushes": { family: "tight", off: { pushes: 0, buildPushes: 0 } },
  "relays": { family: "tight", off: { relays: 0 } },
};

/** Parts of earlier releases. Their names are accepted, and switch nothing off. */
export const RETIRED_PARTS = ["ties", "one-way", "rush", "holding", "cooling", "roles", "recasts"];

/** By a name of earlier releases, which still works: the present one. */
const RENAMED_PARTS = new Map([["rivals", "donors"]]);

/** The name under which {@link PARTS} lists a part. */
export function presentName(part: string): string {
  return RENAMED_PARTS.get(part) ?? part;
}

/** The weights that switch one part off. */
export function without(part: string): Weights {
  const name = presentName(part);
  if (Object.hasOwn(PARTS, name)) return PARTS[name].off;
  if (RETIRED_PARTS.includes(part)) return {};
  throw new InputError(`there is no part ${quote(part)}; see --help`);
}
