/// <reference lib="dom" />
/** The report's table of tests. The address holds its filters and its order. */
import { address, type Fields, rewriteAddress, stepTo } from "../page/address.ts";
import { element, make } from "../page/dom.ts";
import { markCause } from "./causes.ts";
import { type Column, LOST, NONE } from "./columns.ts";
import { choicesOf, filtered, FILTERS, type Filters, isMinor, sorted } from "./filters.ts";
import type { Line } from "./lines.ts";

/** A heading may take several lines from this many characters on. */
const WRAPPED = 10;

/** A click on a cause brings so many rows into the window. */
const REVEALED = 5;

/** Each filter has a control with the id `filter-NAME`. */
function controlOf(filter: string): HTMLInputElement {
  return element(`filter-${filter}`);
}

/** A column's name in the address. The solver's own may have the title of another. */
function keyOf({ title, className }: Column): string {
  return className === "own" ? `data.${title}` : title;
}

/** A test's row, and below it its message if it fails. */
function rowsOf(line: Line, columns: Column[]): HTMLElement[] {
  const cells = columns.map(({ show, value, className = "" }) =>
    make("td", { className }, show?.(line) ?? String(value(line) ?? NONE))
  );
  const row = make("tr", {}, ...cells);
  row.onclick = ({ target }) => {
    // A drag that selects some figures ends in a click too.
    const isSelecting = !getSelection()!.isCollapsed && getSelection()!.containsNode(row, true);
    if (!isSelecting && !(target as Element).matches("a, button")) stepTo(line.place);
  };
  if (line.last.T !== null) return [row];
  // The message takes no click, so that it can be selected in every way.
  const message = make("td", {}, make("p", {}, line.last.message));
  message.colSpan = columns.length;
  return [row, make("tr", { className: "message" }, message)];
}

export class Table {
  private readonly rows: Map<Line, HTMLElement[]>;
  private readonly heads: HTMLElement[];
  private readonly body = make("tbody", {});

  /** `lines` are in the order that holds until a heading is clicked. `names` are the solver's own. */
  constructor(
    private readonly columns: Column[],
    private readonly lines: Line[],
    private readonly names: readonly string[],
  ) {
    this.rows = new Map(lines.map((line) => [line, rowsOf(line, columns)]));
    this.heads = columns.map((column) => {
      const { title, className = "", descends = false } = column;
      const head = make(
        "th",
        { className },
        make("button", { className: title.length < WRAPPED ? "short" : "" }, title),
      );
      head.onclick = () => {
        const isDown = head.ariaSort ? head.ariaSort === "ascending" : descends;
        this.choose({ sort: keyOf(column), order: isDown ? "down" : "up" });
      };
      return head;
    });
    element("tests").replaceChildren(make("thead", {}, make("tr", {}, ...this.heads)), this.body);
    element("unsort").onclick = () => this.choose({ sort: "", order: "" });
    for (const [name, choices] of Object.entries(choicesOf(lines))) {
      controlOf(name).append(...choices.map(([value, text]) => new Option(text, value)));
    }
    for (const name of FILTERS) {
      controlOf(name).oninput = () => this.choose({ [name]: controlOf(name).value });
    }
  }

  /** Shows what the address asks for. A choice that this report does not have is ignored. */
  readAddress(): void {
    const { columns, lines, heads, body } = this;
    const fields = address();
    const filters = Object.fromEntries(FILTERS.map((name) => {
      const control = controlOf(name);
      const value = fields.get(name) ?? "";
      if (control.value !== value) control.value = value;
      if (control.value === "") control.value = ""; // A list then shows its first choice.
      return [name, control.value];
    })) as Filters;
    markCause(filters.cause, fields.get("causes") === "all");
    const chosen = columns.find((column) => keyOf(column) === fields.get("sort"));
    const column = chosen ?? columns.find((one) => one === LOST);
    const descends = chosen === undefined || fields.get("order") === "down";
    element("unsort").hidden = chosen === undefined;
    heads.forEach((head, i) => {
      const order = descends ? "descending" : "ascending";
      head.ariaSort = columns[i] === column ? order : null;
    });
    const shown = filtered(lines, filters, this.names);
    body.replaceChildren();
    for (const line of column ? sorted(shown, column.value, descends) : shown) {
      body.append(...this.rows.get(line)!);
    }
    const minor = isMinor(lines, filters.cause) ? "; this is no test's largest cause" : "";
    element("shown").textContent = `${shown.length} of ${lines.length} rows${minor}`;
  }

  /** Scrolls as far as it takes to show the first rows. */
  reveal(): void {
    const last = [...this.body.children].slice(0, REVEALED).at(-1);
    (last ?? element("filters")).scrollIntoView({ block: "nearest" });
  }

  /** Puts the keyboard on a line's link. */
  focus(line: Line): void {
    this.rows.get(line)![0].querySelector("a")!.focus({ preventScroll: true });
  }

  choose(choices: Fields): void {
    rewriteAddress(choices);
    this.readAddress();
  }
}
