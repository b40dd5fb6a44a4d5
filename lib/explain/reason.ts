/** Says in a sentence or two why a valid plan is as long as it is, or longer than another. */
import { lowerBound } from "../../solve.ts";
import { clauseOf, figure, type Sentence } from "./clauses.ts";
import { leastTicks } from "./explain.ts";
import { lossesOf } from "./losses.ts";
import { overlap, Periods, type Span } from "./periods.ts";
import type { Recording } from "./recording.ts";
import { isOptimal } from "../suite.ts";

/** A second loss is named if it is this part of the gap, and a tick. */
const WORTH_NAMING = 0.2;

/** Two plans are compared at so many equal parts of the job. */
const MARKS = 32;

/** A plan falls behind in the shortest stretch in which it loses this part of the gap. */
const MOST_OF_GAP = 2 / 3;

function count(ticks: number): string {
  return `${figure(ticks)} ${Math.round(ticks) === 1 ? "tick" : "ticks"}`;
}

function amount(ticks: number, gap: number): string {
  if (gap === 1) return "It is lost";
  if (Math.round(ticks) === gap) return "All are lost";
  if (2 * ticks > gap) return `Most, about ${figure(ticks)}, are lost`;
  return ticks < 1.5 ? "About 1 is lost" : `About ${figure(ticks)} are lost`;
}

/** T against the best known T, or else the bound, and then the largest losses. */
export function reasonsOf(recording: Recording, best?: number): Sentence[] {
  const { problem, ticks } = recording;
  if (isOptimal(problem, ticks)) return [{ text: "No plan can be shorter." }];
  const gap = ticks - (best ?? lowerBound(problem).ticks);
  if (gap === 0) return [{ text: "No shorter plan is known." }];
  if (gap < 0) return [{ text: `${count(-gap)} under the best known.` }];
  const periods = new Periods(recording);
  const [first, second] = lossesOf(periods, gap);
  const named = second.ticks >= Math.max(1, WORTH_NAMING * gap) ? [first, second] : [first];
  const goal = best === undefined ? "the lower bound, which may be out of reach" : "the best known";
  return [
    { text: `${count(gap)} over ${goal}.` },
    ...named.map((loss) => {
      const clause = clauseOf(periods, loss);
      return { ...clause, text: `${amount(loss.ticks, gap)} ${clause.text}.` };
    }),
  ];
}

/** The ticks by which each of MARKS parts of the job is done, after a 0 and before T. */
function milestones(recording: Recording, isFleetBound: boolean): number[] {
  const deliveries = recording.trips.filter(({ box }) => box >= 0)
    .map((trip) => ({
      tick: trip.end + 1,
      work: isFleetBound ? leastTicks(recording, trip)[0] : 1,
    }))
    .sort((a, b) => a.tick - b.tick);
  const whole = deliveries.reduce((sum, { work }) => sum + work, 0);
  const ticks = [0];
  let done = 0;
  for (const { tick, work } of deliveries) {
    done += work;
    while (ticks.length * whole <= MARKS * done) ticks.push(tick);
  }
  return [...ticks, recording.ticks];
}

/** The shortest stretch of the longer plan in which it loses most of the gap, and that loss. */
function setbackOf(longer: Periods, shorter: Recording): Span & { ticks: number } {
  const gap = longer.recording.ticks - shorter.ticks;
  const [own, other] = [longer.recording, shorter].map((one) =>
    milestones(one, longer.isFleetBound)
  );
  const lags = own.map((tick, mark) => tick - other[mark]);
  let best = { from: 0, to: longer.recording.ticks, ticks: gap };
  for (let first = 0; first < lags.length; first++) {
    for (let last = first + 1; last < lags.length; last++) {
      // Ticks that it had gained before, or wins back later, are not lost.
      const ticks = Math.min(...lags.slice(last)) - Math.max(...lags.slice(0, first + 1));
      const isShorter = own[last] - own[first] < best.to - best.from;
      if (isShorter && ticks >= MOST_OF_GAP * gap) {
        best = { from: own[first], to: own[last], ticks };
      }
    }
  }
  return best;
}

/** Where the longer of two plans falls behind, and what it does there. */
export function fellBehind(longer: Recording, shorter: Recording, name: string): Sentence {
  const gap = longer.ticks - shorter.ticks;
  const periods = new Periods(longer);
  const setback = setbackOf(periods, shorter);
  const [loss] = lossesOf(periods, gap).map(({ cause, byPeriod: all }) => {
    const byPeriod = all.map((ticks, i) => overlap(periods.all[i], setback) > 0 ? ticks : 0);
    return { cause, byPeriod, ticks: byPeriod.reduce((sum, ticks) => sum + ticks) };
  }).sort((a, b) => b.ticks - a.ticks);
  const text = `${name} is ${count(gap)} longer, and falls ${count(setback.ticks)} behind ` +
    `between ticks ${figure(setback.from)} and ${figure(setback.to)}`;
  if (loss.ticks === 0) return { text: `${text}.`, tick: setback.from };
  const clause = clauseOf(periods, loss);
  return { ...clause, text: `${text}. It loses most ${clause.text}.` };
}
