/// <reference lib="dom" />
/** Shows why a plan is as long as it is, and where its time goes, as `check --explain` does. */
import type { Sentence } from "../../../lib/explain/facts.ts";
import { reasonsOf } from "../../../lib/explain/reason.ts";
import { isOptimal } from "../../../lib/suite.ts";
import type { Cell } from "../../../solve.ts";
import { accountTables, BINDS } from "../../common/explanation.ts";
import { element, make, makeRows } from "../page/dom.ts";
import { leastOf, type Scene, type Show } from "./scene.ts";

/** Goes to a tick, and to a cell if there is one. */
type GoTo = (tick: number, cell?: Cell) => void;

/** The best known T for a plan of the show, if a record or solve.ts stands behind it. */
function bestFor({ best, isRivalled, scenes }: Show, scene: Scene): number | undefined {
  return isRivalled ? Math.min(best, leastOf(scenes.filter((one) => one !== scene))) : undefined;
}

/** A valid plan's T against the best known, or else the bound, in a few words. */
export function describeTicks(show: Show, scene: Scene): string {
  const { problem, bound, ticks } = scene;
  const best = bestFor(show, scene);
  if (isOptimal(problem, ticks)) return `T = ${ticks} · proven optimal`;
  if (best === undefined) return `T = ${ticks} · ${ticks - bound.ticks} over the bound`;
  if (ticks === best) return `T = ${ticks} · the best known`;
  const side = ticks > best ? "over" : "under";
  return `T = ${ticks} · ${Math.abs(ticks - best)} ${side} the best known, ${best}`;
}

function sentenceOf({ text, tick, cell }: Sentence, goTo: GoTo): HTMLElement {
  if (tick === undefined) return make("p", {}, text);
  const button = make("button", { title: `Go to tick ${tick}` }, text);
  button.onclick = () => goTo(tick, cell);
  return button;
}

function showTables(scenes: readonly Scene[], heads: readonly string[]): void {
  const tables = accountTables(scenes.map(({ account }) => account), heads);
  element("account").replaceChildren(...tables.map((rows) => make("tbody", {}, ...makeRows(rows))));
  element("account").classList.toggle("pair", heads.join("") === "AB");
}

/**
 * Explains the longest valid plan against the other one, or else against the unseen one, and gives
 * the other plan's own gap and facts.
 */
export function showAccount(show: Show, goTo: GoTo): void {
  const { scenes, unseen } = show;
  const valid = scenes.filter(({ verdict }) => verdict.ok);
  element("explain").hidden = valid.length === 0;
  if (valid.length === 0) return;
  const [longest, other] = valid.toReversed().sort((a, b) => b.ticks - a.ticks);
  const shorter = [other, unseen].find((scene) => scene && scene.ticks < longest.ticks);
  const letter = (scene: Scene): string | undefined =>
    scenes.length > 1 ? "AB"[scenes.indexOf(scene)] : undefined;
  const against = shorter && { name: letter(shorter) ?? shorter.label, account: shorter.account };
  const sentences = (other ? [longest, other] : [longest]).flatMap((scene) => {
    const own = scene === longest ? against : undefined;
    const [head, ...rest] = reasonsOf(scene.account, bestFor(show, scene), own);
    return [letter(scene) ? { text: `${letter(scene)}: ${head.text}` } : head, ...rest];
  });
  element("reasons").replaceChildren(...sentences.map((one) => sentenceOf(one, goTo)));
  const isUnseen = shorter !== undefined && shorter === unseen;
  element("beside").hidden = !isUnseen || scenes.length > 1;
  const { bound } = longest;
  element("gap").textContent = `The lower bound, ${bound.ticks}, is set by ${BINDS[bound.binds]}.`;
  if (isUnseen) showTables([longest, shorter], [letter(longest) ?? "this", "shorter"]);
  else showTables(valid, valid.map((scene) => letter(scene) ?? "ticks"));
}
