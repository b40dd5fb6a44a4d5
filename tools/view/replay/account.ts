/// <reference lib="dom" />
/** Shows where the gap between T and the bound went, as `check --explain` does. */
import { BINDS, explain, type Explanation, USES } from "../../../lib/explain.ts";
import { isOptimal } from "../../../lib/suite.ts";
import { sumOf } from "../../common/table.ts";
import { element, make } from "../page/dom.ts";
import type { Scene } from "./scene.ts";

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

/** A valid plan's T against the bound, in a few words. */
export function describeTicks({ problem, bound }: Scene, ticks: number): string {
  if (isOptimal(problem, ticks)) return `T = ${ticks} · proven optimal`;
  return `T = ${ticks} · ${ticks - bound.ticks} over the bound`;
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
  element("gap").textContent = `The bound, ${bound.ticks}, is set by ${BINDS[bound.binds]}.`;
  element("account").classList.toggle("pair", scenes.length > 1);
  element("account").replaceChildren(...parts.flat());
}
