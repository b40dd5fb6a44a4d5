/** The visualizer as a command: writes one page that needs no network. */
import { basename } from "node:path";
import { isSameFile, readPlanFile, readProblemFile, showPath } from "./common/files.ts";
import { formatPlan, formatProblem, InputError, solve } from "../solve.ts";
import { note, runCommand } from "./common/cli.ts";
import { PlanShelf, writePage } from "./view/build.ts";

const help = `Usage: deno run -A tools/view.ts INPUT [PLAN [OTHER]] [-o PAGE]

Writes a page that plays PLAN, valid or not. Without PLAN it solves INPUT first.
With OTHER, the page plays both plans side by side.

  -o, --output PAGE  where to write it; - is standard output (default: page.html)

Example: deno run -A tools/view.ts input.txt output.txt -o page.html
`;

await runCommand({
  prefix: "view:",
  help,
  options: { output: { type: "string", short: "o" } },
  maxArguments: 3,
  failure: 1,
}, async ({ values: { output = "page.html" }, positionals }) => {
  const [input, ...paths] = positionals;
  if (input === undefined) throw new InputError("give INPUT; see --help");
  if (positionals.some((path) => isSameFile(path, output))) {
    throw new InputError(`${showPath(output)}: the page would replace a file that it shows`);
  }
  const problem = readProblemFile(input);
  const shelf = new PlanShelf();
  const plans = paths.length > 0
    ? paths.map((path) => shelf.add(path, readPlanFile(path)))
    : [shelf.add("solve.ts", new TextEncoder().encode(formatPlan(solve(problem))))];
  const replay = { name: basename(input), input: formatProblem(problem), plans };
  await writePage(output, { replay, packed: shelf.packed });
  note(`page: ${showPath(output)}`);
  return 0;
});
