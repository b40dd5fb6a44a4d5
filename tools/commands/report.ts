/** Writes the report of one saved run or two, or the standings of more. */
import { type Call, describeFlags, note, runCommand } from "../common/cli.ts";
import { OWN_FLAG, Packer } from "../view/packer.ts";
import { reportData } from "../view/saved/pages.ts";
import { standingsData } from "../view/saved/standings.ts";
import { readKnown } from "../store/known.ts";
import { loadList, RUN_HELP, STORE_FLAG, storeOf } from "./saved.ts";

export const options = {
  output: {
    type: "string",
    short: "o",
    value: "PAGE",
    help: "where to write it; - is standard output (default: report.html)",
  },
  own: OWN_FLAG,
  store: STORE_FLAG,
} as const;

const help = `Usage: pogruzka report [RUN[,RUN...]] [--own] [-o PAGE]

Writes a page with every test of one saved run or two, and its replay.
For three runs or more it writes their standings; with --own, only the numbers.
${RUN_HELP} The default is the last.

${describeFlags(options)}

Example: pogruzka report previous,last
`;

/** Does the command's work, and returns its exit code. */
export async function main({ values, positionals }: Call<typeof options>): Promise<number> {
  const store = storeOf(values);
  const runs = loadList(store, positionals[0] ?? "last");
  const packer = new Packer(values.own);
  const dataOf = runs.length > 2 ? standingsData : reportData;
  const page = dataOf(readKnown(store, note), runs, packer);
  await packer.write(values.output ?? "report.html", page, "report");
  return 0;
}

/** `pogruzka report`. */
export function command(args: string[]): Promise<void> {
  return runCommand({ prefix: "report:", help, options, maxArguments: 1, failure: 2 }, main, args);
}
