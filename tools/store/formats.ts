/** The stored forms of a run and of the best T, and what a sound one looks like. */
import { isLedger, type Ledger } from "../../lib/explain/ledger.ts";
import { GROUPS } from "../../lib/suite.ts";
import { InputError, parseProblem } from "../../solve.ts";
import { quote } from "../common/io.ts";
import { parseStored } from "../common/stored.ts";
import { type NamedInput, nameKeyOf, type Result, type Run } from "../results/result.ts";

/** The least T of each input. */
export interface Best {
  readonly results: readonly { input: string; T: number }[];
}

/** A test's name and its seed become part of a path, so each must be one plain name. */
function isName(value: unknown): boolean {
  if (typeof value === "number") return true;
  return typeof value === "string" && !/[/\0]/.test(value);
}

/** By input: its K. Parsing is most of the work of reading a store, whose runs repeat their inputs. */
const SHUTTLES = new Map<string, number>();

/** The K of a stored input. @throws {InputError} if it is no input. */
export function shuttlesOf(input: string): number {
  if (!SHUTTLES.has(input)) SHUTTLES.set(input, parseProblem(input).shuttles);
  return SHUTTLES.get(input)!;
}

function isInput(text: unknown): boolean {
  try {
    return typeof text === "string" && shuttlesOf(text) > 0;
  } catch {
    return false;
  }
}

function isCount(value: unknown): boolean {
  return Number.isInteger(value) && Number(value) > 0;
}

function isData(data: unknown): boolean {
  if (data === undefined) return true;
  const isValue = (value: unknown): boolean => ["number", "string"].includes(typeof value);
  return data instanceof Object && Object.values(data).every(isValue);
}

function isNamedInput(named: NamedInput | null): boolean {
  if (!(named instanceof Object)) return false;
  const { test, seed, input } = named;
  return isName(test) && (seed === null || isName(seed)) && isInput(input);
}

/** Whether a stored result has every field, each of the right kind. */
function isWellFormed(result: Result): boolean {
  const { verdict, T, bound, time, memory, wall, group, message } = result;
  const hasOutcome = verdict === "A" ? isCount(T) : [..."WPTDMR"].includes(verdict) && T === null;
  return isNamedInput(result) && hasOutcome && isCount(bound) &&
    [time, memory, wall].every(Number.isFinite) && GROUPS.includes(group) &&
    typeof message === "string" && isData(result.data);
}

function isImpossible({ T, bound }: Result): boolean {
  return T !== null && T < bound;
}

/** Whether a stored result can be believed. */
export function isResult(result: Result): boolean {
  return isWellFormed(result) && !isImpossible(result);
}

/** By field of a run's head: whether it is sound. */
function checkHead(run: Run): Record<string, boolean> {
  const { date, command, note = "", commit = "", solver = "", changed = [], due = [] } = run;
  const isText = (value: unknown): boolean => typeof value === "string";
  const { time, memory, wall } = run.limits ?? {};
  return {
    "date, command, note, commit or state": [date, command, note, commit].every(isText) &&
      typeof run.complete === "boolean",
    "solver": isText(solver) && Array.isArray(changed) && changed.every(isText),
    "list of limits": [time, memory, wall].every(Number.isFinite),
    "count of cases": isCount(run.planned ?? 1),
    "list of failures that are due": Array.isArray(due) && due.every(isNamedInput),
  };
}

/** Reads a run.json of any release. @throws {InputError} if it is damaged or foreign. */
export function parseRun(text: string): Run {
  const { format: _format, version: _version, ...run } = parseStored<Run>(
    "run",
    text,
    isWellFormed,
  );
  for (const [field, isSound] of Object.entries(checkHead(run))) {
    if (!isSound) throw new InputError(`its ${field} is damaged`);
  }
  const impossible = run.results.find(isImpossible);
  if (impossible === undefined) return run;
  const { T, test } = impossible;
  throw new InputError(`T = ${T} for test ${quote(String(test))} is below the bound`);
}

/** Reads a best.json. @throws {InputError} if it is damaged or foreign. */
export function parseBest(text: string): Best {
  return parseStored<Best>("best", text, ({ input, T }) => typeof input === "string" && isCount(T));
}

/** The object on a line; nothing if it holds none. */
function objectIn<T>(line: string): T | undefined {
  try {
    const value = JSON.parse(line.trim()); // An editor may have added a byte-order mark.
    return value instanceof Object ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The results in a journal, and the numbers of the lines that hold none. */
export interface Journal {
  readonly results: Result[];
  readonly spoiled: number[];
}

/** Reads a result from each line. A last line without its end is no damage: a crash cut it short. */
export function parseJournal(text: string): Journal {
  const journal: Journal = { results: [], spoiled: [] };
  const lines = text.split("\n");
  for (const [i, line] of lines.entries()) {
    const result = objectIn<Result>(line);
    if (result !== undefined && isResult(result)) journal.results.push(result);
    else if (line.trim() !== "" && i < lines.length - 1) journal.spoiled.push(i + 1);
  }
  return journal;
}

/** A case's line in a run's file of ledgers. */
export function formatLedger({ test, seed }: Result, ledger: Ledger): string {
  return `${JSON.stringify({ test, seed, ledger })}\n`;
}

/** The ledgers by test and seed. One that is spoiled, or of an unknown version, is left out. */
export function parseLedgers(text: string): Map<string, Ledger> {
  const ledgers = new Map<string, Ledger>();
  for (const line of text.split("\n")) {
    const entry = objectIn<Result & { ledger: unknown }>(line);
    if (isLedger(entry?.ledger)) ledgers.set(nameKeyOf(entry), entry.ledger);
  }
  return ledgers;
}
