/// <reference lib="dom" />
/** Shows what is said of a replay's plans: their verdicts, reasons and accounts. */
import type { Sentence } from "../../../lib/explain/words.ts";
import { nameOfOwner } from "../../../lib/standing.ts";
import type { Cell } from "../../../solve.ts";
import { element, make, makeRows } from "../page/dom.ts";
import { type Account, panelOf } from "./account.ts";
import { type Show, unseenOf } from "./show.ts";
import { verdictLines } from "./verdict.ts";

/** What the ids of each pane's elements end in. */
export const PANES = ["", "-2"];

/** Goes to a tick, and to a cell if there is one. */
type GoTo = (tick: number, cell?: Cell) => void;

/** A sentence that has a tick is a button. Its words can still be selected. */
function sentenceOf({ text, tick, cell }: Sentence, goTo: GoTo): HTMLElement {
  if (tick === undefined) return make("span", {}, text);
  const button = make("span", { title: `Go to tick ${tick}` }, text);
  button.role = "button";
  button.tabIndex = 0;
  button.onclick = () => goTo(tick, cell);
  button.onkeydown = ({ key }) => {
    if (key === "Enter" || key === " ") goTo(tick, cell);
  };
  return button;
}

function showVerdicts(show: Show, goTo: GoTo): void {
  show.scenes.forEach((scene, i) => {
    const label = show.scenes.length > 1 ? `${"AB"[i]}: ${nameOfOwner(scene.owner)}` : "";
    const lines = verdictLines(show, scene).map((line) => sentenceOf(line, goTo));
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
  element("reasons").replaceChildren(...reasons.map((one) => sentenceOf(one, goTo)));
  element("beside").hidden = unseen?.sceneOf === undefined;
  element("absent").hidden = unseen === undefined || unseen.sceneOf !== undefined;
  element("gap").textContent = bound;
  element("account").replaceChildren(...accounts.flatMap(partsOf));
}

export function showTexts(show: Show, goTo: GoTo): void {
  showVerdicts(show, goTo);
  showPanel(show, goTo);
}
