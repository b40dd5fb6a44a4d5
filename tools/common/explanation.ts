/** Puts the account of a plan into words and tables. */
import { Account, ROWS, type Side } from "../../lib/explain/account.ts";
import { reasonsOf, type Shorter } from "../../lib/explain/reason.ts";
import { Recording } from "../../lib/explain/recording.ts";
import { followShuttles, INSIDE, passesOf } from "../../lib/explain/spans.ts";
import { nameCell } from "../../lib/replay.ts";
import { type Bound, lowerBound, type Plan, type Problem } from "../../solve.ts";
import { percent, signed, sumOf, table } from "./table.ts";

/** What a plan is measured against. */
export interface Yardsticks {
  /** The best known T, only if a record or solve.ts stands behind it. */
  readonly best?: number;
  /** Another valid plan, and its name in a sentence. It counts only if it is shorter. */
  readonly shorter?: { readonly name: string; readonly plan: Plan };
}

/** What forces each part of the bound, in words. */
export const BINDS: Record<Bound["binds"], string> = {
  distance: "the trip to the farthest box",
  portals: "the portals, which pass one shuttle per tick",
  fleet: "the fleet, which needs every shuttle-tick",
  batches: "the wait outside while the one portal works in batches",
};

/** The start and the tail are each this share of the plan's ticks. */
const EDGE = 0.1;

function shorterOf(problem: Problem, plan: Plan, { shorter }: Yardsticks): Shorter | undefined {
  if (shorter === undefined || shorter.plan.ticks >= plan.ticks) return undefined;
  return { name: shorter.name, account: new Account(new Recording(problem, shorter.plan)) };
}

/** Why a valid plan is as long as it is: a sentence or two a line, without line ends. */
export function reasonLines(problem: Problem, plan: Plan, yardsticks: Yardsticks): string[] {
  const account = new Account(new Recording(problem, plan));
  const shorter = shorterOf(problem, plan, yardsticks);
  return reasonsOf(account, yardsticks.best, shorter).map(({ text }) => text);
}

/**
 * The tables of the mean shuttle and the mean portal, first the one that limits the longest plan.
 * Each has a head, the rows that are not 0, and their sum. Two plans of different lengths also get
 * the longer one's excess.
 */
export function accountTables(
  accounts: readonly Account[],
  heads: readonly string[],
): string[][][] {
  const [longer, shorter] = accounts.toSorted((a, b) => b.recording.ticks - a.recording.ticks);
  const hasGap = shorter !== undefined && shorter.recording.ticks < longer.recording.ticks;
  const line = (name: string, ticks: (account: Account) => number): string[] => [
    name,
    ...accounts.map((account) => ticks(account).toFixed(1)),
    ...hasGap ? [signed(Number((ticks(longer) - ticks(shorter)).toFixed(1)), 1)] : [],
  ];
  const sides: Side[] = longer.limit === "portal" ? ["portal", "shuttle"] : ["shuttle", "portal"];
  return sides.map((side) => [
    [`the mean ${side}`, ...heads, ...hasGap ? ["excess"] : []],
    ...ROWS[side].filter((row) => accounts.some((account) => account.mean(side, row) > 0))
      .map((row) => line(row, (account) => account.mean(side, row))),
    line("all ticks", ({ recording }) => recording.ticks),
  ]);
}

function portalTable(recording: Recording): string {
  return table([
    ["portal", "cell", "boxes", "busy", "last tick"],
    ...passesOf(recording).map((passes, portal) => [
      portal,
      nameCell(recording.problem.portals[portal]),
      passes.filter(({ isExit, hasBox }) => isExit && hasBox).length,
      percent(passes.length / recording.ticks),
      passes.at(-1)?.tick ?? "-",
    ]),
  ]);
}

/** All shuttle-ticks by phase. Unlike the accounts, it counts the ticks at rest as waiting. */
function phaseTable(recording: Recording): string {
  const { ticks, problem: { shuttles } } = recording;
  const edge = Math.floor(EDGE * ticks);
  const limits = [0, edge, ticks - edge, ticks];
  const spent = new Map([...INSIDE, "waiting outside"].map((use) => [use, [0, 0, 0]]));
  followShuttles(recording, (use, from, to) => {
    const phases = spent.get(use) ?? spent.get("waiting outside")!;
    for (let i = 0; i < phases.length; i++) {
      phases[i] += Math.max(0, Math.min(to, limits[i + 1]) - Math.max(from, limits[i]));
    }
  });
  const rows = [...spent].map(([use, phases]) => {
    const all = sumOf(phases, Number);
    return [use, ...phases, all, percent(all / ticks / shuttles)];
  });
  return table([["shuttle-ticks", "start", "middle", "tail", "all", "share"], ...rows]) +
    `The start and the tail are ${edge} ticks each.\n`;
}

/** The text of `check --explain`. */
export function formatExplanation(problem: Problem, plan: Plan, yardsticks: Yardsticks): string {
  const recording = new Recording(problem, plan);
  const account = new Account(recording);
  const shorter = shorterOf(problem, plan, yardsticks);
  const reasons = reasonsOf(account, yardsticks.best, shorter).map(({ text }) => `${text}\n`);
  const bound = lowerBound(problem);
  const summary = `T = ${plan.ticks}, bound = ${bound.ticks}, ` +
    `bound / T = ${(bound.ticks / plan.ticks).toFixed(3)}\n` +
    `The bound is set by ${BINDS[bound.binds]}.\n`;
  const tables = shorter
    ? accountTables([account, shorter.account], ["this plan", shorter.name])
    : accountTables([account], ["this plan"]);
  // Indented, so that a script that looks for a row of the table above finds only that.
  const accounts = tables.map((rows) =>
    table(rows.map(([name, ...cells], i) => [i === 0 ? name : `  ${name}`, ...cells]))
  );
  return [reasons.join(""), summary, portalTable(recording), phaseTable(recording), ...accounts]
    .join("\n");
}
