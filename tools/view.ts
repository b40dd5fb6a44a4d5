/** `pogruzka view` as a script of its own. */
import { command } from "./commands/view.ts";

await command(Deno.args);
