/// <reference lib="dom" />
/** Connects keys, pointer, buttons and files to the page. */
import type { Point } from "./camera.ts";
import { loadScene, splitPaste } from "./loading.ts";
import { element, type Page } from "./page.ts";

/** One press of + or −, and 100 pixels of the wheel. */
const ZOOM_STEP = 1.4;

/** A press that moves fewer pixels than this is a click, not a drag. */
const CLICK_PIXELS = 4;

/** Keys that a focused control needs for itself, by its selector. */
const OWN_KEYS: Record<string, string[]> = {
  "input": ["ArrowLeft", "ArrowRight", "Home", "End"],
  "select": ["Enter"],
  "button, summary": [" ", "Enter"],
};

function savePicture({ floor, player }: Page): void {
  const link = document.createElement("a");
  link.download = `tick-${player.tick}.png`;
  link.href = floor.toDataURL("image/png");
  link.click();
}

function moveCursor(page: Page, down: number, right: number): void {
  const { rows, columns, portals } = page.scene.problem;
  const clamp = (value: number, size: number): number => Math.max(0, Math.min(size - 1, value));
  const { cursor } = page;
  page.cursor = cursor
    ? { row: clamp(cursor.row + down, rows), column: clamp(cursor.column + right, columns) }
    : portals[0];
  page.camera.lookAt([page.cursor.column + 0.5, page.cursor.row + 0.5]);
}

function followCursor({ follow, cursor, scene, player }: Page): void {
  follow.value = String(cursor ? scene.shuttleAt(cursor, player.tick) : -1);
}

function keyActions(page: Page, stride: number): Record<string, () => unknown> {
  const { player, camera, speed, layer, follow } = page;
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
    "0": () => camera.fit(),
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

function connectKeys(page: Page): void {
  addEventListener("keydown", (event) => {
    const { key, target } = event;
    const taken = Object.entries(OWN_KEYS).some(([selector, keys]) =>
      target instanceof Element && target.matches(selector) && keys.includes(key)
    );
    const action =
      keyActions(page, event.shiftKey ? 10 : 1)[key.length === 1 ? key.toLowerCase() : key];
    if (!action || taken || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
    page.draw();
  });
}

function connectWidgets(page: Page): void {
  const buttons = { "play": " ", "zoom-in": "+", "zoom-out": "-", "fit": "0", "save": "p" };
  for (const [id, key] of Object.entries(buttons)) {
    element(id).onclick = () => {
      keyActions(page, 1)[key]();
      page.draw();
    };
  }
  for (const select of [page.layer, page.follow, page.speed]) select.onchange = () => page.draw();
  const { coarse, fine, player } = page;
  coarse.oninput = () =>
    player.seek(coarse.value === coarse.max ? player.last : coarse.valueAsNumber * page.stride);
  fine.oninput = () => player.seek(coarse.valueAsNumber * page.stride + fine.valueAsNumber);
  // After a click the arrows and Space should drive the plan, not the control.
  addEventListener("pointerup", ({ target }) => {
    if (target instanceof HTMLElement && target.matches("input, button")) target.blur();
  });
  const timeline = element("timeline");
  timeline.onpointerdown = timeline.onpointermove = (event) => {
    if (event.buttons === 1) player.seek(page.timeline.tickAt(event.offsetX));
  };
}

function connectFloor(page: Page): void {
  const { floor } = page;
  const pixelOf = (event: MouseEvent): Point => [event.offsetX, event.offsetY];
  let last: Point = [0, 0];
  let dragged = 0;
  floor.onpointerdown = (event) => {
    floor.setPointerCapture(event.pointerId);
    last = pixelOf(event);
    dragged = 0;
  };
  floor.onpointermove = (event) => {
    const [x, y] = pixelOf(event);
    if (floor.hasPointerCapture(event.pointerId)) {
      page.camera.pan([x - last[0], y - last[1]]);
      dragged += Math.hypot(x - last[0], y - last[1]);
      if (dragged >= CLICK_PIXELS) page.follow.value = "-1";
    }
    last = [x, y];
    page.cursor = page.camera.cellAt(last);
    page.draw();
  };
  floor.onpointerup = (event) => {
    page.cursor = page.camera.cellAt(pixelOf(event));
    if (dragged < CLICK_PIXELS) followCursor(page);
    page.draw();
  };
  floor.onpointerleave = () => {
    page.cursor = undefined;
    page.draw();
  };
  floor.onwheel = (event) => {
    event.preventDefault();
    page.camera.zoomBy(ZOOM_STEP ** (-event.deltaY / 100), pixelOf(event));
    page.draw();
  };
}

function connectFiles(page: Page): void {
  const load = async (files: File[]): Promise<void> => {
    if (files.length === 0) return;
    try {
      page.show(await loadScene(files, page.scene));
      page.player.seek(0);
    } catch (error) {
      element("notice").textContent = (error as Error).message;
    }
  };
  const receive = (event: Event, data: DataTransfer | null): void => {
    event.preventDefault();
    const text = data?.getData("text");
    load(data?.files.length ? [...data.files] : text ? splitPaste(text) : []);
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => receive(event, event.dataTransfer));
  document.addEventListener("paste", (event) => receive(event, event.clipboardData));
  const picker = element<HTMLInputElement>("files");
  element("open").onclick = () => picker.click();
  picker.onchange = () => load([...picker.files!]).then(() => picker.value = "");
}

/** Makes the page answer to its user and to changes of size or colour scheme. */
export function connect(page: Page): void {
  connectKeys(page);
  connectWidgets(page);
  connectFloor(page);
  connectFiles(page);
  new ResizeObserver(() => page.draw()).observe(page.floor);
  matchMedia("(prefers-color-scheme: dark)").onchange = () => page.draw();
}
