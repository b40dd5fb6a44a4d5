/// <reference lib="dom" />
/** What each key does on a replay, on any keyboard layout. */
import { ZOOM_STEP } from "./gestures.ts";
import type { Page } from "./page.ts";

/** One press of `,` or `.`. */
const TIME_ZOOM_STEP = 2;

/** Keys that a focused control needs for itself, by its selector. */
const OWN_KEYS: Record<string, string[]> = {
  "select, a": ["Enter"],
  "button, [role=button], summary": [" ", "Enter"],
  "pre": ["Home", "End"],
};

/** The signs that some keys have on a Latin layout, by their place on the keyboard. */
const SIGNS: Record<string, string> = {
  BracketLeft: "[",
  BracketRight: "]",
  Comma: ",",
  Period: ".",
};

/** The key as a Latin layout names it. A letter of another script goes by its place. */
function keyOf({ key, code }: KeyboardEvent): string {
  if (key.length > 1) return key;
  if (/^[ -~]$/.test(key)) return key.toLowerCase();
  return SIGNS[code] ?? code.replace(/^(Key|Digit)/, "").toLowerCase();
}

function savePicture({ floors, active, player }: Page): void {
  const link = document.createElement("a");
  link.download = `tick-${player.tick}.png`;
  link.href = floors[active].toDataURL("image/png");
  link.click();
}

/** The camera goes with the cursor, so it leaves a followed shuttle, at whose cell the cursor starts. */
function moveCursor(page: Page, down: number, right: number): void {
  const { rows, columns, portals } = page.problem;
  const clamp = (value: number, size: number): number => Math.max(0, Math.min(size - 1, value));
  const { cursor } = page;
  const pane = cursor.cell ? cursor.pane : page.active;
  const from = cursor.cell ?? page.followedCell();
  const to = from
    ? { row: clamp(from.row + down, rows), column: clamp(from.column + right, columns) }
    : portals[0];
  page.followShuttle(pane, -1);
  cursor.pin(pane, to);
  page.camera.lookAt([to.column + 0.5, to.row + 0.5]);
}

/** Follows the shuttle under the cursor, or nobody if its cell has none. */
function followCursor(page: Page): void {
  const { cell, pane } = page.cursor;
  if (cell === undefined) return;
  const scene = page.shown.scenes[pane];
  page.followShuttle(pane, scene.shuttleAt(cell, scene.clamp(page.player.tick)));
}

/** By key: its action. `stride` is the ticks or cells of one step. */
export function keyActions(page: Page, stride: number): Record<string, () => unknown> {
  const { player, camera, speed, layer, follow, timeline: { axis } } = page;
  return {
    " ": () => player.toggle(),
    "ArrowLeft": () => player.seek(player.tick - stride),
    "ArrowRight": () => player.seek(player.tick + stride),
    "Home": () => player.seek(0),
    "End": () => player.seek(player.last),
    "[": () => speed.selectedIndex = Math.max(0, speed.selectedIndex - 1),
    "]": () => speed.selectedIndex = Math.min(speed.length - 1, speed.selectedIndex + 1),
    "+": () => camera.zoomBy(ZOOM_STEP),
    "=": () => camera.zoomBy(ZOOM_STEP),
    "-": () => camera.zoomBy(1 / ZOOM_STEP),
    "0": () => [camera, axis].forEach((view) => view.fit()),
    ".": () => axis.zoomBy(TIME_ZOOM_STEP, player.tick),
    ",": () => axis.zoomBy(1 / TIME_ZOOM_STEP, player.tick),
    "w": () => moveCursor(page, -stride, 0),
    "s": () => moveCursor(page, stride, 0),
    "a": () => moveCursor(page, 0, -stride),
    "d": () => moveCursor(page, 0, stride),
    "Enter": () => followCursor(page),
    "Escape": () => follow.value = "-1",
    "l": () => layer.selectedIndex = (layer.selectedIndex + 1) % layer.length,
    "p": () => savePicture(page),
  };
}

/** Makes the keys drive the replay until `signal` ends it. */
export function connectKeys(page: Page, signal: AbortSignal): void {
  addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const isTaken = Object.entries(OWN_KEYS).some(([selector, keys]) =>
      target instanceof Element && target.matches(selector) && keys.includes(key)
    );
    const action = keyActions(page, event.shiftKey ? 10 : 1)[keyOf(event)];
    if (!action || isTaken) return;
    event.preventDefault();
    action();
    page.draw();
  }, { signal });
}
