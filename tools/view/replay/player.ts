/// <reference lib="dom" />
/** The clock of the page: the tick, play and pause, and the address. */
import { address, memo, rewriteAddress } from "../page/address.ts";

/** The longest frame that play makes up for, as after a hidden tab. */
const MAX_FRAME_SECONDS = 0.1;

function tickInAddress(): number | undefined {
  const tick = Number(address().get("tick") ?? NaN);
  return Number.isNaN(tick) ? undefined : Math.trunc(tick);
}

/** Keeps a time between 0 and `last`, and calls `onChange` when it moves. */
export class Player {
  /** The tick, with a fraction during play. */
  time = 0;
  last = 0;
  /** The tick of an invalid plan's fault. */
  fault?: number;
  /** Ticks per second. */
  speed = 1;
  private frame?: number;

  constructor(private readonly onChange: () => void) {}

  get playing(): boolean {
    return this.frame !== undefined;
  }

  /** The tick that the picture shows, or is gliding toward. */
  get tick(): number {
    return Math.ceil(this.time);
  }

  /** Goes to the tick of the address, or else to where the plan opens. */
  start(): void {
    const tick = tickInAddress();
    // The page may have been written again since, with a plan that fails elsewhere or not at all.
    const { fault } = "fault" in memo() ? memo() : this;
    const isStale = fault !== this.fault && (this.fault !== undefined || tick === fault);
    if (tick === undefined || isStale) this.rewind();
    else this.seek(tick);
  }

  /** Goes to the fault, or else to tick 0. That is not the user's choice, so the address has none. */
  rewind(): void {
    this.stop();
    this.time = this.fault ?? 0;
    this.onChange();
    rewriteAddress({ tick: "" });
  }

  /** Follows an edit of the address. Without a tick it names the place where the plan opens. */
  readAddress(): void {
    if (address().has("tick")) this.seek(tickInAddress() ?? this.tick);
    else this.rewind();
  }

  /** Stops the clock, and leaves the address alone. */
  stop(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
  }

  /** Pauses on a tick, clamped to the plan. */
  seek(tick: number): void {
    this.stop();
    this.moveTo(tick);
  }

  /** Plays or pauses. From the end it plays again from the start. */
  toggle(): void {
    if (this.playing) return this.seek(this.tick);
    if (this.time === this.last) this.time = 0;
    let before: number | undefined;
    const advance = (now: number): void => {
      const seconds = Math.min(MAX_FRAME_SECONDS, (now - (before ?? now)) / 1000);
      const time = this.time + seconds * this.speed;
      before = now;
      if (time >= this.last) return this.seek(this.last);
      this.frame = requestAnimationFrame(advance);
      this.moveTo(time);
    };
    this.frame = requestAnimationFrame(advance);
    this.onChange();
  }

  private moveTo(time: number): void {
    this.time = Math.max(0, Math.min(this.last, time));
    this.onChange();
    rewriteAddress({ tick: String(this.tick) }, { fault: this.fault });
  }
}
