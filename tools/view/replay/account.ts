/// <reference lib="dom" />
/** Shows why a plan is as long as it is, and where its time goes, as `check --explain` does. */
import type { Sentence } from "../../../lib/explain/clauses.ts";
import { BINDS, explain, type Explanation, USES } from "../../../lib/explain/explain.ts";
import { fellBehind, reasonsOf } from "../../../lib/explain/reason.ts";
import { isOptimal } from "../../../lib/suite.ts";
import type { Cell } from "../../../solve.ts";
import { sumOf } from "../../common/table.ts";
import { element, make } from "../page/dom.ts";
import type { Scene, Show } from "./scene.ts";

/** A row's name, and its ticks in the account of a plan. */
type Line = [name: string, ticks: (account: Explanation) => number];

function shuttleLines(shuttles: number): Line[] {
  return USES.map((use) => [use, ({ spent }) => sumOf(spent[use], Number) / shuttles]);
}

const PORTAL_LINES: Line[] = [
  ["passing shuttles", ({ portals }) => sumOf(portals, ({ busy }) => busy) / portals.length],
  ["idle in the first tenth", ({ idle }) => idle[0]],
  ["idle in the middle", ({ idle }) => idle[1]],
  ["idle in the last tenth", ({ idle }) => idle[2]],
];

/** A valid plan's T against the best known, or else the bound, in a few words. */
export function describeTicks({ problem, bound }: Scene, ticks: number, best?: number): string {
  if (isOptimal(problem, ticks)) return `T = ${ticks} · proven optimal`;
  if (best === undefined) return `T = ${ticks} · ${ticks - bound.ticks} over the bound`;
  if (ticks === best) return `T = ${ticks} · the best known`;
  const side = ticks > best ? "over" : "under";
  return `T = ${ticks} · ${Math.abs(ticks - best)} ${side} the best known, ${best}`;
}

/** For two plans, where the longer one falls behind, and then what the shorter one loses. */
function sentencesOf({ scenes, best }: Show): Sentence[] {
  const [shorter, longer] = scenes.filter(({ verdict }) => verdict.ok)
    .sort((a, b) => a.recording.ticks - b.recording.ticks);
  if (shorter === undefined) return [];
  const [head, ...losses] = reasonsOf(shorter.recording, best);
  if (scenes.length === 1) return [head, ...losses];
  const letter = (scene: Scene): string => "AB"[scenes.indexOf(scene)];
  const own = [{ text: `${letter(shorter)}: ${head.text}` }, ...losses];
  if (longer === undefined || longer.recording.ticks === shorter.recording.ticks) return own;
  return [fellBehind(longer.recording, shorter.recording, letter(longer)), ...own];
}

/** Shows the reasons. A click on one that has a tick goes there. */
export function showReasons(show: Show, goTo: (tick: number, cell?: Cell) => void): void {
  element("reasons").replaceChildren(
    ...sentencesOf(show).map(({ text, tick, cell }) => {
      if (tick === undefined) return make("p", {}, text);
      const button = make("button", { title: `Go to tick ${tick}` }, text);
      button.onclick = () => goTo(tick, cell);
      return button;
    }),
  );
}

/** Fills the table with one column for each plan. Each of its two parts adds up to T. */
export function showAccount(scenes: readonly Scene[]): void {
  const { bound, problem } = scenes[0];
  const accounts = scenes.map(({ verdict, recording }) => verdict.ok ? explain(recording) : null);
  const cell = (ticks: number): string => Math.max(0, ticks).toFixed(bound.ticks < 1000 ? 1 : 0);
  const part = (title: string, lines: Line[]): HTMLElement[] => {
    const heads = scenes.map((_, i) => scenes.length > 1 ? "AB"[i] : "ticks");
    return [
      make("tr", {}, ...[title, ...heads].map((text) => make("th", {}, text))),
      ...lines.map(([name, ticks]) => {
        const cells = accounts.map((account) => account ? cell(ticks(account)) : "–");
        return make("tr", {}, ...[name, ...cells].map((text) => make("td", {}, text)));
      }),
    ];
  };
  const parts = [
    part("The mean shuttle", shuttleLines(problem.shuttles)),
    part("The mean portal", PORTAL_LINES),
  ];
  if (bound.binds === "portals") parts.reverse();
  element("explain").hidden = accounts.every((account) => account === null);
  element("gap").textContent = `The lower bound, ${bound.ticks}, is set by ${BINDS[bound.binds]}.`;
  element("account").classList.toggle("pair", scenes.length > 1);
  element("account").replaceChildren(...parts.flat());
}
