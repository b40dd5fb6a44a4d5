/** The visualizer as a command: writes one page that needs no network. */
import { basename } from "node:path";
import { isSameFile, readNamedPlan, readProblemFile, showPath } from "../common/files.ts";
import { formatPlan, InputError, solve } from "../../solve.ts";
import { type Call, describeFlags, note, runCommand } from "../common/cli.ts";
import { readKnown } from "../store/known.ts";
import { loneData, type Owned, withRivalAhead } from "../view/lone.ts";
import { OWN_FLAG, Packer } from "../view/packer.ts";
import { findTest } from "../store/find.ts";
import { writeReplay } from "../view/saved/pages.ts";
import { loadRuns, RUN_HELP, STORE_FLAG, storeOf } from "./saved.ts";

const options = {
  output: {
    type: "string",
    short: "o",
    value: "PAGE",
    help: "where to write it; - is standard output (default: page.html, or in the store)",
  },
  test: { type: "string", short: "i", value: "N", help: "show this test of a saved run" },
  run: { type: "string", value: "RUN[,RUN]", help: "from these runs (default: its last)" },
  seed: { type: "string", multiple: true, value: "S", help: "with this seed" },
  own: OWN_FLAG,
  store: STORE_FLAG,
} as const;

const help = `Usage: pogruzka view INPUT [PLAN [OTHER]] [--own] [-o PAGE]
       pogruzka view -i N [--run RUN[,RUN]] [--seed S] [--own] [-o PAGE]

Writes a page that plays PLAN, valid or not. Without PLAN it solves INPUT first.
With OTHER, or two runs, it plays both plans side by side.
A plan whose name ends in .gz is unpacked.
${RUN_HELP}

${describeFlags(options)}

Example: pogruzka view input.txt output.txt -o page.html
`;

type Flags = Call<typeof options>["values"];

/** Writes the page of a test of the saved runs. */
export async function viewSaved(test: string, flags: Omit<Flags, "test">): Promise<void> {
  const store = storeOf(flags);
  const runs = flags.run === undefined ? undefined : loadRuns(store, flags.run);
  const known = readKnown(store, note);
  await writeReplay(known, findTest(known, test, runs, flags.seed), flags.output, flags.own);
}

async function viewFiles([input, ...paths]: string[], flags: Flags): Promise<void> {
  const { output = "page.html", own } = flags;
  if ([input, ...paths].some((path) => isSameFile(path, output))) {
    throw new InputError(`${showPath(output)}: the page would replace a file that it shows`);
  }
  const problem = readProblemFile(input);
  const packer = new Packer(own);
  const fileOf = (path: string): Owned => ({
    owner: { kind: "file", name: packer.path(path) },
    bytes: readNamedPlan(path),
  });
  const plans: Owned[] = paths.length > 0
    ? paths.map(fileOf)
    : [{ owner: { kind: "rival" }, bytes: new TextEncoder().encode(formatPlan(solve(problem))) }];
  const page = loneData(basename(input), problem, plans, packer);
  await packer.write(output, own ? await withRivalAhead(page) : page, "view");
}

async function main({ values, positionals }: Call<typeof options>): Promise<number> {
  const { test, run, seed, store } = values;
  if ((test === undefined) === (positionals.length === 0)) {
    throw new InputError("give INPUT, or else -i; see --help");
  }
  if (test !== undefined) await viewSaved(test, values);
  else if ((run ?? seed ?? store) === undefined) await viewFiles(positionals, values);
  else throw new InputError("--run, --seed and --store go with -i");
  return 0;
}

/** `pogruzka view`. */
export function command(args: string[]): Promise<void> {
  return runCommand({ prefix: "view:", help, options, maxArguments: 3, failure: 1 }, main, args);
}
