/** `pogruzka run` as a script of its own, with flags for the commands on saved runs. */
import { InputError } from "../solve.ts";
import * as compare from "./commands/compare.ts";
import * as list from "./commands/list.ts";
import * as prune from "./commands/prune.ts";
import * as report from "./commands/report.ts";
import * as run from "./commands/run.ts";
import { viewSaved } from "./commands/view.ts";
import { type Call, describeFlags, note, runCommand } from "./common/cli.ts";

const MODE_FLAGS = {
  list: { type: "boolean", help: "pogruzka list" },
  compare: { type: "string", value: "RUNS", help: "pogruzka compare RUN,RUN[,RUN...]" },
  view: { type: "string", value: "N", help: "pogruzka view -i N" },
  report: { type: "string", value: "RUNS", help: "pogruzka report RUN[,RUN...]" },
  prune: { type: "string", value: "N", help: "pogruzka prune N" },
  run: { type: "string", value: "RUN[,RUN]", help: "the runs of --view" },
  output: { type: "string", short: "o", value: "PAGE", help: "the page of --view or --report" },
  own: { type: "boolean", help: "keep other plans and the solver out of that page" },
} as const;

const options = { ...run.options, ...MODE_FLAGS };

const help = `${run.help}
These flags of tools/run.ts run nothing, and stand for other commands:

${describeFlags(MODE_FLAGS)}
`;

/** By mode: the flags that it obeys. Of several modes, the first here counts. */
const OBEYED = {
  list: Object.keys(list.options),
  compare: Object.keys(compare.options),
  view: ["run", "seed", "output", "own", "store"],
  report: Object.keys(report.options),
  prune: Object.keys(prune.options),
};

type Mode = keyof typeof OBEYED;

/** Refuses a call that makes no sense, or that may be meant as a run and would delete runs. */
function refuseMixed({ values, positionals }: Call<typeof options>): void {
  if (values.run !== undefined && values.view === undefined) {
    throw new InputError("--run goes with --view");
  }
  if (values.output !== undefined && (values.view ?? values.report) === undefined) {
    throw new InputError("-o goes with --report or --view");
  }
  if (values.own !== undefined && (values.view ?? values.report) === undefined) {
    throw new InputError("--own goes with --report or --view");
  }
  const flag = Object.keys(values).find((name) => name in run.options && !(name in prune.options));
  if (values.prune === undefined || (flag === undefined && positionals.length === 0)) return;
  const other = positionals.length > 0 ? "a COMMAND" : `--${flag}`;
  throw new InputError(`--prune runs nothing, so it does not go with ${other}; nothing is removed`);
}

async function main(call: Call<typeof options>): Promise<number> {
  refuseMixed(call);
  const { values, positionals } = call;
  const mode = (Object.keys(OBEYED) as Mode[]).find((name) => name in values);
  if (mode === undefined) return await run.main(call);
  const ignored = Object.keys(values).filter((name) =>
    name !== mode && !OBEYED[mode].includes(name)
  );
  for (const name of ignored) note(`run: warning: --${mode} ignores --${name}`);
  if (positionals.length > 0) note(`run: warning: --${mode} ignores COMMAND`);
  if (mode !== "view") {
    const command = { list, compare, report, prune }[mode];
    return await command.main({ values, positionals: [String(values[mode])] });
  }
  await viewSaved(values.view!, values);
  return 0;
}

await runCommand({ prefix: "run:", help, options, maxArguments: 1, failure: 2 }, main);
