/** `pogruzka gen` as a script of its own, which needs no permission to print an input. */
import { command } from "./commands/gen.ts";

await command(Deno.args);
