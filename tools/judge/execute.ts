/** Runs one solver on one input, under a supervisor, and collects what it wrote. */
import { lstatSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { MAX_PLAN_BYTES } from "../../lib/plan_reader.ts";
import { InputError } from "../../solve.ts";
import { about } from "../common/io.ts";
import { makeFolder, readPlanFile, showPath, writeWhole } from "../common/files.ts";
import { plain } from "../common/text.ts";
import type { Usage } from "../results/result.ts";
import type { Measurement, Order } from "./protocol.ts";

const SUPERVISOR = fileURLToPath(new URL("supervisor.ts", import.meta.url));

/** How to run a solver. */
export interface Setup {
  readonly args: readonly string[];
  /** The files that the user's COMMAND names, if there is one. */
  readonly named?: readonly string[];
  readonly limits: Usage;
  /** Take the plan from output.txt, not from standard output. */
  readonly files: boolean;
  /** The folder to run in; by default a scratch folder. */
  readonly cwd?: string;
  /** Measure the wall clock alone. */
  readonly wallOnly: boolean;
}

/** What a solver did. */
export interface Execution extends Measurement {
  /** Nothing if it should have left output.txt, and has not. */
  readonly plan: Uint8Array | undefined;
  readonly stderr: Uint8Array;
  /** It wrote output.txt, though its plan is taken from standard output. */
  readonly leftOutput?: boolean;
}

/** Refuses a folder in which `--files` would destroy a file of the user's. */
export function assertNoFilesIn(folder: string): void {
  for (const path of ["input.txt", "output.txt"].map((name) => join(folder, name))) {
    if (!lstatSync(path, { throwIfNoEntry: false })) continue;
    throw new InputError(`${showPath(path)}: --files would replace it; move it away first`);
  }
}

/** Lays out a test's files in `scratch`, and with --cwd and --files in the user's folder. */
function prepare(
  { args, limits, files, cwd, wallOnly }: Setup,
  input: string,
  scratch: string,
): Order {
  const folder = cwd ?? join(scratch, "work");
  const [inputFile, outputFile] = [join(folder, "input.txt"), join(folder, "output.txt")];
  const trialFile = join(folder, `${basename(scratch)}.tmp`);
  const isGuest = cwd !== undefined && files;
  if (isGuest) assertNoFilesIn(folder);
  if (cwd === undefined) makeFolder(folder);
  writeWhole(join(scratch, "stdin"), input);
  if (cwd === undefined || files) writeWhole(inputFile, input);
  return {
    args,
    cwd: folder,
    limits,
    wallOnly,
    stdin: join(scratch, "stdin"),
    stdout: join(scratch, "stdout"),
    stderr: join(scratch, "stderr"),
    planFile: files ? outputFile : undefined,
    trialFile,
    maxPlanBytes: MAX_PLAN_BYTES,
    litter: isGuest ? [inputFile, outputFile, trialFile, scratch] : [scratch],
  };
}

/** The solver's output.txt, unless it is missing, a pipe, or unreadable. */
function readOutput(path: string): Uint8Array | undefined {
  try {
    return statSync(path).isFile() ? readPlanFile(path) : undefined;
  } catch {
    return undefined;
  }
}

async function firstLine(stream: ReadableStream<Uint8Array>): Promise<string | undefined> {
  const decoder = new TextDecoder();
  let text = "";
  for await (const chunk of stream) {
    text += decoder.decode(chunk, { stream: true });
    if (text.endsWith("\n")) return text;
  }
}

/** When a file was last written, or nothing if it is not there. */
function writtenAt(path: string): number | undefined {
  try {
    return statSync(path).mtimeMs;
  } catch {
    return undefined;
  }
}

/** Deno's words for a failure name its own program, which is not at fault. */
function spawn(command: Deno.Command): Deno.ChildProcess {
  try {
    return command.spawn();
  } catch (error) {
    throw new Error((error as Error).message.replace(/^Failed to spawn '.*?': /, ""));
  }
}

/**
 * On Windows, each waiting read or write of a pipe holds one of Deno's few threads. If a supervisor
 * waited for a write, while reads held them all, no test would end. So the order goes by a file.
 */
async function supervise(order: Order, signal: AbortSignal): Promise<Execution | undefined> {
  const outputFile = join(order.cwd, "output.txt");
  const before = writtenAt(outputFile);
  const scratch = dirname(order.stdin);
  const orderFile = join(scratch, "order.json");
  writeWhole(orderFile, JSON.stringify(order));
  const command = new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "--no-config", "-A", SUPERVISOR, orderFile],
    detached: true,
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  });
  const supervisor = about("a solver could not be started", () => spawn(command));
  const dismiss = (): Promise<void> => supervisor.stdin.close().catch(() => {});
  signal.addEventListener("abort", dismiss);
  try {
    const line = await firstLine(supervisor.stdout);
    if (signal.aborted) return undefined;
    if (line === undefined) {
      const complaint = plain(await new Response(supervisor.stderr).text()).split("\n")[0];
      const cause = complaint || "its supervisor was killed";
      throw new InputError(`the solver could not be run in ${showPath(scratch)}: ${cause}`);
    }
    const plan = order.planFile ? readOutput(order.planFile) : Deno.readFileSync(order.stdout);
    const leftOutput = !order.planFile && (writtenAt(outputFile) ?? before) !== before;
    return { ...JSON.parse(line), plan, stderr: Deno.readFileSync(order.stderr), leftOutput };
  } finally {
    signal.removeEventListener("abort", dismiss);
    await dismiss();
    await supervisor.status;
    if (!supervisor.stderr.locked) await supervisor.stderr.cancel();
  }
}

/** Runs the solver; no process and no file of it remains. Nothing if `signal` stops it. */
export async function execute(
  setup: Setup,
  input: string,
  signal: AbortSignal,
): Promise<Execution | undefined> {
  const scratch = about("the scratch folder", () => Deno.makeTempDirSync({ prefix: "pogruzka-" }));
  let litter: readonly string[] = [scratch];
  try {
    const order = prepare(setup, input, scratch);
    litter = order.litter;
    return await supervise(order, signal);
  } finally {
    for (const path of litter) {
      try {
        rmSync(path, { recursive: true, force: true });
      } catch {
        // The solver has locked its folder; that changes no verdict.
      }
    }
  }
}
