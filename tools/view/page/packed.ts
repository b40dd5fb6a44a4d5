/// <reference lib="dom" />
/** Unpacks one of the texts that were packed into the page. */
import { plain } from "../../common/text.ts";

export async function unpack(packed: string): Promise<Uint8Array> {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** A packed standard error, as lines of plain text. */
export async function unpackText(packed: string): Promise<string> {
  return plain(new TextDecoder().decode(await unpack(packed))).replace(/\r\n?/g, "\n");
}
