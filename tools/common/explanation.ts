/** Puts the explanation of a plan into tables. */
import {
  accountOf,
  excessOf,
  idleExcessOf,
  idlePartsOf,
  limitOf,
  type Row,
  ROWS,
  type Side,
  ticksOf,
} from "../../lib/explain/account.ts";
import type { Explanation, Phase } from "../../lib/explain/explain.ts";
import { type Habits, habitsOf } from "../../lib/explain/habits.ts";
import { IDLE_PARTS, PARTS } from "../../lib/explain/idle.ts";
import type { Ledger } from "../../lib/explain/ledger.ts";
import { INSIDE } from "../../lib/explain/rows.ts";
import { nameCell } from "../../lib/replay.ts";
import type { Bound, Problem } from "../../solve.ts";
import { counted, percent, signed, sumOf, table } from "./table.ts";

/** What forces each part of the bound, in words. */
export const BINDS: Record<Bound["binds"], string> = {
  distance: "the trip to the farthest box",
  portals: "the portals, which pass one shuttle per tick",
  fleet: "the fleet, which needs every shuttle-tick",
  batches: "the wait outside while the one portal works in batches",
};

/** A row's name in a table, whose head says whose ticks it holds. */
const ROW_NAMES: Record<Row | keyof Phase["spent"], string> = {
  shortestTrips: "shortest trips",
  fartherPortals: "farther portals",
  detours: "detours",
  waitingInside: "waiting inside",
  waitingOutside: "waiting outside",
  outsideAtStart: "outside at the start",
  outsideBetweenTrips: "outside between trips",
  outsideAtEnd: "outside at the end",
  tooFewShuttles: "too few shuttles",
  passes: "passes",
  emptyPasses: "passes without a box",
  turns: "turns",
  idleAtStart: "idle at the start",
  idleBetweenPasses: "idle between passes",
  idleAtEnd: "idle at the end",
  unusedPortals: "portals never used",
  nobodyMoves: "nobody moves",
  afterLastBox: "after the last box",
};

/** What the name of a row's part begins with. */
const PART_INDENT = "  ";

/**
 * The tables of the mean shuttle and the mean portal for one or two plans, first the one that limits
 * T. Each has a head, the rows that are not 0, and their sum. Two plans of different lengths also
 * get the longer one's excess. The idle ticks between passes are followed by their parts.
 */
export function accountTables(ledgers: readonly Ledger[], heads: readonly string[]): string[][][] {
  const [longer, shorter = longer] = ledgers.toSorted((a, b) => b.ticks - a.ticks);
  const gap = longer.ticks - shorter.ticks;
  const line = (name: string, ticks: readonly number[], excess: number): string[] => [
    name,
    ...ticks.map((own) => own.toFixed(1)),
    ...gap > 0 ? [signed(Number(excess.toFixed(1)), 1)] : [],
  ];
  const parts = ledgers.map((ledger) => idlePartsOf(ledger, ledger === longer ? shorter : longer));
  const excess = idleExcessOf(longer, shorter);
  const partLines = excess === null ? [] : PARTS.flatMap((part) => {
    const ticks = parts.map((own) => own![part]);
    const name = PART_INDENT + IDLE_PARTS[part];
    return ticks.some((own) => own > 0) ? [line(name, ticks, excess[part])] : [];
  });
  const sides: Side[] = limitOf(shorter) === "portal"
    ? ["portal", "shuttle"]
    : ["shuttle", "portal"];
  return sides.map((side) => {
    const own = accountOf(side, longer, shorter);
    const other = accountOf(side, shorter, longer);
    const accounts = ledgers.map((ledger) => ledger === longer ? own : other);
    const means = (row: Row): number[] => accounts.map((account) => ticksOf(account, row));
    return [
      [`the mean ${side}`, ...heads, ...gap > 0 ? ["excess"] : []],
      ...ROWS[side].filter((row) => means(row).some((mean) => mean > 0))
        .flatMap((row) => [
          line(ROW_NAMES[row], means(row), excessOf(own, other, row)),
          ...row === "idleBetweenPasses" ? partLines : [],
        ]),
      line("all ticks", ledgers.map(({ ticks }) => ticks), gap),
    ];
  });
}

