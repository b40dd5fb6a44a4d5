/** The kit as one command. A subcommand's code is loaded only when it is called. */
import { print } from "./common/io.ts";
import { fail, unknown } from "./common/cli.ts";

interface Subcommand {
  readonly summary: string;
  readonly load: () => Promise<(args: string[]) => Promise<void>>;
}

const COMMANDS: Record<string, Subcommand> = {
  solve: {
    summary: "print our plan for an input",
    load: async () => (await import("./commands/solve.ts")).command,
  },
  gen: {
    summary: "print a test, or any random input",
    load: async () => (await import("./commands/gen.ts")).command,
  },
  check: {
    summary: "judge one plan, and explain it",
    load: async () => (await import("./commands/check.ts")).command,
  },
  view: {
    summary: "write a page that plays one plan or two",
    load: async () => (await import("./commands/view.ts")).command,
  },
  run: {
    summary: "judge any solver on the tests, and save the run",
    load: async () => (await import("./commands/run.ts")).command,
  },
  list: {
    summary: "list the saved runs",
    load: async () => (await import("./commands/list.ts")).command,
  },
  compare: {
    summary: "tell a gain between two runs from noise, or rank several",
    load: async () => (await import("./commands/compare.ts")).command,
  },
  report: {
    summary: "write a page with every test of a run, or the standings of several",
    load: async () => (await import("./commands/report.ts")).command,
  },
  records: {
    summary: "print each test's bound and record, and whether it is closed",
    load: async () => (await import("./commands/records.ts")).command,
  },
  prune: {
    summary: "remove old runs",
    load: async () => (await import("./commands/prune.ts")).command,
  },
};

const NAMES = Object.keys(COMMANDS);

const HELP = `Usage: pogruzka COMMAND [flags]
       pogruzka < INPUT > PLAN
       pogruzka --version

${NAMES.map((name) => `  ${name.padEnd(9)}${COMMANDS[name].summary}`).join("\n")}

Each has its own --help. With an input piped in, no COMMAND means solve.

Example: pogruzka run ./a.out --jobs 2 && pogruzka report
`;

/** The exit code of a wrong call. */
const FAILURE = 2;

async function main(args: string[]): Promise<void> {
  const [first = "", ...rest] = args;
  const asksHelp = ["--help", "-h", "help"].includes(first);
  if (asksHelp && NAMES.includes(rest[0])) return await main([rest[0], "--help"]);
  if (asksHelp || (args.length === 0 && Deno.stdin.isTerminal())) return print(HELP);
  if (first === "--version") return (await import("./commands/version.ts")).printVersion();
  if (NAMES.includes(first)) return (await COMMANDS[first].load())(rest);
  const isSolverFlag = first.startsWith("-") && !NAMES.includes(first.replace(/^-+/, ""));
  if (args.length === 0 || isSolverFlag) return await main(["solve", ...args]);
  throw unknown("command", first, [...NAMES, "--version"]);
}

await main(Deno.args).catch((error) => fail(error, "pogruzka:", FAILURE));
