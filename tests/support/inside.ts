/** The solver's parts with their true types, and small floors drawn as text. */
import { Inside } from "../../solve.ts";

export const inside = Inside["parts"];

/**
 * An open floor with its trips. In the drawing a digit is that portal, a dot is a clear cell,
 * and any other sign is a box.
 */
export class Yard {
  readonly floor;
  readonly trips;
  readonly traffic;
  readonly layout;
  readonly lanes;
  readonly weights;
  readonly rerouter;

  constructor(private readonly drawing: string[], shuttles = 2, weights = {}) {
    const digits = [..."0123456789"].filter((digit) => drawing.join("").includes(digit));
    const portals = digits.map((digit) => this.placeOf(digit));
    const floor = new inside.Floor({
      rows: drawing.length,
      columns: drawing[0].length,
      shuttles,
      portals,
    });
    this.floor = floor;
    this.weights = inside.weightsOf(inside.blendOf(floor, 100), weights);
    this.trips = new inside.Trips(floor);
    this.traffic = new inside.Traffic(floor);
    for (const cell of floor.boxes) {
      if (drawing[floor.row[cell]][floor.column[cell]] === ".") this.trips.pickup[cell] = -1;
    }
    this.layout = { rows: 0, columns: 0, cycles: [] };
    this.lanes = new inside.Lanes(floor, this.trips, this.layout, this.weights);
    const router = new inside.Router(floor, this.traffic, this.trips, this.lanes, this.weights, 50);
    this.rerouter = new inside.Rerouter(floor, this.traffic, this.trips, router);
  }

  box(sign: string): number {
    const { row, column } = this.placeOf(sign);
    return (row + 1) * this.floor.width + column;
  }

  /** Routes and books a box's trip between two slots. */
  send(sign: string, [entry, start, exit, end]: number[], pushes = 0): boolean {
    this.rerouter.begin();
    const [from, to] = [entry, exit].map((digit) => this.floor.digits.indexOf(digit));
    this.rerouter.reissue(this.box(sign), { entry: from, start, exit: to, end });
    return this.rerouter.commit(pushes);
  }

  /** A trip as its first tick and its actions, such as "3 0RRLL". */
  trip(sign: string): string {
    const { floor, trips } = this;
    const box = this.box(sign);
    if (trips.pickup[box] === inside.NEVER) return "none";
    const { entry, start, end } = trips.ticketOf(box);
    let actions = `${start} ${floor.digits[entry]}`;
    for (let tick = start; tick < end; tick++) {
      const move = trips.cellAt(box, tick + 1) - trips.cellAt(box, tick);
      actions += "DURL"[floor.moves.indexOf(move)] ?? "W";
    }
    return actions;
  }

  private placeOf(sign: string) {
    const row = this.drawing.findIndex((line) => line.includes(sign));
    return { row, column: this.drawing[row].indexOf(sign) };
  }
}
