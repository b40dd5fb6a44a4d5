/** What the commands on saved runs have in common. */
import { InputError } from "../../solve.ts";
import { RANGE } from "../cases/cases.ts";
import { note } from "../common/cli.ts";
import { quote } from "../common/io.ts";
import { counted } from "../common/table.ts";
import type { Run } from "../results/result.ts";
import { DEFAULT_STORE, Store } from "../store/store.ts";

export const STORE_FLAG = {
  type: "string",
  value: "DIR",
  help: `where runs are saved (default: ${DEFAULT_STORE})`,
} as const;

export const JSON_FLAG = {
  type: "boolean",
  help: "print one JSON object in place of tables",
} as const;

export const RUN_HELP = 'A RUN is a number, "last", "previous", or a range such as 1-4.';

/** The store that `--store` names. */
export function storeOf(flags: { store?: string }): Store {
  return new Store(flags.store ?? DEFAULT_STORE);
}

/** Opens a run, or the saved ones of a range such as `1-4`. It says so if the range has a hole. */
function loadRange(store: Store, name: string): Run[] {
  const range = name.match(RANGE);
  if (range === null) return [store.load(name)];
  const [first, last] = [Number(range[1]), Number(range[2])];
  if (first > last) throw new InputError(`the range ${quote(name)} must rise`);
  const saved = store.runs().filter((run) => run >= first && run <= last);
  if (saved.length === 0) return [store.load(first)]; // It says what is wrong.
  if (saved.length <= last - first) {
    note(`the store has only ${counted(saved.length, "run")} of the range ${name}`);
  }
  return saved.map((run) => store.load(run));
}

/** Opens the runs of a list such as `1-3,last`. More than two are the entries of a ranking. */
export function loadList(store: Store, list: string): Run[] {
  const runs = list.split(",").flatMap((name) => loadRange(store, name.trim()));
  if (runs.length > 2 && new Set(runs.map(({ run }) => run)).size < runs.length) {
    throw new InputError("name each run of a ranking once");
  }
  return runs;
}

/** Opens the one or two runs of `RUN[,RUN]`. */
export function loadRuns(store: Store, list: string): Run[] {
  const runs = loadList(store, list);
  if (runs.length > 2) throw new InputError("give one run or two, such as previous,last");
  return runs;
}
