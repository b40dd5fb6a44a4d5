/** Names what a score was measured with: the kit's version, and the state of the records. */
import { createHash } from "node:crypto";
import config from "../../deno.json" with { type: "json" };
import { RECORDS } from "../../lib/records.ts";

/** Enough hexadecimal digits to tell apart all states that the records will have. */
const DIGITS = 8;

/** The hash of the records' T, one to a line. A score depends on nothing else of them. */
function fingerprint(): string {
  const lines = RECORDS.map(({ T }) => `${T}\n`).join("");
  return createHash("sha256").update(lines).digest("hex").slice(0, DIGITS);
}

/** The two fields that stand beside a score in JSON. */
export const EDITION = { kitVersion: config.version, recordsFingerprint: fingerprint() } as const;

/** The same in words. */
export const EDITION_NAME = `Pogruzka ${EDITION.kitVersion}, records ${EDITION.recordsFingerprint}`;
