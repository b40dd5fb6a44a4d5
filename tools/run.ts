/** The jury's runner as a command: judges any solver on any tests, and shows saved runs. */
import { InputError, parseInteger, print } from "../solve.ts";
import { note, runCommand } from "./common/cli.ts";
import { comparisonAsJson, comparisonAsTable } from "./run/show/compare.ts";
import { checkFlags, type Flags, HELP, OPTIONS } from "./run/flags.ts";
import { readKnown } from "./run/store/known.ts";
import { listAsJson, listAsTable } from "./run/show/list.ts";
import { findTest, loadRuns, writeReplay, writeReport } from "./run/show/pages.ts";
import { prune } from "./run/store/prune.ts";
import { runTests } from "./run/runner.ts";
import { Store } from "./run/store/store.ts";

function compare(store: Store, pair: string, json = false): string {
  if (pair.split(",").length !== 2) {
    throw new InputError("--compare takes two runs, such as previous,last");
  }
  const [before, after] = loadRuns(store, pair, "--compare");
  return json ? comparisonAsJson(before, after) : comparisonAsTable(before, after);
}

async function main(command: string | undefined, flags: Flags): Promise<number> {
  checkFlags(flags);
  const store = new Store(flags.store ?? ".pogruzka");
  if (flags.list) {
    const known = readKnown(store, note);
    print(flags.json ? listAsJson(known) : listAsTable(known));
  } else if (flags.compare !== undefined) {
    print(compare(store, flags.compare, flags.json));
  } else if (flags.view !== undefined) {
    await writeReplay(store, findTest(store, flags.view, flags.run, flags.seed), flags.output);
  } else if (flags.report !== undefined) {
    const runs = loadRuns(store, flags.report, "--report");
    await writeReport(store, readKnown(store, note), runs, flags.output ?? "report.html");
  } else if (flags.prune !== undefined) {
    const kept = parseInteger(flags.prune, "--prune", 1, 1e9);
    print(prune(store, readKnown(store, note), kept));
  } else {
    return await runTests(store, command, flags);
  }
  return 0;
}

await runCommand(
  { prefix: "run:", help: HELP, options: OPTIONS, maxArguments: 1, failure: 2 },
  ({ values, positionals: [command] }) => main(command, values),
);
