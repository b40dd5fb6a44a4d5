/** The jury's generator: testlib 0.9.21's random numbers place the portals. */
import { type Cell, parseInteger, type Problem, takeSize } from "../solve.ts";

/** M, N, K and P: everything about a test but where its portals are. */
export type Size = readonly [
  rows: number,
  columns: number,
  shuttles: number,
  portals: number,
];

const MULTIPLIER = 0x5deece66dn;
const ADDEND = 11n;
const FIRST_STATE = 3905348978240129619n;

/** Returns testlib's `rnd.next(n)`, seeded by the text of the arguments. */
function testlibRandom(args: readonly string[]): (n: number) => number {
  let state = FIRST_STATE;
  for (const arg of args) {
    for (const code of new TextEncoder().encode(arg)) {
      state = state * MULTIPLIER + BigInt(code) + ADDEND;
    }
    state += MULTIPLIER / ADDEND;
  }
  const bits = (count: bigint): bigint => {
    state = BigInt.asUintN(48, state * MULTIPLIER + ADDEND);
    return state >> 48n - count;
  };
  return (n) => {
    const range = BigInt(n);
    const fair = (2n ** 63n - 1n) / range * range;
    for (;;) {
      const draw = bits(31n) << 32n ^ bits(32n);
      if (draw < fair) return Number(draw % range);
    }
  };
}

/**
 * What `gen_random M N K P SEED` prints. Arguments count as text, so the seeds
 * `7` and `07` differ.
 * @throws {InputError} if no legal input has this size.
 */
export function generate(
  size: Size | readonly string[],
  seed: number | string,
): Problem {
  const args = size.map(String);
  let used = 0;
  const [rows, columns, shuttles, count] = takeSize((name, low, high) =>
    parseInteger(args[used++] ?? "", name, low, high)
  );
  const below = testlibRandom([...args, String(seed)]);
  const portals = new Map<number, Cell>();
  while (portals.size < count) {
    const cell = { row: below(rows), column: below(columns) };
    portals.set(cell.row * columns + cell.column, cell);
  }
  const sorted = [...portals].sort(([a], [b]) => a - b).map(([, cell]) => cell);
  return { rows, columns, shuttles, portals: sorted };
}
