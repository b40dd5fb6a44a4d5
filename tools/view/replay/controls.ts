/// <reference lib="dom" />
/** Connects keys, pointer, buttons and files to the replay. */
import { element } from "../page/dom.ts";
import { connectFiles } from "./files.ts";
import { listen } from "./gestures.ts";
import { connectKeys, keyActions } from "./keys.ts";
import type { Page } from "./page.ts";

function connectWidgets(page: Page, signal: AbortSignal): void {
  const buttons = { "play": " ", "zoom-in": "+", "zoom-out": "-", "fit": "0", "save": "p" };
  for (const [id, key] of Object.entries(buttons)) {
    element(id).onclick = () => {
      keyActions(page, 1)[key]();
      page.draw();
    };
  }
  element("beside").onclick = () => {
    page.mark({ beside: "shorter" });
    page.pair();
  };
  for (const select of [page.layer, page.speed]) select.onchange = () => page.draw();
  page.follow.onchange = () => {
    page.followShuttle(page.active, page.followed);
    page.draw();
  };
  page.actionList.ontoggle = () => page.draw();
  page.slider.oninput = () => page.player.seek(page.slider.valueAsNumber);
  // After a click the arrows and Space should drive the plan, not the control.
  addEventListener("pointerup", ({ target }) => {
    if (target instanceof HTMLElement && target.matches("input, button, [role=button], summary")) {
      target.blur();
    }
  }, { signal });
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
  let pressed = -1;
  listen(page.floors[index], {
    press(at): void {
      pressed = page.shuttleUnder(index, at);
    },
    tap(at, isMouse): void {
      if (isMouse) page.cursor.restOn(index, at);
      else page.cursor.pin(index, page.camera.cellAt(at));
      page.followShuttle(index, pressed);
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
      if (page.followed >= 0 && page.player.playing) return; // The next frame would undo it.
      page.cursor.restOn(index, at);
      page.draw();
    },
  });
}

/** Makes the page answer to its user and its window, until `signal` ends that. */
export function connect(page: Page, signal: AbortSignal): void {
  connectKeys(page, signal);
  connectWidgets(page, signal);
  connectTimeline(page);
  page.floors.forEach((_, index) => connectFloor(page, index));
  connectFiles(page, signal);
  addEventListener("hashchange", () => {
    page.player.readAddress();
    page.mark();
  }, { signal });
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  scheme.addEventListener("change", () => page.draw(), { signal });
  const sizes = new ResizeObserver(() => {
    page.arrange();
    page.draw();
  });
  sizes.observe(element("stage"));
  signal.addEventListener("abort", () => sizes.disconnect());
}
