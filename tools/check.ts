/** `pogruzka check` as a script of its own, which needs only to read. */
import { command } from "./commands/check.ts";

await command(Deno.args);
