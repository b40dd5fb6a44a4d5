/** Draws the pictures of the README and the docs from real plans. */
import { fileURLToPath } from "node:url";
import { writeWhole } from "../common/files.ts";
import { note, runCommand } from "../common/cli.ts";
import { withTab } from "./pages.ts";

const help = `Usage: deno task pictures

Solves some tests, opens their pages in Chromium, and saves docs/*.png.

Example: deno task pictures && git diff --stat docs
`;

/** Each picture's file, and the test, tick, layer and part of the page that it shows. */
const PICTURES = [
  { file: "conveyor", test: 55, tick: 400, layer: "lanes", part: "body" },
  { file: "lanes", test: 58, tick: 900, layer: "lanes", part: "#floor" },
  { file: "shares", test: 80, tick: 600, layer: "shares", part: "#floor" },
  { file: "batches", test: 60, tick: 0, layer: "boxes", part: "#timeline" },
];

await runCommand(
  { prefix: "pictures:", help, options: {}, maxArguments: 0, failure: 1 },
  async () => {
    await withTab(async (tab, addressOf) => {
      for (const { file, test, tick, layer, part } of PICTURES) {
        await tab.goto(`${await addressOf(test)}#tick=${tick}`);
        await tab.selectOption("#layer", layer);
        const path = fileURLToPath(new URL(`../../docs/${file}.png`, import.meta.url));
        writeWhole(path, await tab.locator(part).screenshot());
        note(`docs/${file}.png: test ${test}, tick ${tick}`);
      }
    });
    return 0;
  },
);
