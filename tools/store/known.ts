/**
 * Gathers each input's candidates from a store and the records, and hands them to the functions
 * that decide a standing and a summary. It names what is damaged, and counts none of that.
 */
import { existsSync } from "node:fs";
import { fitsInput, type Ledger } from "../../lib/explain/ledger.ts";
import type { ValidPlan } from "../../lib/explain/valid_plan.ts";
import { type Candidate, recordOfInput, type Standing, standingOf } from "../../lib/standing.ts";
import { testOf } from "../../lib/suite.ts";
import { parseProblem } from "../../solve.ts";
import { readPlanFile, showPath } from "../common/files.ts";
import { recordFile } from "../common/records.ts";
import { mostOf } from "../common/table.ts";
import type { Ledgers } from "../results/losses.ts";
import { nameKeyOf, type Result, type Run, UNSAVED } from "../results/result.ts";
import { type Summary, summaryOf } from "../results/summary.ts";
import { Damage } from "./damage.ts";
import { shuttlesOf } from "./formats.ts";
import type { KeptFile } from "./kept.ts";
import { keyOf } from "./names.ts";
import { describeCut, keptTicks } from "./plans.ts";
import type { Store } from "./store.ts";
import { PlanFile, Verified } from "./verified.ts";

/** An input's text, and its lower bound. */
export type Input = Pick<Result, "input" | "bound">;

/** A result, and the number of its run. */
export interface Entry {
  readonly run: number;
  readonly result: Result;
}

/** A T as it is stored. Its plan is a run's, or lies at a path; nobody has checked it yet. */
type Claim = Candidate<Entry | string>;

/** All claims on an input, and what has been worked out from them. */
interface Claims {
  readonly bound: number;
  readonly all: readonly Claim[];
  standing?: Standing;
  verified?: Verified;
}

function claimOf(entry: Entry): Claim {
  const { run, result } = entry;
  return { owner: { kind: "run", run }, T: result.T!, plan: run === UNSAVED ? undefined : entry };
}

/** The store as it was when it was read, and what has been added since. */
export class Known {
  readonly runs: Run[] = [];
  readonly damage: Damage;
  readonly underWay = new Set<number>();
  /** By input: its accepted results, and the least T in best.json. */
  private readonly entries = new Map<string, Entry[]>();
  private remembered = new Map<string, number>();
  /** By an input's key. */
  private kept = new Map<string, KeptFile[]>();
  /** By input. */
  private readonly claims = new Map<string, Claims>();
  /** By run, and then by test and seed. */
  private readonly ledgers = new Map<number, Map<string, Ledger>>();

  constructor(readonly store: Store, complain: (line: string) => void) {
    this.damage = new Damage(complain);
  }

  /** Reads all that can be read of the store. */
  read(): this {
    const { store } = this;
    this.remembered = this.damage.attempt(() => store.best.read()) ?? new Map();
    for (const number of store.runs()) this.damage.attempt(() => this.readRun(number), number);
    const rivals = this.damage.attempt(() => store.kept.listRivals()) ?? [];
    const best = this.damage.attempt(() => store.kept.listBest()) ?? [];
    this.kept = Map.groupBy([...rivals, ...best], ({ key }) => key);
    return this;
  }

  /** Takes a run in, with the ledgers that were made as it was judged. */
  addRun(run: Run, ledgers?: Map<string, Ledger>): void {
    this.runs.push(run);
    if (ledgers !== undefined) this.ledgers.set(run.run, ledgers);
    for (const result of run.results.filter(({ T }) => T !== null)) {
      if (!this.entries.has(result.input)) this.entries.set(result.input, []);
      this.entries.get(result.input)!.push({ run: run.run, result });
      this.claims.delete(result.input);
    }
  }

  /** Takes in a T of the rival, with the path of its plan if that is saved. */
  addRival(input: Input, solver: string, T: number, path?: string): void {
    const { bound, all } = this.claimsOn(input);
    const claim = { owner: { kind: "rival", solver }, T, plan: path } as const;
    this.claims.set(input.input, { bound, all: [...all, claim] });
  }

  /** An input's standing by the stored T alone. It is quick, since it checks no plan. */
  claimed(input: Input): Standing {
    const claims = this.claimsOn(input);
    return claims.standing ??= standingOf(claims.bound, claims.all);
  }

  /** What is known of an input, for all who use its plans. */
  verified(input: Input): Verified {
    const claims = this.claimsOn(input);
    const open = (claim: Claim): Candidate<PlanFile> => {
      const { plan } = claim;
      if (typeof plan !== "string") return { ...claim, plan: plan && this.fileOf(plan) };
      return { ...claim, plan: new PlanFile(plan, claim, input.input, this.damage) };
    };
    return claims.verified ??= new Verified(claims.bound, claims.all.map(open));
  }

