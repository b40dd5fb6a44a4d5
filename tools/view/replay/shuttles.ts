/// <reference lib="dom" />
/** Draws the shuttles, the trip of the followed one, and those that break a rule. */
import { OUTSIDE } from "../../../lib/replay.ts";
import { Brush, READABLE, STEPS } from "./brush.ts";
import type { Point } from "./sheet.ts";

/** From this many pixels to a cell, a shuttle shows its number. */
const NUMBERED = 20;

/** A shuttle that could not come in is drawn so far off its portal's middle, in cells. */
const NEWCOMER_SHIFT = 0.28;

/** A shuttle that heads right: the corners of a box with a nose. */
const HULL: readonly Point[] = [[-0.4, -0.36], [0.1, -0.36], [0.48, 0], [0.1, 0.36], [-0.4, 0.36]];

/** Empty shuttles are blue and loaded ones orange. One that moves points its way. */
export class ShuttlePainter extends Brush {
  paint(): void {
    const { scene, followed } = this.view;
    if (followed >= 0) this.trip();
    for (let shuttle = 0; shuttle < scene.problem.shuttles; shuttle++) this.shuttle(shuttle);
    if (this.tick === scene.recording.ticks) this.fault();
  }

  private placeOf(shuttle: number): Point | undefined {
    return this.view.scene.placeOf(shuttle, this.view.time);
  }

  private trip(): void {
    const { pen, palette, view: { scene, followed } } = this;
    const trip = scene.tripAt(followed, this.tick);
    if (!trip) return;
    const cells = scene.recording.cellsOf(trip);
    const turn = trip.box < 0 ? cells.length : cells.indexOf(trip.box);
    pen.lineJoin = pen.lineCap = "round";
    for (
      const [leg, colour, width] of [
        [cells.slice(0, turn + 1), palette.entry, 2],
        [cells.slice(turn), palette.exit, 1],
      ] as const
    ) {
      pen.beginPath();
      for (const cell of leg) pen.lineTo(...this.middleOf(cell));
      pen.strokeStyle = colour;
      pen.lineWidth = width * Math.max(0.1, 2 / this.scale);
      pen.stroke();
    }
    pen.lineJoin = "miter";
  }

  /** The action under way, or at a whole tick the next one. */
  private actionOf(shuttle: number): string {
    const { scene, time } = this.view;
    return scene.recording.plan.actions[shuttle][Math.floor(time)]?.toUpperCase() ?? "W";
  }

  /** Traces a hull for a move, a disc for a wait, and a square for an entry or an exit. */
  private trace([x, y]: Point, action: string): void {
    const { pen } = this;
    const step = STEPS["UDLR".indexOf(action)];
    pen.beginPath();
    if (step) {
      const [dx, dy] = step;
      for (const [ahead, aside] of HULL) {
        pen.lineTo(x + ahead * dx - aside * dy, y + ahead * dy + aside * dx);
      }
      pen.closePath();
    } else if ("W.".includes(action)) pen.arc(x, y, 0.4, 0, 2 * Math.PI);
    else pen.rect(x - 0.36, y - 0.36, 0.72, 0.72);
  }

  private shuttle(shuttle: number): void {
    const { pen, palette, scale, tick, view: { scene, time, followed, layer } } = this;
    const place = this.placeOf(shuttle);
    if (!place) return;
    const { position, previous, loaded, pickedAt } = scene.recording.replay;
    const behind = tick - time;
    const leaving = position[shuttle] === OUTSIDE;
    const lifting = behind > 0 && pickedAt[position[shuttle]] === tick - 1;
    const carries = leaving || (loaded[shuttle] === 1 && !lifting);
    const isDimmed = followed >= 0 ? shuttle !== followed : layer === "waits";
    pen.globalAlpha = leaving ? behind : previous[shuttle] === OUTSIDE ? 1 - behind : 1;
    if (isDimmed) pen.globalAlpha *= 0.25;
    this.trace(place, this.actionOf(shuttle));
    pen.fillStyle = carries ? palette.exit : palette.entry;
    pen.fill();
    if (carries && scale >= READABLE) {
      pen.strokeStyle = palette.ink; // Tells loaded from empty without colour too.
      pen.lineWidth = Math.min(2, Math.max(1, scale / 24)) / scale;
      pen.stroke();
    }
    if (scale >= NUMBERED) this.text(String(shuttle), place, 0.44 * scale, palette.floor);
    pen.globalAlpha = 1;
    const [x, y] = place;
    if (shuttle === followed) this.frame({ row: y - 0.5, column: x - 0.5 }, palette.ink, 2);
  }

  /** Draws a shuttle that a fault keeps from coming in, on a corner of its portal. */
  private newcomer(shuttle: number): Point | undefined {
    const { pen, palette, scale, view: { scene: { problem, fault } } } = this;
    const portal = problem.portals[Number(this.actionOf(shuttle))];
    if (portal === undefined) return undefined;
    const aside = shuttle === fault?.shuttle ? -NEWCOMER_SHIFT : NEWCOMER_SHIFT;
    const place: Point = [portal.column + 0.5 + aside, portal.row + 0.5 + aside];
    pen.fillStyle = palette.entry;
    pen.fillRect(place[0] - 0.22, place[1] - 0.22, 0.44, 0.44);
    if (scale >= NUMBERED) this.text(String(shuttle), place, 0.3 * scale, palette.floor);
    return place;
  }

  /** Frames the cell of the fault, and rings the shuttles that are to blame. */
  private fault(): void {
    const { pen, palette, scale, view: { scene: { fault } } } = this;
    if (fault?.cell) this.frame(fault.cell, palette.fault, 1);
    for (const shuttle of [fault?.shuttle, fault?.other]) {
      if (shuttle === undefined) continue;
      const place = this.placeOf(shuttle) ?? this.newcomer(shuttle);
      if (!place) continue;
      const radius = this.placeOf(shuttle) ? 0.56 : 0.34;
      pen.beginPath();
      pen.arc(...place, Math.max(radius, 12 / scale), 0, 2 * Math.PI);
      pen.strokeStyle = palette.fault;
      pen.lineWidth = 3 / scale;
      pen.stroke();
    }
  }
}
