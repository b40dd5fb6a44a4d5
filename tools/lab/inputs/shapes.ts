/** Awkward floors whose T is pinned beside the suite's. */
import pinned from "../../../golden/shapes.json" with { type: "json" };
import type { Pin } from "../pins.ts";

/** By name: the input. */
export const SHAPES: Record<string, string> = {
  "dead end": "2 40 77 2  0 0  1 0",
  "strip with a far end": "2 89 77 8  0 37  0 59  1 54  1 59  1 64  1 66  1 75  1 79",
  "aisle with docks at both ends": "5 70 80 4  1 0  2 0  2 69  3 69",
  "dead end behind two portals": "4 100 80 2  1 69  2 67",
  "dead end with both portals on its middle street": "100 3 100 2  73 1  81 1",
  "dead end with a far portal behind": "100 3 100 2  13 0  49 1",
  "dead end for a wave": "3 90 100 4  0 65  1 52  1 74  2 64",
  "dead end with a small fleet": "67 4 55 3  9 0  18 0  31 2",
  "dead ends on both sides": "2 79 93 2  1 29  1 36",
  "strip with most portals at one end": "3 100 100 5  0 79  0 89  0 96  2 13  2 44",
  "cluster at the end of a strip": "2 100 100 4  0 0  1 1  0 2  0 3",
  "cluster on three streets": "3 100 100 5  0 1  1 0  2 0  2 2  2 3",
  "cluster with a small fleet": "2 100 29 10  0 0  1 0  0 1  1 1  0 2  1 2  0 3  1 3  0 4  1 4",
  "wall across the middle of a strip": "2 94 89 2  0 52  1 52",
  "wide strip with two portals": "6 91 79 2  2 46  5 62",
  "cluster with far portals in a hall": "25 17 91 6  0 0  1 1  1 2  1 3  3 0  0 13",
  "one row": "1 60 20 3  0 10  0 41  0 44",
  "docks on a wall": "24 32 100 8  0 12  0 13  0 14  0 15  0 16  0 17  0 18  0 19",
  "block in a corner": "18 18 90 6  0 0  0 1  0 2  1 0  1 1  1 2",
  "lone portal in a hall": "28 96 26 1  13 29",
  "lone portal on a large floor": "78 99 54 1  50 68",
  "lone portal in an aisle": "9 31 8 1  3 8",
};

/** The pins of the shapes; `test` is the shape's name. */
export const SHAPE_PINS: readonly Pin[] = pinned.results;
