/** Floors on which shuttles could jam, and floors on which the solver nearly takes them to. */
import { generate } from "../../../lib/generator.ts";
import type { Cell, Problem } from "../../../solve.ts";
import { dice, type Roll } from "./dice.ts";
import { mirrored, transposed } from "./symmetry.ts";

const MAX_PORTALS = 10;

/** A floor's rows and columns. */
type Size = readonly [rows: number, columns: number];

/** Half of the fleets are large, and the others of any size. */
function anyFleet(roll: Roll): number {
  return roll(roll(0, 1) === 0 ? 2 : 60, 100);
}

/** Half of the floors are narrow and long, and the others are halls. */
function anySize(roll: Roll): Size {
  return roll(0, 1) === 0 ? [roll(2, 7), roll(30, 100)] : [roll(8, 30), roll(12, 36)];
}

/** Portals in a small block, which lies at a wall or in a corner more often than by chance. */
function block(seed: string, [rows, columns]: Size, count: number): Cell[] {
  const roll = dice(`${seed}-block`);
  const height = Math.min(rows, roll(2, 4));
  const width = Math.ceil(count / height) + roll(0, 2);
  const top = roll(0, 1) * roll(0, rows - height);
  const left = roll(0, 1) * roll(0, columns - width);
  const { portals } = generate([height, width, 1, count], seed);
  return portals.map(({ row, column }) => ({ row: top + row, column: left + column }));
}

/** Some portals, with more anywhere on the floor until there are `count`. */
function withStrays(seed: string, size: Size, portals: Cell[], count: number): Cell[] {
  const isNew = ({ row, column }: Cell): boolean =>
    !portals.some((portal) => portal.row === row && portal.column === column);
  const strays = generate([...size, 1, count], `${seed}-strays`).portals.filter(isNew);
  return [...portals, ...strays].slice(0, count);
}

function floorOf([rows, columns]: Size, shuttles: number, portals: readonly Cell[]): Problem {
  return { rows, columns, shuttles, portals };
}

/** Portals that stand close together. Every third floor has a few more far from them. */
export function cluster(seed: string): Problem {
  const roll = dice(seed);
  const size = anySize(roll);
  const close = roll(2, MAX_PORTALS);
  const count = roll(0, 2) === 0 ? Math.min(MAX_PORTALS, close + roll(1, 3)) : close;
  return floorOf(size, anyFleet(roll), withStrays(seed, size, block(seed, size, close), count));
}

/** Portals in one row or one column, side by side or with small gaps. */
export function wall(seed: string): Problem {
  const roll = dice(seed);
  const [rows, columns] = anySize(roll);
  const isAlongRow = roll(0, 1) === 0;
  const [length, breadth] = isAlongRow ? [columns, rows] : [rows, columns];
  const gap = Math.min(roll(1, roll(1, 4)), length - 1);
  const count = Math.min(roll(2, MAX_PORTALS), Math.ceil(length / gap));
  const first = roll(0, length - 1 - gap * (count - 1));
  const line = roll(0, 1) * roll(0, breadth - 1);
  const places = Array.from({ length: count }, (_, i) => first + gap * i);
  const portals = places.map((place) =>
    isAlongRow ? { row: line, column: place } : { row: place, column: line }
  );
  return floorOf([rows, columns], anyFleet(roll), portals);
}

/** A strip with a long stretch behind its last portal. It lies flat or stands upright. */
export function deadEnd(seed: string): Problem {
  const roll = dice(seed);
  const [rows, columns] = [roll(2, 6), roll(40, 100)];
  const depth = roll(Math.ceil(columns / 3), columns - 5);
  const { portals } = generate([rows, columns - depth, 1, roll(1, 4)], seed);
  const floor = floorOf([rows, columns], anyFleet(roll), portals);
  const turned = roll(0, 1) === 0 ? floor : mirrored(floor);
  return roll(0, 1) === 0 ? turned : transposed(turned);
}

/** A floor on either side of a threshold by which the solver tells strips and crowds. */
export function borderline(seed: string): Problem {
  const roll = dice(seed);
  const count = roll(2, MAX_PORTALS);
  const scattered = (size: Size): Cell[] => withStrays(seed, size, [], count);
  const either = (size: Size): Cell[] => roll(0, 1) ? scattered(size) : block(seed, size, count);
  const threshold = roll(0, 3);
  if (threshold === 0) {
    const size: Size = [roll(2, 5), roll(40, 100)];
    const aboutJamming = Math.max(2, 3 * roll(1, count) + roll(-2, 1));
    return floorOf(size, aboutJamming, either(size));
  }
  if (threshold === 1) {
    const aboutStripWide: Size = [roll(6, 8), roll(40, 100)];
    return floorOf(aboutStripWide, anyFleet(roll), either(aboutStripWide));
  }
  if (threshold === 2) {
    const width = roll(3, 6);
    const aboutStripLong: Size = [width, 4 * width + roll(-2, 1)];
    return floorOf(aboutStripLong, anyFleet(roll), either(aboutStripLong));
  }
  const size: Size = [roll(10, 30), roll(12, 36)];
  const aboutCrowded = Math.max(2, Math.ceil(0.75 * count) - roll(0, 2));
  const portals = withStrays(seed, size, block(seed, size, aboutCrowded), count);
  return floorOf(size, anyFleet(roll), portals);
}
