/** Finds the inputs and plans in a file or a pasted text, by the counts that the text gives. */
import { readPlan } from "../../../lib/plan_reader.ts";
import { InputError, parseProblem, type Problem } from "../../../solve.ts";
import { encodingOf, quote } from "../../common/io.ts";
import { sumOf } from "../../common/table.ts";

/** A file or a pasted text, with its name in a message. */
export interface NamedText {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** An input, with the name of its source. */
export interface Input {
  readonly name: string;
  readonly problem: Problem;
}

/** What some sources hold. */
export interface Pieces {
  readonly input?: Input;
  readonly plans: readonly NamedText[];
}

/** An input and two plans have at most 226 words, so a few more tell that there is too much. */
const MAX_WORDS = 400;

/** A plan that breaks a rule must still open, so only this part of it has to be actions. */
const LEAST_ACTIONS = 0.9;

/** Also the forms that the checker refuses, such as +10 and 1.5, since it names their fault. */
const NUMBER = /^[-+]?\d+([.,]\d+)?$/;

/** The characters of a text, white space aside, and how many of them are actions. */
interface Count {
  readonly all: number;
  readonly actions: number;
}

function countOf(text: string): Count {
  const bare = text.replace(/\s+/g, "");
  return { all: bare.length, actions: bare.length - bare.replace(/[UDLRWE.\d]+/gi, "").length };
}

function isEnough({ all, actions }: Count): boolean {
  return all > 0 && actions >= LEAST_ACTIONS * all;
}

/** Whether nine tenths of a text are action characters. */
export function isMostlyActions(text: string): boolean {
  return isEnough(countOf(text));
}

/** A text as its first words. */
class Words {
  readonly words: string[];
  private readonly text: string;
  private readonly starts: number[];
  /** By word: the count of the text up to the next one, or for the last up to the end. */
  private readonly counts: Count[];

  constructor(readonly source: NamedText) {
    this.text = new TextDecoder(encodingOf(source.bytes)).decode(source.bytes);
    const found = [...this.text.matchAll(/\S+/g).take(MAX_WORDS)];
    this.words = found.map(([word]) => word);
    this.starts = found.map(({ index }) => index);
    this.counts = this.starts.map((start, i) =>
      countOf(this.text.slice(start, this.starts[i + 1]))
    );
  }

  /** The words from `from` up to `to`. A whole file keeps its bytes, which the checker judges. */
  bytes(from: number, to: number): Uint8Array {
    if (from === 0 && to >= this.words.length) return this.source.bytes;
    const text = this.text.slice(from === 0 ? 0 : this.starts[from], this.starts[to]);
    return new TextEncoder().encode(text);
  }

  /** Whether most of M, N, K and P are numbers, as even in a mistyped input. */
  seemsInput(at: number): boolean {
    const head = this.words.slice(at, at + 4);
    return head.length > 1 && head.filter((word) => NUMBER.test(word)).length > head.length / 2;
  }

  /** Whether a number comes, and all that follows it is mostly actions. */
  seemsPlan(at: number): boolean {
    const rest = this.counts.slice(at + 1);
    const all = sumOf(rest, (count) => count.all);
    const actions = sumOf(rest, (count) => count.actions);
    return NUMBER.test(this.words[at]) && isEnough({ all, actions });
  }

  /** Where an input ends, by its P. */
  inputEnd(at: number): number {
    return at + 4 + 2 * Number(this.words[at + 3]);
  }

  /** The sound input that begins here, if one does. */
  inputAt(at: number): Problem | undefined {
    try {
      return parseProblem(this.words.slice(at, this.inputEnd(at)).join(" "));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  /** A plan may seem an input too, if it has few rows or rows of digits. Its counts then decide. */
  startsPlan(at: number, problem: Problem): boolean {
    if (!this.seemsPlan(at)) return false;
    const isBeforeInput = !NUMBER.test(this.words[at + 1]) && this.inputAt(at + 2) !== undefined;
    if (!this.seemsInput(at) || isBeforeInput) return true;
    const end = at + 1 + problem.shuttles;
    if (!readPlan(problem, this.words.slice(at, end).join(" ")).ok) return false;
    return end === this.words.length || this.startsPiece(end, problem);
  }

  startsPiece(at: number, problem: Problem): boolean {
    return this.inputAt(at) !== undefined || this.startsPlan(at, problem);
  }

  /** Where a plan ends: after K rows of T actions, or earlier where another piece begins. */
  planEnd(at: number, problem: Problem): number {
    const ticks = Number(this.words[at]);
    for (let next = at + 2; next < this.words.length; next++) {
      const isDue = next - at <= problem.shuttles;
      const isRow = this.words[next].length === ticks;
      if (isDue && isRow) continue;
      if (this.startsPiece(next, problem)) return next;
      if (!isDue && !isRow) break; // The rest is the plan's fault, and the checker names it.
    }
    return this.words.length;
  }
}

/** Why a text is neither an input nor a plan. */
function causeOfRefusal({ words }: Words): string {
  if (words.length === 0) return "it is empty";
  if (/[\p{Cc}\ufffd]/u.test(words[0])) return "it is not text, so neither an input nor a plan";
  const start = quote(words.slice(0, 4).join(" "));
  return `it starts with ${start}, but an input starts with four numbers, ` +
    "and a plan is T and then rows of actions";
}

/** The pieces of one text, in order. Plans are counted out as plans of `problem`. */
function piecesIn(text: Words, problem: Problem): (Problem | Uint8Array)[] {
  const pieces: (Problem | Uint8Array)[] = [];
  let at = 0;
  do {
    const input = text.inputAt(at);
    if (input === undefined && text.startsPlan(at, problem)) {
      const end = text.planEnd(at, problem);
      pieces.push(text.bytes(at, end));
      at = end;
    } else if (text.seemsInput(at)) {
      // Unless another piece follows, the reader sees all the rest, and names what is wrong.
      const end = text.inputEnd(at);
      const isFollowed = input && text.startsPiece(end, input);
      const to = isFollowed ? end : text.words.length;
      pieces.push(parseProblem(text.bytes(at, to)));
      at = to;
    } else throw new InputError(causeOfRefusal(text));
  } while (at < text.words.length);
  return pieces;
}

/**
 * An input and up to two plans, in any order. Plans without an input belong to `present`.
 * @throws {InputError} that names the source and the cause.
 */
export function piecesOf(sources: readonly NamedText[], present: Problem): Pieces {
  const texts = sources.map((source) => new Words(source));
  const problem = texts.map((text) => text.inputAt(0)).find(Boolean) ?? present;
  const inputs: Input[] = [];
  const plans: NamedText[] = [];
  for (const text of texts) {
    const { name } = text.source;
    try {
      for (const piece of piecesIn(text, problem)) {
        if (piece instanceof Uint8Array) plans.push({ name, bytes: piece });
        else inputs.push({ name, problem: piece });
      }
      if (inputs.length > 1) throw new InputError("this is a second input; give only one");
      if (plans.length > 2) throw new InputError("this is a third plan; give one or two");
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    }
  }
  return { input: inputs[0], plans };
}
