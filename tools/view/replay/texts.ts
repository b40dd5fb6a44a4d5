/// <reference lib="dom" />
/** Shows what is said of a replay's plans: their verdicts, reasons, accounts and standard errors. */
import type { Sentence } from "../../../lib/explain/words.ts";
import { nameOfOwner } from "../../../lib/standing.ts";
import type { Cell } from "../../../solve.ts";
import { element, make, makeRows } from "../page/dom.ts";
import { type Account, panelOf } from "./account.ts";
import type { Scene } from "./scene.ts";
import { type Show, unseenOf } from "./show.ts";
import { verdictLines } from "./verdict.ts";

/** What the ids of each pane's elements end in. */
export const PANES = ["", "-2"];

/** Goes to a tick of a plan, and to a cell if there is one. */
type GoTo = (pane: number, tick: number, cell?: Cell) => void;

/** A sentence that has a tick is a button. Its words can still be selected. */
function sentenceOf({ text, tick, cell }: Sentence, pane: number, goTo: GoTo): HTMLElement {
  if (tick === undefined) return make("span", {}, text);
  const button = make("span", { title: `Go to tick ${tick}` }, text);
  button.role = "button";
  button.tabIndex = 0;
  button.onclick = () => goTo(pane, tick, cell);
  button.onkeydown = ({ key }) => {
    if (key === "Enter" || key === " ") goTo(pane, tick, cell);
  };
  return button;
}

function nameOf({ team, owner }: Scene): string {
  return team ?? nameOfOwner(owner);
}

function showVerdicts(show: Show, goTo: GoTo): void {
  show.scenes.forEach((scene, i) => {
    const label = show.scenes.length > 1 ? `${"AB"[i]}: ${nameOf(scene)}` : scene.team ?? "";
    const lines = verdictLines(show, scene).map((line) => sentenceOf(line, i, goTo));
    element(`label${PANES[i]}`).textContent = label;
    element(`verdict${PANES[i]}`).className = scene.isAccepted ? "verdict" : "verdict fault";
    element(`verdict${PANES[i]}`).replaceChildren(...lines);
  });
}

function partsOf({ remarks, tables }: Account): HTMLElement[] {
  const table = make("table", {}, ...tables.map((rows) => make("tbody", {}, ...makeRows(rows))));
  for (const head of table.querySelectorAll("th")) {
    if (/^[AB]$/.test(head.textContent)) head.className = `plan-${head.textContent}`;
  }
  return [table, make("p", { className: "faint" }, remarks.join(" "))];
}

function showPanel(show: Show, goTo: GoTo): void {
  const panel = panelOf(show);
  element("explain").hidden = panel === undefined;
  if (panel === undefined) return;
  const { reasons, bound, accounts } = panel;
  const unseen = unseenOf(show);
  element("reasons").replaceChildren(...reasons.map((one) => sentenceOf(one, one.pane, goTo)));
  element("beside").hidden = unseen?.sceneOf === undefined;
  element("absent").hidden = unseen === undefined || unseen.sceneOf !== undefined;
  element("gap").textContent = bound;
  element("account").replaceChildren(...accounts.flatMap(partsOf));
}

/** Each run's standard error. That of a failure is open, at its last lines. */
export function showErrors({ scenes }: Show): void {
  element("stderr").replaceChildren();
  for (const scene of scenes.filter(({ stderr }) => stderr !== "")) {
    const text = make("pre", {}, scene.stderr);
    const panel = make(
      "details",
      {},
      make("summary", {}, `Standard error of ${nameOf(scene)}`),
      text,
    );
    text.tabIndex = 0;
    panel.ontoggle = () => text.scrollTo(0, text.scrollHeight);
    panel.open = !scene.isAccepted;
    element("stderr").append(panel);
  }
}

export function showTexts(show: Show, goTo: GoTo): void {
  showVerdicts(show, goTo);
  showPanel(show, goTo);
}
