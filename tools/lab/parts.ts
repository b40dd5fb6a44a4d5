/** The parts of the solver, each with an edit of solve.ts that switches it off. */
import source from "../../solve.ts" with { type: "text" };
import { InputError, quote } from "../../solve.ts";

/** The text of solve.ts. */
export const SOURCE: string = source;

/** By part: the text to find, once, and the text that takes its place. */
export const PARTS: Record<string, [string, string]> = {
  "prices": ["prices = pricesOf(floor, boxes, capacity)", "prices = pricesOf(floor, [], 0)"],
  "ties": ["step > 0.05", "step > 3.9"],
  "divisions": ["this.left + 2 < divided * DIVIDE_AT", "false"],
  "borrow": [
    "this.assign(boxes, capacity);",
    "this.assign(boxes, capacity); for (const b of boxes) this.servers[b] = 1 << this.owner[b];",
  ],
  "sweep": ["sweep * mean * angle", "0"],
  "mix": ["cost[i] + tilt * steps", "cost[i]"],
  "lanes": ["leg.direction > 0 ? across : down", "this.floor.random.below(2) ? across : down"],
  "one-way": ["leg.direction > 0 ? across : down", "across"],
  "batches": ["? 0 : style.offBatch", "? 0 : 0"],
  "warm-up": ["tick <= style.warmUp * period", "false"],
  "stagger": ["clash.indexOf(Math.min(...clash))", "0"],
  "need": ["order.sort((a, b) => b.boxes * a.quota - a.boxes * b.quota)", "order"],
  "squeeze": ["effort * (WORK -", "0 * (WORK -"],
  "urgency": ["energy.early * ideal / mean - energy.lazy", "0"],
  "pairs": ["times.prices, NEAR)", "times.prices, 0)"],
  "pushes": ["lanes.push = true", "lanes.push = false"],
};

/** The text of solve.ts with one part switched off. */
export function without(part: string): string {
  if (!Object.hasOwn(PARTS, part)) {
    throw new InputError(`there is no part ${quote(part)}; see --help`);
  }
  const [on, off] = PARTS[part];
  const pieces = source.split(on);
  if (pieces.length === 2) return pieces.join(off);
  throw new InputError(`the edit for ${part} in tools/lab/parts.ts no longer fits solve.ts`);
}
