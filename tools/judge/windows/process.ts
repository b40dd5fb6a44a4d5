/** Starts a process that is suspended until it is in its job, which `Deno.Command` cannot. */
import { basename, join } from "node:path";
import type { Order } from "../protocol.ts";
import { type Handle, INVALID_HANDLE, kernel, must, wide } from "./calls.ts";
import { commandLine } from "./command_line.ts";
import type { Job } from "./job.ts";

const CREATE_SUSPENDED = 0x4;
const CREATE_NO_WINDOW = 0x08000000;
const STARTF_USESTDHANDLES = 0x100;
const HANDLE_FLAG_INHERIT = 1;
const GENERIC_READ = 0x80000000;
const FILE_SHARE_READ = 1;
const OPEN_EXISTING = 3;
const INFINITE = 0xffffffff;

/** SEM_FAILCRITICALERRORS, SEM_NOGPFAULTERRORBOX and SEM_NOOPENFILEERRORBOX. */
const NO_ERROR_DIALOGS = 0x8003;

/** The size of a STARTUPINFOW, and where it has its flags and its three standard handles. */
const STARTUP = { bytes: 104, flags: 60, handles: 80 };

const PIPE_BYTES = 64 * 1024;

/** A process that has been started. */
export interface Started {
  readonly stdout: ReadableStream<Uint8Array>;
  readonly stderr: ReadableStream<Uint8Array>;
  readonly exitCode: Promise<number>;
}

/** A pipe: the end for the child, and what comes out of the other. */
function openPipe(): { inlet: Handle; stream: ReadableStream<Uint8Array> } {
  const [outlet, inlet] = [new BigUint64Array(1), new BigUint64Array(1)];
  must(kernel.CreatePipe(outlet, inlet, null, PIPE_BYTES), "a pipe");
  const buffer = new Uint8Array(PIPE_BYTES);
  const count = new Uint32Array(1);
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const isOpen = await kernel.ReadFile(outlet[0], buffer, buffer.length, count, null);
      if (isOpen) controller.enqueue(buffer.slice(0, count[0]));
      else controller.close();
    },
  });
  return { inlet: inlet[0], stream };
}

function openInput(path: string): Handle {
  const name = wide(path);
  const file = kernel.CreateFileW(name, GENERIC_READ, FILE_SHARE_READ, null, OPEN_EXISTING, 0, 0n);
  must(file !== INVALID_HANDLE, "its input");
  return file;
}

/** The STARTUPINFOW of a child that inherits these as its standard streams. */
function startupWith(handles: Handle[]): Uint8Array<ArrayBuffer> {
  const startup = new DataView(new ArrayBuffer(STARTUP.bytes));
  startup.setUint32(0, STARTUP.bytes, true);
  startup.setUint32(STARTUP.flags, STARTF_USESTDHANDLES, true);
  new BigUint64Array(startup.buffer, STARTUP.handles).set(handles);
  for (const handle of handles) {
    must(kernel.SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT), "a stream");
  }
  return new Uint8Array(startup.buffer);
}

async function exitCodeOf(process: Handle): Promise<number> {
  await kernel.WaitForSingleObject(process, INFINITE);
  const code = new Int32Array(1);
  must(kernel.GetExitCodeProcess(process, code), "its exit code");
  return code[0];
}

/** Starts the order's solver in a job. */
export function startProcess(
  { args, cwd, stdin }: Pick<Order, "args" | "cwd" | "stdin">,
  job: Job,
): Started {
  const cmd = join(Deno.env.get("SystemRoot") ?? "C:\\Windows", "System32", "cmd.exe");
  const { program, line, variables } = commandLine(args, cmd);
  // The solver inherits our environment and our error mode.
  for (const [name, value] of Object.entries(variables)) Deno.env.set(name, value);
  kernel.SetErrorMode(NO_ERROR_DIALOGS);
  const [stdout, stderr] = [openPipe(), openPipe()];
  const handles = [openInput(stdin), stdout.inlet, stderr.inlet];
  const flags = CREATE_SUSPENDED | CREATE_NO_WINDOW;
  const made = new BigUint64Array(3); // A PROCESS_INFORMATION.
  const what = [wide(program), wide(line), null, null] as const;
  const how = [1, flags, null, wide(cwd), startupWith(handles)] as const;
  must(kernel.CreateProcessW(...what, ...how, made), basename(program));
  const [process, thread] = made;
  for (const handle of handles) kernel.CloseHandle(handle);
  try {
    job.add(process);
    must(kernel.ResumeThread(thread) >= 0, basename(program));
  } catch (error) {
    kernel.TerminateProcess(process, 1);
    throw error;
  }
  return { stdout: stdout.stream, stderr: stderr.stream, exitCode: exitCodeOf(process) };
}
