/// <reference lib="dom" />
/** Turns the mouse and fingers on a canvas into taps, drags and zooms. */
import type { Point } from "./sheet.ts";

/** One press of + or −, and 100 pixels of the wheel. */
export const ZOOM_STEP = 1.4;

/** A press that moves fewer pixels than this is a tap; a finger is less steady. */
const TAP_PIXELS = { mouse: 4, finger: 10 };

/** What a canvas does about each gesture. Places are in its own pixels. */
export interface Gestures {
  /** A pointer has come down. What it points at may have moved on by the time of the tap. */
  press?(at: Point): void;
  tap(at: Point, isMouse: boolean): void;
  /** One pointer has moved by some pixels while it is down. */
  drag(at: Point, by: Point): void;
  /** The wheel has turned, or two fingers have spread and their middle has moved. */
  zoom(factor: number, at: Point, by: Point): void;
  /** The mouse is over a place, or has left. */
  hover?(at: Point | undefined): void;
}

function offset([x, y]: Point, [fromX, fromY]: Point): Point {
  return [x - fromX, y - fromY];
}

function middle(a: Point, b: Point): Point {
  return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
}

function distance(a: Point, b: Point): number {
  return Math.hypot(...offset(a, b));
}

/** Makes a canvas answer to gestures. */
export function listen(canvas: HTMLCanvasElement, gestures: Gestures): void {
  const pixelOf = (event: MouseEvent): Point => [event.offsetX, event.offsetY];
  const pressed = new Map<number, Point>();
  let state: "tap" | "drag" | "pinch" = "tap";
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
    state = pressed.size > 1 ? "pinch" : "tap";
    gestures.press?.(pixelOf(event));
  };
  canvas.onpointermove = (event) => {
    const now = pixelOf(event);
    const before = pressed.get(event.pointerId);
    if (!before) return gestures.hover?.(now);
    const slack = event.pointerType === "mouse" ? TAP_PIXELS.mouse : TAP_PIXELS.finger;
    if (state === "tap" && distance(now, before) < slack) return;
    pressed.set(event.pointerId, now);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const factor = Math.max(1, distance(now, other)) / Math.max(1, distance(before, other));
      gestures.zoom(factor, middle(now, other), offset(middle(now, other), middle(before, other)));
    } else if (state !== "pinch") {
      state = "drag";
      gestures.drag(now, offset(now, before));
      if (event.pointerType === "mouse") gestures.hover?.(now);
    }
  };
  canvas.onpointerup = (event) => {
    const isTap = pressed.delete(event.pointerId) && state === "tap";
    if (isTap) gestures.tap(pixelOf(event), event.pointerType === "mouse");
  };
  canvas.onpointercancel = ({ pointerId }) => pressed.delete(pointerId);
  canvas.onpointerleave = ({ pointerType }) => {
    if (pointerType === "mouse") gestures.hover?.(undefined);
  };
  canvas.onwheel = (event) => {
    event.preventDefault();
    gestures.zoom(ZOOM_STEP ** (-event.deltaY / 100), pixelOf(event), [0, 0]);
  };
}
