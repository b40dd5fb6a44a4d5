import assert from "node:assert/strict";
import fc from "fast-check";
import { explain } from "../../../lib/mod.ts";
import { parseProblem } from "../../../solve.ts";
import { formatExplanation } from "../../../tools/common/explanation.ts";
import { PAIRS } from "../../support/plans.ts";

/** The rows of a table of `check --explain`, with single spaces. */
function tableOf(input: string, row: string, head: string) {
  const problem = parseProblem(input);
  const text = formatExplanation(problem, explain(problem, { ticks: row.length, actions: [row] }));
  return text.split("\n\n").find((part) => part.startsWith(head))!.replace(/ +/g, " ").split("\n");
}

Deno.test("an explanation's tables hold every pass and every shuttle-tick", () => {
  // One box, a step from portal 1, is fetched from portal 0 with a wait and a detour.
  const [input, row] = ["1 3 1 2  0 0  0 1", "W0RRWLRLEW"];
  assert.deepEqual(tableOf(input, row, "portal"), [
    "portal cell boxes busy last tick",
    "0 (0, 0) 0 10.0% 1",
    "1 (0, 1) 1 10.0% 8",
  ]);
  assert.deepEqual(tableOf(input, row, "shuttle-ticks"), [
    "shuttle-ticks start middle tail all share",
    "shortest trips 0 4 0 4 40.0%",
    "farther portals 0 1 0 1 10.0%",
    "detours 0 2 0 2 20.0%",
    "waiting inside 0 1 0 1 10.0%",
    "waiting outside 1 0 1 2 20.0%",
    "The start and the tail are 1 tick each.",
  ]);
});

Deno.test("the start and the tail are the first and the last tenth, to the tick", () => {
  const rows = tableOf("1 3 1 1  0 0", `W0RLE${"W".repeat(9)}0RRLLE`, "shuttle-ticks");
  assert.deepEqual([rows[1], rows[5]], [
    "shortest trips 1 7 2 10 50.0%",
    "waiting outside 1 9 0 10 50.0%",
  ]);
});

Deno.test("the text says so if a mean leaves out shuttles or portals", () => {
  assert.deepEqual(tableOf("1 3 1 2  0 0  0 2", "0RLE", "The mean"), [
    "The mean portal is that of the 1 of 2 portals that this plan needs.",
    "",
  ]);
});

Deno.test("for any two plans, the reason names the largest loss, which is in the first table", () => {
  const property = fc.property(PAIRS, ({ problem, plan, shorter }) => {
    const explanation = explain(problem, plan, shorter);
    const text = formatExplanation(problem, explanation);
    assert.doesNotMatch(text, /NaN|undefined|Infinity|-0\.0\b|\b(?<!\.)1 (more )?ticks/);
    assert.deepEqual(JSON.parse(JSON.stringify(explanation)), explanation);
    const { cause, losses, reason, limit } = explanation;
    if (plan.ticks === shorter.ticks) return assert.deepEqual([cause, losses], [null, {}]);
    const largest = Math.max(...Object.values(losses));
    assert.equal(losses[cause!], largest);
    const { text: sentence, tick = 0 } = reason.at(-1)!;
    const amounts = [` spends ${largest.toFixed(1)} more tick`, ` it has ${largest} more tick`];
    assert.ok(amounts.some((amount) => sentence.includes(amount)), sentence);
    assert.ok(tick >= 0 && tick <= plan.ticks);
    const first = text.split("\n\n").find((part) => part.startsWith("the mean"))!;
    assert.match(first, new RegExp(`^the mean ${limit} .* \\+${largest.toFixed(1)}$`, "ms"));
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});
