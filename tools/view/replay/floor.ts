/// <reference lib="dom" />
/** Draws the warehouse at one moment: the ground, a layer, the portals and the shuttles. */
import { Brush, READABLE, STEPS, type View } from "./brush.ts";
import { colourOf, prepare } from "./canvas.ts";
import { type Band, contains, type Point } from "./sheet.ts";
import { ShuttlePainter } from "./shuttles.ts";

/** The height of a portal's tag in pixels, whatever the zoom. */
const TAG = 15;

/** A floor with at most this many cells across has its tags beside it, off the lanes. */
const NARROW = 6;

/** Paints all that stands still. */
class GroundPainter extends Brush {
  paint(): void {
    const { layer } = this.view;
    this.ground();
    if (layer === "shares") this.shares();
    this.boxes();
    if (layer === "lanes") this.lanes();
    this.portals();
    if (layer === "waits") this.waits();
  }

  /** Paints what lies over the shuttles of a band, and may stick out of it. */
  label(band: Band): void {
    const { palette, scale, view: { scene, cursor, camera: { sheet } } } = this;
    if (sheet.bands.length > 1) {
      // Each band begins with the number of its first column, or row.
      const [x, y] = band.from;
      const place: Point = sheet.isWide ? [x + 0.5, -8 / scale] : [-10 / scale, y + 0.5];
      this.text(`${x + y}`, place, 0.7 * TAG, palette.faint);
    }
    scene.problem.portals.forEach(({ row, column }, portal) => {
      if (this.hasTags && contains(band, [column, row])) this.tag(portal, band);
    });
    if (cursor && contains(band, [cursor.column, cursor.row])) this.frame(cursor, palette.ink, 0);
  }

  private ground(): void {
    const { pen, palette, scale } = this;
    const { rows, columns } = this.view.scene.problem;
    pen.fillStyle = palette.floor;
    pen.fillRect(0, 0, columns, rows);
    pen.fillStyle = palette.grid;
    for (let y = 0; y <= rows; y += scale < READABLE ? rows : 1) {
      pen.fillRect(0, y, columns, 1 / scale);
    }
    for (let x = 0; x <= columns; x += scale < READABLE ? columns : 1) {
      pen.fillRect(x, 0, 1 / scale, rows);
    }
  }

  private shares(): void {
    const { pen } = this;
    pen.globalAlpha = 0.5;
    for (const [cell, { exit }] of this.view.scene.tripOf) {
      if (cell < 0 || exit < 0) continue;
      const [x, y] = this.middleOf(cell);
      pen.fillStyle = colourOf(exit);
      pen.fillRect(x - 0.5, y - 0.5, 1, 1);
    }
  }

  private boxes(): void {
    const { pen, palette, scale, view: { scene, layer, time } } = this;
    pen.fillStyle = palette.box;
    pen.strokeStyle = palette.ink;
    pen.lineWidth = Math.min(0.04, 2 / scale);
    pen.globalAlpha = layer === "lanes" || layer === "waits" ? 0.35 : 1;
    scene.recording.replay.pickedAt.forEach((picked, cell) => {
      if (picked < Math.floor(time)) return;
      const [x, y] = this.middleOf(cell);
      if (layer === "shares") pen.strokeRect(x - 0.4, y - 0.4, 0.8, 0.8);
      else if (scale >= READABLE) pen.fillRect(x - 0.42, y - 0.42, 0.84, 0.84);
      else pen.fillRect(x - 0.5, y - 0.5, 1 + 0.5 / scale, 1 + 0.5 / scale); // Gaps would shimmer.
    });
    pen.globalAlpha = 1;
  }

  /** One arrow per cell, the way most shuttles leave it, by empty or loaded. */
  private lanes(): void {
    const { pen, palette } = this;
    const { traffic } = this.view.scene.recording;
    const busiest = traffic.reduce((most, count) => Math.max(most, count), 1);
    for (let cell = 0; 8 * cell < traffic.length; cell++) {
      const counts = traffic.subarray(8 * cell, 8 * cell + 8);
      const most = Math.max(...counts);
      if (most === 0) continue;
      const way = counts.indexOf(most);
      const weight = Math.log1p(most) / Math.log1p(busiest);
      const [x, y] = this.middleOf(cell);
      const [dx, dy] = STEPS[way % 4].map((step) => step * (0.2 + 0.3 * weight));
      pen.globalAlpha = 0.45 + 0.55 * weight;
      pen.fillStyle = way < 4 ? palette.entry : palette.exit;
      pen.beginPath();
      pen.moveTo(x + dx, y + dy);
      pen.lineTo(x - dx - 0.7 * dy, y - dy - 0.7 * dx);
      pen.lineTo(x - dx + 0.7 * dy, y - dy + 0.7 * dx);
      pen.fill();
    }
    pen.globalAlpha = 1;
  }

