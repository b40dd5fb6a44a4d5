/// <reference lib="dom" />
/** The replay's state, and how it is shown. Users' text goes in as text only. */
import type { Cell, Problem } from "../../../solve.ts";
import type { Layer } from "./brush.ts";
import { Camera } from "./camera.ts";
import { Cursor } from "./cursor.ts";
import { address, type Fields, rewriteAddress } from "../page/address.ts";
import { element } from "../page/dom.ts";
import { drawFloor } from "./floor.ts";
import { Player } from "./player.ts";
import { type Point, sheetFor } from "./sheet.ts";
import { type Show, showNeedsRival, unseenOf, withRival } from "./show.ts";
import { showStatus } from "./status.ts";
import { PANES, showErrors, showTexts } from "./texts.ts";
import { Timeline } from "./timeline.ts";
import { Work } from "./work.ts";

/** The choices of speed, in ticks per second. */
const SPEEDS = [1, 2, 4, 8, 16, 32, 100, 300, 1000, 3000, 10_000, 100_000];

/** A plan opens at the least speed from this one on that plays it within so many seconds. */
const LEAST_SPEED = 4;
const PLAY_SECONDS = 90;

/** The waits layer's scale ends no lower, so that a few waits do not look like a jam. */
const LEAST_JAM = 10;

/** Gives the text of our plan for an input, unless `signal` ends the work first. */
export type Solver = (problem: Problem, signal: AbortSignal) => Promise<string>;

/** Holds the scenes and the user's choices, and draws them. */
export class Page {
  readonly floors = PANES.map((pane) => element<HTMLCanvasElement>(`floor${pane}`));
  readonly layer = element<HTMLSelectElement>("layer");
  readonly follow = element<HTMLSelectElement>("follow");
  readonly speed = element<HTMLSelectElement>("speed");
  readonly slider = element<HTMLInputElement>("slider");
  readonly actionList = element<HTMLDetailsElement>("action-list");
  readonly player = new Player(() => {
    // A cursor that stayed behind would speak of whoever crosses its cell next.
    if (this.cursor.isPassing || this.followed >= 0) this.cursor.clear();
    this.timeline.axis.reveal(this.player.time);
    this.draw();
  });
  /** The solver's work. It ends when other plans are shown. */
  readonly work = new Work();
  shown!: Show;
  /** Both panes have one size, and share the camera. */
  camera!: Camera;
  timeline!: Timeline;
  cursor!: Cursor;
  /** The scene that was clicked last, whose shuttle may be followed. */
  active = 0;
  private mostWaits = LEAST_JAM;
  /** What the address says of the plans on screen, if they are not those that the page opens with. */
  private marks: Fields = { beside: address().get("beside") ?? "", files: "" };

  /** Shows the replay until `signal` ends it. */
  constructor(show: Show, signal: AbortSignal, readonly solver?: Solver) {
    const speeds = SPEEDS.map((speed) => new Option(`${speed} ticks/s`, String(speed)));
    this.speed.replaceChildren(...speeds);
    element("replay").hidden = false;
    this.show(show);
    signal.addEventListener("abort", () => {
      this.player.stop();
      this.work.end();
      element("replay").hidden = true;
    });
  }

  get problem(): Problem {
    return this.shown.problem;
  }

  /** The followed shuttle of the active scene, or -1. */
  get followed(): number {
    return Number(this.follow.value);
  }

  /** Follows a shuttle, which then takes the place of the cursor. */
  followShuttle(pane: number, shuttle: number): void {
    this.active = pane;
    this.follow.value = String(shuttle);
    if (shuttle >= 0) this.cursor.clear();
  }

  /** The shuttle that a pane draws at a pixel just now, or -1. */
  shuttleUnder(pane: number, pixel: Point): number {
    const scene = this.shown.scenes[pane];
    const time = scene.clamp(this.player.time);
    const places = Array.from({ length: this.problem.shuttles }, (_, i) => scene.placeOf(i, time));
    return places.findLastIndex((place) => place && this.camera.isOver(pixel, place));
  }

  /** The cell of the followed shuttle, if that is inside. */
  followedCell(): Cell | undefined {
    const scene = this.shown.scenes[this.active];
    if (this.followed < 0) return undefined;
    return scene.cellOf(this.followed, scene.clamp(this.player.tick));
  }

