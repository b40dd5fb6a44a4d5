/// <reference lib="dom" />
/** Draws the warehouse at one moment. All shapes are measured in cells. */
import { OUTSIDE } from "../../lib/replay.ts";
import type { Cell } from "../../solve.ts";
import type { Camera, Point } from "./camera.ts";
import { colourOf, type Palette, prepare, setText } from "./canvas.ts";
import type { Scene } from "./scene.ts";

/** What the floor shows beside portals and shuttles. */
export type Layer = "boxes" | "lanes" | "shares";

/** The moment and the choices that a picture shows. */
export interface View {
  readonly scene: Scene;
  readonly camera: Camera;
  /** The tick, with a fraction while shuttles glide toward the next. */
  readonly time: number;
  readonly layer: Layer;
  /** The followed shuttle, or -1. */
  readonly followed: number;
  readonly cursor?: Cell;
}

/** Below this many pixels to a cell, numbers and outlines only blur. */
const READABLE = 11;

/** The height of a portal's tag in pixels, whatever the zoom. */
const TAG = 15;

/** The steps of U, D, L and R as (x, y). */
const STEPS: readonly Point[] = [[0, -1], [0, 1], [-1, 0], [1, 0]];

/** Paints the layers of one picture, from the floor up. */
class Painter {
  private readonly tick: number;
  private readonly scale: number;

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly palette: Palette,
    private readonly view: View,
  ) {
    this.tick = Math.ceil(view.time);
    this.scale = view.camera.scale;
  }

  paint(): void {
    const { pen, palette, view: { scene, camera, layer, cursor, followed } } = this;
    scene.recording.seek(this.tick);
    const target = followed < 0 ? undefined : this.placeOf(followed);
    if (target) camera.lookAt(target);
    pen.translate(...camera.origin);
    pen.scale(this.scale, this.scale);
    this.ground();
    if (layer === "shares") this.shares();
    this.boxes();
    if (layer === "lanes") this.lanes();
    this.portals();
    if (followed >= 0) this.trip();
    for (let shuttle = 0; shuttle < scene.problem.shuttles; shuttle++) this.shuttle(shuttle);
    this.portalTags();
    if (cursor) this.frame(cursor, palette.entry, 0);
    const fault = scene.recording.fault ?? (scene.verdict.ok ? undefined : scene.verdict);
    if (fault?.cell && this.tick === scene.recording.ticks) {
      this.frame(fault.cell, palette.fault, 3);
    }
  }

  private middleOf(cell: number): Point {
    const { columns } = this.view.scene.problem;
    return [cell % columns + 0.5, Math.floor(cell / columns) + 0.5];
  }

  /** Where a shuttle is drawn: part of the way along its last move. */
  private placeOf(shuttle: number): Point | undefined {
    const { position, previous } = this.view.scene.recording.replay;
    const behind = this.tick - this.view.time;
    const to = position[shuttle] === OUTSIDE && behind > 0 ? previous[shuttle] : position[shuttle];
    if (to === OUTSIDE) return undefined;
    const [x, y] = this.middleOf(to);
    const [fromX, fromY] = this.middleOf(previous[shuttle] === OUTSIDE ? to : previous[shuttle]);
    return [x + (fromX - x) * behind, y + (fromY - y) * behind];
  }

  private text(text: string, [x, y]: Point, pixels: number, colour: string): void {
    const { pen, scale } = this;
    pen.save();
    pen.scale(1 / scale, 1 / scale);
    setText(pen, colour, pixels, "center");
    pen.fillText(text, x * scale, y * scale + pixels / 16);
    pen.restore();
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
    pen.globalAlpha = layer === "lanes" ? 0.35 : 1;
    scene.recording.replay.pickedAt.forEach((picked, cell) => {
      if (picked < Math.floor(time)) return;
      const [x, y] = this.middleOf(cell);
      if (layer !== "shares") pen.fillRect(x - 0.4, y - 0.4, 0.8, 0.8);
      if (layer === "shares" || scale >= READABLE) pen.strokeRect(x - 0.4, y - 0.4, 0.8, 0.8);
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

  private portals(): void {
    this.pen.fillStyle = this.palette.portal;
    for (const { row, column } of this.view.scene.problem.portals) {
      this.pen.fillRect(column, row, 1, 1);
    }
  }

  /** Tags go on a portal's corner, off its lanes, and over any shuttle on it. */
  private portalTags(): void {
    const { pen, palette, scale, view: { scene, layer } } = this;
    const { portals, rows, columns } = scene.problem;
    const [width, height] = [1.5 * TAG / scale, TAG / scale];
    const overlap = scale > 2 * TAG ? 0.7 * height : 0;
    const isStrip = rows < 4 * height;
    portals.forEach(({ row, column }, portal) => {
      const x = Math.max(0, column + overlap - width);
      let y = Math.max(0, row + overlap - height);
      if (isStrip) y = 2 * row < rows ? -height : rows;
      else if (scale < TAG && row < height) y = row + 1;
      const left = isStrip ? Math.min(columns - width, column + 0.5 - width / 2) : x;
      pen.fillStyle = palette.ink;
      pen.fillRect(left, y, width, height);
      pen.fillStyle = layer === "shares" ? colourOf(portal) : palette.portal;
      pen.fillRect(left + 1 / scale, y + 1 / scale, width - 2 / scale, height - 2 / scale);
      this.text(`P${portal}`, [left + width / 2, y + height / 2], 0.75 * TAG, "#000");
    });
  }

  private trip(): void {
    const { pen, palette, view: { scene, followed } } = this;
    const trip = scene.tripAt(followed, this.tick);
    if (!trip) return;
    const cells = scene.recording.cellsOf(trip);
    const turn = trip.box < 0 ? cells.length : cells.indexOf(trip.box);
    pen.lineJoin = pen.lineCap = "round";
    for (
      const [leg, colour, width] of [
        [cells.slice(0, turn + 1), palette.entry, 2],
        [cells.slice(turn), palette.exit, 1],
      ] as const
    ) {
      pen.beginPath();
      for (const cell of leg) pen.lineTo(...this.middleOf(cell));
      pen.strokeStyle = colour;
      pen.lineWidth = width * Math.max(0.1, 2 / this.scale);
      pen.stroke();
    }
    pen.lineJoin = "miter";
  }

  private shuttle(shuttle: number): void {
    const { pen, palette, scale, tick, view: { scene, time, followed } } = this;
    const place = this.placeOf(shuttle);
    if (!place) return;
    const { position, previous, loaded, pickedAt } = scene.recording.replay;
    const behind = tick - time;
    const leaving = position[shuttle] === OUTSIDE;
    const lifting = behind > 0 && pickedAt[position[shuttle]] === tick - 1;
    const [x, y] = place;
    pen.globalAlpha = leaving ? behind : previous[shuttle] === OUTSIDE ? 1 - behind : 1;
    if (followed >= 0 && shuttle !== followed) pen.globalAlpha *= 0.35;
    pen.beginPath();
    pen.fillStyle = colourOf(shuttle);
    pen.strokeStyle = palette.ink;
    const carries = leaving || loaded[shuttle] && !lifting;
    if (carries) pen.rect(x - 0.35, y - 0.35, 0.7, 0.7);
    else pen.arc(x, y, 0.42, 0, 2 * Math.PI);
    pen.lineWidth = carries ? Math.max(0.09, 1.2 / scale) : 0.5 / scale;
    pen.fill();
    pen.stroke();
    if (scale >= READABLE) this.text(String(shuttle), place, 0.46 * scale, "#000");
    pen.globalAlpha = 1;
    if (shuttle === followed) this.frame({ row: y - 0.5, column: x - 0.5 }, palette.ink, 2);
  }

  /** Outlines a cell, `gap` pixels away from its edge. */
  private frame({ row, column }: Cell, colour: string, gap: number): void {
    const { pen, scale } = this;
    const out = gap / scale;
    pen.strokeStyle = colour;
    pen.lineWidth = (2 + gap / 2) / scale;
    pen.strokeRect(column - out, row - out, 1 + 2 * out, 1 + 2 * out);
  }
}

/** Draws the view on the canvas. */
export function drawFloor(canvas: HTMLCanvasElement, view: View): void {
  const { pen, palette } = prepare(canvas);
  new Painter(pen, palette, view).paint();
}
