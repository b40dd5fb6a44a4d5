/** The flags that the tasks on the jury's tests have in common. */
import { suiteCases } from "../cases/cases.ts";

export const TEST_FLAG = {
  type: "string",
  short: "i",
  multiple: true,
  value: "LIST",
  help: "only these tests, such as 28,60-64 (default: all)",
} as const;

export const JOBS_FLAG = {
  type: "string",
  value: "N",
  help: "threads (default: one for each core)",
} as const;

/** The numbers of the tests that `-i` names. */
export function testsIn(lists?: string[]): number[] {
  return suiteCases(lists).map(({ test }) => Number(test));
}
