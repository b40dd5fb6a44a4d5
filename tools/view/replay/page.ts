/// <reference lib="dom" />
/** The replay's state, and how it is shown. Users' text goes in as text only. */
import type { Cell, Problem } from "../../../solve.ts";
import type { Layer } from "./brush.ts";
import { Camera } from "./camera.ts";
import { element } from "../page/dom.ts";
import { drawFloor } from "./floor.ts";
import { Player } from "./player.ts";
import { sheetFor } from "./sheet.ts";
import { type Show, showNeedsRival, unseenOf, withRival } from "./show.ts";
import { showStatus } from "./status.ts";
import { PANES, showTexts } from "./texts.ts";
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
    this.timeline.axis.reveal(this.player.time);
    this.draw();
  });
  /** The solver's work. It ends when other plans are shown. */
  readonly work = new Work();
  shown!: Show;
  /** Both panes have one size, and share the camera. */
  camera!: Camera;
  timeline!: Timeline;
  /** The cell under the pointer or the keyboard's cursor. */
  cursor?: Cell;
  /** The scene that was clicked last, whose shuttle may be followed. */
  active = 0;
  /** The scene that the pointer was over last. */
  pointed = 0;
  private mostWaits = LEAST_JAM;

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

  /** Replaces the scenes. The caller then seeks, which draws them. */
  show(show: Show): void {
    const { name, scenes } = show;
    const { rows, columns, shuttles, portals } = scenes[0].problem;
    this.work.end();
    this.shown = show;
    this.camera = new Camera(this.problem, this.floors[0]);
    this.timeline = new Timeline(element("timeline"), this.slider, scenes);
    this.cursor = undefined;
    this.active = this.pointed = 0;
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

  private explain(): void {
    showTexts(this.shown, (tick, cell) => this.goTo(tick, cell));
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
    showStatus(this);
    this.timeline.draw(player.time);
    // The active pane comes first, since following a shuttle moves the camera of both.
    this.drawPane(this.active);
    if (scenes.length > 1) this.drawPane(1 - this.active);
  }

  /** Pauses on a tick, with the cursor on a cell if there is one. */
  private goTo(tick: number, cell?: Cell): void {
    this.cursor = cell;
    this.follow.value = "-1";
    if (cell) this.camera.lookAt([cell.column + 0.5, cell.row + 0.5]);
    this.player.seek(tick);
    element("stage").scrollIntoView({ block: "nearest" });
  }

  private drawPane(index: number): void {
    const { camera, cursor, mostWaits } = this;
    const scene = this.shown.scenes[index];
    const time = scene.clamp(this.player.time);
    const tick = Math.ceil(time);
    const layer = this.layer.value as Layer;
    const followed = index === this.active ? Number(this.follow.value) : -1;
    if (index === this.active) {
      element("trip").textContent = followed < 0 ? "" : scene.describeTrip(followed, tick);
    }
    element(`hover${PANES[index]}`).textContent = cursor ? scene.describeCell(cursor, tick) : "";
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
