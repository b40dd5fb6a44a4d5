import assert from "node:assert/strict";
import { Copy } from "../../support/copy.ts";
import { shellTest } from "../../support/harness.ts";
import { LOOSE } from "../../support/judging.ts";

const KIT = "deno run -A tools/pogruzka.ts";

shellTest("--version names the kit, and each hash follows its own subject", async (scratch) => {
  const copy = new Copy(scratch);
  const version = async () => {
    const lines = (await scratch.output(`${KIT} --version`)).matchAll(/^(\S+) +(.*)$/gm);
    return Object.fromEntries([...lines].map(([, name, value]) => [name, value]));
  };
  const first = await version();
  const hash = async (text: string) => await scratch.output(`${text} | sha256sum`);
  assert.deepEqual(first, {
    "pogruzka": JSON.parse(scratch.read("deno.json")).version,
    "solve.ts": (await hash("cat solve.ts")).slice(0, 12),
    "records": (await hash(`grep -oP '"T":\\K\\d+' lib/records.json`)).slice(0, 8),
    "clone": JSON.stringify(Deno.realPathSync(scratch.path)),
  });
  copy.changeRow(3, { status: "proven", found: { note: "told later" } });
  assert.deepEqual(await version(), first);
  copy.lengthen(3, 1);
  const { records, ...rest } = await version();
  assert.notEqual(records, first.records);
  assert.deepEqual({ ...rest, records: first.records }, first);
});

shellTest("a score in JSON names the records of now, also for an older run", async (scratch) => {
  const copy = new Copy(scratch);
  const editionOf = async (line: string) => {
    const json = JSON.parse(await scratch.output(`${KIT} ${line} --json`));
    assert.equal(json.version, 1);
    return [json.kitVersion, json.recordsFingerprint];
  };
  const printed = async () =>
    (await scratch.output(`${KIT} --version`)).match(/(?<=^(pogruzka|records) +)\S+/gm);
  for (const test of ["1,2", "1,5"]) {
    assert.deepEqual(await editionOf(`run -i ${test} --effort 0 ${LOOSE}`), await printed());
  }
  copy.lengthen(2, 1);
  for (const line of ["list", "compare"]) assert.deepEqual(await editionOf(line), await printed());
});
