/// <reference lib="dom" />
/** Follows the address: shows a report or the standings, or one of their replays, or a lone replay. */
import { nameOf, type PageData, type ReplayData } from "../data.ts";
import { connect } from "../replay/controls.ts";
import { Page, type Solver } from "../replay/page.ts";
import { unpackShow } from "../replay/show.ts";
import { NO_PLACE, rowAt } from "../report/places.ts";
import { Report } from "../report/report.ts";
import { Standings } from "../standings/standings.ts";
import { address, addressWith, connectAddress, memo, rewriteAddress } from "./address.ts";
import { element } from "./dom.ts";
import { connectNotice, showNotice } from "./notice.ts";
import type { Overview } from "./overview.ts";

const FILES_GONE = "The files that were loaded into this page are gone. This is its own plan.";

/** Shows one view at a time. All that a view listens to or works on ends when it is left. */
class Router {
  private view = new AbortController();
  /** The overview's replay that is open; -1 for the overview itself. */
  private index?: number;
  /** How far the overview is scrolled, or was when it was left. */
  private scrolled = memo().scrolled ?? { left: 0, top: 0 };

  constructor(private readonly data: PageData, private readonly solver?: Solver) {}

  async start(): Promise<void> {
    const { report, standings, replay, packed } = this.data;
    if (replay) return await this.openReplay(replay, false);
    const overview = standings ? new Standings(standings) : new Report(report!, packed);
    history.scrollRestoration = "manual";
    addEventListener("hashchange", () => this.follow(overview));
    await this.follow(overview);
  }

  private async follow(overview: Overview): Promise<void> {
    const fields = address();
    const index = rowAt(overview.places, fields);
    const left = this.index;
    if (index !== left) {
      this.index = index;
      this.view.abort();
      this.view = new AbortController();
      showNotice("");
    }
    const place = index < 0 ? NO_PLACE : { ...overview.places[index], row: "" };
    rewriteAddress(place, { scrolled: this.scrolled });
    if (index < 0) {
      const test = fields.get("test");
      if (test) showNotice(overview.describeMissing(nameOf({ test, seed: fields.get("seed") })));
      overview.readAddress?.();
      if (index !== left) this.openOverview(overview, left);
      return;
    }
    element("back").hidden = false;
    element<HTMLAnchorElement>("back").href = addressWith(NO_PLACE);
    if (index === left) return;
    await this.openReplay(overview.replayAt(index), overview.isPairing, left === -1);
  }

  /** `from` is the replay that the user has left. */
  private openOverview(overview: Overview, from?: number): void {
    const { signal } = this.view;
    document.title = `${overview.title} · Pogruzka`;
    overview.root.hidden = false;
    scrollTo(this.scrolled);
    if (from !== undefined) overview.focus(from);
    const remember = (): void => {
      this.scrolled = { left: scrollX, top: scrollY };
      rewriteAddress({}, { scrolled: this.scrolled });
    };
    addEventListener("scroll", remember, { signal });
    signal.addEventListener("abort", () => {
      remember();
      overview.leave?.();
      overview.root.hidden = true;
    });
  }

  /** A lone plan may get the best saved one beside it, or later ours, if that is shorter. */
  private async openReplay(
    replay: ReplayData,
    isPairing: boolean,
    takesFocus = false,
  ): Promise<void> {
    const { signal } = this.view;
    const show = await unpackShow(replay, this.data.packed);
    if (signal.aborted) return; // The user has gone elsewhere meanwhile.
    if (address().has("files")) {
      showNotice(FILES_GONE);
      rewriteAddress({ files: "", beside: "", tick: "" });
    }
    const wantsPair = isPairing || address().has("beside");
    const page = new Page(show, signal, this.solver);
    connect(page, signal);
    if (wantsPair) page.pair();
    page.player.start();
    if (takesFocus) page.floors[0].focus({ preventScroll: true });
    scrollTo(0, 0);
    if (await page.consult() && wantsPair) page.pair();
  }
}

/** Opens what was packed into the page. Without a solver, the page only plays what it is given. */
export function openPage(solver?: Solver): Promise<void> {
  connectAddress();
  connectNotice();
  return new Router(JSON.parse(element("data").textContent!), solver).start();
}
