/// <reference lib="dom" />
/** What the router needs of a view that leads to replays: a report, or the standings. */
import type { ReplayData } from "../data.ts";
import type { Place } from "../report/places.ts";

export interface Overview {
  readonly root: HTMLElement;
  readonly title: string;
  /** By replay: its name in the address. */
  readonly places: readonly Place[];
  /** Whether a lone plan gets a shorter one beside it without being asked. */
  readonly isPairing: boolean;
  replayAt(index: number): ReplayData;
  /** Says that it has no replay of a test of this name. */
  describeMissing(name: string): string;
  /** Puts the keyboard on the link to a replay. */
  focus(index: number): void;
  /** Shows the choices that the address holds. */
  readAddress?(): void;
  /** Ends whatever would outlast it when it is hidden. */
  leave?(): void;
}
