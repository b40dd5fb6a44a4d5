/** The calls to Windows that Deno lacks. Structures are laid out for 64 bits. */

/** A HANDLE or an HWND; 0 is none. */
export type Handle = bigint;

const KERNEL = {
  AssignProcessToJobObject: { parameters: ["u64", "u64"], result: "i32" },
  CloseHandle: { parameters: ["u64"], result: "i32" },
  CreateFileW: {
    parameters: ["buffer", "u32", "u32", "buffer", "u32", "u32", "u64"],
    result: "u64",
  },
  CreateJobObjectW: { parameters: ["buffer", "buffer"], result: "u64" },
  CreatePipe: { parameters: ["buffer", "buffer", "buffer", "u32"], result: "i32" },
  CreateProcessW: {
    parameters: [
      ...["buffer", "buffer", "buffer", "buffer", "i32"] as const,
      ...["u32", "buffer", "buffer", "buffer", "buffer"] as const,
    ],
    result: "i32",
  },
  CreateToolhelp32Snapshot: { parameters: ["u32", "u32"], result: "u64" },
  FormatMessageW: {
    parameters: ["u32", "buffer", "u32", "u32", "buffer", "u32", "buffer"],
    result: "u32",
  },
  GetExitCodeProcess: { parameters: ["u64", "buffer"], result: "i32" },
  GetLastError: { parameters: [], result: "u32" },
  GetProcessTimes: { parameters: ["u64", "buffer", "buffer", "buffer", "buffer"], result: "i32" },
  GetThreadTimes: { parameters: ["u64", "buffer", "buffer", "buffer", "buffer"], result: "i32" },
  K32GetProcessMemoryInfo: { parameters: ["u64", "buffer", "u32"], result: "i32" },
  MultiByteToWideChar: {
    parameters: ["u32", "u32", "buffer", "i32", "buffer", "i32"],
    result: "i32",
  },
  OpenProcess: { parameters: ["u32", "i32", "u32"], result: "u64" },
  OpenThread: { parameters: ["u32", "i32", "u32"], result: "u64" },
  QueryFullProcessImageNameW: { parameters: ["u64", "u32", "buffer", "buffer"], result: "i32" },
  QueryInformationJobObject: {
    parameters: ["u64", "i32", "buffer", "u32", "buffer"],
    result: "i32",
  },
  ReadFile: {
    parameters: ["u64", "buffer", "u32", "buffer", "buffer"],
    result: "i32",
    nonblocking: true,
  },
  ResumeThread: { parameters: ["u64"], result: "i32" },
  SetErrorMode: { parameters: ["u32"], result: "u32" },
  SetHandleInformation: { parameters: ["u64", "u32", "u32"], result: "i32" },
  SetInformationJobObject: { parameters: ["u64", "i32", "buffer", "u32"], result: "i32" },
  TerminateJobObject: { parameters: ["u64", "u32"], result: "i32" },
  TerminateProcess: { parameters: ["u64", "u32"], result: "i32" },
  Thread32First: { parameters: ["u64", "buffer"], result: "i32" },
  Thread32Next: { parameters: ["u64", "buffer"], result: "i32" },
  WaitForSingleObject: { parameters: ["u64", "u32"], result: "u32", nonblocking: true },
} as const;

/** The functions of kernel32.dll. Only Windows may load this module. */
export const kernel = Deno.dlopen("kernel32.dll", KERNEL).symbols;

export const INVALID_HANDLE = 2n ** 64n - 1n;

/** The most characters of a path, a message or a window's text that are read. */
const MAX_TEXT = 1024;

/** FORMAT_MESSAGE_FROM_SYSTEM and FORMAT_MESSAGE_IGNORE_INSERTS. */
const SYSTEM_MESSAGE = 0x1200;

/** A text as Windows takes it: UTF-16 that ends with a zero. */
export function wide(text: string): Uint16Array<ArrayBuffer> {
  return Uint16Array.from(`${text}\0`.split(""), (unit) => unit.charCodeAt(0));
}

/** The text that `fill` puts into a buffer. It returns the length. */
export function textFrom(
  fill: (buffer: Uint16Array<ArrayBuffer>) => number,
  capacity = MAX_TEXT,
): string {
  const buffer = new Uint16Array(capacity);
  return new TextDecoder("utf-16le").decode(buffer.subarray(0, fill(buffer)));
}

/** Throws the system's words for why a call has failed, unless it has succeeded. */
export function must(success: number | bigint | boolean, subject: string): void {
  if (success) return;
  const code = kernel.GetLastError();
  const cause = textFrom((into) =>
    kernel.FormatMessageW(SYSTEM_MESSAGE, null, code, 0, into, into.length, null)
  );
  throw new Error(`${subject}: ${cause.replace("%1", "it").trim() || `error ${code}`}`);
}
