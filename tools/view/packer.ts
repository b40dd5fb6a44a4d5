/** Decides what goes into a page. All users' text and all plans pass through here. */
import type { ValidPlan } from "../../lib/explain/valid_plan.ts";
import { decidersOf, type Owner, type Standing } from "../../lib/standing.ts";
import { note } from "../common/cli.ts";
import { showPath } from "../common/files.ts";
import { counted } from "../common/table.ts";
import { plain } from "../common/text.ts";
import { essenceOf } from "../store/essence.ts";
import { writePage } from "./build.ts";
import type { PageData, PlanRef, ReplayData } from "./data.ts";
import { commandWithoutPaths, fileNameOf, withoutPaths, withoutPathWords } from "./paths.ts";
import { Shelf } from "./shelf.ts";

export const OWN_FLAG = {
  type: "boolean",
  help: "for sharing: leave out solve.ts, all other plans, standard errors and paths",
} as const;

/** Of a long standard error, a page has so many bytes of the start, and of the end. */
const STDERR_EDGE = 16 * 1024;

/** The plans to measure against may take as much room as all else, and at least this much. */
const LEAST_ROOM = 1024 * 1024;

function excerptOf(stderr: Uint8Array): Uint8Array {
  const cut = stderr.length - 2 * STDERR_EDGE;
  if (cut <= 0) return stderr;
  const gap = new TextEncoder().encode(`\n[${cut} more bytes are in the saved .err file]\n`);
  return Uint8Array.from([
    ...stderr.subarray(0, STDERR_EDGE),
    ...gap,
    ...stderr.subarray(-STDERR_EDGE),
  ]);
}

/** The plans of some owners in words, such as "3 records, 1 plan of other runs". */
function describePlans(owners: readonly Owner[]): string[] {
  const count = (...kinds: Owner["kind"][]): number =>
    owners.filter(({ kind }) => kinds.includes(kind)).length;
  const [records, rivals, runs] = [count("record"), count("rival"), count("run", "pruned")];
  return [
    ...records > 0 ? [counted(records, "record")] : [],
    ...rivals > 0 ? [`${counted(rivals, "plan")} of solve.ts`] : [],
    ...runs > 0 ? [`${counted(runs, "plan")} of other runs`] : [],
  ];
}

export class Packer {
  private readonly shelf = new Shelf();
  /** The owners of the plans that the user did not name. */
  private readonly extras: Owner[] = [];
  private leftOut = 0;
  private hasErrors = false;
  private roomForExtras?: number;

  /** A page that `isForSharing` holds the named plans, and no other plan, no solver and no path. */
  constructor(readonly isForSharing = false) {}

  get packed(): string[] {
    return this.shelf.packed;
  }

  /** A text of the user's or of a solver's, as the page may have it. */
  text(text: string): string {
    return this.isForSharing ? withoutPaths(plain(text)) : plain(text);
  }

  /** The same for a command, in which any word with a slash is a path. */
  command(command: string): string {
    return this.isForSharing ? commandWithoutPaths(plain(command)) : plain(command);
  }

  /** The same for a text that is one path, whatever spaces it has. */
  path(path: string): string {
    return this.isForSharing ? fileNameOf(plain(path)) : plain(path);
  }

  /** Packs a plan that the user has named. */
  plan(bytes: Uint8Array | undefined): PlanRef["text"] {
    if (bytes === undefined) return "missing";
    const place = this.shelf.add(this.isForSharing ? withoutPathWords(bytes) : bytes);
    if (place === undefined) this.leftOut++;
    return place ?? "no room";
  }

  /** Packs a standard error. It may quote the solver's source, so a page for sharing has none. */
  stderr(bytes: Uint8Array): number | null {
    if (this.isForSharing || bytes.length === 0) return null;
    const place = this.shelf.add(excerptOf(bytes));
    if (place === undefined) this.leftOut++;
    else this.hasErrors = true;
    return place ?? null;
  }

  /**
   * Packs the candidates that decide a standing. The best plan has its ledger, and also its text if
   * that `isWanted` and the page may hold it. These come after all else.
   */
  standing(input: string, standing: Standing<ValidPlan>, isWanted = true): ReplayData["known"] {
    return decidersOf(standing).map(({ plan, ...candidate }) => {
      if (plan === undefined) return candidate;
      const bytes = isWanted && !this.isForSharing ? plan.bytesOf?.() : undefined;
      const essence = bytes && essenceOf({ input, bound: standing.bound }, bytes);
      const text = essence && this.extra(candidate.owner, essence);
      return { ...candidate, plan: { ledger: plan.ledger, text } };
    });
  }

  /** Packs one plan to measure against, if there is room. */
  extra(owner: Owner, bytes: Uint8Array): number | undefined {
    const { size } = this.shelf;
    this.roomForExtras ??= size + Math.max(size, LEAST_ROOM);
    const place = this.shelf.add(bytes, this.roomForExtras);
    if (this.shelf.size > size) this.extras.push(owner);
    return place;
  }

  /** Writes the page, and says what else is in it. `command` is the one that takes `--own`. */
  async write(path: string, page: PageData, command: string): Promise<void> {
    await writePage(path, page, this.isForSharing);
    if (this.leftOut > 0) {
      note(`the page had no room for ${this.leftOut} of its plans and standard errors`);
    }
    const rest = [
      "solve.ts",
      ...page.standings ? ["the inputs", "every team's plans"] : [],
      ...describePlans(this.extras),
      ...this.hasErrors ? ["standard errors"] : [],
    ].join(", ");
    const warning = ` (it also holds ${rest} and your paths; "${command} --own" leaves them out)`;
    note(`page: ${showPath(path)}${this.isForSharing ? "" : warning}`);
  }
}
