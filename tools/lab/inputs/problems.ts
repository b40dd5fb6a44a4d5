/** Random legal problems, for the stress run and for property tests. */
import fc from "fast-check";
import type { Cell, Problem } from "../../../solve.ts";

const MAX_PORTALS = 10;

type Arbitrary<T> = fc.Arbitrary<T>;

function upTo(max: number, min = 1): Arbitrary<number> {
  return fc.integer({ min, max });
}

/** From 1 to 10 different cells of a rectangle, in any order. */
function portalsIn(
  top: number,
  left: number,
  rows: number,
  columns: number,
  min = 1,
): Arbitrary<Cell[]> {
  const cells = rows * columns;
  return upTo(Math.min(MAX_PORTALS, cells), Math.min(min, cells))
    .chain((count) => fc.uniqueArray(fc.nat(cells - 1), { minLength: count, maxLength: count }))
    .map((picks) =>
      picks.map((i) => ({ row: top + Math.floor(i / columns), column: left + i % columns }))
    );
}

/** Portals that crowd a small block, in a corner or anywhere, and wall each other in. */
function crowded(rows: number, columns: number): Arbitrary<Cell[]> {
  const place = (spare: number): Arbitrary<number> =>
    fc.oneof(fc.constantFrom(0, spare), fc.nat(spare));
  return fc.tuple(upTo(Math.min(4, rows)), upTo(Math.min(4, columns))).chain(([height, width]) =>
    fc.tuple(place(rows - height), place(columns - width), upTo(MAX_PORTALS))
      .chain(([top, left, min]) => portalsIn(top, left, height, width, min))
  );
}

function problems(
  sides: Arbitrary<[number, number]>,
  shuttles: Arbitrary<number>,
  portals: (rows: number, columns: number) => Arbitrary<Cell[]>,
): Arbitrary<Problem> {
  return sides.chain(([rows, columns]) =>
    fc.record({ shuttles, portals: portals(rows, columns) }).map((rest) => ({
      rows,
      columns,
      ...rest,
    }))
  );
}

function scattered(rows: number, columns: number): Arbitrary<Cell[]> {
  return portalsIn(0, 0, rows, columns);
}

/** Any size up to `side`, any fleet, portals anywhere. */
export function plainProblems(side = 100): Arbitrary<Problem> {
  return problems(fc.tuple(upTo(side), upTo(side)), upTo(100), scattered);
}

/** Strips, tiny and full-size grids; crowded portals; the smallest and largest fleets. */
export function oddProblems(side = 100): Arbitrary<Problem> {
  const sides = fc.oneof(
    fc.tuple(upTo(3), upTo(side)),
    fc.tuple(upTo(side), upTo(3)),
    fc.tuple(upTo(4), upTo(4)),
    fc.tuple(upTo(side), upTo(side)),
    fc.tuple(upTo(side, side - 1), upTo(side, side - 1)),
  );
  const shuttles = fc.oneof(fc.constantFrom(1, 2, 100), upTo(100));
  return problems(
    sides,
    shuttles,
    (rows, columns) =>
      fc.oneof(crowded(rows, columns), crowded(rows, columns), scattered(rows, columns)),
  );
}
