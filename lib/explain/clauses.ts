/** Finds when and where a loss shows best, and puts it into words. */
import type { Cell } from "../../solve.ts";
import { leastTicks, portalUses } from "./explain.ts";
import type { Cause, Loss } from "./losses.ts";
import { nearestPortal, overlap, type Period, type Periods, type Span } from "./periods.ts";
import type { Trip } from "./recording.ts";
import { nameCell } from "../replay.ts";

/** Some words, and the tick and the cell that they point at, if any. */
export interface Sentence {
  readonly text: string;
  readonly tick?: number;
  readonly cell?: Cell;
}

/** A whole number with its thousands set apart. */
export function figure(value: number): string {
  return Math.round(value).toLocaleString("en");
}

function maxBy<T>(items: readonly T[], value: (item: T) => number): T {
  return items.reduce((best, item) => value(item) > value(best) ? item : best);
}

/** The evidence for one loss. */
class Evidence {
  /** The periods that lose anything, and the one that loses most. */
  private readonly losing: Period[];
  private readonly worst: Period;

  constructor(private readonly periods: Periods, { byPeriod }: Loss) {
    this.losing = periods.all.filter((_, i) => byPeriod[i] > 0);
    this.worst = periods.all[byPeriod.indexOf(Math.max(...byPeriod))];
  }

  start(): Sentence {
    const { problem, trips } = this.periods.recording;
    const { to } = this.losing.at(-1)!;
    const text = `at the start: until tick ${figure(to)}, ${this.activity({ from: 0, to })}`;
    return { text, tick: this.worst.from, cell: problem.portals[trips[0]?.entry ?? 0] };
  }

  end(): Sentence {
    const { recording, recording: { problem, ticks } } = this.periods;
    const finishes = portalUses(recording).map(({ finish }) => finish);
    const last = finishes.indexOf(Math.max(...finishes));
    const first = this.losing[0];
    const stops = finishes.filter((tick) => tick >= first.from - first.ticks && tick < ticks - 1);
    const isRagged = finishes.length > 1 && Math.min(...stops) < first.to;
    const from = isRagged ? Math.min(...stops) : first.from;
    const deed = isRagged
      ? `the portals stop one by one, ${this.portal(last)} last, and `
      : "the work thins out, and ";
    const text = `at the end: from tick ${figure(from)} ${deed}${this.fleet({ from, to: ticks })}`;
    return { text, tick: from, cell: problem.portals[last] };
  }

  idlePortal(): Sentence {
    const { rests, recording: { problem } } = this.periods;
    const { portal, from, to } = maxBy(
      rests,
      (rest) => this.losing.reduce((ticks, period) => ticks + overlap(rest, period), 0),
    );
    const strays = this.losing.some(({ strayed }) => strayed > 0);
    const text = `to an idle portal: ${this.portal(portal)} passes nobody from tick ` +
      `${figure(from)} to ${figure(to)}${strays ? ", and its boxes go to farther ones" : ""}`;
    return { text, tick: from, cell: problem.portals[portal] };
  }

  jam(): Sentence {
    const { recording } = this.periods;
    const visits = this.tripsInWorst().flatMap((trip) =>
      recording.cellsOf(trip).map((cell, i, cells) => ({
        cell,
        tick: trip.start + i,
        waits: cell === cells[i - 1],
      }))
    ).filter(({ tick }) => tick >= this.worst.from - 1 && tick < this.worst.to);
    const waits = visits.filter(({ waits }) => waits);
    const byCell = Map.groupBy(waits.length > 0 ? waits : visits, ({ cell }) => cell);
    const there = maxBy([...byCell.values()], ({ length }) => length);
    const { tick, cell: index } = maxBy(there, ({ tick }) => -tick);
    const cell = recording.replay.cellOf(index);
    const deed = waits.length > 0 ? "in a jam: shuttles wait or go round" : "on detours";
    return {
      text: `${deed}, most of all at ${nameCell(cell)} near tick ${figure(tick)}`,
      tick,
      cell,
    };
  }

  farPortals(): Sentence {
    const { recording } = this.periods;
    const excess = (trip: Trip): number => {
      const [nearest, direct] = leastTicks(recording, trip);
      return direct - nearest;
    };
    const trip = maxBy(this.tripsInWorst(), excess);
    const tick = Math.max(trip.start, this.worst.from);
    const own = nearestPortal(recording, trip.box);
    const cell = recording.replay.cellOf(trip.box);
    const text = `on trips to far portals: near tick ${figure(tick)} the box at ` +
      `${nameCell(cell)} takes portal ${trip.exit === own ? trip.entry : trip.exit}, ` +
      `${figure(excess(trip))} steps more than by portal ${own}`;
    return { text, tick, cell };
  }

  pace(): Sentence {
    const span = { from: this.losing[0].from, to: this.losing.at(-1)!.to };
    const when = `from tick ${figure(span.from)} to ${figure(span.to)}`;
    return { text: `to a slow pace: ${when}, ${this.activity(span)}`, tick: this.worst.from };
  }

  private tripsInWorst(): Trip[] {
    const { from, to } = this.worst;
    return this.periods.recording.trips.filter(({ start, end }) => start < to && end >= from);
  }

  private portal(portal: number): string {
    return `portal ${portal} at ${nameCell(this.periods.recording.problem.portals[portal])}`;
  }

  private fleet({ from, to }: Span): string {
    const { inside, problem: { shuttles } } = this.periods.recording;
    const ticks = inside.subarray(from, to).reduce((sum, count) => sum + count, 0);
    return `${figure(100 - 100 * ticks / (to - from) / shuttles)}% of the fleet is outside`;
  }

  private activity(span: Span): string {
    const { all, recording: { problem: { portals } } } = this.periods;
    const passing = all.reduce((sum, one) => sum + (overlap(one, span) > 0 ? one.passing : 0), 0);
    const idle = figure(100 - 100 * passing / (span.to - span.from) / portals.length);
    const who = portals.length > 1 ? "the portals are" : "the portal is";
    return `${this.fleet(span)} and ${who} idle on ${idle}% of the ticks`;
  }
}

/** The words that follow "are lost", for a loss of more than nothing. */
export function clauseOf(periods: Periods, loss: Loss): Sentence {
  const evidence = new Evidence(periods, loss);
  const clauses: Record<Cause, () => Sentence> = {
    "start": () => evidence.start(),
    "end": () => evidence.end(),
    "idle portal": () => evidence.idlePortal(),
    "jam": () => evidence.jam(),
    "far portals": () => evidence.farPortals(),
    "pace": () => evidence.pace(),
  };
  return clauses[loss.cause]();
}
