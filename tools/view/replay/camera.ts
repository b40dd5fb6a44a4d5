/** Which part of the warehouse the canvas shows. */
import type { Cell, Problem } from "../../../solve.ts";
import { type Point, type Sheet, sheetFor } from "./sheet.ts";

/** The widest that a cell is drawn, in pixels. */
const MAX_CELL = 160;

/** Pixels kept free round the whole warehouse. */
const MARGIN = 6;

/** Zoom and pan, relative to the view of the whole warehouse. */
export class Camera {
  private zoom = 1;
  private centre: Point = [0, 0];
  private laid?: { key: string; sheet: Sheet };

  constructor(
    private readonly problem: Problem,
    private readonly canvas: { clientWidth: number; clientHeight: number },
  ) {}

  /** How the floor is laid out on a canvas of the present size. */
  get sheet(): Sheet {
    const { clientWidth, clientHeight } = this.canvas;
    const key = `${clientWidth} ${clientHeight}`;
    if (this.laid?.key !== key) {
      this.laid = { key, sheet: sheetFor(this.problem, clientWidth, clientHeight) };
    }
    return this.laid.sheet;
  }

  /** The width of a cell in pixels. */
  get scale(): number {
    const { clientWidth, clientHeight } = this.canvas;
    const whole = this.sheet.scaleIn(clientWidth - 2 * MARGIN, clientHeight - 2 * MARGIN);
    return Math.max(1, Math.min(MAX_CELL, whole * this.zoom));
  }

  /** The pixel of the sheet's top left corner. Its edges stay in view. */
  get origin(): Point {
    const { canvas, sheet: { size }, scale, centre } = this;
    const place = (pixels: number, cells: number, middle: number): number => {
      const spare = pixels - cells * scale;
      if (spare >= 0) return spare / 2;
      return Math.max(spare - MARGIN, Math.min(MARGIN, pixels / 2 - middle * scale));
    };
    return [
      place(canvas.clientWidth, size[0], centre[0]),
      place(canvas.clientHeight, size[1], centre[1]),
    ];
  }

  /** The cell under a pixel, if there is one. */
  cellAt(pixel: Point): Cell | undefined {
    return this.sheet.cellAt(this.placeAt(pixel));
  }

  /** Whether a pixel is within the square of one cell that has a place of the floor for its middle. */
  isOver(pixel: Point, place: Point): boolean {
    const middle = this.sheet.place(place);
    return this.placeAt(pixel).every((at, axis) => Math.abs(at - middle[axis]) <= 0.5);
  }

  /** Centres a place of the floor. */
  lookAt(place: Point): void {
    this.centre = this.sheet.place(place);
  }

  /** Drags the warehouse by some pixels. */
  pan([x, y]: Point): void {
    this.centre = this.placeAt([this.middle[0] - x, this.middle[1] - y]);
  }

  /** Zooms, and keeps what lies under `pixel` where it is. */
  zoomBy(factor: number, pixel: Point = this.middle): void {
    const [x, y] = this.placeAt(pixel);
    this.zoom = Math.max(1, this.zoom * Math.min(factor, MAX_CELL / this.scale));
    const { middle, scale } = this;
    this.centre = [x + (middle[0] - pixel[0]) / scale, y + (middle[1] - pixel[1]) / scale];
  }

  fit(): void {
    this.zoom = 1;
  }

  private get middle(): Point {
    return [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2];
  }

  private placeAt([x, y]: Point): Point {
    const { origin, scale } = this;
    return [(x - origin[0]) / scale, (y - origin[1]) / scale];
  }
}
