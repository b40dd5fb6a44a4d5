/// <reference lib="dom" />
/** Draws the portals and the fleet over time, and for two plans the boxes left. */
import { Axis } from "./axis.ts";
import { type Palette, prepare, setText, type Surface } from "./canvas.ts";
import type { Scene } from "./scene.ts";
import { binned, type Series, smoothed, type Track, tracksOf } from "./tracks.ts";

/** The layout, in pixels: margins for the labels, and heights. */
const LEFT = 60;
const RIGHT = 78;
const HEAD = 4;
const RACE = 64;
const ROW_GAP = 2;
const FOOT = 18;
const FONT = 11;
const KEY_LINE = 24;

/** Ticks narrower than this many pixels would shimmer, so they are drawn as a smooth mean. */
const SHARP = 1.5;
const SMOOTHING = 10;

/** The timeline of one or two scenes. Only its cursor is drawn anew for each tick. */
export class Timeline {
  readonly axis: Axis;
  private readonly tracks: Track[];
  private readonly bottom: number;
  private backdrop?: { key: string; image: ImageData };

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly slider: HTMLInputElement,
    private readonly scenes: readonly Scene[],
  ) {
    const ends = scenes.map(({ recording }) => recording.plan.ticks);
    this.axis = new Axis(Math.max(...ends, scenes[0].bound.ticks));
    this.tracks = tracksOf(scenes);
    this.bottom = this.tracks.reduce((top, { height }) => top + height + ROW_GAP, this.top);
    canvas.style.height = `${this.bottom + FOOT}px`;
    slider.style.setProperty("--left", `${LEFT}px`);
    slider.style.setProperty("--right", `${RIGHT}px`);
  }

  /** The tick under a pixel. */
  tickAt(x: number): number {
    const { from, to } = this.axis;
    return Math.round(from + Math.max(0, Math.min(1, (x - LEFT) / this.plotWidth)) * (to - from));
  }

  draw(time: number): void {
    const { axis, slider, canvas } = this;
    slider.min = String(axis.from);
    slider.max = String(axis.to);
    slider.value = String(Math.ceil(time));
    const surface = prepare(canvas);
    const { pen, palette } = surface;
    if (canvas.width === 0) return;
    const key = `${canvas.width} ${palette.page} ${axis.from} ${axis.to}`;
    if (this.backdrop?.key === key) pen.putImageData(this.backdrop.image, 0, 0);
    else {
      this.drawBackdrop(surface);
      this.backdrop = { key, image: pen.getImageData(0, 0, canvas.width, canvas.height) };
    }
    pen.fillStyle = palette.ink;
    if (this.isInView(time)) pen.fillRect(this.xOf(time) - 1, 0, 2, this.bottom);
  }

  /** Where the tracks begin: below the boxes left, if there are two plans. */
  private get top(): number {
    return this.scenes.length > 1 ? RACE + ROW_GAP : HEAD;
  }

  private get plotWidth(): number {
    return Math.max(1, this.canvas.clientWidth - LEFT - RIGHT);
  }

  private get isSharp(): boolean {
    return this.plotWidth / (this.axis.to - this.axis.from) >= SHARP;
  }

  private isInView(tick: number): boolean {
    return tick >= this.axis.from && tick <= this.axis.to;
  }

  private xOf(tick: number): number {
    const { from, to } = this.axis;
    return LEFT + (tick - from) / (to - from) * this.plotWidth;
  }

  private drawBackdrop(surface: Surface): void {
    if (this.scenes.length > 1) this.drawRace(surface);
    let top = this.top;
    for (const track of this.tracks) {
      this.drawTrack(surface, track, top);
      this.drawNames(surface, top + track.height / 2, track);
      top += track.height + ROW_GAP;
    }
    this.drawFoot(surface);
  }

  private drawNames(
    { pen, palette }: Surface,
    y: number,
    { name, figure, ink }: Pick<Track, "name" | "figure" | "ink">,
  ): void {
    setText(pen, palette[ink], FONT, "right");
    pen.fillText(name, LEFT - 6, y);
    pen.fillText(figure, this.canvas.clientWidth - 2, y);
  }

  /** A track's series, by tick or else by pixel. By pixel, entries and exits are one. */
  private layersOf({ series }: Track): [keyof Palette, Float64Array][] {
    const { from, to } = this.axis;
    if (this.isSharp) return series.map(([ink, one]) => [ink, binned(one, from, to, to - from)]);
    const all: Series = (add) => series.forEach(([, one]) => one(add));
    const means = binned(all, from, to, Math.min(to - from, this.plotWidth));
    return [[series.length > 1 ? "busy" : series[0][0], smoothed(means, SMOOTHING)]];
  }

  /** Stacks a track's shares from the bottom of its row; what is left of the plan is idle. */
  private drawTrack({ pen, palette }: Surface, track: Track, top: number): void {
    const layers = this.layersOf(track);
    const columns = layers[0][1].length;
    const edge = (column: number): number => Math.round(LEFT + column * this.plotWidth / columns);
    const gap = this.plotWidth / columns >= 8 ? 1 : 0;
    pen.fillStyle = palette.floor;
    const end = Math.max(this.axis.from, Math.min(this.axis.to, track.ticks));
    pen.fillRect(LEFT, top, this.xOf(end) - LEFT, track.height);
    for (let column = 0; column < columns; column++) {
      let y = top + track.height;
      for (const [ink, shares] of layers) {
        const part = shares[column] * track.height;
        y -= part;
        pen.fillStyle = palette[ink];
        pen.fillRect(edge(column), y, edge(column + 1) - edge(column) - gap, part);
      }
    }
  }

  /** One falling line for each plan: the boxes that are not yet out. */
  private drawRace(surface: Surface): void {
    const { pen, palette } = surface;
    const { from, to } = this.axis;
    const most = Math.max(1, ...this.scenes.map((scene) => scene.boxesLeft(from)));
    const least = Math.min(most - 1, ...this.scenes.map((scene) => scene.boxesLeft(to)));
    pen.fillStyle = palette.floor;
    pen.fillRect(LEFT, 0, this.plotWidth, RACE);
    this.scenes.forEach((scene, i) => {
      pen.beginPath();
      for (let x = LEFT; x <= LEFT + this.plotWidth; x++) {
        const tick = this.tickAt(x);
        pen.lineTo(x, 2 + (RACE - 4) * (most - scene.boxesLeft(tick)) / (most - least));
        if (tick > scene.recording.ticks) break;
      }
      // The line's key stands on the right.
      const y = (i + 1) * RACE / 3;
      pen.moveTo(this.canvas.clientWidth - KEY_LINE - FONT, y);
      pen.lineTo(this.canvas.clientWidth - FONT - 3, y);
      const ink = i === 0 ? "first" : "second";
      pen.strokeStyle = palette[ink];
      pen.lineWidth = 1.5;
      pen.setLineDash(i === 0 ? [] : [5, 3]);
      pen.stroke();
      this.drawNames(surface, y, { name: "", figure: "AB"[i], ink });
    });
    pen.setLineDash([]);
    const scale = [[FONT / 2 + 1, most], [RACE / 2, "boxes left"], [
      RACE - FONT / 2,
      least,
    ]] as const;
    for (const [y, name] of scale) {
      this.drawNames(surface, y, { name: `${name}`, figure: "", ink: "faint" });
    }
  }

  /** The ends of the axis, the key to the colours, and the bound. */
  private drawFoot({ pen, palette }: Surface): void {
    const { axis, bottom, scenes: [{ bound }] } = this;
    const y = bottom + FOOT / 2;
    const boundX = this.isInView(bound.ticks) ? this.xOf(bound.ticks) : Infinity;
    const boundText = `bound ${bound.ticks}`;
    setText(pen, palette.faint, FONT, "right");
    pen.fillText(String(axis.from), LEFT - 6, y);
    setText(pen, palette.faint, FONT, "left");
    pen.fillText(String(axis.to), LEFT + this.plotWidth + 6, y);
    const keys = this.isSharp
      ? [["entry", "entry"], ["exit", "exit"]] as const
      : [["busy", "busy; zoom in for each tick"]] as const;
    const boundLeft = boundX - pen.measureText(boundText).width - 4;
    let x = LEFT;
    for (const [ink, name] of keys) {
      const end = x + 22 + pen.measureText(name).width;
      if (end > Math.min(boundLeft, LEFT + this.plotWidth)) break;
      pen.fillStyle = palette[ink];
      pen.fillRect(x, y - 5, 10, 10);
      pen.fillStyle = palette.faint;
      pen.fillText(name, x + 14, y);
      x = end;
    }
    if (boundX === Infinity) return;
    pen.fillStyle = palette.ink;
    pen.fillText(boundText, boundLeft > LEFT ? boundLeft : boundX + 4, y);
    for (let top = 0; top < bottom + FOOT; top += 6) pen.fillRect(boundX - 0.5, top, 1, 3);
  }
}
