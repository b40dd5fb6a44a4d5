/** Solves many problems on several threads, with any weights, and checks every plan. */
import { formatProblem, InputError, type Problem } from "../../../solve.ts";
import { parseInteger } from "../io.ts";

/** One call of `solve`. */
export interface Order {
  readonly problem: Problem;
  readonly effort?: number;
  readonly stream?: number;
  readonly weights?: Readonly<Record<string, number>>;
  /** Whether the outcome is to have the plan. */
  readonly keepsPlan?: boolean;
  /** Lower efforts, in steps of 0.01, whose T the outcome is to have. */
  readonly marks?: readonly number[];
}

/** What a thread is sent. `haste` is shared memory, since a busy thread reads no messages. */
export interface Message {
  readonly order: Order;
  /** Its one number becomes 1 when the solver is to stop. */
  readonly haste: Int32Array;
}

/** What came of an order. */
export interface Outcome {
  readonly ticks: number;
  /** Why there is no valid plan: the checker's refusal, or what the solver threw. */
  readonly fault: string | null;
  /** The plan's text, if the order asked for it. */
  readonly plan?: string;
  /** If the solve was hurried: the effort that gives the same plan. */
  readonly stoppedAt?: number;
  /** By mark of the order: the T that a solve with that effort gives. */
  readonly ticksAt?: readonly number[];
  readonly counts: Record<string, number>;
  readonly milliseconds: number;
}

/** A pool of threads. Results do not depend on how many there are. */
export class Solvers {
  /** The most orders that are solved at once. */
  readonly size: number;
  private readonly workers: Worker[] = [];
  private readonly idle: Worker[] = [];
  /** Those who wait for a thread, in the order in which they came. */
  private readonly waiting: ((worker: Worker) => void)[] = [];
  private readonly haste = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

  /** `jobs` is the text of `--jobs`; the default is one thread for each core. */
  constructor(jobs?: string) {
    const cores = navigator.hardwareConcurrency;
    this.size = jobs === undefined ? cores : parseInteger(jobs, "--jobs", 1, cores);
  }

  /** Solves an order on the next free thread. A fault is the caller's to deal with. */
  async solveOne(order: Order): Promise<Outcome> {
    const worker = await this.take();
    const outcome = await ask(worker, { order, haste: this.haste });
    const next = this.waiting.shift();
    if (next) next(worker);
    else this.idle.push(worker);
    return outcome;
  }

  /** The outcomes, in the order of the orders. @throws {InputError} at an invalid plan. */
  async solveAll(orders: readonly Order[], onDone?: () => void): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    const queue = orders.entries();
    await Promise.all(Array.from({ length: this.size }, async () => {
      for (const [index, order] of queue) {
        outcomes[index] = assertValid(order, await this.solveOne(order));
        onDone?.();
      }
    }));
    return outcomes;
  }

  /** From now on, every solve stops as soon as it can, and answers with the plan that it has. */
  hurry(): void {
    Atomics.store(this.haste, 0, 1);
  }

  /** Ends all threads. Orders that are not yet solved get no answer. */
  [Symbol.dispose](): void {
    for (const worker of this.workers) worker.terminate();
  }

  /** A thread that is idle, a new one if there is room, or else the next to become free. */
  private take(): Worker | Promise<Worker> {
    if (this.idle.length === 0 && this.workers.length < this.size) {
      const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
      this.workers.push(worker);
      return worker;
    }
    return this.idle.pop() ?? new Promise((resolve) => this.waiting.push(resolve));
  }
}

function ask(worker: Worker, message: Message): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Outcome>): void => resolve(data);
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      reject(new InputError(`solve.ts could not be run: ${event.message.split("\n")[0]}`));
    };
    worker.postMessage(message);
  });
}

function assertValid({ problem }: Order, outcome: Outcome): Outcome {
  if (outcome.fault === null) return outcome;
  const input = formatProblem(problem).trim().replaceAll("\n", ", ");
  throw new InputError(`an invalid plan for ${input}: ${outcome.fault}`);
}
