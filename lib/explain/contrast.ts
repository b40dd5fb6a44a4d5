/** Finds the habits that bear on a cause, and in which longer plans clearly differ from shorter ones. */
import { type Cause, CLOSE } from "./causes.ts";
import { type Habits, habitsOf } from "./habits.ts";
import { type IdlePart, type IdleParts, rankedParts } from "./idle.ts";
import type { Ledger } from "./ledger.ts";

/** The habits of a plan, and of a shorter one for the same input. */
export interface HabitPair {
  readonly own: Habits;
  readonly shorter: Habits;
}

/** A habit that is one number. `mostBoxes` is the greatest of `boxes`. */
export type Habit = Exclude<keyof Habits, "middleDistance" | "boxes"> | "mostBoxes";

/** A habit's figure in the longer plans and in the shorter ones. For several, it is their mean. */
export interface Contrast {
  readonly habit: Habit;
  readonly own: number;
  readonly shorter: number;
}

/** A habit, and whether too much of it or too little leads to a cause. */
type Lead = readonly [Habit, "more" | "less"];

const LONG_END: readonly Lead[] = [
  ["afterLastEntry", "more"],
  ["lastDistance", "more"],
  ["lastTrip", "more"],
];

/** By cause: the habits that can lead to it, the most telling first. */
const LEADS: Partial<Record<Cause, readonly Lead[]>> = {
  fartherPortals: [["otherExits", "more"], ["mostBoxes", "more"]],
  detours: [["meanInside", "more"], ["firstDistance", "more"], ["entryRun", "less"]],
  waitingInside: [["meanInside", "more"], ["firstDistance", "more"], ["entryRun", "less"]],
  outsideAtStart: [["firstDistance", "less"], ["entryRun", "less"]],
  outsideBetweenTrips: [["mostPasses", "more"], ["entryRun", "less"], ["firstDistance", "less"]],
  outsideAtEnd: [["mostPasses", "more"], ...LONG_END],
  tooFewShuttles: [["mostInside", "less"]],
  turns: [["entryRun", "less"], ["otherExits", "less"]],
  idleAtEnd: [["mostPasses", "more"], ...LONG_END],
  unusedPortals: [["mostBoxes", "more"]],
};

/** The same for idle ticks between passes, by their part. */
const IDLE_LEADS: Record<IdlePart, readonly Lead[]> = {
  afterLastEntry: LONG_END,
  allInside: [["waits", "more"], ["lastDistance", "more"], ["firstDistance", "less"]],
  blocked: [["waits", "more"], ["meanInside", "more"], ["firstDistance", "more"]],
  other: [
    ["firstDistance", "more"],
    ["waits", "more"],
    ["entryRun", "less"],
    ["meanInside", "less"],
  ],
};

/** Two figures differ clearly if the greater is so many times the other, and LEAST more. */
const CLEAR = 1.25;

const LEAST: Record<Habit, number> = {
  entryRun: 0.5,
  firstDistance: 1,
  lastDistance: 1,
  afterLastEntry: 3,
  lastTrip: 3,
  mostInside: 1,
  meanInside: 1,
  waits: 0.1,
  otherExits: 0.1,
  mostPasses: 6,
  mostBoxes: 3,
};

/** At most so many habits are named for a cause. */
const NAMED = 2;

/** The habits in two ledgers, if both have them. */
export function habitPairOf(ledger: Ledger, shorterLedger: Ledger): HabitPair | null {
  const own = habitsOf(ledger);
  const shorter = habitsOf(shorterLedger);
  return own && shorter && { own, shorter };
}

function figureOf(habits: Habits, habit: Habit): number {
  return habit === "mostBoxes" ? Math.max(...habits.boxes) : habits[habit];
}

function contrastIn(pairs: readonly HabitPair[], habit: Habit): Contrast {
  const mean = (plan: keyof HabitPair): number =>
    pairs.reduce((sum, pair) => sum + figureOf(pair[plan], habit), 0) / pairs.length;
  return { habit, own: mean("own"), shorter: mean("shorter") };
}

function isClear({ habit, own, shorter }: Contrast, way: Lead[1]): boolean {
  const [high, low] = way === "more" ? [own, shorter] : [shorter, own];
  return high >= CLEAR * low && high >= low + LEAST[habit];
}

function clearAmong(leads: readonly Lead[], pairs: readonly HabitPair[]): Contrast[] {
  return leads.flatMap(([habit, way]) => {
    const contrast = contrastIn(pairs, habit);
    return isClear(contrast, way) ? [contrast] : [];
  });
}

/** Those of the largest part, of which one gives way to that of a part that is nearly as large. */
function idleContrasts(pairs: readonly HabitPair[], parts: IdleParts): Contrast[] {
  const [largest, second] = rankedParts(parts);
  const [first, ...rest] = clearAmong(IDLE_LEADS[largest], pairs);
  const leads = parts[second] >= CLOSE * parts[largest] ? IDLE_LEADS[second] : [];
  const others = clearAmong(leads, pairs).filter(({ habit }) => habit !== first?.habit);
  return [...first ? [first] : [], ...others, ...rest];
}

/** The habits to name for a cause, over some pairs of plans whose idle ticks differ by `parts`. */
export function contrastsOf(
  cause: Cause,
  pairs: readonly HabitPair[],
  parts: IdleParts | null,
): Contrast[] {
  if (pairs.length === 0) return [];
  const clear = cause === "idleBetweenPasses" && parts
    ? idleContrasts(pairs, parts)
    : clearAmong(LEADS[cause] ?? [], pairs);
  return clear.slice(0, NAMED);
}

/** By habit: the words after "its", around its figure. The noun is in the singular. */
const WORDS: Record<Habit, readonly [before: string, noun: string, after: string]> = {
  entryRun: ["portals let in", "shuttle", " in a row"],
  firstDistance: ["first tenth of the boxes lies", "step", " from a portal"],
  lastDistance: ["last tenth of the boxes lies", "step", " from a portal"],
  afterLastEntry: ["last shuttle enters", "tick", " before the end"],
  lastTrip: ["longest trip at the last entry takes", "tick", ""],
  mostInside: ["fleet has at most", "shuttle", " inside"],
  meanInside: ["fleet has", "shuttle", " inside on average"],
  waits: ["shuttles wait on", "tick", " in 100 inside"],
  otherExits: ["trips leave by another portal", "time", " in 100"],
  mostPasses: ["busiest portal has", "pass", ""],
  mostBoxes: ["busiest portal takes", "box", ""],
};

function shown(habit: Habit, figure: number): number {
  const isPart = habit === "waits" || habit === "otherExits";
  return isPart ? Math.round(100 * figure) : Number(figure.toFixed(1));
}

/** A contrast as a sentence, with the words before each figure, such as "Its" and "the record's". */
export function describeContrast(contrast: Contrast, whose: string, whoseShorter: string): string {
  const { habit } = contrast;
  const [before, noun, after] = WORDS[habit];
  const [own, shorter] = [shown(habit, contrast.own), shown(habit, contrast.shorter)];
  const plural = /[sx]$/.test(noun) ? `${noun}es` : `${noun}s`;
  const unit = own === 1 ? noun : plural;
  return `${whose} ${before} ${own} ${unit}${after}; ${whoseShorter}, ${shorter}.`;
}
