/** Which of the report's lines are shown, and in what order. */
import { CAUSES } from "../../../lib/explain/causes.ts";
import { GROUPS } from "../../../lib/suite.ts";
import { VERDICTS } from "../verdicts.ts";
import type { Line } from "./lines.ts";
import { searchFor } from "./search.ts";

type Test = (line: Line) => boolean;

/** What a line is sorted by. Null and NaN go last, either way. */
export type SortKey = number | string | null;

const COLLATOR = new Intl.Collator("en", { numeric: true });

/** The choices by verdict, beside the letters. */
const OUTCOMES: Record<string, Test> = {
  "failed": ({ last }) => last.T === null,
  "new failures": ({ row }) => row.change?.turn === "failed",
  "mended": ({ row }) => row.change?.turn === "mended",
  "changed": ({ row }) => row.change?.isChanged === true,
};

/** The filters' fields in the address. */
export const FILTERS = ["verdict", "group", "cause", "text"] as const;

export type Filters = Record<typeof FILTERS[number], string>;

/** A choice's value, and its words. */
type Choice = readonly [value: string, text: string];

/** The attempts that the bars of the causes count: none, unless all runs have the case. */
function countedOf({ row, attempts }: Line): Line["attempts"] {
  return attempts.length === row.attempts.length ? attempts : [];
}

function losesTo(cause: string): Test {
  return (line) => countedOf(line).some(({ losses }) => Object.hasOwn(losses, cause));
}

function hasCause(cause: string): Test {
  return (line) => countedOf(line).some((attempt) => attempt.cause === cause);
}

/** The verdicts, the groups and the causes that some line has. */
export function choicesOf(lines: readonly Line[]): Record<string, Choice[]> {
  const outcomes = Object.keys(OUTCOMES).filter((name) => lines.some(OUTCOMES[name]));
  const letters = Object.entries(VERDICTS)
    .filter(([letter]) => lines.some(({ last }) => last.verdict === letter));
  const groups = GROUPS.filter((group) => lines.some(({ row }) => row.group === group));
  return {
    verdict: [
      ...outcomes.map((name): Choice => [name, name]),
      ...letters.map(([letter, words]): Choice => [letter, `${letter}, ${words}`]),
    ],
    group: groups.map((name) => [name, name]),
    cause: Object.entries(CAUSES).filter(([cause]) => lines.some(losesTo(cause))),
  };
}

/** Whether a cause is no test's largest. It then picks the tests in which it has any part. */
export function isMinor(lines: readonly Line[], cause: string): boolean {
  return cause !== "" && !lines.some(hasCause(cause));
}

/** The lines that pass all filters. An empty one passes all. */
export function filtered(
  lines: readonly Line[],
  { verdict, group, cause, text }: Filters,
  names: readonly string[],
): Line[] {
  const hasVerdict: Test = Object.hasOwn(OUTCOMES, verdict)
    ? OUTCOMES[verdict]
    : ({ last }) => verdict === "" || last.verdict === verdict;
  const isCaused = isMinor(lines, cause) ? losesTo(cause) : hasCause(cause);
  const isFound = searchFor(text, names);
  return lines.filter((line) =>
    hasVerdict(line) && (group === "" || line.row.group === group) &&
    (cause === "" || isCaused(line)) && isFound(line)
  );
}

/** Numbers, then texts, then NaN, then nothing. */
function kindOf(key: SortKey): number {
  if (typeof key === "number") return Number.isNaN(key) ? 2 : 0;
  return key === null ? 3 : 1;
}

/** The items by their keys. Equal ones keep their order. */
export function sorted<T>(
  items: readonly T[],
  keyOf: (item: T) => SortKey,
  descends: boolean,
): T[] {
  const sign = descends ? -1 : 1;
  const order = (a: SortKey, b: SortKey): number => {
    if (kindOf(a) !== kindOf(b)) return kindOf(a) - kindOf(b);
    if (typeof a === "string") return sign * COLLATOR.compare(a, b as string);
    // Two equal infinities, like two NaNs, differ by NaN.
    return sign * (Number(a) - Number(b)) || 0;
  };
  return items.toSorted((a, b) => order(keyOf(a), keyOf(b)));
}
