import assert from "node:assert/strict";
import { fixed, signed } from "../../../tools/common/table.ts";

Deno.test("a figure that rounds to 0 has no sign", () => {
  const values = [-0.0006, -0.0004, -0, 0.0004, 0.0006];
  assert.equal(values.map((one) => fixed(one, 3)).join(" "), "-0.001 0.000 0.000 0.000 0.001");
  assert.equal(values.map((one) => signed(one, 3)).join(" "), "-0.001 0.000 0.000 0.000 +0.001");
});
