/** Skips with a reason, scratch folders, and commands run as a user would. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** The jury's own files, which are not part of the project. */
export const JURY = join(ROOT, "../shared/jury");

export const EXAMPLE = "2 2 2 1\n0 0\n";
export const EXAMPLE_PLAN = "10\n0RLE0RDULE\nW0DWWUEWWW\n";

export const IS_WINDOWS = Deno.build.os === "windows";

export const permitted = (["read", "write", "run", "env"] as const)
  .every((name) => Deno.permissions.querySync({ name }).state === "granted");

export const NO_PERMISSION = "needs permissions: run deno task test";

/** Registers a test, or skips it with the reason in its name. */
export function testUnless(reason: string | false, name: string, fn: () => unknown) {
  Deno.test({
    name: reason ? `${name} (skipped: ${reason})` : name,
    ignore: Boolean(reason),
    fn: async () => void await fn(),
  });
}

/** A test that reads the jury's files in place. */
export function juryTest(name: string, fn: () => unknown) {
  const reason = permitted ? !existsSync(JURY) && "../shared/jury is absent" : NO_PERMISSION;
  testUnless(reason, name, fn);
}

/** A bash script, or a program and its arguments, which no shell reads. */
type Call = string | readonly string[];

/** A call's standard input, and variables for its environment. */
interface Extras {
  readonly input?: string;
  readonly env?: Record<string, string>;
}

/** An empty folder with a space in its name, and ways to run things in it. */
export class Scratch {
  readonly path = Deno.makeTempDirSync({ prefix: "pogruzka test " });

  [Symbol.dispose]() {
    Deno.removeSync(this.path, { recursive: true });
  }

  file(name: string) {
    return join(this.path, name);
  }

  write(name: string, content: string | Uint8Array) {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    Deno.mkdirSync(this.file(join(name, "..")), { recursive: true });
    Deno.writeFileSync(this.file(name), bytes, { mode: 0o755 });
  }

  read(name: string) {
    return Deno.readTextFileSync(this.file(name));
  }

  has(name: string) {
    return existsSync(this.file(name));
  }

  /** Starts a call, for which `deno` is this Deno and $ROOT the checkout. */
  start(call: Call, { input, env }: Extras = {}) {
    const [program, ...args] = typeof call === "string" ? ["bash", "-c", call] : call;
    const PATH = [dirname(Deno.execPath()), Deno.env.get("PATH")].join(delimiter);
    const child = new Deno.Command(program, {
      args,
      cwd: this.path,
      env: { PATH, ROOT, NO_COLOR: "1", ...env },
      stdin: input === undefined ? "null" : "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    // It need not read its input.
    if (input !== undefined) new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
    return child;
  }

  /** Runs a call to its end. */
  async shell(call: Call, extras?: Extras) {
    const { code, stdout, stderr } = await this.start(call, extras).output();
    const decoder = new TextDecoder();
    return { code, out: decoder.decode(stdout), err: decoder.decode(stderr) };
  }

  /** Runs a call that must succeed, and returns its standard output. */
  async output(call: Call, extras?: Extras) {
    const { code, out, err } = await this.shell(call, extras);
    assert.equal(code, 0, `${call}\n${err}`);
    return out;
  }

  /** Runs a call that must fail with one line of error and no output. */
  async refuses(call: Call, exit: number, line: RegExp, extras?: Extras) {
    const { code, out, err } = await this.shell(call, extras);
    assert.match(err, line, `${call}\n${err}`);
    assert.deepEqual({ code, out, lines: err.split("\n").length - 1 }, {
      code: exit,
      out: "",
      lines: 1,
    }, err);
  }
}

/** Registers a test that gets a scratch folder, or skips it with the reason in its name. */
export function scratchTestUnless(
  reason: string | false,
  name: string,
  fn: (scratch: Scratch) => unknown,
) {
  testUnless(permitted ? reason : NO_PERMISSION, name, async () => {
    using scratch = new Scratch();
    await fn(scratch);
  });
}

/** A test that runs lists of arguments in a scratch folder, on any system. */
export function scratchTest(name: string, fn: (scratch: Scratch) => unknown) {
  scratchTestUnless(false, name, fn);
}

function answers(program: string) {
  try {
    return new Deno.Command(program, { args: ["--version"] }).outputSync().success;
  } catch {
    return false;
  }
}

/** The reason to skip a test that needs these programs, if one of them is missing. */
export function lacks(...programs: string[]) {
  if (!permitted) return NO_PERMISSION;
  const missing = programs.filter((program) => !answers(program));
  return missing.length > 0 && `needs ${missing.join(" and ")} on the PATH`;
}

/** A test that needs Linux, and some programs that not every Linux has. */
export function toolTest(programs: string[], name: string, fn: (scratch: Scratch) => unknown) {
  scratchTestUnless(Deno.build.os === "linux" ? lacks(...programs) : "needs Linux", name, fn);
}

/** A test that needs bash, or is about Linux. */
export function shellTest(name: string, fn: (scratch: Scratch) => unknown) {
  toolTest([], name, fn);
}

/** The call of a script of the checkout: `line` is split at spaces, and `words` follow whole. */
export function script(file: string, line = "", ...words: string[]): string[] {
  return [Deno.execPath(), "run", "-A", join(ROOT, file), ...line.match(/\S+/g) ?? [], ...words];
}

/** The call of `pogruzka`, such as `pogruzka("run -i 1,2 --note", "two words")`. */
export function pogruzka(line: string, ...words: string[]): string[] {
  return script("tools/pogruzka.ts", line, ...words);
}

/** The bash that limits the size of files. Deno could then write no coverage, and would say so. */
export function limitFiles(kilobytes: number) {
  return `unset DENO_COVERAGE_DIR; ulimit -f ${kilobytes}`;
}

/** The commands as a bash script writes them. */
export const SOLVE = 'deno run "$ROOT/solve.ts"';
export const POGRUZKA = 'deno run -A "$ROOT/tools/pogruzka.ts"';
export const CHECK = `${POGRUZKA} check`;
export const VIEW = `${POGRUZKA} view`;
