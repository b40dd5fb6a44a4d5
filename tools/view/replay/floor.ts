/// <reference lib="dom" />
/** Draws the warehouse at one moment: the ground, a layer, the portals and the shuttles. */
import { Brush, READABLE, STEPS, type View } from "./brush.ts";
import { colourOf, prepare } from "./canvas.ts";
import { hasTags, LabelPainter } from "./labels.ts";
import { ShuttlePainter } from "./shuttles.ts";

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

  private portals(): void {
    const { pen, palette, view: { scene, layer } } = this;
    scene.problem.portals.forEach(({ row, column }, portal) => {
      pen.fillStyle = layer === "shares" && !hasTags(this.view) ? colourOf(portal) : palette.portal;
      pen.fillRect(column, row, 1, 1);
      if (!hasTags(this.view)) {
        this.text(`${portal}`, [column + 0.5, row + 0.5], 0.8 * this.scale, "#000");
      }
    });
  }
}

/** Draws the view on the canvas. */
export function drawFloor(canvas: HTMLCanvasElement, view: View): void {
  const { pen, palette } = prepare(canvas);
  const { scene, camera, time } = view;
  const ground = new GroundPainter(pen, palette, view);
  const shuttles = new ShuttlePainter(pen, palette, view);
  const labels = new LabelPainter(pen, palette, view);
  scene.recording.seek(Math.ceil(time));
  pen.translate(...camera.origin);
  pen.scale(camera.scale, camera.scale);
  const { bands } = camera.sheet;
  for (const band of bands) {
    const { from: [left, top], to: [right, bottom], shift } = band;
    const clipped = (painter: { paint(): void }): void => {
      pen.save();
      pen.beginPath();
      pen.rect(left, top, right - left, bottom - top);
      if (bands.length > 1) pen.clip();
      painter.paint();
      pen.restore();
    };
    pen.save();
    pen.translate(...shift);
    clipped(ground);
    labels.paint(band);
    clipped(shuttles);
    labels.paintCursor(band);
    pen.restore();
  }
}
