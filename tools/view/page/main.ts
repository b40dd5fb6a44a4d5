/// <reference lib="dom" />
/** The page's entry: opens what was packed into it, and follows the address. */
import { parseProblem } from "../../../solve.ts";
import { connect } from "../replay/controls.ts";
import type { PageData, PlanRef, ReportData, ReportRow } from "../data.ts";
import { address, element } from "./dom.ts";
import { nameOf } from "../report/lines.ts";
import { ownScene, unpackScene } from "../replay/loading.ts";
import { Page } from "../replay/page.ts";
import { showReport, titleOf } from "../report/report.ts";
import type { Scene, Show } from "../replay/scene.ts";

const data: PageData = JSON.parse(element("data").textContent!);
let page: Page | undefined;

function unpack(input: string, plans: readonly PlanRef[]): Promise<Scene[]> {
  const problem = parseProblem(input);
  return Promise.all(plans.map((plan) => unpackScene(problem, plan, data.packed)));
}

function open(show: Show): void {
  element("report").hidden = true;
  element("replay").hidden = false;
  if (page) page.show(show);
  else {
    page = new Page(show);
    connect(page);
  }
  page.player.readAddress(page.opening);
}

/** A row's plans. A lone one gets the best saved plan beside it, or ours if that is shorter. */
async function showOf(row: ReportRow): Promise<Show> {
  const attempts = row.attempts.filter((attempt) => attempt !== null);
  const plans = [...attempts.map(({ plan }) => plan), ...row.rival ? [row.rival] : []];
  const scenes = await unpack(row.input, plans);
  const ticks = scenes.map(({ verdict }) => verdict.ok ? verdict.ticks : Infinity);
  const shortest = Math.min(...ticks);
  if (attempts.length === 1 && (row.best ?? row.bound) < shortest) {
    const own = ownScene(scenes[0].problem);
    if (own.recording.ticks < shortest) scenes[1] = own;
  }
  return { name: nameOf(row), scenes };
}

/** Shows the report, or the replay of the row that the address names. */
function route(report: ReportData): () => Promise<void> {
  let current: ReportRow | undefined;
  let scrolled = 0;
  return async () => {
    const row: ReportRow | undefined = report.rows[Number(address().get("row") ?? NaN)];
    if (row && row === current) return page?.player.readAddress();
    if (!current) scrolled = scrollY;
    current = row;
    page?.player.stop();
    if (row) {
      const show = await showOf(row);
      if (current === row) open(show);
      return scrollTo(0, 0);
    }
    document.title = `${titleOf(report)} · Pogruzka`;
    element("replay").hidden = true;
    element("report").hidden = false;
    scrollTo(0, scrolled);
  };
}

if (data.report) {
  const follow = route(data.report);
  history.scrollRestoration = "manual";
  element("back").hidden = false;
  showReport(data.report);
  addEventListener("hashchange", follow);
  await follow();
} else if (data.replay) {
  const { name, input, plans } = data.replay;
  open({ name, scenes: await unpack(input, plans) });
  addEventListener("hashchange", () => page?.player.readAddress());
}
