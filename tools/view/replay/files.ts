/// <reference lib="dom" />
/** Loads what is dropped, pasted or opened. A load succeeds whole, or changes nothing. */
import { check } from "../../../lib/checker.ts";
import { MAX_PLAN_BYTES } from "../../../lib/plan_reader.ts";
import { InputError } from "../../../solve.ts";
import { element } from "../page/dom.ts";
import { showNotice } from "../page/notice.ts";
import type { Page } from "./page.ts";
import { type Input, type NamedText, piecesOf } from "./pieces.ts";
import { emptyShow, rivalScene, type Show, withFiles } from "./show.ts";

async function read(file: File): Promise<NamedText> {
  try {
    const bytes = new Uint8Array(await file.slice(0, MAX_PLAN_BYTES + 1).arrayBuffer());
    return { name: file.name, bytes };
  } catch {
    throw new InputError(`${file.name}: it cannot be read; a folder, perhaps`);
  }
}

/** Of several loads, the last one that is sound wins, whichever is ready first. */
class Loader {
  /** The numbers of the last load that began, and of the last that was found sound. */
  private begun = 0;
  private taken = 0;
  /** An input that came alone, and is not yet on screen. */
  private solving?: Input;

  constructor(private readonly page: Page, private readonly signal: AbortSignal) {}

  async load(files: readonly File[]): Promise<void> {
    if (files.length === 0) return;
    const number = ++this.begun;
    try {
      const sources = await Promise.all(files.map(read));
      if (this.signal.aborted || number < this.taken) return;
      const { input, plans } = piecesOf(sources, this.page.problem);
      if (plans.length === 0) return await this.solve(input!, number);
      const own = input ?? this.awaited(plans);
      this.taken = number;
      this.solving = undefined;
      this.show(withFiles(own ? emptyShow(own) : this.page.shown, plans));
      await this.page.consult();
    } catch (error) {
      if (!this.signal.aborted) showNotice((error as Error).message);
    }
  }

  /** The input that is being solved, if the plans have evidently come for that one. */
  private awaited(plans: readonly NamedText[]): Input | undefined {
    const { solving } = this;
    return solving && plans.some(({ bytes }) => check(solving.problem, bytes).ok)
      ? solving
      : undefined;
  }

  private async solve(input: Input, number: number): Promise<void> {
    const { solver } = this.page;
    if (solver === undefined) {
      throw new InputError(`${input.name}: this page has no solver; give the input with a plan`);
    }
    this.taken = number;
    this.solving = input;
    showNotice("");
    await this.page.work.run(`solve.ts is solving ${input.name}…`, async (signal) => {
      const scene = rivalScene(input.problem, await solver(input.problem, signal));
      this.show({ ...emptyShow(input), scenes: [scene] });
    });
    if (this.taken === number) this.solving = undefined;
  }

  private show(show: Show): void {
    showNotice("");
    this.page.show(show);
    this.page.mark({ beside: "", files: "loaded" });
    this.page.player.rewind();
  }
}

/** The files of a drop or a paste, or else its text as a file of this name. */
function filesIn(data: DataTransfer | null, name: string): File[] {
  if (data?.files.length) return [...data.files];
  const text = data?.getData("text");
  return text ? [new File([text], name)] : [];
}

/** Lets the replay take files and text, until `signal` ends that. */
export function connectFiles(page: Page, signal: AbortSignal): void {
  const loader = new Loader(page, signal);
  let isOwnDrag = false;
  addEventListener("dragstart", () => isOwnDrag = true, { signal });
  addEventListener("dragend", () => isOwnDrag = false, { signal });
  addEventListener("dragover", (event) => event.preventDefault(), { signal });
  addEventListener("drop", (event) => {
    event.preventDefault();
    if (isOwnDrag) showNotice("dragged text: the page's own words are neither an input nor a plan");
    else loader.load(filesIn(event.dataTransfer, "dropped text"));
  }, { signal });
  document.addEventListener("paste", (event) => {
    event.preventDefault();
    loader.load(filesIn(event.clipboardData, "pasted text"));
  }, { signal });
  const picker = element<HTMLInputElement>("files");
  element("open").onclick = () => picker.click();
  picker.onchange = () => {
    loader.load([...picker.files!]);
    picker.value = ""; // So that the same file can be opened again.
  };
}
