/** Says where a valid plan's time went. */
import { type Bound, type Cell, lowerBound, type Plan, type Problem } from "../solve.ts";
import { Recording, type Trip } from "./recording.ts";
import { nameCell } from "./replay.ts";
import { percent, sumOf, table } from "../tools/common/table.ts";

/** What one portal did. */
export interface PortalUse {
  /** The boxes that left through it. */
  boxes: number;
  /** The ticks on which a shuttle came in or left. */
  busy: number;
  /** The tick of its last action, or -1 if it had none. */
  finish: number;
}

const USES = [
  "shortest trips",
  "farther portals",
  "detours",
  "waiting inside",
  "waiting outside",
] as const;

/** The start and the tail are each this share of the plan's ticks. */
const EDGE = 0.1;

/** Shuttle-ticks in the start, the middle and the tail. */
type Phases = [number, number, number];

/** A plan's account of portal ticks and of all K · T shuttle-ticks. */
export interface Explanation {
  readonly bound: Bound;
  readonly portals: PortalUse[];
  readonly spent: Record<typeof USES[number], Phases>;
}

/** What forces each part of the bound, in words. */
export const BINDS: Record<Bound["binds"], string> = {
  distance: "the trip to the farthest box",
  portals: "the portals, which pass one shuttle per tick",
  fleet: "the fleet, which needs every shuttle-tick",
  batches: "the wait outside while the one portal works in batches",
};

/** Counts each portal's boxes and busy ticks. */
export function portalUses({ problem, trips }: Recording): PortalUse[] {
  const uses = problem.portals.map(() => ({ boxes: 0, busy: 0, finish: -1 }));
  const act = (use: PortalUse, tick: number): void => {
    use.busy++;
    use.finish = Math.max(use.finish, tick);
  };
  for (const { entry, start, box, exit, end } of trips) {
    act(uses[entry], start);
    if (exit >= 0) act(uses[exit], end);
    if (exit >= 0 && box >= 0) uses[exit].boxes++;
  }
  return uses;
}

/** The ticks that a trip needs at its box's nearest portal, and at its own. */
function leastTicks({ problem, replay }: Recording, trip: Trip): [number, number] {
  if (trip.box < 0) return [0, 0];
  const box = replay.cellOf(trip.box);
  const steps = problem.portals.map(({ row, column }: Cell) =>
    Math.abs(row - box.row) + Math.abs(column - box.column)
  );
  return [2 * Math.min(...steps) + 2, steps[trip.entry] + steps[trip.exit] + 2];
}

/** Accounts for a valid plan. A trip's excess counts on its last moves. */
export function explain(problem: Problem, plan: Plan): Explanation {
  const recording = new Recording(problem, plan);
  const edge = Math.floor(EDGE * plan.ticks);
  const phase = (tick: number): number => tick < edge ? 0 : tick < plan.ticks - edge ? 1 : 2;
  const spent = Object.fromEntries(USES.map((use) => [use, [0, 0, 0]])) as Explanation["spent"];
  recording.inside.forEach((inside, tick) => {
    spent["waiting outside"][phase(tick)] += problem.shuttles - inside;
  });
  for (const trip of recording.trips) {
    const [nearest, direct] = leastTicks(recording, trip);
    const row = plan.actions[trip.shuttle];
    for (let tick = trip.start, moves = 0; tick <= trip.end; tick++) {
      let use: typeof USES[number] = "detours";
      if ("Ww.".includes(row[tick])) use = "waiting inside";
      else if (++moves <= nearest) use = "shortest trips";
      else if (moves <= direct) use = "farther portals";
      spent[use][phase(tick)]++;
    }
  }
  return { bound: lowerBound(problem), portals: portalUses(recording), spent };
}

/** The text of `check --explain`. */
export function formatExplanation(problem: Problem, plan: Plan): string {
  const { bound, portals, spent } = explain(problem, plan);
  const { ticks } = plan;
  const summary = `T = ${ticks}, bound = ${bound.ticks}, ` +
    `bound / T = ${(bound.ticks / ticks).toFixed(3)}\n` +
    `The bound is set by ${BINDS[bound.binds]}.\n`;
  const portalTable = table([
    ["portal", "cell", "boxes", "busy", "last tick"],
    ...portals.map(({ boxes, busy, finish }, p) => [
      p,
      nameCell(problem.portals[p]),
      boxes,
      percent(busy / ticks),
      finish < 0 ? "-" : finish,
    ]),
  ]);
  const shuttleTable = table([
    ["shuttle-ticks", "start", "middle", "tail", "all", "share"],
    ...USES.map((use) => {
      const all = sumOf(spent[use], (count) => count);
      return [use, ...spent[use], all, percent(all / ticks / problem.shuttles)];
    }),
  ]);
  const note = `The start and the tail are ${Math.floor(EDGE * ticks)} ticks each.\n`;
  return [summary, portalTable, shuttleTable + note].join("\n");
}
