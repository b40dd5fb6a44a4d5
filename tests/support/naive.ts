/** The rules written plainly and slowly, as twins for the checker and the bound. */
import type { Problem } from "../../solve.ts";

/** A shuttle is outside (-1) or on a cell; `boxes` holds the cells with a box. */
interface State {
  at: number[];
  loaded: boolean[];
  boxes: number[];
}

function portalCells({ portals, columns }: Problem) {
  return portals.map(({ row, column }) => row * columns + column);
}

function firstState(problem: Problem): State {
  const cells = [...Array(problem.rows * problem.columns).keys()];
  return {
    at: Array(problem.shuttles).fill(-1),
    loaded: Array(problem.shuttles).fill(false),
    boxes: cells.filter((cell) => !portalCells(problem).includes(cell)),
  };
}

/** Where an action takes a shuttle, or undefined if it is not allowed. */
function target(problem: Problem, from: number, action: string) {
  const portals = portalCells(problem);
  if (/\d/.test(action)) return from < 0 ? portals[Number(action)] : undefined;
  if (action === "E") return portals.includes(from) ? -1 : undefined;
  if (action === "W" || from < 0) return from;
  const row = Math.floor(from / problem.columns) + Number(action === "D") - Number(action === "U");
  const column = from % problem.columns + Number(action === "R") - Number(action === "L");
  const inside = row >= 0 && row < problem.rows && column >= 0 && column < problem.columns;
  return inside ? row * problem.columns + column : undefined;
}

function advance(problem: Problem, state: State, actions: string[]): State | undefined {
  const at = actions.map((action, i) => target(problem, state.at[i], action)!);
  for (const [i, to] of at.entries()) {
    if (to === undefined || state.loaded[i] && state.boxes.includes(to)) return undefined;
    for (let j = 0; j < i; j++) {
      if (to >= 0 && to === at[j]) return undefined;
      if (to !== at[j] && to === state.at[j] && at[j] === state.at[i]) return undefined;
    }
  }
  const loaded = at.map((to, i) => to >= 0 && (state.loaded[i] || state.boxes.includes(to)));
  return { at, loaded, boxes: state.boxes.filter((box) => !at.includes(box)) };
}

function isDone({ boxes, loaded }: State) {
  return boxes.length === 0 && !loaded.includes(true);
}

/** "ok", "unfinished", or the tick on which a rule is broken. */
export function naiveVerdict(problem: Problem, rows: readonly string[]) {
  let state = firstState(problem);
  for (let tick = 0; tick < rows[0].length; tick++) {
    const next = advance(problem, state, rows.map((row) => row[tick]));
    if (!next) return tick;
    state = next;
  }
  return isDone(state) ? "ok" : "unfinished";
}

/** The least T, by breadth-first search over all joint actions. */
export function optimalTicks(problem: Problem) {
  const alphabet = [..."WEUDLR", ...problem.portals.map((_, p) => String(p))];
  const seen = new Set<string>();
  let layer = [firstState(problem)];
  for (let ticks = 1;; ticks++) {
    layer = layer.flatMap((state) => {
      let joint: string[][] = [[]];
      for (const from of state.at) {
        const useful = alphabet.filter((a) =>
          a === "W" || (target(problem, from, a) ?? from) !== from
        );
        joint = joint.flatMap((actions) => useful.map((action) => [...actions, action]));
      }
      return joint.flatMap((actions) => advance(problem, state, actions) ?? []);
    }).filter(({ at, loaded, boxes }) => {
      const key = `${at.map((cell, i) => `${cell}${loaded[i]}`).sort()} ${boxes}`;
      return !seen.has(key) && seen.add(key);
    });
    if (layer.some(isDone)) return ticks;
  }
}