  /** The longer shuttles stand on a cell over the whole plan, the deeper its colour. */
  private waits(): void {
    const { pen, palette, view: { scene, mostWaits } } = this;
    pen.fillStyle = palette.wait;
    scene.recording.waits.forEach((waits, cell) => {
      if (waits === 0) return;
      const [x, y] = this.middleOf(cell);
      pen.globalAlpha = Math.sqrt(waits / mostWaits);
      pen.fillRect(x - 0.5, y - 0.5, 1, 1);
    });
    pen.globalAlpha = 1;
  }

  /** On middling cells a tag would hide a shuttle, so the number lies on the portal itself. */
  private get hasTags(): boolean {
    return this.isStrip || this.scale < READABLE || this.scale > 2 * TAG;
  }

  private get isStrip(): boolean {
    const { scene: { problem: { rows, columns } }, camera } = this.view;
    const isSmall = camera.sheet.bands.length > 1 || this.scale < 2 * TAG;
    return Math.min(rows, columns) <= NARROW && isSmall;
  }

  private portals(): void {
    const { pen, palette, view: { scene, layer } } = this;
    scene.problem.portals.forEach(({ row, column }, portal) => {
      pen.fillStyle = layer === "shares" && !this.hasTags ? colourOf(portal) : palette.portal;
      pen.fillRect(column, row, 1, 1);
      if (!this.hasTags) {
        this.text(`${portal}`, [column + 0.5, row + 0.5], 0.8 * this.scale, "#000");
      }
    });
  }

  /** A tag goes beside a strip, or else on its portal's corner, off the lanes. */
  private tagPlace(portal: number, { from, to }: Band, [width, height]: Point): Point {
    const { scale, isStrip, view: { scene, camera } } = this;
    const { portals, rows, columns } = scene.problem;
    const { row, column } = portals[portal];
    const { isWide } = camera.sheet;
    if (isStrip && isWide) {
      const x = Math.max(from[0], Math.min(to[0] - width, column + 0.5 - width / 2));
      return [x, 2 * row + 1 <= rows ? -height : rows];
    }
    if (isStrip) return [2 * column + 1 <= columns ? -width : columns, row + 0.5 - height / 2];
    const overlap = scale > 2 * TAG ? 0.7 * height : 0;
    const y = scale < TAG && row < height ? row + 1 : Math.max(from[1], row + overlap - height);
    return [Math.max(from[0], column + overlap - width), y];
  }

  private tag(portal: number, band: Band): void {
    const { pen, palette, scale, view: { layer } } = this;
    const [width, height] = [1.4 * TAG / scale, TAG / scale];
    const [x, y] = this.tagPlace(portal, band, [width, height]);
    pen.globalAlpha = 0.85;
    pen.fillStyle = layer === "shares" ? colourOf(portal) : palette.portal;
    pen.fillRect(x, y, width, height);
    pen.globalAlpha = 1;
    this.text(`P${portal}`, [x + width / 2, y + height / 2], 0.75 * TAG, "#000");
  }
}

/** Draws the view on the canvas. */
export function drawFloor(canvas: HTMLCanvasElement, view: View): void {
  const { pen, palette } = prepare(canvas);
  const { scene, camera, time, followed } = view;
  const ground = new GroundPainter(pen, palette, view);
  const shuttles = new ShuttlePainter(pen, palette, view);
  scene.recording.seek(Math.ceil(time));
  const target = followed < 0 ? undefined : shuttles.placeOf(followed);
  if (target) camera.lookAt(target);
  pen.translate(...camera.origin);
  pen.scale(camera.scale, camera.scale);
  const { bands } = camera.sheet;
  for (const band of bands) {
    const { from: [left, top], to: [right, bottom], shift } = band;
    pen.save();
    pen.translate(...shift);
    pen.save();
    pen.beginPath();
    pen.rect(left, top, right - left, bottom - top);
    if (bands.length > 1) pen.clip();
    ground.paint();
    shuttles.paint();
    pen.restore();
    ground.label(band);
    pen.restore();
  }
}
