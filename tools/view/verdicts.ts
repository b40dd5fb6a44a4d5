/** What the letters of the verdicts stand for. */
import type { Result } from "../results/result.ts";

export const VERDICTS: Record<Result["verdict"], string> = {
  A: "accepted",
  W: "wrong plan",
  P: "malformed plan",
  T: "over the time limit",
  D: "over the wall-clock limit",
  M: "over the memory limit",
  R: "crashed",
};

/** All of them in one line. */
export const VERDICT_KEY = Object.entries(VERDICTS).map((pair) => pair.join(" ")).join(" · ");
