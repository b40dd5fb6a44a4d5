/// <reference lib="dom" />
/** Makes a scene from what is dropped on the page, pasted or opened. */
import { MAX_PLAN_BYTES } from "../../lib/plan_reader.ts";
import {
  encodingOf,
  formatPlan,
  InputError,
  parseProblem,
  type Problem,
  solve,
} from "../../solve.ts";
import { Scene } from "./scene.ts";

/** Enough of a file to tell what it is. */
const HEAD_BYTES = 1024;

/** An input opens with four numbers; a plan's second word has letters. */
function isInput(bytes: Uint8Array): boolean {
  const head = new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, HEAD_BYTES));
  return /^\s*\S+\s+[-+\d][\d.]*\s/.test(head);
}

/** Pasted text as files: an input, a plan, or an input and then its plan. */
export function splitPaste(text: string): File[] {
  const planStart = text.search(/(?<=\S\s+)\d+\s+\S*[a-z]/i);
  const both = planStart > 0 && isInput(new TextEncoder().encode(text));
  const parts = both ? [text.slice(0, planStart), text.slice(planStart)] : [text];
  return parts.map((part) => new File([part], "pasted text"));
}

/**
 * The scene for an input, a plan, or both in any order. An input alone is
 * solved; a plan alone is played on the present input.
 * @throws {InputError} that names the file and the cause.
 */
export async function loadScene(files: readonly File[], present: Scene): Promise<Scene> {
  const inputs: [string, Problem][] = [];
  const plans: Uint8Array[] = [];
  for (const file of files) {
    try {
      if (file.size > MAX_PLAN_BYTES) throw new InputError("it is larger than 32 MB");
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (isInput(bytes)) inputs.push([file.name, parseProblem(bytes)]);
      else plans.push(bytes);
    } catch (error) {
      throw new InputError(`${file.name}: ${(error as Error).message}`);
    }
  }
  if (inputs.length > 1 || plans.length > 1) {
    throw new InputError("give one input, one plan, or one of each");
  }
  const [name, problem] = inputs[0] ?? [present.name, present.problem];
  return new Scene(name, problem, plans[0] ?? new TextEncoder().encode(formatPlan(solve(problem))));
}
