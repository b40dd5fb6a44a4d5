/// <reference lib="dom" />
/** Follows the address: shows the report, or the replay of one of its rows, or a lone replay. */
import { recordOf } from "../../../lib/suite.ts";
import { parseProblem } from "../../../solve.ts";
import type { PageData, ReplayData, ReportData, ReportRow } from "../data.ts";
import { connect } from "../replay/controls.ts";
import { ownScene, unpackScene } from "../replay/loading.ts";
import { Page } from "../replay/page.ts";
import type { Show } from "../replay/scene.ts";
import { nameOf } from "../data.ts";
import type { Table } from "../report/table.ts";
import { showReport, titleOf } from "../report/report.ts";
import { address, element } from "./dom.ts";

export class Router {
  private page?: Page;
  /** The row whose replay is open, and how far the report was scrolled before. */
  private row?: ReportRow;
  private scrolled = 0;

  constructor(private readonly data: PageData) {}

  async start(): Promise<void> {
    const { report, replay, packed } = this.data;
    if (replay) {
      this.open(await this.showOf(replay));
      addEventListener("hashchange", () => this.page?.player.readAddress());
    } else if (report) {
      history.scrollRestoration = "manual";
      element("back").hidden = false;
      const table = showReport(report, packed);
      addEventListener("hashchange", () => this.follow(report, table));
      await this.follow(report, table);
    }
  }

  private async showOf({ name, input, plans, standing }: ReplayData): Promise<Show> {
    const problem = parseProblem(input);
    const scenes = await Promise.all(
      plans.map((plan) => unpackScene(problem, plan, this.data.packed)),
    );
    return { name, scenes, best: standing?.best ?? recordOf(problem) };
  }

  private open(show: Show): Page {
    element("report").hidden = true;
    element("replay").hidden = false;
    if (this.page) this.page.show(show);
    else {
      this.page = new Page(show);
      connect(this.page);
    }
    this.page.player.readAddress(this.page.opening);
    return this.page;
  }

  private async follow(report: ReportData, table: Table): Promise<void> {
    const row: ReportRow | undefined = report.rows[Number(address().get("row") ?? NaN)];
    const left = this.row;
    if (row && row === left) return this.page?.player.readAddress();
    if (!left) this.scrolled = scrollY;
    this.row = row;
    this.page?.player.stop();
    if (row) return await this.openRow(row);
    document.title = `${titleOf(report)} · Pogruzka`;
    element("replay").hidden = true;
    element("report").hidden = false;
    table.readAddress();
    scrollTo(0, this.scrolled);
    if (!left) return;
    const link = `#tests a[href="#row=${report.rows.indexOf(left)}"]`;
    document.querySelector<HTMLElement>(link)?.focus({ preventScroll: true });
  }

  /** A lone plan gets the best saved one beside it, and later ours if that is shorter. */
  private async openRow(row: ReportRow): Promise<void> {
    const attempts = row.attempts.filter((attempt) => attempt !== null);
    const plans = [...attempts.map(({ plan }) => plan), ...row.shorter ? [row.shorter] : []];
    const best = row.best ?? undefined;
    const show = await this.showOf({ name: nameOf(row), input: row.input, plans, standing: row });
    if (this.row !== row) return;
    const hasFocus = document.activeElement !== document.body;
    const page = this.open(show);
    if (hasFocus) page.floors[0].focus({ preventScroll: true });
    scrollTo(0, 0);
    const shortest = Math.min(
      ...show.scenes.map(({ verdict }) => verdict.ok ? verdict.ticks : Infinity),
    );
    if (attempts.length > 1 || (best ?? row.bound) >= shortest) return;
    element("busy").textContent = "solve.ts looks for a shorter plan…";
    const own = await ownScene(page.problem).catch(() => undefined);
    if (this.row !== row || page.shown !== show) return;
    element("busy").textContent = "";
    if (own === undefined || own.recording.ticks >= shortest) return;
    page.show({ ...show, scenes: [show.scenes[0], own] });
    page.player.seek(page.player.tick);
  }
}
