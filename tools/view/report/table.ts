/// <reference lib="dom" />
/** The report's table of tests. The address holds its filters and its order. */
import { address, element, make } from "../page/dom.ts";
import { type Column, LOST, NONE } from "./columns.ts";
import { choicesOf, filtered, sorted } from "./filters.ts";
import type { Line } from "./lines.ts";

/** The filters' fields in the address. Each has a control with the id `filter-NAME`. */
const FILTERS = ["verdict", "group", "text"] as const;

function controlOf(filter: typeof FILTERS[number]): HTMLInputElement {
  return element(`filter-${filter}`);
}

/** A column's name in the address. The solver's own may have the title of another. */
function keyOf({ title, className }: Column): string {
  return className === "own" ? `data.${title}` : title;
}

/** A test's row, and below it the cause if it fails. */
function rowsOf(line: Line, columns: Column[]): HTMLElement[] {
  const cells = columns.map(({ show, value, className = "" }) =>
    make("td", { className }, show?.(line) ?? String(value(line) ?? NONE))
  );
  const rows = [make("tr", {}, ...cells)];
  if (line.last.T === null) {
    const cause = make("td", {}, make("p", {}, line.last.message));
    cause.colSpan = columns.length;
    rows.push(make("tr", { className: "cause" }, cause));
  }
  for (const row of rows) {
    row.onclick = ({ target }) => {
      if (!(target as Element).matches("a, button")) location.hash = line.href;
    };
  }
  return rows;
}

export class Table {
  private readonly rows: Map<Line, HTMLElement[]>;
  private readonly heads: HTMLElement[];
  private readonly body = make("tbody", {});

  /** `lines` are in the order that holds until a heading is clicked. */
  constructor(private readonly columns: Column[], private readonly lines: Line[]) {
    this.rows = new Map(lines.map((line) => [line, rowsOf(line, columns)]));
    this.heads = columns.map((column) => {
      const { title, className = "", descends = false } = column;
      const head = make("th", { className }, make("button", {}, title));
      head.onclick = () => {
        const isDown = head.ariaSort ? head.ariaSort === "ascending" : descends;
        this.choose({ sort: keyOf(column), order: isDown ? "down" : "up" });
      };
      return head;
    });
    element("tests").replaceChildren(make("thead", {}, make("tr", {}, ...this.heads)), this.body);
    const { verdict, group } = choicesOf(lines);
    controlOf("verdict").append(...verdict.map((name) => new Option(name)));
    controlOf("group").append(...group.map((name) => new Option(name)));
    for (const name of FILTERS) {
      controlOf(name).oninput = () => this.choose({ [name]: controlOf(name).value });
    }
  }

  /** Shows what the address asks for. A choice that this report does not have is ignored. */
  readAddress(): void {
    const { columns, lines, heads, body } = this;
    const fields = address();
    const [verdict, group, text] = FILTERS.map((name) => {
      const control = controlOf(name);
      const value = fields.get(name) ?? "";
      if (control.value !== value) control.value = value;
      if (control.value === "") control.value = ""; // A list then shows its first choice.
      return control.value;
    });
    const chosen = columns.find((column) => keyOf(column) === fields.get("sort"));
    const column = chosen ?? (lines.some(({ row }) => row.change) ? undefined : LOST);
    const descends = chosen === undefined || fields.get("order") === "down";
    heads.forEach((head, i) => {
      const order = descends ? "descending" : "ascending";
      head.ariaSort = columns[i] === column ? order : null;
    });
    const shown = filtered(lines, verdict, group, text);
    body.replaceChildren();
    for (const line of column ? sorted(shown, column.value, descends) : shown) {
      body.append(...this.rows.get(line)!);
    }
    element("shown").textContent = `${shown.length} of ${lines.length} rows`;
  }

  private choose(choices: Record<string, string>): void {
    const fields = address();
    for (const [name, value] of Object.entries(choices)) {
      if (value === "") fields.delete(name);
      else fields.set(name, value);
    }
    history.replaceState(null, "", `#${fields}`);
    this.readAddress();
  }
}
