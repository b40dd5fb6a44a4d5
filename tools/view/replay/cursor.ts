/** The cell that the user points at, with the mouse, a finger, the keys or a sentence. */
import type { Cell } from "../../../solve.ts";
import type { Camera } from "./camera.ts";
import type { Point } from "./sheet.ts";

export class Cursor {
  /** The scene that it points into. */
  pane = 0;
  /** Whether it holds only for the present tick. */
  isPassing = false;
  private pixel?: Point;
  private pinned?: Cell;

  constructor(private readonly camera: Camera) {}

  get cell(): Cell | undefined {
    return this.pixel ? this.camera.cellAt(this.pixel) : this.pinned;
  }

  /** Rests on a pixel, as the mouse does, whichever cell the camera brings there. */
  restOn(pane: number, pixel?: Point): void {
    this.clear();
    this.pane = pane;
    this.pixel = pixel;
  }

  /** Stays on a cell, wherever the camera takes it. */
  pin(pane: number, cell?: Cell, isPassing = false): void {
    this.clear();
    this.pane = pane;
    this.pinned = cell;
    this.isPassing = isPassing;
  }

  clear(): void {
    this.pixel = undefined;
    this.pinned = undefined;
    this.isPassing = false;
  }
}
