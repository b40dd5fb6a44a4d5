/** Compares two saved runs, or ranks more. */
import { InputError } from "../../solve.ts";
import { print } from "../common/io.ts";
import { type Call, describeFlags, note, runCommand } from "../common/cli.ts";
import { comparisonOf } from "../results/comparison.ts";
import { comparisonAsTable } from "../terminal/compare.ts";
import { comparisonAsJson } from "../terminal/json.ts";
import { widthOf } from "../terminal/width.ts";
import { readKnown } from "../store/known.ts";
import { JSON_FLAG, loadList, RUN_HELP, STORE_FLAG, storeOf } from "./saved.ts";

export const options = { json: JSON_FLAG, store: STORE_FLAG } as const;

const help = `Usage: pogruzka compare [RUN,RUN[,RUN...]] [--json]

Compares saved runs, by default the last two, on the cases that all of them have.
For two runs it says whether the change is more than noise, and what caused it.
For more it prints the contest's ranking, with the best T from those runs alone.
${RUN_HELP}

${describeFlags(options)}

Example: pogruzka compare 3,last
`;

/** Does the command's work, and returns its exit code. */
export function main({ values, positionals }: Call<typeof options>): number {
  const [list = "previous,last"] = positionals;
  const store = storeOf(values);
  const runs = loadList(store, list);
  if (runs.length < 2) throw new InputError("give two runs or more, such as previous,last");
  const known = readKnown(store, note);
  // A ranking has no causes, so it needs no plan.
  const summaries = runs.map((run) =>
    runs.length === 2 ? known.explained(run) : known.summary(run)
  );
  const comparison = comparisonOf(summaries);
  if (values.json) print(comparisonAsJson(comparison));
  else print(comparisonAsTable(comparison, widthOf(Deno.stdout)));
  return 0;
}

/** `pogruzka compare`. */
export function command(args: string[]): Promise<void> {
  return runCommand({ prefix: "compare:", help, options, maxArguments: 1, failure: 2 }, main, args);
}
