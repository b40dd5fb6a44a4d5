/** The jury's tests as a benchmark: how far each record is from its bound, and our solver from both. */
import { type Origin, RECORDS, type Status } from "../../lib/records.ts";
import { type Group, groupOf, problemOf, SUITE } from "../../lib/suite.ts";
import { lowerBound } from "../../solve.ts";
import { sumOf } from "../common/table.ts";
import { byGroup } from "./summary.ts";

/** One test. Its fields are those of `records --json`, so none may go or change its meaning. */
export interface Instance {
  readonly test: number;
  readonly M: number;
  readonly N: number;
  readonly K: number;
  readonly P: number;
  readonly group: Group;
  readonly bound: number;
  readonly record: number;
  /** The record less the bound, also where a proof shows that the bound is out of reach. */
  readonly gap: number;
  readonly status: Status;
  /** The T of `solve.ts` at effort 1. */
  readonly pinned: number;
  readonly found: Origin;
}

/** The counts of some tests by status, and three scores of up to one point for each test. */
export interface Totals {
  readonly tests: number;
  readonly atBound: number;
  readonly proven: number;
  readonly open: number;
  /** Σ bound / record. */
  readonly recordsByBound: number;
  /** Σ record / pinned T. */
  readonly pinsByRecords: number;
  /** Σ bound / pinned T. */
  readonly pinsByBound: number;
}

export interface Benchmark {
  readonly instances: readonly Instance[];
  readonly totals: Totals;
  readonly groups: Partial<Record<Group, Totals>>;
}

function totalsOf(instances: readonly Instance[]): Totals {
  const count = (status: Status): number => instances.filter((one) => one.status === status).length;
  return {
    tests: instances.length,
    atBound: count("at the bound"),
    proven: count("proven"),
    open: count("open"),
    recordsByBound: sumOf(instances, ({ bound, record }) => bound / record),
    pinsByRecords: sumOf(instances, ({ record, pinned }) => record / pinned),
    pinsByBound: sumOf(instances, ({ bound, pinned }) => bound / pinned),
  };
}

/** The benchmark as it stands, given the pins of all tests in order. */
export function benchmarkOf(pins: readonly { readonly T: number }[]): Benchmark {
  const instances = RECORDS.map(({ test, T: record, status, found }, i): Instance => {
    const [M, N, K, P] = SUITE[i].size;
    const problem = problemOf(test);
    const bound = lowerBound(problem).ticks;
    const group = groupOf(problem, bound);
    const gap = record - bound;
    return { test, M, N, K, P, group, bound, record, gap, status, pinned: pins[i].T, found };
  });
  const groups = byGroup(instances, ({ group }) => group, totalsOf);
  return { instances, totals: totalsOf(instances), groups };
}
