/** The plain faults of a valid plan, which show without a second plan. */
import { type Cell, lowerBound } from "../../solve.ts";
import { nameCell } from "../replay.ts";
import type { Account } from "./account.ts";
import { passesOf, stepsTo } from "./spans.ts";

/** Some words, and the tick and the cell that they point at, if any. */
export interface Sentence {
  readonly text: string;
  readonly tick?: number;
  readonly cell?: Cell;
}

/** A fault, and how much of it a plan has. */
interface Fact extends Sentence {
  readonly kind: string;
  readonly amount: number;
}

/** A portal takes far more than its part from so many times that part, and so many boxes more. */
const FAR_MORE = 1.5;
const FEW_BOXES = 5;

/** A shorter plan shares a fault if it has this part of the amount. */
const AS_BADLY = 0.9;

export function count(ticks: number, kind = ""): string {
  return `${ticks} ${kind}${ticks === 1 ? "tick" : "ticks"}`;
}

function unusedShuttles({ size, used, recording: { problem } }: Account): Fact[] {
  const unused = size.shuttle - used.shuttle;
  const boxes = problem.rows * problem.columns - size.portal;
  if (used.shuttle >= Math.min(size.shuttle, boxes)) return [];
  const text = `${unused} of ${size.shuttle} shuttles never ${unused > 1 ? "come" : "comes"} in.`;
  return [{ kind: "shuttles", amount: size.shuttle / used.shuttle, text }];
}

function unusedPortals({ recording }: Account): Fact[] {
  const unused = passesOf(recording).flatMap(({ length }, portal) => length > 0 ? [] : portal);
  if (unused.length === 0) return [];
  const cell = recording.problem.portals[unused[0]];
  const text = unused.length === 1
    ? `Portal ${unused[0]} at ${nameCell(cell)} is never used.`
    : `Portals ${unused.slice(0, -1).join(", ")} and ${unused.at(-1)} are never used.`;
  return [{ kind: "portals", amount: unused.length, text, tick: 0, cell }];
}

function standstills(account: Account): Fact[] {
  const amount = account.mean("shuttle", "nobody moves");
  if (amount === 0) return [];
  let tick = 0;
  while (account.work(tick) > 0) tick++;
  const isOneStretch = account.work(tick, tick + amount) === 0;
  const when = isOneStretch ? `from tick ${tick} to ${tick + amount}` : `first at tick ${tick}`;
  return [{ kind: "still", amount, text: `Nobody moves on ${count(amount)}, ${when}.`, tick }];
}

function emptyEnd({ done, recording: { ticks } }: Account): Fact[] {
  const amount = ticks - done;
  const text = `No box is left at tick ${done}, but the plan goes on for ${count(amount)}.`;
  return amount > 0 ? [{ kind: "end", amount, text, tick: done }] : [];
}

/** A portal's part is an even one, or the boxes nearest to it as far as they hold nobody up. */
function overloads({ recording, used, totals }: Account): Fact[] {
  const { problem, trips } = recording;
  const passes = passesOf(recording);
  const loaded = trips.filter(({ box }) => box >= 0);
  const nearest = passes.map(() => 0);
  for (const { box } of loaded) {
    const steps = stepsTo(recording, box);
    const least = Math.min(...steps.filter((_, portal) => passes[portal].length > 0));
    steps.forEach((own, portal) => nearest[portal] += Number(own === least));
  }
  const fleetTicks = totals.shuttle.get("shortest trips")! / used.shuttle;
  const room = Math.max(lowerBound(problem).ticks, fleetTicks) / 2;
  return passes.flatMap((own, portal) => {
    const part = Math.max(loaded.length / used.portal, Math.min(nearest[portal], room));
    const boxes = own.filter(({ isExit, hasBox }) => isExit && hasBox).length;
    // A portal that is only an exit has half the passes.
    if (Math.min(boxes, own.length / 2) < Math.max(FAR_MORE * part, part + FEW_BOXES)) return [];
    const cell = problem.portals[portal];
    const text = `Portal ${portal} at ${nameCell(cell)} takes far more than its part: ` +
      `${boxes} of the ${loaded.length} boxes.`;
    return [{ kind: `portal ${portal}`, amount: 1, text, tick: own.at(-1)!.tick, cell }];
  });
}

/** A plan's faults, but for those that a shorter plan has as badly. */
export function factsOf(account: Account, shorter?: Account): Sentence[] {
  return [unusedShuttles, unusedPortals, standstills, emptyEnd, overloads].flatMap((find) => {
    const shared = shorter ? find(shorter) : [];
    return find(account).filter(({ kind, amount }) =>
      !shared.some((other) => other.kind === kind && other.amount >= AS_BADLY * amount)
    );
  });
}
