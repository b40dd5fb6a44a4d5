/**
 * What is known of one input, once its plans are verified. A plan of any owner is checked here, when
 * it is first used. No answer depends on what was asked before.
 */
import { existsSync } from "node:fs";
import {
  type Ledger,
  LEDGER_VERSION,
  ledgerOfBytes,
  tripsOfBytes,
} from "../../lib/explain/ledger.ts";
import type { ValidPlan } from "../../lib/explain/valid_plan.ts";
import {
  type Candidate,
  type Owner,
  rankedOf,
  type Standing,
  standingOf,
} from "../../lib/standing.ts";
import { parseProblem } from "../../solve.ts";
import { readPlanFile } from "../common/files.ts";
import { readRecord } from "../common/records.ts";
import type { Damage } from "./damage.ts";
import { assertAccepted } from "./plans.ts";

/** The file that should hold an owner's plan of some T. */
export class PlanFile {
  private verdict?: boolean;
  private counted?: Ledger;

  /** `saved` gives the ledger that a run made as it judged the plan. */
  constructor(
    readonly path: string,
    readonly claim: Candidate,
    private readonly input: string,
    private readonly damage: Damage,
    private readonly saved?: () => Ledger | undefined,
  ) {}

  get isValid(): boolean {
    return this.verdict ?? this.read() !== undefined;
  }

  /** The saved one, which outlasts the file. The plan stands in if that is missing or older. */
  get ledger(): Ledger | undefined {
    if (this.counted) return this.counted;
    const saved = this.saved?.();
    const bytes = saved?.version === LEDGER_VERSION ? undefined : this.read();
    return this.counted = bytes ? ledgerOfBytes(parseProblem(this.input), bytes) : saved;
  }

  /** The plan; nothing if it is absent, or is damaged, which is then said. */
  read(): Uint8Array | undefined {
    const { path, claim: { owner, T } } = this;
    const load = (): Uint8Array => {
      const bytes = owner.kind === "record" ? readRecord(path) : readPlanFile(path);
      if (!this.verdict) assertAccepted(path, bytes, parseProblem(this.input), T);
      return bytes;
    };
    const run = owner.kind === "run" ? owner.run : undefined;
    const isThere = this.verdict !== false && existsSync(path);
    const bytes = isThere ? this.damage.attempt(load, run) : undefined;
    this.verdict ??= bytes !== undefined;
    return bytes;
  }

  /** The plan as one to measure others against. It must have a ledger. */
  get asValid(): ValidPlan {
    const bytesOf = (): Uint8Array | undefined => this.read();
    const tripsOf: ValidPlan["tripsOf"] = () => {
      const bytes = this.read();
      return bytes && tripsOfBytes(parseProblem(this.input), bytes);
    };
    return { ledger: this.ledger!, bytesOf, tripsOf };
  }
}

/** A run's T or a record's stands without its plan. A kept file has only its plan to show for it. */
function stands({ owner, plan }: Candidate<PlanFile>): boolean {
  return plan === undefined || owner.kind === "run" || owner.kind === "record" || plan.isValid;
}

export class Verified {
  private readonly ranked: readonly Candidate<PlanFile>[];
  /** So many of the first have turned out to have no ledger, and are not tried again. */
  private unusable = 0;
  /** By the file of the shorter plan, or without one. */
  private readonly standings = new Map<PlanFile | undefined, Standing<ValidPlan>>();

  constructor(private readonly bound: number, candidates: readonly Candidate<PlanFile>[]) {
    this.ranked = rankedOf(bound, candidates);
  }

  /** The input's standing. It has the best plan only if that is shorter than `T`. */
  standing(T = 0): Standing<ValidPlan> {
    const shorter = this.shorterThan(T);
    if (!this.standings.has(shorter)) this.standings.set(shorter, this.standingWith(shorter));
    return this.standings.get(shorter)!;
  }

  /** Whether this version of `solve.ts` has a T. */
  hasMet(solver: string): boolean {
    return this.ranked.some((one) =>
      one.owner.kind === "rival" && one.owner.solver === solver && stands(one)
    );
  }

  /** The file of the shortest valid plan, among the owners that `counts` lets in. */
  bestFile(counts = (_owner: Owner): boolean => true): PlanFile | undefined {
    return this.ranked.find(({ owner, plan }) => counts(owner) && plan?.isValid)?.plan;
  }

  private shorterThan(T: number): PlanFile | undefined {
    for (; this.unusable < this.ranked.length; this.unusable++) {
      const candidate = this.ranked[this.unusable];
      if (candidate.T >= T) return undefined;
      if (candidate.plan?.ledger !== undefined) return candidate.plan;
    }
  }

  private standingWith(shorter?: PlanFile): Standing<ValidPlan> {
    // What is longer than a valid plan of the rival decides nothing, and so is not opened.
    const rival = this.ranked.find((one) => one.owner.kind === "rival" && stands(one));
    const sound = this.ranked.filter((one) => one.T > (rival?.T ?? Infinity) || stands(one));
    const candidates = sound.map(({ plan, ...claim }) =>
      plan !== undefined && plan === shorter ? { ...claim, plan: plan.asValid } : claim
    );
    return standingOf(this.bound, candidates);
  }
}
