/// <reference lib="dom" />
/** Draws each portal's entries and exits over time, and the fleet's use. */
import { portalUses } from "../../lib/explain.ts";
import { percent } from "../common/table.ts";
import { prepare, setText, type Surface } from "./canvas.ts";
import type { Scene } from "./scene.ts";

/** The layout, in pixels: margins for the labels, and the height of each row. */
const LEFT = 52;
const RIGHT = 96;
const HEAD = 18;
const PORTAL_ROW = 13;
const FLEET_ROW = 28;
const AXIS = 16;
const FONT = 11;

/** The timeline of one scene. Only its cursor is drawn anew for each tick. */
export class Timeline {
  /** The ticks that the axis spans. */
  private readonly span: number;
  private readonly fleetTop: number;
  private backdrop?: { key: string; image: ImageData };

  constructor(private readonly canvas: HTMLCanvasElement, private readonly scene: Scene) {
    this.span = Math.max(scene.recording.plan.ticks, scene.bound.ticks);
    this.fleetTop = HEAD + PORTAL_ROW * scene.problem.portals.length + 2;
    canvas.style.height = `${this.fleetTop + FLEET_ROW + AXIS}px`;
  }

  /** The tick under a pixel. */
  tickAt(x: number): number {
    return Math.round((x - LEFT) / this.plotWidth * this.span);
  }

  draw(time: number): void {
    const surface = prepare(this.canvas);
    const { pen, palette } = surface;
    const { width, height } = this.canvas;
    if (width === 0) return;
    const key = `${width} ${palette.page}`;
    if (this.backdrop?.key === key) pen.putImageData(this.backdrop.image, 0, 0);
    else {
      this.drawPortals(surface);
      this.drawFleet(surface);
      this.drawLabels(surface);
      this.backdrop = { key, image: pen.getImageData(0, 0, width, height) };
    }
    pen.fillStyle = palette.ink;
    pen.fillRect(this.xOf(time) - 1, HEAD - 2, 2, this.fleetTop + FLEET_ROW - HEAD + 4);
  }

  private get plotWidth(): number {
    return Math.max(1, this.canvas.clientWidth - LEFT - RIGHT);
  }

  /** One column per tick, or per pixel where ticks outnumber them. */
  private get columns(): number {
    return Math.min(this.span, this.plotWidth);
  }

  private xOf(tick: number): number {
    return LEFT + tick / this.span * this.plotWidth;
  }

  /** Sums the amounts that `fill` adds, as a mean per tick of each column. */
  private means(fill: (add: (tick: number, amount: number) => void) => void): Float64Array {
    const { columns, span } = this;
    const sums = new Float64Array(columns);
    fill((tick, amount) => sums[Math.floor(tick * columns / span)] += amount);
    const firstTick = (column: number): number => Math.ceil(column * span / columns);
    return sums.map((sum, column) => sum / (firstTick(column + 1) - firstTick(column)));
  }

  /** Stacks series of shares from the bottom of a row; what is left is idle. */
  private drawRow(
    { pen, palette }: Surface,
    top: number,
    height: number,
    series: [string, Float64Array][],
  ): void {
    const { columns, plotWidth } = this;
    const edge = (column: number): number => Math.round(LEFT + column * plotWidth / columns);
    const gap = plotWidth / columns >= 5 ? 1 : 0;
    pen.fillStyle = palette.floor;
    pen.fillRect(LEFT, top, plotWidth, height);
    for (let column = 0; column < columns; column++) {
      let y = top + height;
      for (const [colour, shares] of series) {
        const part = shares[column] * height;
        pen.fillStyle = colour;
        pen.fillRect(edge(column), y -= part, edge(column + 1) - edge(column) - gap, part);
      }
    }
  }

  private drawRowLabels({ pen, palette }: Surface, y: number, left: string, right: string): void {
    setText(pen, palette.faint, FONT, "right");
    pen.fillText(left, LEFT - 6, y);
    pen.fillText(right, this.canvas.clientWidth, y);
  }

  private drawPortals(surface: Surface): void {
    const { recording } = this.scene;
    portalUses(recording).forEach(({ busy }, portal) => {
      const entries = this.means((add) => {
        for (const { entry, start } of recording.trips) if (entry === portal) add(start, 1);
      });
      const exits = this.means((add) => {
        for (const { exit, end } of recording.trips) if (exit === portal) add(end, 1);
      });
      const top = HEAD + portal * PORTAL_ROW;
      const { entry, exit } = surface.palette;
      this.drawRow(surface, top, PORTAL_ROW - 2, [[entry, entries], [exit, exits]]);
      const share = percent(busy / Math.max(1, recording.ticks));
      this.drawRowLabels(surface, top + PORTAL_ROW / 2, `P${portal}`, `${share} busy`);
    });
  }

  private drawFleet(surface: Surface): void {
    const { recording: { inside }, problem: { shuttles } } = this.scene;
    const shares = this.means((add) =>
      inside.forEach((count, tick) => add(tick, count / shuttles))
    );
    const mean = inside.reduce((sum, count) => sum + count, 0) / Math.max(1, inside.length);
    this.drawRow(surface, this.fleetTop, FLEET_ROW, [[surface.palette.inside, shares]]);
    this.drawRowLabels(
      surface,
      this.fleetTop + FLEET_ROW / 2,
      "inside",
      `mean ${mean.toFixed(mean < 10 ? 1 : 0)} of ${shuttles}`,
    );
  }

  private drawLabels({ pen, palette }: Surface): void {
    const { bound, recording } = this.scene;
    const keys = [[palette.entry, "entry"], [palette.exit, "exit"], [palette.floor, "idle"], [
      palette.inside,
      "shuttles",
    ]];
    keys.forEach(([colour, name], i) => {
      const x = LEFT + i * 54;
      pen.fillStyle = colour;
      pen.fillRect(x, 2, 10, 10);
      setText(pen, palette.faint, FONT, "left");
      pen.fillText(name, x + 14, 8);
    });
    const bottom = this.fleetTop + FLEET_ROW;
    const y = bottom + AXIS / 2 + 2;
    pen.fillText("0", LEFT, y);
    setText(pen, palette.ink, FONT, "left");
    pen.fillText(`T = ${recording.plan.ticks}`, this.xOf(recording.plan.ticks) + 4, y);
    setText(pen, palette.ink, FONT, "right");
    const x = this.xOf(bound.ticks);
    pen.fillText(`bound ${bound.ticks}`, x - 4, y);
    for (let top = HEAD; top < bottom + AXIS; top += 6) pen.fillRect(x - 0.5, top, 1, 3);
  }
}
