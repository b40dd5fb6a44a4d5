/** Finds a test among the saved runs. */
import { InputError } from "../../solve.ts";
import { seedsIn, unpadded } from "../cases/cases.ts";
import { quote } from "../common/io.ts";
import type { Result, Run } from "../results/result.ts";
import type { Entry, Known } from "./known.ts";

/** A run's results of a test. If none has that very name, 7 and 0007 are the same. */
function resultsOf({ results }: Run, test: string, seeds?: Set<string>): Result[] {
  const alike = results.filter((result) =>
    unpadded(String(result.test)) === unpadded(test) && (seeds?.has(String(result.seed)) ?? true)
  );
  const exact = alike.filter((result) => String(result.test) === test);
  return exact.length > 0 ? exact : alike;
}

/** The results of a test in the named runs, or else in the last run that has it. */
export function findTest(known: Known, test: string, named?: Run[], seeds?: string[]): Entry[] {
  const wanted = seeds && new Set(seedsIn(seeds));
  const what = `test ${quote(test)}${seeds ? ` with seed ${quote(seeds.join(","))}` : ""}`;
  const last = named ? undefined : known.runs.findLast((run) => resultsOf(run, test, wanted)[0]);
  const runs = last ? [last] : named;
  if (runs === undefined) {
    const empty = known.runs.length === 0 && known.damage.runs.size === 0;
    const cause = empty ? `; ${known.store.describeEmpty()}` : "";
    throw new InputError(`no saved run has ${what}${cause}`);
  }
  const results = runs.map((run) => resultsOf(run, test, wanted));
  const lacking = runs.filter((_, i) => results[i].length === 0).map(({ run }) => `run ${run}`);
  if (lacking.length > 0) throw new InputError(`${what} is not in ${lacking.join(" or ")}`);
  const inputs = results.map((own) => new Set(own.map(({ input }) => input)));
  const [input] = inputs.reduce((common, set) => common.intersection(set));
  if (input === undefined) {
    const places = results.map(([{ seed }], i) =>
      `run ${runs[i].run}${seed === null ? "" : ` (seed ${seed})`}`
    );
    throw new InputError(
      `${what} has different inputs in ${places.join(" and ")}; take each alone`,
    );
  }
  return runs.map(({ run }, i) => ({
    run,
    result: results[i].find((result) => result.input === input)!,
  }));
}
