/// <reference lib="dom" />
/** Follows the address: shows the report, or the replay of one of its rows, or a lone replay. */
import { parseProblem } from "../../../solve.ts";
import {
  nameOf,
  type PageData,
  type PlanRef,
  type ReplayData,
  type ReportData,
  type ReportRow,
} from "../data.ts";
import { connect } from "../replay/controls.ts";
import { standingOf, unpackScene } from "../replay/loading.ts";
import { Page } from "../replay/page.ts";
import type { Scene, Show } from "../replay/scene.ts";
import { showReport, titleOf } from "../report/report.ts";
import type { Table } from "../report/table.ts";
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
      const page = this.open(await this.showOf(replay));
      addEventListener("hashchange", () => page.player.readAddress());
      await page.consult();
    } else if (report) {
      history.scrollRestoration = "manual";
      element("back").hidden = false;
      const table = showReport(report, packed);
      addEventListener(
        "hashchange",
        ({ oldURL }) => this.follow(report, table, new URL(oldURL).hash),
      );
      await this.follow(report, table);
    }
  }

  private async showOf({ name, input, plans, standing }: ReplayData): Promise<Show> {
    const problem = parseProblem(input);
    const sceneOf = (plan: PlanRef): Promise<Scene> => unpackScene(problem, plan, this.data.packed);
    const scenes = await Promise.all(plans.map(sceneOf));
    if (standing === undefined) return { name, scenes, ...standingOf(problem) };
    const { best, isRivalled, shorter } = standing;
    const saved = shorter ? await sceneOf(shorter) : undefined;
    // A page that is full holds no plan behind the label.
    const unseen = saved?.verdict.ok ? saved : undefined;
    return { name, scenes, best: best ?? Infinity, isRivalled, unseen };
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

  private async follow(report: ReportData, table: Table, from = ""): Promise<void> {
    const row: ReportRow | undefined = report.rows[Number(address().get("row") ?? NaN)];
    const left = this.row;
    if (row && row === left) return this.page?.player.readAddress();
    if (!left) {
      this.scrolled = scrollY;
      element<HTMLAnchorElement>("back").href = from || "#"; // It keeps the filters and the order.
    }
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

  /** A lone plan gets the best saved one beside it, or later ours, if that is shorter. */
  private async openRow(row: ReportRow): Promise<void> {
    const plans = row.attempts.filter((attempt) => attempt !== null).map(({ plan }) => plan);
    const show = await this.showOf({ name: nameOf(row), input: row.input, plans, standing: row });
    if (this.row !== row) return;
    const hasFocus = document.activeElement !== document.body;
    const page = this.open(show);
    if (hasFocus) page.floors[0].focus({ preventScroll: true });
    scrollTo(0, 0);
    await page.consult();
    if (this.row !== row || page.shown.scenes !== show.scenes) return;
    page.pair();
  }
}
