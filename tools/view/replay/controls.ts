/// <reference lib="dom" />
/** Connects keys, pointer, buttons and files to the replay. */
import { element } from "../page/dom.ts";
import { listen } from "./gestures.ts";
import { connectKeys, followCursor, keyActions } from "./keys.ts";
import { loadShow, splitPaste } from "./loading.ts";
import type { Page } from "./page.ts";

function connectWidgets(page: Page): void {
  const buttons = { "play": " ", "zoom-in": "+", "zoom-out": "-", "fit": "0", "save": "p" };
  for (const [id, key] of Object.entries(buttons)) {
    element(id).onclick = () => {
      keyActions(page, 1)[key]();
      page.draw();
    };
  }
  element("beside").onclick = () => page.pair();
  for (const select of [page.layer, page.follow, page.speed]) select.onchange = () => page.draw();
  page.slider.oninput = () => page.player.seek(page.slider.valueAsNumber);
  // After a click the arrows and Space should drive the plan, not the control.
  addEventListener("pointerup", ({ target }) => {
    if (target instanceof HTMLElement && target.matches("input, button")) target.blur();
  });
}

function connectTimeline(page: Page): void {
  listen(element("timeline"), {
    tap: ([x]) => page.player.seek(page.timeline.tickAt(x)),
    drag: ([x]) => page.player.seek(page.timeline.tickAt(x)),
    zoom(factor, [x]): void {
      page.timeline.axis.zoomBy(factor, page.timeline.tickAt(x));
      page.draw();
    },
  });
}

function connectFloor(page: Page, index: number): void {
  listen(page.floors[index], {
    tap(at): void {
      page.active = index;
      page.cursor = page.camera.cellAt(at);
      followCursor(page);
      page.draw();
    },
    drag(_, by): void {
      page.follow.value = "-1";
      page.camera.pan(by);
      page.draw();
    },
    zoom(factor, at, by): void {
      page.camera.pan(by);
      page.camera.zoomBy(factor, at);
      page.draw();
    },
    hover(at): void {
      page.cursor = at && page.camera.cellAt(at);
      page.draw();
    },
  });
}

function connectFiles(page: Page): void {
  const load = async (files: File[]): Promise<void> => {
    if (files.length === 0 || element("replay").hidden) return;
    try {
      page.show(await loadShow(files, page.shown));
      page.player.seek(page.opening);
      await page.consult();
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
  connectTimeline(page);
  page.floors.forEach((_, index) => connectFloor(page, index));
  connectFiles(page);
  new ResizeObserver(() => {
    page.arrange();
    page.draw();
  }).observe(element("stage"));
  matchMedia("(prefers-color-scheme: dark)").onchange = () => page.draw();
}
