/** Which of the report's lines are shown, and in what order. */
import { GROUPS } from "../../../lib/suite.ts";
import type { Line } from "./lines.ts";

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

/** The verdicts and the groups that some line has. */
export function choicesOf(lines: readonly Line[]): { verdict: string[]; group: string[] } {
  const outcomes = Object.keys(OUTCOMES).filter((name) => lines.some(OUTCOMES[name]));
  const letters = new Set(lines.map(({ last }) => last.verdict));
  return {
    verdict: [...outcomes, ...[...letters].sort()],
    group: GROUPS.filter((group) => lines.some(({ row }) => row.group === group)),
  };
}

/** A line's name, size, messages and the solver's own values, as the text filter sees them. */
function textOf({ name, problem, row }: Line): string {
  const own = row.attempts.filter((attempt) => attempt !== null).flatMap(({ message, data }) => [
    message,
    ...Object.entries(data).map(([name, value]) => `${name} = ${value}`),
  ]);
  return [name, `${problem.rows} × ${problem.columns}`, ...own].join("\n").toLowerCase();
}

/** The lines that pass all three filters. An empty one passes all. */
export function filtered(
  lines: readonly Line[],
  verdict: string,
  group: string,
  text: string,
): Line[] {
  const wanted = text.trim().toLowerCase();
  const hasVerdict: Test = Object.hasOwn(OUTCOMES, verdict)
    ? OUTCOMES[verdict]
    : ({ last }) => verdict === "" || last.verdict === verdict;
  return lines.filter((line) =>
    hasVerdict(line) && (group === "" || line.row.group === group) &&
    (wanted === "" || textOf(line).includes(wanted))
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
