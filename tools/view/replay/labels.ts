/// <reference lib="dom" />
/** Draws what may stick out of the floor: tags under the shuttles, and the cursor over them. */
import { Brush, READABLE, type View } from "./brush.ts";
import { colourOf } from "./canvas.ts";
import { type Band, contains, type Point } from "./sheet.ts";

/** The height of a portal's tag in pixels, whatever the zoom. */
const TAG = 15;

/** A floor with at most this many cells across has its tags beside it, off the lanes. */
const NARROW = 6;

/** A tag that would cover another moves by so many of its own lengths: forward, if it can. */
const SHIFTS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, -1, -2, -3, -4, -5, -6, -7, -8, -9];

function isStrip({ scene: { problem: { rows, columns } }, camera }: View): boolean {
  const isSmall = camera.sheet.bands.length > 1 || camera.scale < 2 * TAG;
  return Math.min(rows, columns) <= NARROW && isSmall;
}

/** On middling cells a tag would hide a shuttle, so the number lies on the portal itself. */
export function hasTags(view: View): boolean {
  return isStrip(view) || view.camera.scale < READABLE || view.camera.scale > 2 * TAG;
}

export class LabelPainter extends Brush {
  /** A tag's width and height, in cells. */
  private readonly size: Point = [1.4 * TAG / this.scale, TAG / this.scale];

  paint(band: Band): void {
    const { palette, scale, view: { scene, camera: { sheet } } } = this;
    const taken: Point[] = [];
    if (sheet.bands.length > 1) {
      // Each band begins with the number of its first column, or row.
      const [x, y] = band.from;
      const place: Point = sheet.isWide ? [x + 0.5, -8 / scale] : [-10 / scale, y + 0.5];
      this.text(`${x + y}`, place, 0.7 * TAG, palette.faint);
      taken.push([place[0] - this.size[0] / 2, place[1] - this.size[1] / 2]);
    }
    const places = new Map<number, Point>();
    scene.problem.portals.forEach(({ row, column }, portal) => {
      if (!hasTags(this.view) || !contains(band, [column, row])) return;
      const wanted = this.placeOf(portal, band);
      const place = this.freePlace(wanted, band, [...taken, ...places.values()]);
      if (place[0] !== wanted[0] || place[1] !== wanted[1]) this.leader(place, [column, row]);
      places.set(portal, place);
    });
    for (const [portal, place] of places) this.tag(portal, place);
  }

  paintCursor(band: Band): void {
    const { palette, view: { cursor } } = this;
    if (cursor && contains(band, [cursor.column, cursor.row])) this.frame(cursor, palette.ink, 0);
  }

  /** A tag goes beside a strip, or else on its portal's corner, off the lanes. */
  private placeOf(portal: number, { from, to }: Band): Point {
    const { scale, size: [width, height], view: { scene, camera } } = this;
    const { portals, rows, columns } = scene.problem;
    const { row, column } = portals[portal];
    if (isStrip(this.view) && camera.sheet.isWide) {
      const x = Math.max(from[0], Math.min(to[0] - width, column + 0.5 - width / 2));
      return [x, 2 * row + 1 <= rows ? -height : rows];
    }
    if (isStrip(this.view)) {
      return [2 * column + 1 <= columns ? -width : columns, row + 0.5 - height / 2];
    }
    const overlap = scale > 2 * TAG ? 0.7 * height : 0;
    const y = scale < TAG && row < height ? row + 1 : Math.max(from[1], row + overlap - height);
    return [Math.max(from[0], column + overlap - width), y];
  }

  /** A place along the band's length at which a tag covers none of the others. */
  private freePlace(wanted: Point, { from, to }: Band, taken: Point[]): Point {
    const { size } = this;
    const axis = this.view.camera.sheet.isWide ? 0 : 1;
    const isFree = (place: Point): boolean =>
      taken.every((other) => size.some((length, i) => Math.abs(place[i] - other[i]) >= length));
    return SHIFTS.map((shift) => wanted[axis] + 1.05 * shift * size[axis])
      .filter((at, i) => i === 0 || (at >= from[axis] && at + size[axis] <= to[axis]))
      .map((at): Point => axis === 0 ? [at, wanted[1]] : [wanted[0], at])
      .find(isFree) ?? wanted;
  }

  /** A line from a tag that had to move to its portal's cell. */
  private leader([x, y]: Point, [column, row]: Point): void {
    const { pen, palette, scale, size: [width, height] } = this;
    pen.beginPath();
    pen.moveTo(x + width / 2, y + height / 2);
    pen.lineTo(column + 0.5, row + 0.5);
    pen.strokeStyle = palette.faint;
    pen.lineWidth = 1 / scale;
    pen.stroke();
  }

  private tag(portal: number, [x, y]: Point): void {
    const { pen, palette, size: [width, height], view: { layer } } = this;
    pen.globalAlpha = 0.9;
    pen.fillStyle = layer === "shares" ? colourOf(portal) : palette.portal;
    pen.fillRect(x, y, width, height);
    pen.globalAlpha = 1;
    this.text(`P${portal}`, [x + width / 2, y + height / 2], 0.75 * TAG, "#000");
  }
}
