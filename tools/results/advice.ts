/** What stands behind a run's causes: the parts of its idle ticks, and the habits of its plans. */
import { splitIdleGap } from "../../lib/explain/account.ts";
import type { Cause, Losses } from "../../lib/explain/causes.ts";
import {
  type Contrast,
  contrastsOf,
  describeContrast,
  type HabitPair,
  habitPairOf,
} from "../../lib/explain/contrast.ts";
import { IDLE_PARTS, type IdleParts, PARTS, partsBy } from "../../lib/explain/idle.ts";
import { counted, sumOf } from "../common/table.ts";
import { largestLosses, type Ledgers, settled } from "./losses.ts";

/** What a case has beside its losses. Each is null unless both ledgers can tell it. */
export interface Detail {
  /** The points lost to each part of `idleBetweenPasses`. */
  readonly idleParts: IdleParts | null;
  readonly habits: HabitPair | null;
}

/** The words of each part of a run's `idleBetweenPasses`. Ledgers of version 1 have no parts. */
export const RUN_PARTS = { ...IDLE_PARTS, unknown: "in plans that are gone" } as const;

export type RunPart = keyof typeof RUN_PARTS;

/** The habits in which the cases that lose to a cause clearly differ from their shorter plans. */
export interface CauseHabits {
  /** The number of those cases. */
  readonly tests: number;
  readonly contrasts: readonly Contrast[];
}

/** The same as a {@link Detail}, for many cases. */
export interface Advice {
  /** They add up to the points lost to `idleBetweenPasses`. One that is left out is 0. */
  readonly idleParts: Partial<Record<RunPart, number>>;
  /** For those of the largest causes that have any. */
  readonly habits: Partial<Record<Cause, CauseHabits>>;
}

type Case = Detail & { readonly losses: Losses };

export function detailOf({ own, shorter }: Partial<Ledgers> = {}): Detail {
  if (own === undefined || shorter === undefined) return { idleParts: null, habits: null };
  const ticks = splitIdleGap(own, shorter);
  return {
    idleParts: ticks && partsBy((part) => ticks[part] / own.ticks),
    habits: habitPairOf(own, shorter),
  };
}

function sumOfParts(cases: readonly Case[]): IdleParts {
  return partsBy((part) => settled(sumOf(cases, ({ idleParts }) => idleParts?.[part] ?? 0)));
}

function habitsFor(cause: Cause, cases: readonly Case[]): CauseHabits {
  const losers = cases.filter(({ losses, habits }) => habits && (losses[cause] ?? 0) > 0);
  const pairs = losers.map(({ habits }) => habits!);
  return { tests: pairs.length, contrasts: contrastsOf(cause, pairs, sumOfParts(cases)) };
}

/** The advice on some cases, whose losses add up to `losses`. */
export function adviceOf(cases: readonly Case[], losses: Losses): Advice {
  const known = sumOfParts(cases);
  const unknown = settled((losses.idleBetweenPasses ?? 0) - sumOf(PARTS, (part) => known[part]));
  const parts = Object.entries({ ...known, unknown }).filter(([, points]) => points !== 0);
  const habits = largestLosses(losses)
    .map(([cause]) => [cause, habitsFor(cause, cases)] as const)
    .filter(([, { contrasts }]) => contrasts.length > 0);
  return { idleParts: Object.fromEntries(parts), habits: Object.fromEntries(habits) };
}

/** The parts of a cause that any of these runs has, in their order. */
export function partsOf(cause: Cause, runs: readonly Advice[]): RunPart[] {
  if (cause !== "idleBetweenPasses") return [];
  return (Object.keys(RUN_PARTS) as RunPart[])
    .filter((part) => runs.some(({ idleParts }) => part in idleParts));
}

/** The sentences on the habits behind a cause; none if no habit differs clearly. */
export function habitLines({ habits }: Advice, cause: Cause): string[] {
  const { tests, contrasts } = habits[cause] ?? { tests: 0, contrasts: [] };
  const [opening, others] = tests === 1
    ? ["On the 1 test that loses to it, your", "in the shorter plan"]
    : [
      `On average over the ${counted(tests, "test")} that lose to it, your`,
      "in the shorter plans",
    ];
  return contrasts.map((one, i) => describeContrast(one, i === 0 ? opening : "Your", others));
}
