/** Names a report's rows in the address, so that a link outlives a new writing of the report. */
import type { ReportData } from "../data.ts";

/** The fields that name a row. `run` is set only where two runs give one name to two inputs. */
export type Place = Readonly<Record<"test" | "seed" | "run", string>>;

/** The changes to an address that lead from a replay back to its report. */
export const NO_PLACE = { test: "", seed: "", run: "", row: "", tick: "", beside: "", files: "" };

/** By row: its place. */
export function placesOf({ runs, rows }: ReportData): Place[] {
  const taken = new Set<string>();
  return rows.map(({ test, seed, attempts }) => {
    const name = JSON.stringify([test, seed]);
    const run = taken.has(name) ? String(runs[attempts.findLastIndex(Boolean)].run) : "";
    taken.add(name);
    return { test, seed: seed ?? "", run };
  });
}

/**
 * The row that an address names, or -1. Without a seed it names the first row of its test.
 * Earlier releases wrote the row's position, as `row=3`.
 */
export function rowAt(places: readonly Place[], fields: URLSearchParams): number {
  if (!fields.has("test")) return places.findIndex((_, i) => String(i) === fields.get("row"));
  const fits = (place: Place, absent?: string): boolean =>
    Object.entries(place).every(([name, value]) => (fields.get(name) ?? absent ?? value) === value);
  const exact = places.findIndex((place) => fits(place, ""));
  return exact >= 0 ? exact : places.findIndex((place) => fits(place));
}
