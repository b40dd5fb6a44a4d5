/// <reference lib="dom" />
/** The texts of a replay that follow its clock: the tick, the boxes left and the last actions. */
import { element, make } from "../page/dom.ts";
import type { Page } from "./page.ts";
import type { Scene } from "./scene.ts";

/** A text about one of the plans, with its letter if there are two. */
function lettered({ shown: { scenes } }: Page, pane: number, text: string): string {
  return scenes.length > 1 ? `${"AB"[pane]}: ${text}` : text;
}

/** Whether a plan cannot be played to the end that it has announced. */
function stopsEarly({ isCut, absence, recording }: Scene): boolean {
  return absence === undefined && (isCut || recording.ticks < recording.plan.ticks);
}

function describeTick({ shown: { scenes }, player: { tick, last } }: Page): string {
  const planned = Math.max(...scenes.map(({ recording }) => recording.plan.ticks));
  if (scenes.length > 1) {
    const stops = scenes.map((scene, i) =>
      stopsEarly(scene) ? `, ${"AB"[i]} stopped at ${scene.recording.ticks}` : ""
    );
    return `Tick ${tick} of ${planned}${stops.join("")}`;
  }
  const [{ isCut }] = scenes;
  if (isCut && planned === 0) return "No tick can be played";
  const readable = isCut ? " that can be read" : "";
  const stopped = last < planned ? `, stopped at ${last}` : "";
  return `Tick ${tick} of ${planned}${readable}${stopped}`;
}

function describeBoxes({ shown: { scenes }, player: { tick } }: Page): string {
  const [first, second] = scenes.map((scene) => scene.boxesLeft(tick));
  if (scenes.length > 1) return `A ${first}, B ${second}`;
  const carried = scenes[0].carriedAt(tick);
  return carried > 0 ? `${first} (${carried} carried)` : String(first);
}

/** The last actions of the shuttle under the cursor, or else of the followed one. */
function describeActions(page: Page): string {
  const { shown: { scenes }, cursor: { cell, pane }, active, player, followed } = page;
  const tickIn = (index: number): number => scenes[index].clamp(player.tick);
  const under = cell ? scenes[pane].shuttleAt(cell, tickIn(pane)) : -1;
  const [index, shuttle] = under >= 0 ? [pane, under] : [active, followed];
  if (shuttle < 0) return "";
  return lettered(page, index, scenes[index].describeActions(shuttle, tickIn(index)));
}

function describeTrip(page: Page): string {
  const { shown: { scenes }, active, player, followed } = page;
  if (followed < 0) return "";
  const scene = scenes[active];
  return lettered(page, active, scene.describeTrip(followed, scene.clamp(player.tick)));
}

/** Each shuttle's number, and its action on the tick before. */
function listActions({ shown, active, player }: Page): HTMLElement[] {
  const scene = shown.scenes[active];
  const tick = scene.clamp(player.tick);
  return scene.recording.plan.actions.map((row, shuttle) =>
    make("li", {}, `${shuttle}: `, make("b", {}, row[tick - 1] ?? "–"))
  );
}

export function showStatus(page: Page): void {
  element("tick").textContent = describeTick(page);
  element("left").textContent = `Boxes left: ${describeBoxes(page)}`;
  element("actions").textContent = describeActions(page);
  element("trip").textContent = describeTrip(page);
  element("action-title").textContent = lettered(page, page.active, "Last actions of all shuttles");
  if (page.actionList.open) element("all-actions").replaceChildren(...listActions(page));
}
