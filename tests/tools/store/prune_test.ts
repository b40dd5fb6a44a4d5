import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../solve.ts";
import { prune } from "../../../tools/store/prune.ts";
import { Store } from "../../../tools/store/store.ts";
import {
  IS_WINDOWS,
  limitFiles,
  POGRUZKA,
  pogruzka,
  scratchTest,
  scratchTestUnless,
  shellTest,
} from "../../support/harness.ts";
import { resultOf, rowOf } from "../../support/results.ts";
import {
  beginRun,
  inputOf,
  knownIn,
  namesIn,
  planOf,
  plansIn,
  saveRun,
  storeIn,
} from "../../support/stores.ts";

/** Three runs, of which the first has one best plan, and the second, which was killed, the other. */
function fill(store: Store) {
  saveRun(store, 4, 13);
  beginRun(store, resultOf(2, 7), resultOf(3, 11)).lock.close();
  saveRun(store, 9, null);
}

/** The best T and the best plan of both inputs of those runs must be known. */
function assertNothingLost(store: Store) {
  const known = knownIn(store);
  const bests = [2, 3].map((cells) => known.claimed(inputOf(cells)).best?.T);
  const plans = [2, 3].map((cells) => known.verified(inputOf(cells)).bestFile()?.claim.T);
  assert.deepEqual([bests, plans], [[4, 11], [4, 11]]);
}

scratchTest("prune keeps the best plan and T of every input, also of a killed run", (scratch) => {
  const store = storeIn(scratch);
  assert.equal(prune(store, 1, assert.fail), "nothing to remove\n");
  assert.ok(!scratch.has(".pogruzka"));
  fill(store);
  store.kept.keepRival("abc", rowOf(3), 10, planOf(3));
  assert.equal(prune(store, 3, assert.fail), "nothing to remove\n");
  assert.equal(prune(store, 2, assert.fail), "runs removed: 1; best plans kept from them: 1\n");
  assert.equal(prune(store, 1, assert.fail), "runs removed: 1; best plans kept from them: 1\n");
  assert.deepEqual(namesIn(scratch, "runs"), ["3"]);
  assert.deepEqual(plansIn(scratch, "best"), [planOf(3, 11), planOf(2)]);
  assert.deepEqual(plansIn(scratch, "rival"), [planOf(3)]);
  assert.deepEqual([...store.best.read()], [[rowOf(2), 4], [rowOf(3), 11]]);
  saveRun(store, 5, 10);
  saveRun(store, null);
  prune(store, 1, assert.fail);
  assert.deepEqual(plansIn(scratch, "best"), [planOf(3), planOf(2)]);
});

scratchTest("prune spares a run under way, and what is no run's", async (scratch) => {
  const store = storeIn(scratch);
  using _underWay = beginRun(store, resultOf(2, 4)).lock;
  for (const T of [5, 6]) saveRun(store, T);
  scratch.write(".pogruzka/runs/4/run.lock", "");
  scratch.write(".pogruzka/runs/5/notes.txt", "");
  scratch.write(".pogruzka/runs/6", "");
  assert.equal(
    await scratch.output(pogruzka("prune 1")),
    "runs removed: 1; best plans kept from them: 0\n",
  );
  assert.deepEqual(namesIn(scratch, "runs"), ["1", "3", "5", "6"]);
  assert.match(await scratch.output(pogruzka("list")), /^1 .* 1 \(running\) /m);
  await scratch.refuses(pogruzka("prune 0"), 2, /runs to keep must be/);
});

