/** Asks git which commit a run was made from. */
import { dirname } from "node:path";
import { SOLVER } from "../common/deno.ts";
import type { Setup } from "../judge/execute.ts";

/** A git commit, and whether a tracked file differs from it. Empty if git does not tell. */
interface GitState {
  readonly commit?: string;
  readonly dirty?: boolean;
}

/** Without an optional lock, git writes nothing. As for `git describe`, only tracked files count. */
const STATUS = "--no-optional-locks status --porcelain=v2 --branch --no-ahead-behind -uno";

async function askGit(cwd: string): Promise<GitState> {
  try {
    const git = new Deno.Command("git", { args: STATUS.split(" "), cwd, stderr: "null" });
    const status = new TextDecoder().decode((await git.output()).stdout);
    const commit = status.match(/^# branch\.oid ([0-9a-f]+)$/m)?.[1];
    return commit === undefined ? {} : { commit, dirty: /^[12u] /m.test(status) };
  } catch {
    return {}; // There is no git.
  }
}

/** The state of the first of the named files that lies in a repository, or else of `cwd`. */
export async function gitStateOf(cwd = ".", named: readonly string[] = []): Promise<GitState> {
  for (const folder of new Set(named.map(dirname))) {
    const state = await askGit(folder);
    if (state.commit !== undefined) return state;
  }
  return await askGit(cwd);
}

/** The state of the solver that a run judges. Ours lies in the kit's clone, wherever it is run. */
export function judgedGitState({ args, cwd, named }: Setup): Promise<GitState> {
  return args.includes(SOLVER) ? askGit(dirname(SOLVER)) : gitStateOf(cwd, named);
}
