/** Makes the page of an input and its plans that lie in no store. */
import { ledgerOf } from "../../lib/explain/ledger.ts";
import type { Owner } from "../../lib/standing.ts";
import { formatProblem, lowerBound, type Problem, solve } from "../../solve.ts";
import { note } from "../common/cli.ts";
import { Known } from "../store/known.ts";
import { DEFAULT_STORE, Store } from "../store/store.ts";
import type { PageData } from "./data.ts";
import { Packer } from "./packer.ts";
import { showNeedsRival, unpackShow } from "./replay/show.ts";

/** A plan's file, and whose it is. */
export interface Owned {
  readonly owner: Owner;
  readonly bytes: Uint8Array;
}

export function loneData(
  name: string,
  problem: Problem,
  owned: readonly Owned[],
  packer = new Packer(),
): PageData {
  const plans = owned.map(({ owner, bytes }) => ({ owner, text: packer.plan(bytes) }));
  const input = formatProblem(problem);
  const records = new Known(new Store(DEFAULT_STORE), note); // It has not read the store.
  const verified = records.verified({ input, bound: lowerBound(problem).ticks });
  const replay = { name, input, plans, known: packer.standing(input, verified.standing(Infinity)) };
  return { replay, packed: packer.packed };
}

/** A replay without the solver cannot ask it later, so it gets the rival's figures now. */
export async function withRivalAhead(page: PageData): Promise<PageData> {
  const replay = page.replay!;
  const show = await unpackShow(replay, page.packed);
  if (!showNeedsRival(show)) return page;
  const ledger = ledgerOf(show.problem, solve(show.problem));
  const rival = { owner: { kind: "rival" }, T: ledger.ticks, plan: { ledger } } as const;
  return { ...page, replay: { ...replay, known: [...replay.known, rival] } };
}
