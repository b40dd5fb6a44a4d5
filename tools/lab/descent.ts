/**
 * Simultaneous perturbation (SPSA) on the logarithms of the weights. One trial solves
 * an input twice, with every weight nudged up or down and then the other way, and moves
 * the input's column toward the shorter plan. Single steps are mostly luck, so the result
 * is a mean of the way, in which later steps count more.
 */
import { createHash } from "node:crypto";
import { TUNING } from "../../solve.ts";

/** By weight: one value for each kind of warehouse. */
export type Table = Record<string, number[]>;

/** How far a trial nudges a weight, and how far a usual difference in T then moves it. */
const NUDGE = 0.35;
const STEP = 0.012;

/** In the mean, step n counts about as much as n to this power. */
const RECENCY = 3;

/** A difference of more than so many usual ones is mostly luck, and counts as no more. */
const MAX_GAIN = 2.5;

/** The usual difference starts here, and follows each kind's trials at this rate. */
const FIRST_USUAL = 0.01;
const FOLLOW = 0.05;

/** Weights that matter down to a few percent move this much less. */
const FINE: Record<string, number> = { load: 0.12, mix: 0.35, divideAt: 0.35 };

/** Weights that are parts of a whole, or that the solver caps. */
const MAX: Record<string, number> = {
  search: 0.8,
  divideAt: 0.9,
  fromPool: 0.8,
  nearby: 1,
  onLane: 1,
  rival: 1,
  slack: 29,
  window: 540,
};

/** The present weights, and the rule that improves them. */
export class Descent {
  private readonly table: Table = structuredClone(TUNING.weights) as Table;
  private readonly mean: Table = structuredClone(this.table);
  /** By kind: the trials so far. */
  private readonly trials: number[] = [];
  /** By kind: the usual difference between the two sides. It is small in a long plan. */
  private readonly usual: number[] = [];

  /** Only the weights called `names` change. One that is 0 stays off. */
  constructor(private readonly names: readonly string[]) {}

  /** The weights of one side, 1 or -1, of a named trial. */
  nudged(trial: string, kind: number, side: number): Record<string, number> {
    const entries = this.names.map((name) => [name, this.moved(trial, name, kind, side * NUDGE)]);
    return Object.fromEntries(entries);
  }

  /** Learns from a trial in which side 1 scored `gain` more. */
  learn(trial: string, kind: number, gain: number): void {
    const usual = this.usual[kind] ?? FIRST_USUAL;
    const size = Math.min(MAX_GAIN, Math.abs(gain) / usual);
    if (gain !== 0) this.usual[kind] = usual * (1 + FOLLOW * (size - 1));
    this.trials[kind] = (this.trials[kind] ?? 0) + 1;
    const share = (RECENCY + 1) / (RECENCY + this.trials[kind]);
    for (const name of this.names) {
      this.table[name][kind] = this.moved(trial, name, kind, STEP * size * Math.sign(gain));
      this.mean[name][kind] += share * (this.table[name][kind] - this.mean[name][kind]);
    }
  }

  /** The table as it stands in solve.ts, with the digits that matter. */
  format(): string {
    const rows = Object.entries(this.mean).map(([name, row]) => {
      const digits = (value: number): number => value < 10 && !(name in FINE) ? 2 : 3;
      const values = row.map((value) => Number(value.toPrecision(digits(value))));
      return `  ${name}: [${values.join(", ")}],\n`;
    });
    return `const WEIGHTS = {\n${rows.join("")}};\n`;
  }

  private moved(trial: string, name: string, kind: number, distance: number): number {
    const isUp = createHash("sha1").update(`${trial} ${name}`).digest()[0] % 2 === 0;
    const factor = Math.exp((isUp ? distance : -distance) * (FINE[name] ?? 1));
    return Math.min(MAX[name] ?? Infinity, this.table[name][kind] * factor);
  }
}
