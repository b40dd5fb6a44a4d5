/** Runs the SAT solver CaDiCaL. */
import { InputError } from "../../../solve.ts";
import type { Formula, Literal } from "./formula.ts";

/** The exit codes of a SAT solver. */
const SATISFIABLE = 10;
const UNSATISFIABLE = 20;

/** What to tell a user who lacks it. */
export const NO_CADICAL = 'needs the SAT solver cadical on the PATH: "apt-get install cadical" ' +
  "on Debian or Ubuntu, or build https://github.com/arminbiere/cadical";

function start(): Deno.ChildProcess {
  try {
    const streams = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
    return new Deno.Command("cadical", { args: ["-q"], ...streams }).spawn();
  } catch (error) {
    throw error instanceof Deno.errors.NotFound ? new InputError(NO_CADICAL) : error;
  }
}

/**
 * The true variables of one solution, or nothing if it is proven that there is none.
 * @throws {InputError} if cadical is absent, or ends without an answer.
 */
export async function satisfy(formula: Formula): Promise<Set<Literal> | undefined> {
  const child = start();
  const end = (): void => child.kill("SIGKILL");
  addEventListener("unload", end); // It may work for hours, and must not outlive this process.
  // If it ends before it has read all, its exit code tells of that.
  const sent = new Blob([formula.toString()]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ code, signal, stdout, stderr }] = await Promise.all([child.output(), sent]);
  removeEventListener("unload", end);
  if (code === UNSATISFIABLE) return undefined;
  const decoder = new TextDecoder();
  if (code !== SATISFIABLE) {
    const [said] = decoder.decode(stderr).trim().split("\n");
    throw new InputError(`cadical gave no answer: ${said || signal || `exit code ${code}`}`);
  }
  const lines = decoder.decode(stdout).split("\n").filter((line) => line.startsWith("v "));
  const literals = lines.flatMap((line) => line.slice(2).split(" ").map(Number));
  return new Set(literals.filter((literal) => literal > 0));
}
