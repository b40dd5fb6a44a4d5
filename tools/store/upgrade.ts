/** Brings what earlier releases stored into today's form. It does so in memory, and writes nothing. */
import { plain, visible } from "../common/text.ts";
import type { Data, Result, Run } from "../results/result.ts";
import { dataIn } from "../judge/data.ts";

/** Stands for the hash of `solve.ts` where an earlier release stored none. */
export const EARLIER_SOLVER = "earlier";

/** The command that earlier releases saved for our own solver. */
const OUR_COMMAND = /^solve\.ts --effort \S+$/;

/** A hidden character as a message spells it. */
const SPELLED = /\\u\{([\da-f]{1,4})\}/g;

/** The byte that starts a colour code. */
const ESCAPE = 0x1b;

/** An earlier release stored a message with its colour codes spelled out. */
function upgradedResult(result: Result): Result {
  if (!result.message.includes("\\u{1b}")) return result;
  const raw = result.message.replace(SPELLED, (_, code) => String.fromCharCode(parseInt(code, 16)));
  return { ...result, message: visible(plain(raw)) };
}

export function upgradedRun(run: Run): Run {
  const results = run.results.map(upgradedResult);
  const isOurSolver = run.solver === undefined && OUR_COMMAND.test(run.command);
  return isOurSolver ? { ...run, solver: EARLIER_SOLVER, results } : { ...run, results };
}

/** An earlier release stored no data, or read it with its colour codes. */
export function upgradedData({ data, verdict }: Result, stderr: Uint8Array): Data {
  const isWhole = !"TDMR".includes(verdict);
  const hidden = data === undefined || stderr.includes(ESCAPE) ? dataIn(stderr, isWhole) : {};
  const lines = Object.entries(data ?? {}).map(([name, value]) => `[DATA] ${name} = ${value}\n`);
  return { ...hidden, ...dataIn(new TextEncoder().encode(lines.join(""))) };
}
