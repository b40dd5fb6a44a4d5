/**
 * The accounts of the mean shuttle and the mean portal. Each adds up to T, so two plans' accounts
 * differ by exactly their gap, row by row.
 */
import type { Losses } from "./causes.ts";
import { type IdleParts, partsBy } from "./idle.ts";
import { type Ledger, portalsInUse, totalOf, workOf } from "./ledger.ts";
import { BUSY, IDLE, INSIDE, OUTSIDE } from "./rows.ts";

const AT_REST = ["nobodyMoves", "afterLastBox"] as const;

/** The rows of each account. The first is the same in all valid plans of an input. */
export const ROWS = {
  shuttle: [...INSIDE, ...OUTSIDE, "tooFewShuttles", "unusedPortals", ...AT_REST],
  portal: [...BUSY, ...IDLE, "tooFewShuttles", "unusedPortals", ...AT_REST],
} as const;

/** Whose ticks an account holds. */
export type Side = "shuttle" | "portal";

/** The key of a row. */
export type Row = typeof ROWS[Side][number];

/** Where the T ticks of some shuttles, or of some portals, go. */
export interface Account {
  /** How many they are. */
  readonly size: number;
  /** By row of its side: the ticks of them all, which add up to size · T. */
  readonly totals: Readonly<Partial<Record<Row, number>>>;
}

/** How many shuttles or portals a plan uses, and the ticks on which they are inside or busy. */
function loadOf(side: Side, ledger: Ledger): { count: number; busy: number } {
  return side === "shuttle"
    ? { count: ledger.fleet, busy: totalOf(ledger.shuttle, INSIDE) }
    : { count: portalsInUse(ledger), busy: totalOf(ledger.portal, BUSY) };
}

/** The portals limit T if the shorter plan keeps its portals busier than its shuttles. */
export function limitOf(shorter: Ledger): Side {
  const portals = loadOf("portal", shorter);
  const shuttles = loadOf("shuttle", shorter);
  return portals.busy * shuttles.count > shuttles.busy * portals.count ? "portal" : "shuttle";
}

/**
 * Whether one side of a plan has to wait for the other, of which the plan uses fewer than a
 * shorter plan keeps busy on average.
 */
export function isHeldUp(side: Side, ledger: Ledger, other: Ledger): boolean {
  const scarce = side === "shuttle" ? "portal" : "shuttle";
  return other.ticks < ledger.ticks &&
    loadOf(scarce, ledger).count * other.ticks < loadOf(scarce, other).busy;
}

function shuttleAccount(ledger: Ledger, other: Ledger): Account {
  const size = Math.max(1, ledger.fleet, other.fleet);
  const absent = size - ledger.fleet;
  const totals = { ...ledger.shuttle, tooFewShuttles: absent * workOf(ledger), unusedPortals: 0 };
  if (isHeldUp("shuttle", ledger, other)) {
    totals.unusedPortals = totalOf(ledger.blocked, OUTSIDE) + absent * ledger.allBusy;
    for (const use of OUTSIDE) totals[use] -= ledger.blocked[use];
    totals.tooFewShuttles -= absent * ledger.allBusy;
  }
  return { size, totals };
}

function portalAccount(ledger: Ledger, other: Ledger): Account {
  const size = Math.max(1, portalsInUse(ledger, other));
  const unusedPortals = (size - portalsInUse(ledger)) * workOf(ledger);
  const totals = { ...ledger.portal, tooFewShuttles: 0, unusedPortals };
  if (isHeldUp("portal", ledger, other)) {
    totals.tooFewShuttles = totalOf(ledger.starved, IDLE);
    for (const use of IDLE) totals[use] -= ledger.starved[use];
  }
  return { size, totals };
}

/** A plan's account beside another plan's. It leaves out what neither plan needs. */
export function accountOf(side: Side, ledger: Ledger, other: Ledger = ledger): Account {
  const { size, totals } = (side === "shuttle" ? shuttleAccount : portalAccount)(ledger, other);
  const nobodyMoves = size * ledger.nobodyMoves;
  const afterLastBox = size * ledger.afterLastBox;
  return { size, totals: { ...totals, nobodyMoves, afterLastBox } };
}

/** The ticks of the mean shuttle, or of the mean portal, in a row. */
export function ticksOf({ size, totals }: Account, row: Row): number {
  return totals[row]! / size;
}

/** How many more ticks the mean shuttle or portal has in a row than in the other plan's account. */
export function excessOf(account: Account, other: Account, row: Row): number {
  return (account.totals[row]! - other.totals[row]!) / account.size;
}

/** The ticks by which a plan is longer than a shorter one, by cause; none if that is not shorter. */
export function splitGap(ledger: Ledger, shorter: Ledger): Losses {
  if (shorter.ticks >= ledger.ticks) return {};
  const side = limitOf(shorter);
  const own = accountOf(side, ledger, shorter);
  const other = accountOf(side, shorter, ledger);
  const rows = ROWS[side].map((row) => [row, excessOf(own, other, row)] as const);
  return Object.fromEntries(rows.filter(([, ticks]) => ticks !== 0));
}

/** The mean portal's idle ticks between passes, by part; null for a ledger of version 1. */
export function idlePartsOf(ledger: Ledger, other: Ledger = ledger): IdleParts | null {
  const { idle } = ledger;
  if (idle === undefined) return null;
  const { size } = portalAccount(ledger, other);
  const isStarved = isHeldUp("portal", ledger, other);
  return partsBy((part) => (idle.all[part] - (isStarved ? idle.starved[part] : 0)) / size);
}

/** How many more such ticks a plan has than a shorter one; null if either ledger lacks the parts. */
export function idleExcessOf(ledger: Ledger, shorter: Ledger): IdleParts | null {
  const own = idlePartsOf(ledger, shorter);
  const other = idlePartsOf(shorter, ledger);
  return own && other && partsBy((part) => own[part] - other[part]);
}

/** The parts of the gap's `idleBetweenPasses`; null also if the portals' account does not split it. */
export function splitIdleGap(ledger: Ledger, shorter: Ledger): IdleParts | null {
  const isSplit = shorter.ticks < ledger.ticks && limitOf(shorter) === "portal";
  return isSplit ? idleExcessOf(ledger, shorter) : null;
}
