/// <reference lib="dom" />
/** Shows a solver's standard error over the report. */
import { plain } from "../../common/text.ts";
import { element } from "../page/dom.ts";
import { unpack } from "../page/packed.ts";

export async function showErrors(title: string, packed: string): Promise<void> {
  element("errors-title").textContent = title;
  element("errors-text").textContent = plain(new TextDecoder().decode(await unpack(packed)));
  element<HTMLDialogElement>("errors").showModal();
}
