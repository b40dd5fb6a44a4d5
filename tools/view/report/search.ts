/** The report's text filter. A line must match every term. */
import { CAUSES } from "../../../lib/explain/causes.ts";
import type { Line } from "./lines.ts";
import { bareNumberOf, numberOf } from "./values.ts";

type Test = (line: Line) => boolean;
type Values = (number | string | null)[];

/** What `name=value` may ask for, beside the solver's own values. */
const FIELDS: Record<string, (line: Line) => Values> = {
  test: ({ row }) => [row.test],
  seed: ({ row }) => [row.seed],
  M: ({ problem }) => [problem.rows],
  N: ({ problem }) => [problem.columns],
  K: ({ problem }) => [problem.shuttles],
  P: ({ problem }) => [problem.portals.length],
  T: ({ attempts }) => attempts.map(({ T }) => T),
  bound: ({ row }) => [row.bound],
  group: ({ row }) => [row.group, row.group.replace(" ", "-")],
  verdict: ({ attempts }) => attempts.map(({ verdict }) => verdict),
  cause: ({ attempts }) => attempts.flatMap(({ cause }) => cause ? [cause, CAUSES[cause]] : []),
};

/** A word, or words in quotes. */
const VALUE = String.raw`(?:"(?<quoted>[^"]*)"|(?<word>\S+?),?(?=\s|$))`;

function ownValues({ attempts }: Line): [string, number | string][] {
  return attempts.flatMap(({ data }) => Object.entries(data));
}

/** What a typed name asks for. The exact spelling wins, and of equals the solver's own name. */
function readerOf(typed: string, names: readonly string[]): (line: Line) => Values {
  const isExact = (name: string): boolean => name === typed;
  const isAlike = (name: string): boolean => name.toLowerCase() === typed.toLowerCase();
  for (const fits of [isExact, isAlike]) {
    if (names.some(fits)) {
      return (line) => ownValues(line).filter(([name]) => fits(name)).map(([, value]) => value);
    }
    const field = Object.keys(FIELDS).find(fits);
    if (field !== undefined) return FIELDS[field];
  }
  return () => [];
}

/** The same text in any letter case and spacing, or the same number, whatever its unit. */
function isSame(value: Values[number], wanted: string): boolean {
  const bare = (text: unknown): string => String(text).toLowerCase().replaceAll(" ", "");
  if (value === null) return false;
  if (bare(value) === bare(wanted)) return true;
  const number = bareNumberOf(value);
  return number !== undefined && number === numberOf(wanted);
}

/** A line's name, messages, causes and the solver's own values, in which a word is looked for. */
function textOf(line: Line): string {
  const said = line.attempts.flatMap(({ message, cause }) => [message, cause ? CAUSES[cause] : ""]);
  const own = ownValues(line).map(([name, value]) => `${name} = ${value}`);
  return [line.name, line.row.group, ...said, ...own].join("\n").toLowerCase();
}

function termOf(parts: Record<string, string>, names: readonly string[]): Test {
  const { rows, columns, field, name, quoted, word } = parts;
  const wanted = quoted ?? word;
  if (rows !== undefined) {
    return ({ problem }) => problem.rows === Number(rows) && problem.columns === Number(columns);
  }
  if (name !== undefined) {
    const valuesOf = readerOf(name, names);
    return (line) => valuesOf(line).some((one) => isSame(one, wanted));
  }
  if (field === undefined) return (line) => textOf(line).includes(wanted.toLowerCase());
  // Seeds 7 and 007 give different inputs, but tests 7 and 0007 are the same.
  if (field.toLowerCase() === "seed") return ({ row }) => isSame(row.seed, wanted);
  return ({ row }) => isSame(row.test, wanted) || Number(row.test) === Number(wanted);
}

/** The test for a typed text. `names` are the solver's own, which may hold spaces. */
export function searchFor(text: string, names: readonly string[]): Test {
  const spaced = names.filter((name) => name.includes(" ")).sort((a, b) => b.length - a.length);
  const name = [...spaced.map((one) => one.replace(/[^\w ]/g, escaped)), String.raw`[^\s="]+`];
  const size = String.raw`(?<rows>\d+)\s*[x×*х]\s*(?<columns>\d+),?(?=\s|$)`;
  const key = String.raw`(?<name>${name.join("|")})\s*=\s*|(?<field>test|seed)\s+`;
  const found = text.matchAll(new RegExp(`${size}|(?:${key})?${VALUE}`, "gi"));
  const terms = [...found].map(({ groups }) => termOf(groups!, names));
  return (line) => terms.every((term) => term(line));
}

function escaped(sign: string): string {
  return `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
