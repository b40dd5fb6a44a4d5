/// <reference lib="dom" />
/** The columns of the report's table: what each shows, and what it sorts by. */
import { type Cause, CAUSES } from "../../../lib/explain/causes.ts";
import { fixed, signed } from "../../common/table.ts";
import { formatBest, formatLost, formatPoints } from "../../results/words.ts";
import type { Attempt, ReportData } from "../data.ts";
import { make } from "../page/dom.ts";
import { VERDICTS } from "../verdicts.ts";
import { showErrors } from "./errors.ts";
import type { SortKey } from "./filters.ts";
import type { Line } from "./lines.ts";
import { linkTo } from "./links.ts";
import { numberOf, unitOf, valueOf } from "./values.ts";

export interface Column {
  readonly title: string;
  /** What to sort by. */
  readonly value: (line: Line) => SortKey;
  /** What to show, if not the value. */
  readonly show?: (line: Line) => Node | string;
  /** Whether the first click puts the largest first. */
  readonly descends?: boolean;
  /** `minor` if a narrow window leaves it out, and `own` for the solver's numbers. */
  readonly className?: "minor" | "own" | "cause" | "errors";
}

export const NONE = "–";

/** A time or a memory is marked from this part of its limit on. */
const NEAR_LIMIT = 0.8;

export const LOST: Column = {
  title: "points lost",
  value: ({ last }) => last.lost,
  show: ({ last }) => formatLost(last),
  descends: true,
};

const POINTS: Column = {
  title: "points",
  value: ({ last }) => last.points,
  show: ({ last }) => formatPoints(last),
  descends: true,
  className: "minor",
};

/** A test's largest cause. All of them show where the pointer rests. */
const CAUSE: Column = {
  title: "cause",
  value: ({ last }) => last.cause && CAUSES[last.cause],
  show: (line) => {
    const all = Object.entries(line.last.losses).sort(([, a], [, b]) => b - a)
      .map(([cause, points]) => `${fixed(points, 3)} ${CAUSES[cause as Cause]}`);
    const [now, before] = [line.last, line.attempts[0]].map(({ cause }) =>
      cause ? CAUSES[cause] : NONE
    );
    const was = before === now
      ? []
      : [make("small", { className: "faint" }, ` was ${before === NONE ? "none" : before}`)];
    return make("span", { title: all.join("\n") }, now, ...was);
  },
  className: "cause",
};

/** Unchanged rows go last, either way. */
function changeColumn({ runs }: ReportData): Column {
  const show = ({ row: { change, attempts } }: Line): Node => {
    if (change === null) {
      return make(
        "span",
        { className: "faint" },
        `run ${runs[attempts.findIndex(Boolean)].run} only`,
      );
    }
    const className = ["loss", "", "gain"][Math.sign(change.gain) + 1];
    return make("span", { className }, change.gain === 0 ? "0" : signed(change.gain, 4));
  };
  return {
    title: "change",
    value: ({ row: { change } }) => change?.isChanged ? change.gain : null,
    show,
  };
}

/** A value of each run that has the test, or just one if they are equal. */
function eachRun({ attempts }: Line, text: (attempt: Attempt) => string): string {
  return [...new Set(attempts.map(text))].join(" → ");
}

/** Red for a test that fails now, and green for one that failed before. */
function verdicts(line: Line): Node {
  const hasFailed = line.attempts.some(({ T }) => T === null);
  const className = line.last.T === null ? "fault" : hasFailed ? "gain" : "";
  const title = eachRun(line, ({ verdict }) => VERDICTS[verdict]);
  return make("span", { className, title }, eachRun(line, ({ verdict }) => verdict));
}

function usageColumn({ runs }: ReportData, key: "time" | "memory"): Column {
  const [unit, decimals] = key === "time" ? ["s", 2] : ["MB", 0];
  const show = ({ row, last }: Line): Node | string => {
    const limit = runs[row.attempts.lastIndexOf(last)].limits[key];
    const used = last[key];
    if (used === null) return NONE;
    if (used < NEAR_LIMIT * limit) return used.toFixed(decimals);
    const title = `The limit is ${limit} ${unit}.`;
    return make("span", { className: "near", title }, `! ${used.toFixed(decimals)}`);
  };
  return { title: `${key}, ${unit}`, value: ({ last }) => last[key], show, descends: true };
}

function dataColumn({ rows }: ReportData, name: string): Column {
  const unit = unitOf(rows, name);
  return {
    title: name,
    value: ({ last }) => numberOf(valueOf(last, name), unit) ?? valueOf(last, name),
    show: (line) => eachRun(line, (attempt) => String(valueOf(attempt, name) ?? NONE)),
    className: "own",
  };
}

function errorColumn({ runs }: ReportData, packed: readonly string[]): Column {
  const show = ({ row, name }: Line): Node =>
    make(
      "span",
      {},
      ...row.attempts.flatMap((attempt, i) => {
        if (!attempt || attempt.stderr === null) return [];
        const title = `Standard error of ${name}, run ${runs[i].run}`;
        const button = make("button", { title }, runs.length > 1 ? `run ${runs[i].run}` : "show");
        button.onclick = () => showErrors(title, packed[attempt.stderr!]);
        return [button];
      }),
    );
  const value = ({ last }: Line): SortKey => last.stderr === null ? null : 1;
  return { title: "stderr", value, show, className: "errors" };
}

export function columnsOf(report: ReportData, packed: readonly string[]): Column[] {
  const { runs, rows, names } = report;
  const hasSeeds = new Set(rows.map(({ seed }) => seed)).size > 1;
  const hasErrors = rows.some(({ attempts }) => attempts.some((one) => one && one.stderr !== null));
  return [
    {
      title: "test",
      value: ({ row }) => row.test,
      show: (line) => linkTo(line, line.row.test),
    },
    ...hasSeeds ? [{ title: "seed", value: ({ row }: Line) => row.seed }] : [],
    {
      title: "size",
      value: ({ problem }) => problem.rows * problem.columns,
      show: ({ problem }) => `${problem.rows} × ${problem.columns}`,
      className: "minor",
    },
    { title: "K", value: ({ problem }) => problem.shuttles, className: "minor" },
    { title: "P", value: ({ problem }) => problem.portals.length, className: "minor" },
    { title: "group", value: ({ row }) => row.group, className: "minor" },
    { title: "verdict", value: ({ last }) => last.verdict, show: verdicts, descends: true },
    ...runs.map(({ run }, i) => ({
      title: runs.length === 1 ? "T" : `T, run ${run}`,
      value: ({ row }: Line) => row.attempts[i]?.T ?? null,
    })),
    {
      title: "best known",
      value: ({ last }) => last.best,
      show: ({ row, last: { best } }) => best === null ? NONE : formatBest(best, row.isRivalled),
      className: "minor",
    },
    { title: "bound", value: ({ row }) => row.bound, className: "minor" },
    POINTS,
    ...runs.length === 2
      ? [{ ...LOST, className: "minor" as const }, changeColumn(report)]
      : [LOST],
    CAUSE,
    usageColumn(report, "time"),
    usageColumn(report, "memory"),
    ...names.map((name) => dataColumn(report, name)),
    ...hasErrors ? [errorColumn(report, packed)] : [],
  ];
}