  /** Replaces the scenes. The caller then seeks, which draws them. */
  show(show: Show): void {
    const { name, scenes } = show;
    const { rows, columns, shuttles, portals } = scenes[0].problem;
    this.work.end();
    this.shown = show;
    this.camera = new Camera(this.problem, this.floors[0]);
    this.timeline = new Timeline(element("timeline"), this.slider, scenes);
    this.cursor = new Cursor(this.camera);
    this.active = 0;
    this.player.last = Math.max(...scenes.map(({ recording }) => recording.ticks));
    this.player.fault = scenes.findLast(({ fault, isRefused }) => fault || isRefused)?.recording
      .ticks;
    const wanted = Math.max(LEAST_SPEED, this.player.last / PLAY_SECONDS);
    this.speed.value = String(SPEEDS.find((speed) => speed >= wanted) ?? SPEEDS.at(-1));
    this.mostWaits = Math.max(
      LEAST_JAM,
      ...scenes.flatMap(({ recording }) => [...recording.waits]),
    );
    const options = Array.from({ length: shuttles }, (_, i) => new Option(`shuttle ${i}`, `${i}`));
    this.follow.replaceChildren(new Option("click a shuttle", "-1"), ...options);
    document.title = `${name} · Pogruzka`;
    element("name").textContent = name;
    element("size").textContent =
      `${rows} × ${columns} · shuttles: ${shuttles} · portals: ${portals.length}`;
    element("pane-2").hidden = scenes.length === 1;
    this.explain();
    showErrors(show);
    this.arrange();
  }

  /**
   * Lets solve.ts meet the input, if that could tell more, and explains the plans anew.
   * Returns whether they are still the ones on screen.
   */
  async consult(): Promise<boolean> {
    const { shown, solver } = this;
    if (solver === undefined || !showNeedsRival(shown)) return true;
    return await this.work.run("solve.ts looks for a shorter plan…", async (signal) => {
      this.shown = withRival(shown, await solver(shown.problem, signal));
      this.explain();
    });
  }

  /** Plays the best plan beside a lone one, if it is shorter. The user's choices stay. */
  pair(): void {
    const unseen = unseenOf(this.shown)?.sceneOf?.();
    if (unseen === undefined) return;
    const [speed, followed] = [this.speed.value, this.follow.value];
    this.show({ ...this.shown, scenes: [...this.shown.scenes, unseen] });
    this.speed.value = speed;
    this.follow.value = followed;
    this.draw();
  }

  /** Keeps the address true to the plans on screen. */
  mark(changes: Fields = {}): void {
    this.marks = { ...this.marks, ...changes };
    rewriteAddress(this.marks);
  }

  private explain(): void {
    showTexts(this.shown, (pane, tick, cell) => this.goTo(pane, tick, cell));
  }

  /** Puts two panes side by side or one over the other, whichever has the larger cells. */
  arrange(): void {
    const stage = element("stage");
    const isPair = this.shown.scenes.length > 1;
    stage.classList.toggle("pair", isPair);
    const { clientWidth: width, clientHeight: height } = stage;
    const scale = (x: number, y: number): number => sheetFor(this.problem, x, y).scaleIn(x, y);
    stage.classList.toggle(
      "stacked",
      isPair && scale(width, height / 2) > scale(width / 2, height),
    );
  }

  draw(): void {
    const { shown: { scenes }, player } = this;
    player.speed = Number(this.speed.value);
    element("play").textContent = player.playing ? "Pause" : "Play";
    element("layer-note").textContent = this.describeLayer();
    this.aimCamera(); // It comes first, since it decides which cell is under the mouse.
    showStatus(this);
    this.timeline.draw(player.time);
    scenes.forEach((_, index) => this.drawPane(index));
  }

  private aimCamera(): void {
    if (this.followed < 0) return;
    const scene = this.shown.scenes[this.active];
    const place = scene.placeOf(this.followed, scene.clamp(this.player.time));
    if (place) this.camera.lookAt(place);
  }

  /** Pauses on a tick of a plan, with the cursor on a cell if there is one. */
  private goTo(pane: number, tick: number, cell?: Cell): void {
    this.followShuttle(pane, -1);
    this.player.seek(tick);
    this.cursor.pin(pane, cell, true);
    if (cell) this.camera.lookAt([cell.column + 0.5, cell.row + 0.5]);
    this.draw();
    element("stage").scrollIntoView({ block: "nearest" });
  }

  private drawPane(index: number): void {
    const { camera, mostWaits } = this;
    const scene = this.shown.scenes[index];
    const time = scene.clamp(this.player.time);
    const layer = this.layer.value as Layer;
    const isActive = index === this.active;
    const followed = isActive ? this.followed : -1;
    const cursor = this.cursor.cell;
    const named = cursor ?? (isActive ? this.followedCell() : undefined);
    const line = named ? scene.describeCell(named, Math.ceil(time)) : "";
    element(`hover${PANES[index]}`).textContent = line;
    drawFloor(this.floors[index], { scene, camera, time, layer, followed, mostWaits, cursor });
  }

  private describeLayer(): string {
    const notes: Record<Layer, string> = {
      boxes: "",
      lanes: "An arrow is the most common step off a cell over the whole plan; larger when busier.",
      waits:
        `The ticks that shuttles stand on a cell over the whole plan; deepest at ${this.mostWaits}.`,
      shares: "A cell has the colour of the portal that its box leaves through.",
    };
    return notes[this.layer.value as Layer];
  }
}
