/** Skips with a reason, scratch folders, and commands run as a user would. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** The jury's own files, which are not part of the project. */
export const JURY = join(ROOT, "../shared/jury");

export const EXAMPLE = "2 2 2 1\n0 0\n";
export const EXAMPLE_PLAN = "10\n0RLE0RDULE\nW0DWWUEWWW\n";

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

  /** Starts a bash script, in which `deno` is this Deno and $ROOT the checkout. */
  start(script: string) {
    const PATH = `${join(Deno.execPath(), "..")}:${Deno.env.get("PATH")}`;
    return new Deno.Command("bash", {
      args: ["-c", script],
      cwd: this.path,
      env: { PATH, ROOT, NO_COLOR: "1" },
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  }

  async shell(script: string) {
    const { code, stdout, stderr } = await this.start(script).output();
    const decoder = new TextDecoder();
    return { code, out: decoder.decode(stdout), err: decoder.decode(stderr) };
  }

  /** Runs a script that must succeed, and returns its standard output. */
  async output(script: string) {
    const { code, out, err } = await this.shell(script);
    assert.equal(code, 0, `${script}\n${err}`);
    return out;
  }

  /** Runs a script that must fail with one line of error and no output. */
  async refuses(script: string, exit: number, line: RegExp) {
    const { code, out, err } = await this.shell(script);
    assert.match(err, line, script);
    assert.deepEqual({ code, out, lines: err.split("\n").length - 1 }, {
      code: exit,
      out: "",
      lines: 1,
    }, err);
  }
}

/** A test that runs commands in a scratch folder. */
export function shellTest(name: string, fn: (scratch: Scratch) => unknown) {
  const reason = permitted ? Deno.build.os !== "linux" && "needs Linux" : NO_PERMISSION;
  testUnless(reason, name, async () => {
    using scratch = new Scratch();
    await fn(scratch);
  });
}

export const SOLVE = 'deno run "$ROOT/solve.ts"';
export const CHECK = 'deno run -R "$ROOT/tools/check.ts"';
export const GEN = 'deno run -RW "$ROOT/tools/gen.ts"';
export const RUN = 'deno run -A "$ROOT/tools/run.ts"';
export const VIEW = 'deno run -A "$ROOT/tools/view.ts"';
export const POGRUZKA = 'deno run -A "$ROOT/tools/pogruzka.ts"';