  /** A run's summary by the stored T alone, so all that a plan loses is unexplained. */
  summary(run: Run): Summary {
    return summaryOf(run, {
      isUnderWay: this.underWay.has(run.run),
      standingOf: (result) => this.claimed(result),
      ledgersOf: () => undefined,
    });
  }

  /** A run's summary by what is verified, with the causes of its losses. */
  explained(run: Run): Summary {
    const standingOf = (result: Result): Standing<ValidPlan> =>
      this.verified(result).standing(result.T ?? 0);
    const ledgersOf = (result: Result): Ledgers | undefined => {
      const shorter = standingOf(result).bestPlan?.plan.ledger;
      return shorter && { own: this.fileOf({ run: run.run, result }).ledger, shorter };
    };
    return summaryOf(run, { isUnderWay: this.underWay.has(run.run), standingOf, ledgersOf });
  }

  /** What a solver wrote for a case; nothing if that is missing, or was accepted and is damaged. */
  planOf(run: number, result: Result): Uint8Array | undefined {
    const path = this.store.planFile(run, result);
    if (!existsSync(path)) return void this.damage.say(`${showPath(path)} is missing`);
    if (result.T !== null) return this.fileOf({ run, result }).read();
    return this.damage.attempt(() => readPlanFile(path), run);
  }

  private readRun(number: number): void {
    // Asked first, so that a run that ends meanwhile is not taken for stopped.
    if (this.store.isUnderWay(number)) this.underWay.add(number);
    const { run, spoiled, cut } = this.store.open(number);
    this.addRun(run);
    if (spoiled !== undefined) this.damage.skip(spoiled, number);
    for (const result of cut) {
      this.damage.skip(describeCut(this.store.planFile(number, result)), number);
      // best.json may have its T from this very plan.
      if (result.T === this.remembered.get(result.input)) this.remembered.delete(result.input);
    }
  }

  private claimsOn({ input, bound: asked }: Input): Claims {
    if (!this.claims.has(input)) {
      const entries = this.entries.get(input) ?? [];
      // An earlier release may have stored a weaker bound.
      const bound = Math.max(asked, mostOf(entries, ({ result }) => result.bound));
      this.claims.set(input, { bound, all: this.gather({ input, bound }, entries) });
    }
    return this.claims.get(input)!;
  }

  private gather({ input, bound }: Input, entries: readonly Entry[]): Claim[] {
    const record = recordOfInput(input);
    const files = this.kept.size > 0 ? this.kept.get(keyOf(input)) ?? [] : [];
    return [
      ...record === undefined ? [] : [{ ...record, plan: recordFile(testOf(input)!.test) }],
      ...files.flatMap((file) => {
        const T = this.damage.attempt(() => keptTicks(file, shuttlesOf(input), bound));
        return T === undefined ? [] : [{ owner: file.owner, T, plan: file.path }];
      }),
      ...entries.map(claimOf),
      ...this.rememberedClaims({ input, bound }, entries),
    ];
  }

  private rememberedClaims({ input, bound }: Input, entries: readonly Entry[]): Claim[] {
    const T = this.remembered.get(input);
    // best.json does not say whose T it holds, so one that a run has is taken for that run's.
    if (T === undefined || entries.some(({ result }) => result.T === T)) return [];
    if (T >= bound) return [{ owner: { kind: "pruned" }, T }];
    const floor = input.trim().replaceAll("\n", " ");
    this.damage.skip(
      `${showPath(this.store.best.path)}: T = ${T} for ${floor} is below the bound`,
    );
    return [];
  }

  /** The file of an accepted result. */
  private fileOf(entry: Entry): PlanFile {
    const { run, result } = entry;
    const saved = (): Ledger | undefined => this.savedLedger(entry);
    const path = this.store.planFile(run, result);
    return new PlanFile(path, claimOf(entry), result.input, this.damage, saved);
  }

  private savedLedger({ run, result }: Entry): Ledger | undefined {
    if (!this.ledgers.has(run)) {
      const read = this.damage.attempt(() => this.store.readLedgers(run), run);
      this.ledgers.set(run, read ?? new Map());
    }
    const ledger = this.ledgers.get(run)!.get(nameKeyOf(result));
    return ledger && fitsInput(ledger, parseProblem(result.input), result.T!) ? ledger : undefined;
  }
}

/** Reads a store. Each damaged file gets one complaint, as soon as it is met. */
export function readKnown(store: Store, complain: (line: string) => void): Known {
  return new Known(store, complain).read();
}
