/** Valid plans that no solver would make: the shuttles act at random until the floor is clear. */
import { check } from "../../lib/checker.ts";
import type { Plan, Problem } from "../../solve.ts";

/** A plan that is not done after so many ticks is given up. */
const MAX_TICKS = 300;

/** The plan may go on for up to so many ticks after its last box. */
const MAX_AFTER = 4;

/** The checker alone decides which ticks are legal. `draw(n)` gives a number below n. */
export function wander(problem: Problem, draw: (below: number) => number): Plan | undefined {
  const letters = `LRUDWE${problem.portals.map((_, portal) => portal).join("")}`;
  let plan: Plan = { ticks: 0, actions: Array<string>(problem.shuttles).fill("") };
  let after = draw(MAX_AFTER + 1);
  while (plan.ticks < MAX_TICKS) {
    const actions = plan.actions.map((row) => row + letters[draw(letters.length)]);
    const longer = { ticks: plan.ticks + 1, actions };
    const verdict = check(problem, longer);
    // A fault that has no tick is work that is left at the end.
    if (!verdict.ok && verdict.tick !== undefined) continue;
    plan = longer;
    if (!verdict.ok) continue;
    if (after === 0) return plan;
    after--;
  }
}
