/** The stretch of ticks that the timeline and its slider show. */

/** The fewest ticks that a zoom leaves in view. */
const LEAST_TICKS = 20;

/** A window on the ticks from 0 to `span`. */
export class Axis {
  /** With fractions, so that many small steps of a pinch add up. */
  private start = 0;
  private length: number;

  constructor(readonly span: number) {
    this.length = span;
  }

  /** The first and the last tick in view. */
  get from(): number {
    return Math.round(this.start);
  }

  get to(): number {
    return Math.min(this.span, this.from + Math.round(this.length));
  }

  /** Zooms, and keeps `tick` where it is. */
  zoomBy(factor: number, tick: number): void {
    const length = Math.min(this.span, Math.max(LEAST_TICKS, this.length / factor));
    const start = tick - (tick - this.start) * length / this.length;
    this.length = length;
    this.moveTo(start);
  }

  /** Centres a time that is out of view. */
  reveal(time: number): void {
    if (time < this.from || time > this.to) this.moveTo(time - this.length / 2);
  }

  fit(): void {
    this.start = 0;
    this.length = this.span;
  }

  private moveTo(start: number): void {
    this.start = Math.max(0, Math.min(this.span - this.length, start));
  }
}
