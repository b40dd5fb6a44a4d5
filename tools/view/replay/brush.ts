/// <reference lib="dom" />
/** What the painters of the floor share. All shapes are measured in cells. */
import type { Cell } from "../../../solve.ts";
import type { Camera } from "./camera.ts";
import { type Palette, setText } from "./canvas.ts";
import type { Scene } from "./scene.ts";
import type { Point } from "./sheet.ts";

/** What the floor shows beside portals and shuttles. */
export type Layer = "boxes" | "lanes" | "waits" | "shares";

/** The moment and the choices that a picture shows. */
export interface View {
  readonly scene: Scene;
  readonly camera: Camera;
  /** The tick, with a fraction while shuttles glide toward the next. */
  readonly time: number;
  readonly layer: Layer;
  /** The followed shuttle, or -1. */
  readonly followed: number;
  /** The waits on one cell that get the deepest colour; the same for both plans. */
  readonly mostWaits: number;
  readonly cursor?: Cell;
}

/** Below this many pixels to a cell, grid lines and outlines only blur. */
export const READABLE = 11;

/** The steps of U, D, L and R as (x, y). */
export const STEPS: readonly Point[] = [[0, -1], [0, 1], [-1, 0], [1, 0]];

/** A pen, and the view that it paints. */
export class Brush {
  protected readonly tick: number;
  protected readonly scale: number;

  constructor(
    protected readonly pen: CanvasRenderingContext2D,
    protected readonly palette: Palette,
    protected readonly view: View,
  ) {
    this.tick = Math.ceil(view.time);
    this.scale = view.camera.scale;
  }

  protected middleOf(cell: number): Point {
    const { columns } = this.view.scene.problem;
    return [cell % columns + 0.5, Math.floor(cell / columns) + 0.5];
  }

  protected text(text: string, [x, y]: Point, pixels: number, colour: string): void {
    const { pen, scale } = this;
    pen.save();
    pen.scale(1 / scale, 1 / scale);
    setText(pen, colour, pixels, "center");
    pen.fillText(text, x * scale, y * scale + pixels / 16);
    pen.restore();
  }

  /** Outlines a cell, `gap` pixels away from its edge. */
  protected frame({ row, column }: Cell, colour: string, gap: number): void {
    const { pen, scale } = this;
    const out = gap / scale;
    pen.strokeStyle = colour;
    pen.lineWidth = (2 + gap / 2) / scale;
    pen.strokeRect(column - out, row - out, 1 + 2 * out, 1 + 2 * out);
  }
}
