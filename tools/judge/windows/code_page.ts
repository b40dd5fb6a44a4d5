/** Turns a solver's error text from the machine's code pages into UTF-8. */
import { Buffer, isAscii, isUtf8 } from "node:buffer";
import { kernel, textFrom } from "./calls.ts";

/** Python and Java write in the first, cmd.exe in the second: in Russia, 1251 and 866. */
const CP_ACP = 0;
const CP_OEMCP = 1;

function decode(line: Uint8Array<ArrayBuffer>, page: number): string {
  return textFrom(
    (into) => kernel.MultiByteToWideChar(page, 0, line, line.length, into, into.length),
    line.length,
  );
}

/** The wrong page turns letters into signs, or at best into capitals among small letters. */
function oddities(text: string): number {
  return text.match(/[^\p{L}\p{ASCII}]|\p{Ll}\p{Lu}/gu)?.length ?? 0;
}

function recodeLine(line: Uint8Array<ArrayBuffer>): Uint8Array {
  if (isAscii(line)) return line;
  const [ansi, oem] = [decode(line, CP_ACP), decode(line, CP_OEMCP)];
  // Short words of page 866, such as "шаг", happen to be sound UTF-8 too.
  if (isUtf8(line) && /[^\p{Ll}\p{ASCII}]/u.test(oem)) return line;
  return Buffer.from(oddities(oem) < oddities(ansi) ? oem : ansi);
}

/** Each line is taken by itself, since a launcher and its child may differ. */
export function recode(bytes: Uint8Array): Uint8Array {
  if (isAscii(bytes)) return bytes;
  const lines = Buffer.from(bytes).toString("latin1").split(/(?<=\n)/);
  return Buffer.concat(lines.map((line) => recodeLine(Buffer.from(line, "latin1"))));
}
