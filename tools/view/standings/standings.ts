/// <reference lib="dom" />
/** The standings: the ranking, and T by test and team. */
import { nameOf, type ReplayData, type StandingsData, type StandingsRow } from "../data.ts";
import { addressWith } from "../page/address.ts";
import { element, make, makeRows } from "../page/dom.ts";
import type { Overview } from "../page/overview.ts";
import { NO_PLACE, type Place } from "../report/places.ts";
import { VERDICT_KEY, VERDICTS } from "../verdicts.ts";

/** A team's plan of one case, and the link that plays it. */
interface Entry {
  readonly row: StandingsRow;
  readonly column: number;
  readonly place: Place;
  readonly link: HTMLElement;
}

export class Standings implements Overview {
  readonly root = element("standings");
  readonly title = "Standings";
  readonly places: readonly Place[];
  /** Beside a team's plan there is only ever another team's, unless the user asks. */
  readonly isPairing = false;
  private readonly entries: Entry[] = [];

  constructor(private readonly data: StandingsData) {
    const { title, caveats, ranking, rows } = data;
    element("ranking-title").textContent = title;
    element("ranking").replaceChildren(...makeRows(ranking));
    element("ranking-caveats").replaceChildren(...caveats.map((line) => make("li", {}, line)));
    element("ticks-hint").hidden = rows[0].played === undefined;
    element("ticks-key").textContent = VERDICT_KEY;
    this.showTicks();
    this.places = this.entries.map(({ place }) => place);
  }

  /** A plan that is not the best has the best beside it: of equals, that of the higher place. */
  replayAt(index: number): ReplayData {
    const { row, column } = this.entries[index];
    const { input, plans, known } = row.played!;
    const best = row.results.findIndex(({ T }) => T === row.best);
    const columns = row.results[column].T === row.best ? [column] : [column, best];
    return { name: nameOf(row), input, plans: columns.map((one) => plans[one]), known };
  }

  describeMissing(name: string): string {
    return `These standings hold no such plan for ${name}.`;
  }

  focus(index: number): void {
    this.entries[index].link.focus({ preventScroll: true });
  }

  private showTicks(): void {
    const { teams, rows } = this.data;
    const hasSeeds = new Set(rows.map(({ seed }) => seed)).size > 1;
    const head = make(
      "tr",
      {},
      make("th", {}, "test"),
      make("th", { className: "minor group" }, "group"),
      ...teams.map(({ run, name }) => make("th", { title: `Run ${run}` }, name)),
    );
    const body = rows.map((row) =>
      make(
        "tr",
        {},
        make("th", {}, hasSeeds && row.seed !== null ? `${row.test}, seed ${row.seed}` : row.test),
        make("td", { className: "minor group faint" }, row.group),
        ...teams.map((_, column) => this.cellOf(row, column)),
      )
    );
    const lines = make("tbody", {});
    for (const line of body) lines.append(line);
    element("ticks").style.setProperty("--teams", String(teams.length));
    element("ticks").replaceChildren(make("thead", {}, head), lines);
  }

  private cellOf(row: StandingsRow, column: number): HTMLElement {
    const { run, name } = this.data.teams[column];
    const { T, verdict } = row.results[column];
    const className = T === null ? "fault" : T === row.best ? "best" : "";
    const title = `${name}, ${nameOf(row)}: ${T === null ? VERDICTS[verdict] : `T = ${T}`}`;
    const text = String(T ?? verdict);
    if (row.played === undefined) return make("td", { className, title }, make("span", {}, text));
    const place = { test: row.test, seed: row.seed ?? "", run: String(run) };
    const link = make("a", { href: addressWith({ ...NO_PLACE, ...place }) }, text);
    this.entries.push({ row, column, place, link });
    return make("td", { className, title }, link);
  }
}