/** Each habit's name in a table, and its figure. */
const HABIT_ROWS: readonly [string, (habits: Habits) => string][] = [
  ["entries in a row", ({ entryRun }) => entryRun.toFixed(1)],
  ["steps to a box, first tenth", ({ firstDistance }) => firstDistance.toFixed(1)],
  ["steps to a box, middle", ({ middleDistance }) => middleDistance?.toFixed(1) ?? "-"],
  ["steps to a box, last tenth", ({ lastDistance }) => lastDistance.toFixed(1)],
  ["ticks after the last entry", ({ afterLastEntry }) => String(afterLastEntry)],
  ["longest trip then", ({ lastTrip }) => String(lastTrip)],
  ["most inside", ({ mostInside }) => String(mostInside)],
  ["mean inside", ({ meanInside }) => meanInside.toFixed(1)],
  ["waits, of the ticks inside", ({ waits }) => percent(waits)],
  ["exits by another portal", ({ otherExits }) => percent(otherExits)],
  ["most passes at a portal", ({ mostPasses }) => String(mostPasses)],
];

/** The table of the habits of one or two plans, with its head. There is none if no plan has habits. */
export function habitTables(ledgers: readonly Ledger[], heads: readonly string[]): string[][][] {
  const plans = ledgers.map(habitsOf);
  const known = plans.find((habits) => habits !== null);
  if (known === undefined) return [];
  const portalRows = known.boxes.map((_, portal): typeof HABIT_ROWS[number] => [
    `boxes at portal ${portal}`,
    ({ boxes }) => String(boxes[portal]),
  ]);
  const rows = [...HABIT_ROWS, ...portalRows.length > 1 ? portalRows : []]
    .map(([name, figureOf]) => [name, ...plans.map((habits) => habits ? figureOf(habits) : "-")]);
  return [[["habits", ...heads], ...rows]];
}

/** Says over how many shuttles and portals the means are taken, unless they are all. */
export function meansRemarks({ shuttles, portals }: Problem, ledgers: readonly Ledger[]): string[] {
  const [first, second] = ledgers;
  const need = second ? "these plans need" : "this plan needs";
  const sizes = { shuttle: shuttles, portal: portals.length };
  return (["shuttle", "portal"] as const).flatMap((side) => {
    const { size } = accountOf(side, first, second);
    const text = `The mean ${side} is that of the ${size} of ${sizes[side]} ${side}s that ${need}.`;
    return size < sizes[side] ? [text] : [];
  });
}

function portalTable({ portals, ticks }: Explanation): string {
  return table([
    ["portal", "cell", "boxes", "busy", "last tick"],
    ...portals.map(({ cell, boxes, passes, lastPass }, portal) => [
      portal,
      nameCell(cell),
      boxes,
      percent(passes / ticks),
      lastPass ?? "-",
    ]),
  ]);
}

function phaseTable({ shuttles }: Problem, { phases, ticks }: Explanation): string {
  const rows = ([...INSIDE, "waitingOutside"] as const).map((use) => {
    const parts = phases.map(({ spent }) => spent[use]);
    const all = sumOf(parts, Number);
    return [ROW_NAMES[use], ...parts, all, percent(all / ticks / shuttles)];
  });
  return table([["shuttle-ticks", "start", "middle", "tail", "all", "share"], ...rows]) +
    `The start and the tail are ${counted(phases[0].to, "tick")} each.\n`;
}

/** The text of `check --explain`. */
export function formatExplanation(problem: Problem, explanation: Explanation): string {
  const { ticks, bound, reason, ledger, shorter } = explanation;
  const summary = `T = ${ticks}, bound = ${bound.ticks}, ` +
    `bound / T = ${(bound.ticks / ticks).toFixed(3)}\n` +
    `The bound is set by ${BINDS[bound.binds]}.\n`;
  const ledgers = shorter ? [ledger, shorter.ledger] : [ledger];
  const heads = shorter ? ["this plan", shorter.name] : ["this plan"];
  // Indented, so that a script that looks for a row of the table above finds only that.
  const accounts = [...accountTables(ledgers, heads), ...habitTables(ledgers, heads)].map((rows) =>
    table(rows.map(([name, ...cells], i) => [i === 0 ? name : `  ${name}`, ...cells]))
  );
  return [
    reason.map(({ text }) => `${text}\n`).join(""),
    summary,
    portalTable(explanation),
    phaseTable(problem, explanation),
    ...accounts,
    meansRemarks(problem, ledgers).map((remark) => `${remark}\n`).join(""),
  ].filter((part) => part !== "").join("\n");
}
