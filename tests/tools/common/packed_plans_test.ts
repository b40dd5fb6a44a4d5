import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { MAX_PLAN_BYTES } from "../../../lib/plan_reader.ts";
import { readNamedPlan } from "../../../tools/common/files.ts";
import { EXAMPLE_PLAN, scratchTest } from "../../support/harness.ts";

scratchTest("only its name tells that a plan is packed", (scratch) => {
  const packed = new Uint8Array(gzipSync(EXAMPLE_PLAN));
  const read = (name: string, content: string | Uint8Array) => {
    scratch.write(name, content);
    return readNamedPlan(scratch.file(name));
  };
  for (const name of ["plan.gz", "PLAN.GZ"]) {
    assert.equal(new TextDecoder().decode(read(name, packed)), EXAMPLE_PLAN);
  }
  assert.deepEqual(read("plan.out", packed), packed);
  const damaged = /plan.gz"?: it is damaged, or not packed with gzip$/;
  assert.throws(() => read("plan.gz", EXAMPLE_PLAN), damaged);
  assert.throws(() => read("plan.gz", packed.subarray(0, -9)), damaged);
});

scratchTest("a packed plan has the limit of a plain one", (scratch) => {
  const path = scratch.file("plan.gz");
  scratch.write("plan.gz", gzipSync(new Uint8Array(MAX_PLAN_BYTES)));
  assert.equal(readNamedPlan(path).length, MAX_PLAN_BYTES);
  scratch.write("plan.gz", gzipSync(new Uint8Array(MAX_PLAN_BYTES + 1)));
  assert.throws(() => readNamedPlan(path), /plan.gz"?: the plan is larger than 32 MB$/);
});
