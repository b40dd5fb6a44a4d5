/** What a replay shows: one plan or two, and what they are measured against. */
import { tripsOfBytes } from "../../../lib/explain/ledger.ts";
import type { ValidPlan } from "../../../lib/explain/valid_plan.ts";
import {
  type Candidate,
  decidersOf,
  needsRival,
  recordCandidate,
  shorterThan,
  type Standing,
  standingOf,
} from "../../../lib/standing.ts";
import { parseProblem, type Problem } from "../../../solve.ts";
import type { PackedPlan, PlanRef, ReplayData } from "../data.ts";
import { unpack, unpackText } from "../page/packed.ts";
import type { Input, NamedText } from "./pieces.ts";
import { Scene } from "./scene.ts";

/** A valid plan, with its scene if the page holds more than its ledger. */
interface Playable extends ValidPlan {
  readonly sceneOf?: () => Scene;
}

export interface Show extends Input {
  readonly scenes: readonly Scene[];
  /** The input's other candidates. */
  readonly known: readonly Candidate<Playable>[];
}

function candidateOf(scene: Scene): Candidate<Playable> {
  const { owner, ticks, counted } = scene;
  return { owner, T: ticks, plan: { ...counted, sceneOf: () => scene } };
}

/** The standing of a show's input, with these of its plans among the candidates. */
export function standingIn(show: Show, scenes = show.scenes): Standing<Playable> {
  const shown = scenes.filter(({ isAccepted }) => isAccepted).map(candidateOf);
  return standingOf(show.scenes[0].bound.ticks, [...show.known, ...shown]);
}

/** The best plan, if it is shorter than a lone one on screen. */
export function unseenOf(show: Show): Playable | undefined {
  const [scene, other] = show.scenes;
  return other ? undefined : shorterThan(standingIn(show), scene.ticks)?.plan;
}

/** The show of an input before it has a plan. It knows the record's T, but not its plan. */
export function emptyShow(input: Input): Show {
  const record = recordCandidate(input.problem);
  return { ...input, scenes: [], known: record ? [record] : [] };
}

/** A show with the user's plans in place of its own. What runs and solve.ts reached still counts. */
export function withFiles(show: Show, plans: readonly NamedText[]): Show {
  const lasting = show.scenes.filter(({ owner }) => owner.kind !== "file");
  const known = lasting.length > 0 ? decidersOf(standingIn(show, lasting)) : show.known;
  const scenes = plans.map(({ name, bytes }) =>
    new Scene({ owner: { kind: "file", name } }, show.problem, bytes)
  );
  return { ...show, scenes, known };
}

/** The scene of our solver's plan. */
export function rivalScene(problem: Problem, plan: string): Scene {
  return new Scene({ owner: { kind: "rival" } }, problem, new TextEncoder().encode(plan));
}

/** The show as it stands once solve.ts has met its input with this plan. */
export function withRival(show: Show, plan: string): Show {
  const scene = rivalScene(show.problem, plan);
  return scene.isAccepted ? { ...show, known: [...show.known, candidateOf(scene)] } : show;
}

/** Whether the rival could tell more of any plan on screen. Only an accepted one gets a reason. */
export function showNeedsRival(show: Show): boolean {
  const standing = standingIn(show);
  return show.scenes.some(({ isAccepted, ticks }) => isAccepted && needsRival(standing, ticks));
}

/** The show of a replay that was packed into the page. */
export async function unpackShow(replay: ReplayData, packed: readonly string[]): Promise<Show> {
  const problem = parseProblem(replay.input);
  const unpackScene = async (plan: PlanRef): Promise<Scene> => {
    const bytes = typeof plan.text === "number" ? await unpack(packed[plan.text]) : undefined;
    const stderr = typeof plan.stderr === "number" ? await unpackText(packed[plan.stderr]) : "";
    return new Scene(plan, problem, bytes, stderr);
  };
  const open = async ({ plan, ...rest }: Candidate<PackedPlan>): Promise<Candidate<Playable>> => {
    if (plan === undefined) return rest;
    const { ledger, text } = plan;
    if (text === undefined) return { ...rest, plan: { ledger } };
    const bytes = await unpack(packed[text]);
    const sceneOf = (): Scene => new Scene({ owner: rest.owner }, problem, bytes);
    return { ...rest, plan: { ledger, sceneOf, tripsOf: () => tripsOfBytes(problem, bytes) } };
  };
  const scenes = await Promise.all(replay.plans.map(unpackScene));
  return { name: replay.name, problem, scenes, known: await Promise.all(replay.known.map(open)) };
}
