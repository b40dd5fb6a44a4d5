/** Names the row in which a plan's account exceeds a shorter plan's most, and when and where. */
import { nameCell } from "../replay.ts";
import { type Account, AT_REST, type Row, ROWS, type Side } from "./account.ts";
import { count, type Sentence } from "./facts.ts";

/** A gap up to so many ticks, or this part of T, has a cause only if other rows hardly differ. */
const FEW_TICKS = 5;
const SMALL_PART = 0.01;

/** Less than this does not show in the table. */
const LEAST_TICKS = 0.1;

/** The stretch that is named holds this part of a difference. */
const MOST = 3 / 4;

/** The words after "spends 3.0 more ticks", where they are not the row's name. */
const WORDS: Partial<Record<Row, string>> = {
  "farther portals": "on the way to farther portals",
  "detours": "on detours",
  "never coming in": "outside, as shuttles never come in",
  "passes without a box": "on passes without a box",
  "turns": "on turns from entries to exits",
  "never used": "idle, as portals are never used",
  "nobody moves": "on which nobody moves",
  "after the last box": "after the last box is out",
};

/** The rows of the unused. As for the ticks at rest, a plain fact gives their when and where. */
const UNUSED: Row[] = ["never coming in", "never used"];

/** By tick of the longer plan: how far its row exceeds the other's at the same part of the job. */
function excessOf(longer: Account, shorter: Account, side: Side, row: Row): Int32Array {
  const [job, otherJob] = [longer, shorter].map((one) => one.running(side, ROWS[side][0]));
  const [own, other] = [longer, shorter].map((one) => one.running(side, row));
  let at = 0;
  return own.map((total, tick) => {
    while (otherJob[at] < job[tick]) at++;
    return total - other[tick === own.length - 1 ? other.length - 1 : at];
  });
}

/** The shortest stretch in which an excess rises for good by MOST of its last value. */
function stretchOf(excess: Int32Array): [from: number, to: number] {
  const last = excess.length - 1;
  // What only makes up for an earlier fall, or is won back later, is no rise.
  const kept = excess.slice();
  for (let tick = last - 1; tick >= 0; tick--) kept[tick] = Math.min(kept[tick], kept[tick + 1]);
  let best: [number, number] = [0, last];
  for (let from = 0, to = 0, peak = 0; from < last; from++) {
    peak = Math.max(peak, excess[from]);
    while (to <= last && kept[to] - peak < MOST * excess[last]) to++;
    if (to <= last && to - from < best[1] - best[0]) best = [from, to];
  }
  // It reaches as far as the rise goes on without a break.
  while (best[0] > 0 && excess[best[0] - 1] < excess[best[0]]) best[0]--;
  while (best[1] < last && excess[best[1] + 1] > excess[best[1]]) best[1]++;
  return best;
}

/** When a difference builds up, and the cell that has the most ticks of that row meanwhile. */
function evidenceOf(longer: Account, shorter: Account, side: Side, row: Row): Sentence {
  const [from, to] = stretchOf(excessOf(longer, shorter, side, row));
  const text = `, most of them between ticks ${from} and ${to}`;
  const places = new Map<number, { tick: number; ticks: number }>();
  longer.follow(side, (use, start, end, cell) => {
    if (use !== row || cell < 0 || end <= from || start >= to) return;
    const tick = Math.max(start, from);
    const place = places.get(cell) ?? { tick, ticks: 0 };
    const ticks = place.ticks + longer.work(tick, Math.min(end, to));
    if (ticks > 0) places.set(cell, { tick: Math.min(place.tick, tick), ticks });
  });
  if (places.size === 0) return { text, tick: from };
  const [index, { tick }] = [...places].reduce((a, b) => b[1].ticks > a[1].ticks ? b : a);
  const { replay } = longer.recording;
  const cell = replay.cellOf(index);
  if (row === "farther portals" || row === "detours") {
    const worst = `. The worst trip there fetches the box at ${nameCell(cell)}`;
    return { text: text + worst, tick: replay.pickedAt[index] + 1, cell };
  }
  const place = side === "portal" ? `portal ${replay.portalAt[index]}, ` : "";
  return { text: `${text}, above all at ${place}${nameCell(cell)}`, tick, cell };
}

/** The row of the limiting account that grows most; nothing if a small gap has no clear cause. */
export function causeOf(longer: Account, shorter: Account): Row | undefined {
  const side = longer.limit;
  const gap = longer.recording.ticks - shorter.recording.ticks;
  // Those that neither plan uses sit out the gap as well, and do not cause it.
  const unused = 1 - Math.max(longer.used[side], shorter.used[side]) / longer.size[side];
  const sitsOut = unused * Math.max(0, longer.work(0, longer.done) - shorter.work(0, shorter.done));
  const growth = (row: Row): number =>
    longer.mean(side, row) - shorter.mean(side, row) - (UNUSED.includes(row) ? sitsOut : 0);
  const [largest, ...others] = ROWS[side].toSorted((a, b) => growth(b) - growth(a));
  const noise = others.reduce((sum, row) => sum + Math.abs(growth(row)), 0);
  const isSmall = gap <= Math.max(FEW_TICKS, SMALL_PART * longer.recording.ticks);
  const isClear = growth(largest) >= Math.max(2 * noise, LEAST_TICKS);
  return isSmall && !isClear ? undefined : largest;
}

/** Why a plan is longer than the one of this name. */
export function describeCause(longer: Account, shorter: Account, name: string): Sentence {
  const side = longer.limit;
  const gap = longer.recording.ticks - shorter.recording.ticks;
  const against = `Against ${name}, which is ${count(gap)} shorter, `;
  const row = causeOf(longer, shorter);
  if (row === undefined) return { text: `${against}no cause stands out.` };
  const more = (row: Row): number => longer.mean(side, row) - shorter.mean(side, row);
  const spent = (row: Row, way: string): string =>
    `${Math.abs(more(row)).toFixed(1)} ${way} ticks ${WORDS[row] ?? row}`;
  if (AT_REST.some((rest) => rest === row)) {
    return { text: `${against}it has ${count(more(row), "more ")} ${WORDS[row]}.` };
  }
  const evidence = UNUSED.includes(row) ? { text: "" } : evidenceOf(longer, shorter, side, row);
  const [least] = ROWS[side].toSorted((a, b) => more(a) - more(b));
  const offset = more(row) >= gap + 1 ? ` It spends ${spent(least, "fewer")}.` : "";
  const text = `${against}the mean ${side} spends ${spent(row, "more")}${evidence.text}.${offset}`;
  return { ...evidence, text };
}
