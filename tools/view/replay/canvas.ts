/// <reference lib="dom" />
/** What all canvases share: sharp pixels, colours and text. */

const COLOURS = [
  "page",
  "floor",
  "grid",
  "ink",
  "faint",
  "portal",
  "box",
  "entry",
  "exit",
  "inside",
  "fault",
  "wait",
  "busy",
  "first",
  "second",
] as const;

/** The colours of page.css, for the light or the dark scheme. */
export type Palette = Record<typeof COLOURS[number], string>;

/** A canvas that is ready to draw on, measured in CSS pixels. */
export interface Surface {
  readonly pen: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  readonly palette: Palette;
}

/** The golden angle, which keeps the hues of nearby numbers far apart. */
const HUE_STEP = 137.508;

/** The colour of a portal's share; black text reads on it. */
export function colourOf(index: number): string {
  return `hsl(${(200 + index * HUE_STEP) % 360} 80% 65%)`;
}

/** Sizes a canvas to its box on this screen, and clears it. */
export function prepare(canvas: HTMLCanvasElement): Surface {
  const { clientWidth: width, clientHeight: height } = canvas;
  const style = getComputedStyle(canvas);
  const palette = Object.fromEntries(
    COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`)]),
  ) as Palette;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d", { willReadFrequently: true })!;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.fillStyle = palette.page;
  pen.fillRect(0, 0, width, height);
  pen.textBaseline = "middle";
  return { pen, width, height, palette };
}

/** Sets the colour, size and alignment of the text that follows. */
export function setText(
  pen: CanvasRenderingContext2D,
  colour: string,
  size: number,
  align: CanvasTextAlign,
): void {
  pen.fillStyle = colour;
  pen.font = `${size}px system-ui, sans-serif`;
  pen.textAlign = align;
}
