/** Finds a message box, such as the one at which a debug build of Visual C++ waits after a crash. */
import { type Handle, textFrom, wide } from "./calls.ts";

const USER = {
  FindWindowExW: { parameters: ["u64", "u64", "buffer", "buffer"], result: "u64" },
  GetWindowThreadProcessId: { parameters: ["u64", "buffer"], result: "u32" },
  // Unlike `GetWindowText`, it reads a label of another process, and never waits for it.
  InternalGetWindowText: { parameters: ["u64", "buffer", "i32"], result: "i32" },
  IsWindowVisible: { parameters: ["u64"], result: "i32" },
} as const;

const DESKTOP = 0n;
const DIALOG_CLASS = "#32770";

let library: Deno.DynamicLibrary<typeof USER> | undefined;

/** Loaded only for a solver that stands still. */
function user(): Deno.DynamicLibrary<typeof USER>["symbols"] {
  return (library ??= Deno.dlopen("user32.dll", USER)).symbols;
}

function childrenOf(parent: Handle, kind: string): Handle[] {
  const after = (window: Handle): Handle => user().FindWindowExW(parent, window, wide(kind), null);
  const children: Handle[] = [];
  // Windows that change their order meanwhile could come round again.
  for (let next = after(0n); next !== 0n && !children.includes(next); next = after(next)) {
    children.push(next);
  }
  return children;
}

function ownerOf(window: Handle): number {
  const pid = new Uint32Array(1);
  user().GetWindowThreadProcessId(window, pid);
  return pid[0];
}

function textOf(window: Handle): string {
  return textFrom((into) => user().InternalGetWindowText(window, into, into.length));
}

/** The text of a dialog that one of these processes shows, or else its title. */
export function dialogOf(pids: readonly number[]): string | undefined {
  const dialog = childrenOf(DESKTOP, DIALOG_CLASS)
    .find((window) => pids.includes(ownerOf(window)) && user().IsWindowVisible(window));
  if (dialog === undefined) return undefined;
  return childrenOf(dialog, "Static").map(textOf).join(" ").trim() || textOf(dialog);
}