scratchTest(
  "whichever step of a prune fails, nothing is lost, and the next one ends it",
  (scratch) => {
    const { removeSync, renameSync } = Deno;
    for (let steps = 0, hasFailed = true; hasFailed; steps++) {
      const store = new Store(scratch.file(String(steps)));
      fill(store);
      let left = steps;
      const failing = <Args extends unknown[]>(act: (...args: Args) => void) => (...args: Args) => {
        if (left-- === 0) throw new Error("another program holds it");
        act(...args);
      };
      Object.assign(Deno, { removeSync: failing(removeSync), renameSync: failing(renameSync) });
      try {
        prune(store, 1, assert.fail);
        hasFailed = false;
        assert.ok(steps > 10, `${steps} steps`);
      } catch (error) {
        assert.ok(error instanceof InputError, error as Error);
      } finally {
        Object.assign(Deno, { removeSync, renameSync });
      }
      assertNothingLost(store);
      prune(store, 1, assert.fail);
      assertNothingLost(store);
      assert.deepEqual(readdirSync(join(store.folder, "runs")), ["3"]);
    }
  },
);

/** Opens a file as most Windows programs do: others may read it, but not replace or remove it. */
function hold(path: string) {
  const { symbols } = Deno.dlopen("kernel32.dll", {
    CreateFileW: {
      parameters: ["buffer", "u32", "u32", "pointer", "u32", "u32", "pointer"],
      result: "isize",
    },
    CloseHandle: { parameters: ["isize"], result: "i32" },
  });
  const name = Uint16Array.from(`${path}\0`.split(""), (sign) => sign.charCodeAt(0));
  const [GENERIC_READ, FILE_SHARE_READ, OPEN_EXISTING] = [0x80000000, 1, 3];
  const handle = symbols.CreateFileW(
    name,
    GENERIC_READ,
    FILE_SHARE_READ,
    null,
    OPEN_EXISTING,
    0,
    null,
  );
  assert.notEqual(handle, -1n);
  return { [Symbol.dispose]: () => void symbols.CloseHandle(handle) };
}

scratchTestUnless(
  !IS_WINDOWS && "needs Windows",
  "a file that is held open loses nothing",
  (scratch) => {
    for (
      const file of ["runs/1/seed-7/2.out", "runs/1/seed-7/3.err", "runs/2/run.json", "best.json"]
    ) {
      const store = new Store(scratch.file(file.replaceAll("/", " ")));
      fill(store);
      {
        using _held = hold(join(store.folder, file));
        assert.throws(() => prune(store, 1, assert.fail), InputError, file);
        assertNothingLost(store);
      }
      prune(store, 1, assert.fail);
      assertNothingLost(store);
      assert.deepEqual(readdirSync(join(store.folder, "runs")), ["3"]);
    }
    const store = storeIn(scratch);
    const { run, lock } = beginRun(store, resultOf(4, 18));
    using _lock = lock;
    using _held = hold(scratch.file(".pogruzka/runs/1/run.json"));
    assert.throws(() => store.finish(run), InputError);
    assert.deepEqual(store.load(1).results, run.results);
  },
);

shellTest(
  "prune works when nothing can be written, and clears what a failed run left",
  async (scratch) => {
    for (const T of [4, 5, 6]) saveRun(storeIn(scratch), T);
    const full = `trap '' XFSZ; ${limitFiles(0)}; ${POGRUZKA}`;
    await scratch.refuses(`${full} run true -i 1`, 2, /run.json: File too large/);
    assert.equal(
      await scratch.output(`${full} prune 1`),
      "runs removed: 2; best plans kept from them: 1\n",
    );
    assert.deepEqual([namesIn(scratch, "runs"), plansIn(scratch, "best")], [["3"], [planOf(2)]]);
  },
);

scratchTest("several prunes at once remove each run once", async (scratch) => {
  const store = storeIn(scratch);
  saveRun(store, 4);
  for (let run = 2; run <= 200; run++) {
    cpSync(store.runFolder(1), store.runFolder(run), { recursive: true });
  }
  const calls = await Promise.all([1, 2, 3].map(() => scratch.shell(pogruzka("prune 1"))));
  assert.deepEqual(calls.map(({ out, err }) => out + err).sort(), [
    "nothing to remove\n",
    "nothing to remove\n",
    "runs removed: 199; best plans kept from them: 0\n",
  ]);
});
