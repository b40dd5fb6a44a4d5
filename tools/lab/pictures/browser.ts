/** Starts the system's Chromium, for tests, benchmarks and pictures. */
import type { Browser } from "playwright-core";
import { InputError } from "../../../solve.ts";
import { findProgram } from "../../judge/command.ts";

/** Chromium's own calls home, which a page from disk has no use for. */
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];

/** The browser that CHROMIUM names, or the first on the PATH. */
export function findChromium(): string | undefined {
  const chosen = Deno.env.get("CHROMIUM");
  const names = chosen ? [chosen] : ["chromium", "chromium-browser", "google-chrome"];
  return names.map((name) => findProgram(name)).find(Boolean);
}

/** Starts it without a window. */
export async function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new InputError("no Chromium on the PATH; install it or set CHROMIUM");
  const { chromium } = await import("playwright-core");
  // Playwright would lift the limit on changes of the address, which users' browsers have.
  const ignoreDefaultArgs = ["--disable-ipc-flooding-protection"];
  return await chromium.launch({ executablePath, args: QUIET, ignoreDefaultArgs });
}
