/** Lays a warehouse out for a canvas. A strip is cut into bands, as text is into lines. */
import type { Cell, Problem } from "../../../solve.ts";

/** A place in pixels, or in cells, where (0.5, 0.5) is the first one's middle. */
export type Point = readonly [x: number, y: number];

/** The cells between two bands, which hold the portals' tags. */
const GAP = 2;

/** Only a floor this many times as long as wide is cut, */
const STRIP_SHAPE = 5;
/** and only while its cells are under this many pixels, */
const ROOMY = 30;
/** and each further band must make them this much larger. */
const WORTHWHILE = 1.15;

/** A stretch of the floor, and how far it is moved on the sheet; all in cells. */
export interface Band {
  readonly from: Point;
  readonly to: Point;
  readonly shift: Point;
}

/** The bands of a floor, side by side. */
export class Sheet {
  readonly bands: Band[];
  /** The width and the height of it all, in cells. */
  readonly size: Point;
  readonly isWide: boolean;

  constructor({ rows, columns }: Problem, count: number) {
    this.isWide = columns >= rows;
    const [long, short] = this.isWide ? [columns, rows] : [rows, columns];
    const point = (along: number, across: number): Point =>
      this.isWide ? [along, across] : [across, along];
    const length = Math.ceil(long / count);
    // The outer bands need half a gap for their tags too.
    const margin = count > 1 ? GAP / 2 : 0;
    this.bands = Array.from({ length: Math.ceil(long / length) }, (_, i) => ({
      from: point(i * length, 0),
      to: point(Math.min(long, (i + 1) * length), short),
      shift: point(-i * length, margin + i * (short + GAP)),
    }));
    this.size = point(length, this.bands.length * (short + GAP) - GAP + 2 * margin);
  }

  /** The pixels of a cell when the whole sheet just fits. */
  scaleIn(width: number, height: number): number {
    return Math.min(width / this.size[0], height / this.size[1]);
  }

  /** Where a place of the floor is on the sheet. */
  place(point: Point): Point {
    const band = this.bands.find((band) => contains(band, point)) ?? this.bands[0];
    return add(point, band.shift);
  }

  /** The cell at a place of the sheet, if there is one. */
  cellAt([x, y]: Point): Cell | undefined {
    for (const band of this.bands) {
      const point: Point = [x - band.shift[0], y - band.shift[1]];
      if (contains(band, point)) return { row: Math.floor(point[1]), column: Math.floor(point[0]) };
    }
  }
}

function add(a: Point, b: Point): Point {
  return [a[0] + b[0], a[1] + b[1]];
}

export function contains({ from, to }: Band, [x, y]: Point): boolean {
  return x >= from[0] && x < to[0] && y >= from[1] && y < to[1];
}

/** The sheet that suits a canvas of this many pixels. */
export function sheetFor(problem: Problem, width: number, height: number): Sheet {
  const { rows, columns } = problem;
  let best = new Sheet(problem, 1);
  if (Math.max(rows, columns) < STRIP_SHAPE * Math.min(rows, columns)) return best;
  for (let count = 2; count <= 8 && best.scaleIn(width, height) < ROOMY; count++) {
    const sheet = new Sheet(problem, count);
    if (sheet.scaleIn(width, height) > WORTHWHILE * best.scaleIn(width, height)) best = sheet;
  }
  return best;
}
