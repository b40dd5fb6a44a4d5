/// <reference lib="dom" />
/** The page's state, and how it is shown. Users' text goes in as text only. */
import { juryReport } from "../../lib/checker.ts";
import { BINDS } from "../../lib/explain.ts";
import { percent } from "../common/table.ts";
import type { Cell } from "../../solve.ts";
import { Camera } from "./camera.ts";
import { drawFloor, type Layer } from "./floor.ts";
import { Player } from "./player.ts";
import type { Scene } from "./scene.ts";
import { Timeline } from "./timeline.ts";

/** The element of page.html with this id. */
export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** A plan longer than this gets a second slider, for single ticks. */
const ONE_SLIDER = 500;

/** The choices of speed, in ticks per second. */
const SPEEDS = [1, 2, 4, 8, 16, 32, 100, 1000, 10_000, 100_000];

const LAYER_NOTES: Record<Layer, string> = {
  boxes: "",
  lanes: "An arrow is the most common step off a cell over the whole plan: " +
    "blue when empty, orange when loaded, larger when busier.",
  shares: "A cell has the colour of the portal that its box leaves through.",
};

/** Holds the scene and the user's choices, and draws them. */
export class Page {
  readonly floor = element<HTMLCanvasElement>("floor");
  readonly layer = element<HTMLSelectElement>("layer");
  readonly follow = element<HTMLSelectElement>("follow");
  readonly speed = element<HTMLSelectElement>("speed");
  readonly coarse = element<HTMLInputElement>("coarse");
  readonly fine = element<HTMLInputElement>("fine");
  readonly player = new Player(() => this.draw());
  scene!: Scene;
  camera!: Camera;
  timeline!: Timeline;
  /** The cell under the pointer or the keyboard's cursor. */
  cursor?: Cell;
  /** The ticks in one step of the coarse slider. */
  stride = 1;

  constructor(scene: Scene) {
    this.speed.append(...SPEEDS.map((speed) => new Option(`${speed} ticks/s`, String(speed))));
    this.speed.value = "4";
    this.show(scene);
  }

  /** Replaces the scene. The caller then seeks, which draws it. */
  show(scene: Scene): void {
    const { problem: { rows, columns, shuttles, portals }, recording: { ticks } } = scene;
    this.scene = scene;
    this.camera = new Camera(scene.problem, this.floor);
    this.timeline = new Timeline(element("timeline"), scene);
    this.cursor = undefined;
    this.player.last = ticks;
    this.stride = ticks > ONE_SLIDER ? Math.ceil(Math.sqrt(ticks)) : 1;
    this.coarse.max = String(Math.floor(ticks / this.stride));
    this.fine.max = String(this.stride - 1);
    element("fine-label").hidden = this.stride === 1;
    const options = Array.from(
      { length: shuttles },
      (_, i) => new Option(`shuttle ${i}`, String(i)),
    );
    this.follow.replaceChildren(new Option("click a shuttle", "-1"), ...options);
    document.title = `${scene.name} · Pogruzka`;
    element("name").textContent = scene.name;
    element("size").textContent =
      `${rows} × ${columns} · shuttles: ${shuttles} · portals: ${portals.length}`;
    element("notice").textContent = "";
    this.showVerdict();
  }

  draw(): void {
    const { scene, camera, cursor, player } = this;
    const { time, tick } = player;
    const layer = this.layer.value as Layer;
    const followed = Number(this.follow.value);
    player.speed = Number(this.speed.value);
    this.coarse.value = String(Math.floor(tick / this.stride));
    this.fine.value = String(tick % this.stride);
    element("play").textContent = player.playing ? "Pause" : "Play";
    element("layer-note").textContent = LAYER_NOTES[layer];
    element("trip").textContent = followed < 0 ? "" : scene.describeTrip(followed, tick);
    element("hover").textContent = cursor ? scene.describeCell(cursor, tick) : "";
    this.showStatus(tick);
    this.timeline.draw(time);
    drawFloor(this.floor, { scene, camera, time, layer, followed, cursor });
  }

  private showVerdict(): void {
    const { verdict, bound } = this.scene;
    const describe = (ticks: number): string =>
      `T = ${ticks} · bound ${bound.ticks} (${percent(bound.ticks / ticks)} of T), ` +
      `set by ${BINDS[bound.binds]}`;
    element("verdict").className = verdict.ok ? "" : "fault";
    element("verdict").textContent = verdict.ok
      ? describe(verdict.ticks)
      : juryReport(verdict).line;
  }

  private showStatus(tick: number): void {
    const { floor, carried } = this.scene.boxesAt(tick);
    const actions = this.scene.recording.plan.actions.map((row) => row[tick - 1]);
    element("tick").textContent = `Tick ${tick} of ${this.player.last}`;
    element("left").textContent = `Boxes left: ${floor + carried}` +
      (carried ? ` (${carried} carried)` : "");
    element("actions").textContent = tick === 0 ? "" : `Last actions: ${actions.join("")}`;
  }
}
