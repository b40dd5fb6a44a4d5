/// <reference lib="dom" />
/** Links from the report to its replays. */
import { addressWith } from "../page/address.ts";
import { make } from "../page/dom.ts";
import type { Line } from "./lines.ts";

/** The address of a line's replay. It keeps the report's filters and order for the way back. */
function addressOf({ place }: Line): string {
  return addressWith(place);
}

/** A link to a line's replay, which takes up the present filters whenever it is about to be used. */
export function linkTo(line: Line, ...children: string[]): HTMLAnchorElement {
  const link = make("a", { href: addressOf(line) }, ...children);
  link.onpointerenter = link.onfocus = link.onclick = () => void (link.href = addressOf(line));
  return link;
}
