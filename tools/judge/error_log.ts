/** A solver's standard error, however long: the data of all of it, and its start and its end. */
import { Buffer } from "node:buffer";
import type { Data } from "../results/result.ts";
import { DataReader, isBreak, lastLineStart, LINE_FEED } from "./data.ts";

/** Of a long stream, the start and the end are kept, this much in all. */
const MAX_BYTES = 1024 * 1024;
const TAIL_BYTES = 64 * 1024;
const HEAD_BYTES = MAX_BYTES - TAIL_BYTES;

/** Of a line that comes in pieces, this much is read for data: far more than a name and a value. */
const MAX_LINE = 16 * 1024;

/** Whether a byte of UTF-8 is the first of its character. */
function startsCharacter(byte: number): boolean {
  return byte < 0x80 || byte >= 0xc0;
}

/** The start of a stream, up to its last line or else its last character, which may be cut. */
function wholeHead(bytes: Uint8Array): Uint8Array {
  const last = bytes.at(-1)! < 0x80 ? bytes.length : bytes.findLastIndex(startsCharacter);
  return bytes.subarray(0, lastLineStart(bytes) || last);
}

/** The end of a stream, from its first whole line or else its first whole character. */
function wholeTail(bytes: Uint8Array): Uint8Array {
  const afterBreak = bytes.subarray(0, -1).findIndex(isBreak) + 1;
  return bytes.subarray(afterBreak || Math.max(0, bytes.findIndex(startsCharacter)));
}

/** Takes a stream chunk by chunk. `recode` turns whole lines into UTF-8. */
export class ErrorLog {
  private size = 0;
  private readonly head: Uint8Array[] = [];
  private tail: Uint8Array = new Uint8Array();
  private openLine = Buffer.alloc(0);
  private readonly reader = new DataReader();
  private readonly decoder = new TextDecoder();

  constructor(private readonly recode = (lines: Uint8Array): Uint8Array => lines) {}

  add(chunk: Uint8Array): void {
    const room = Math.max(0, HEAD_BYTES - this.size);
    this.size += chunk.length;
    if (room > 0) this.head.push(chunk.slice(0, room));
    if (room < chunk.length) {
      this.tail = Buffer.concat([this.tail, chunk.subarray(room)]).subarray(-TAIL_BYTES);
    }
    const unread = Buffer.concat([this.openLine, chunk]);
    const start = lastLineStart(unread);
    this.read(unread.subarray(0, start));
    this.openLine = unread.subarray(start, start + MAX_LINE);
  }

  /**
   * Ends the stream, and gives its data and the text to keep. Unless the stream `isWhole`, a last
   * line without an end may be half written, and gives no data.
   */
  end(isWhole = true): { data: Data; text: Uint8Array } {
    if (isWhole) this.read(this.openLine);
    return { data: this.reader.data, text: this.recode(this.kept()) };
  }

  private read(lines: Buffer): void {
    if (lines.includes("DATA")) this.reader.read(this.decoder.decode(this.recode(lines)));
  }

  /** A cut falls between lines where it can, since half a line may read as another number. */
  private kept(): Uint8Array {
    if (this.size <= MAX_BYTES) return Buffer.concat([...this.head, this.tail]);
    const head = wholeHead(Buffer.concat(this.head));
    const tail = wholeTail(this.tail);
    const mark = `[pogruzka cut ${this.size - head.length - tail.length} bytes here]\n`;
    const ownLine = head.at(-1) === LINE_FEED ? mark : `\n${mark}`;
    return Buffer.concat([head, Buffer.from(ownLine), tail]);
  }
}
