/// <reference lib="dom" />
/**
 * The user's place: the report's filters and order, the test, and its tick. The page keeps it, and
 * the browser's address follows. Only a step of the user's, such as an edit or Back, leads the page.
 */

/** Milliseconds between two writes. The strictest browser allows 100 in 30 seconds. */
const WRITE_GAP = 350;

/** Values for some fields. An empty one takes the field away. */
export type Fields = Readonly<Record<string, string>>;

/** What a reload keeps of the place, though a link does not. */
export interface Memo {
  /** The tick of the plan's fault when the address got its tick. */
  readonly fault?: number;
  /** How far the report or the standings are scrolled. */
  readonly scrolled?: ScrollToOptions;
}

let fields = new URLSearchParams();
let kept: Memo = {};
/** The browser's address when it was last read or written. */
let seen = "";
let isBehind = false;
let isResting = false;

function read(): void {
  fields = new URLSearchParams(location.hash.slice(1));
  kept = history.state ?? {};
  seen = location.hash;
  isBehind = false;
}

function write(): void {
  // A step that the user has made meanwhile wins; its own event is on the way.
  if (!isBehind || location.hash !== seen) return;
  const url = new URL(location.href);
  url.hash = String(fields);
  try {
    history.replaceState(kept, "", url);
  } catch {
    return; // Some browsers refuse by an error, and others in silence. The next write makes up for it.
  }
  seen = location.hash;
  isBehind = seen !== url.hash;
}

function writeSoon(): void {
  if (!isBehind || isResting) return;
  write();
  isResting = true;
  setTimeout(() => {
    isResting = false;
    writeSoon();
  }, WRITE_GAP);
}

/** Takes the place from the address, now and after each step. It must precede all other listeners. */
export function connectAddress(): void {
  read();
  addEventListener("hashchange", read);
  // Back is to lead to the place as it was left.
  addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("a[href^='#']")) write();
  });
}

/** The fields of the place, such as `test` and `tick` in `#test=3&tick=10`. */
export function address(): URLSearchParams {
  return new URLSearchParams(fields);
}

export function memo(): Memo {
  return kept;
}

function fieldsWith(changes: Fields): URLSearchParams {
  const changed = address();
  for (const [name, value] of Object.entries(changes)) {
    if (value === "") changed.delete(name);
    else changed.set(name, value);
  }
  return changed;
}

/** The address of the place with some fields changed. */
export function addressWith(changes: Fields): string {
  return `#${fieldsWith(changes)}`;
}

/** Changes the place, without a new step for the browser's Back. */
export function rewriteAddress(changes: Fields, remembered: Memo = {}): void {
  fields = fieldsWith(changes);
  kept = { ...kept, ...remembered };
  isBehind = true;
  writeSoon();
}

/** Goes to another place, as a link does. */
export function stepTo(changes: Fields): void {
  write();
  location.hash = addressWith(changes);
}
