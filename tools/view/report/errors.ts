/// <reference lib="dom" />
/** Shows a solver's standard error over the report. */
import { element } from "../page/dom.ts";
import { unpackText } from "../page/packed.ts";

export async function showErrors(title: string, packed: string): Promise<void> {
  const text = await unpackText(packed);
  if (element("report").hidden) return; // The user has gone on meanwhile.
  element("errors-title").textContent = title;
  element("errors-text").textContent = text;
  element<HTMLDialogElement>("errors").showModal();
  element("errors-text").scrollTo(0, 0);
}

/** An open dialog takes all clicks, even when its part of the page is hidden. */
export function closeErrors(): void {
  element<HTMLDialogElement>("errors").close();
}
