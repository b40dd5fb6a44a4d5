/** Measures what each part of the solver is worth. */
import { join } from "node:path";
import { writeWhole } from "../lib/files.ts";
import { sumOf, table } from "../lib/table.ts";
import { print } from "../solve.ts";
import { note, runCommand } from "./cli.ts";
import { measure } from "./lab/measure.ts";
import { PARTS, SOURCE, without } from "./lab/parts.ts";
import { type Case, suiteCases } from "./run/cases.ts";
import { JURY_LIMITS } from "./run/judge.ts";
import { points } from "./run/report.ts";

/** A solver that lacks a part may be slow; only its T is of interest. */
const limits = { ...JURY_LIMITS, time: 60, wall: 120 };

const help = `Usage: deno task ablate [PART...] [-i LIST] [--seed LIST] [--jobs N]

Runs solve.ts whole, and then with each PART switched off (default: all of them).
Prints the score per seed, and the points that each part is worth. The parts:

  ${Object.keys(PARTS).join(" ").replace(/(.{60,}?) /g, "$1\n  ")}

Example: deno task ablate squeeze batches -i 28-32 --seed 1,2 --jobs 2
`;

/** The mean score per seed of a solver's text. */
async function scoreOf(text: string, cases: Case[], jobs?: string): Promise<number> {
  const folder = Deno.makeTempDirSync({ prefix: "pogruzka-" });
  try {
    const source = join(folder, "solve.ts");
    writeWhole(source, text);
    const results = await measure(cases, { limits, jobs, source });
    return sumOf(results, points) / new Set(cases.map(({ seed }) => seed)).size;
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

await runCommand({
  prefix: "ablate:",
  help,
  options: {
    test: { type: "string", short: "i", multiple: true },
    seed: { type: "string", multiple: true },
    jobs: { type: "string" },
  },
  maxArguments: Object.keys(PARTS).length,
  failure: 2,
}, async ({ values, positionals }) => {
  const cases = suiteCases(values.test, values.seed);
  const parts = positionals.length > 0 ? positionals : Object.keys(PARTS);
  const texts = parts.map(without);
  const whole = await scoreOf(SOURCE, cases, values.jobs);
  const rows = [["off", "score", "worth"], ["nothing", whole.toFixed(2)]];
  for (const [i, part] of parts.entries()) {
    const score = await scoreOf(texts[i], cases, values.jobs);
    note(`without ${part}: ${score.toFixed(2)}`);
    rows.push([part, score.toFixed(2), (whole - score).toFixed(2)]);
  }
  print(table(rows));
  return 0;
});
