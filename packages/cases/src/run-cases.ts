import { type Result, toWarmStart } from "@stepbound/core";
import { type Executor, inline, type Outcome, type Session, type Task } from "@stepbound/executor";
import { adjust, InputError, type Model, type Problem, type ProblemData, toData } from "@stepbound/model";
import { prepare } from "@stepbound/solver";
import { type Case, type CaseInput, type Settings, toCases } from "./case.js";
import { type CaseResult, lostResult, toCaseResult } from "./case-result.js";
import { type CaseJob, type CaseSolveOptions, caseHandler, caseTask } from "./case-task.js";
import { chainLength, chains } from "./chains.js";
import { inOrder } from "./in-order.js";

/** Keeps finished cases from one run to the next. A `Map` will do. Use one store for one model and one set of options. */
export interface CaseStore {
  get(key: string): Result | undefined;
  set(key: string, result: Result): unknown;
}

export interface RunOptions<Shared = unknown> extends CaseSolveOptions {
  /** Changes the base, and so every case that does not set the same name. */
  readonly set?: Settings;
  /** Where the base starts. */
  readonly start?: Result;
  /** Starts every case from the model's own start, not from another solution. */
  readonly cold?: boolean;
  /** `inline()` by default. */
  readonly executor?: Executor;
  /**
   * Sets workers up your own way, for what cannot travel as data: a model with JavaScript functions, a back end, a
   * strategy. The task's `setup` returns a `caseHandler`.
   */
  readonly worker?: { readonly task: Task<Shared, CaseJob, Result>; readonly shared: Shared };
  readonly store?: CaseStore;
  /** Ends the run early. The cases that had finished are still yielded. */
  readonly signal?: AbortSignal;
  readonly onBase?: (base: Result) => void;
  /** Called as each case finishes, in any order. `stored` tells that the store had it. */
  readonly onCase?: (stored: boolean) => void;
}

/** A result to start from, and its key in the store, which covers everything that led to it. */
interface Origin {
  readonly key: string;
  readonly result: Result;
}

/** A case hangs when it goes this long without an iteration, and also this many times as long as the whole base took. */
const HANG_SECONDS = 15;
const HANG_BASES = 20;
/** A solve keeps its time limit to within 10% or a second; the other second is for a busy machine. */
const overdue = (timeLimit: number): number => 1.1 * timeLimit + 2;
/** Results that wait behind a slow case may hold this many variables and constraints between them, some 50 MB. */
const HELD_QUANTITIES = 500_000;
const BASE_KEY = "base";

function openSession<Shared>(
  problem: Problem,
  data: ProblemData | undefined,
  expectedJobs: number,
  { executor = inline(), worker, signal, set, start, cold, store, onBase, onCase, ...options }: RunOptions<Shared>,
): Promise<Session<CaseJob, Result>> {
  const session = { signal, expectedJobs };
  if (worker) return executor.open(worker.task, worker.shared, session);
  if (executor.inProcess)
    return executor.open({ ...caseTask, setup: () => caseHandler(problem, options) }, null, session);
  if (data && options.lp === undefined && options.strategy === undefined) {
    return executor.open(caseTask, { model: data, options }, session);
  }
  const what = data ? "a back end or a strategy given as an object" : "a model with JavaScript functions";
  throw new InputError(`${what} cannot be sent to workers; run inline, or give the worker option`);
}

/** Tells one base from another, so that a simulator whose own data has changed is not answered from the store. */
function signatureOf({ status, objective, variables, constraints }: Result): string {
  const values = [...Object.values(variables), ...Object.values(constraints)];
  return `${status} ${objective} ${values.reduce((total, { value }, k) => total + value * Math.sqrt(k + 1), 0)}`;
}

/**
 * Solves the base, then every case from the base's solution or its neighbour's, and yields a result a case in the order
 * given. The results do not depend on the executor. A case that fails, hangs or crashes gets a result that says so.
 */
export async function* runCases<Shared>(
  model: Model | Problem,
  cases: Iterable<CaseInput> & { readonly length?: number },
  options: RunOptions<Shared> = {},
): AsyncGenerator<CaseResult> {
  const { set: baseSet = {}, store, timeLimit = Infinity, signal, onCase } = options;
  const problem = prepare(model);
  const baseProblem = adjust(problem, baseSet);
  const data = toData(problem);
  const session = await openSession(problem, data, cases.length ?? 1, options);

  /** Undefined when the run was aborted first. Only what the solver itself returned is stored. */
  function settle(key: string, outcome: Outcome<Result>): Result | undefined {
    const result = outcome.ok ? outcome.value : lostResult(problem, outcome);
    // Ctrl-C also reaches a simulator's child process, and the failure that follows is not the case's own.
    if (result.status === "aborted" || (signal?.aborted && result.status !== "optimal")) return undefined;
    if (outcome.ok) store?.set(key, result);
    return result;
  }

  async function solveBase(): Promise<Result | undefined> {
    // What a JavaScript function does can change unseen, so such a base is solved afresh and vouches for the store.
    const stored = data && store?.get(BASE_KEY);
    if (stored) return stored;
    const start = options.start && toWarmStart(problem, options.start);
    const outcome = await session.run({ set: baseSet, start }, { timeout: overdue(timeLimit) });
    if (!outcome.ok && outcome.reason === "error") throw new InputError(outcome.message);
    return settle(BASE_KEY, outcome);
  }

  async function solveCase({ set: changes }: Case, from: Origin, timeout: number): Promise<Origin | undefined> {
    const key = `${from.key} ${JSON.stringify(Object.entries(changes).map(([name, value]) => `${name}=${value}`))}`;
    let result = store?.get(key);
    const stored = result !== undefined;
    if (!stored && !signal?.aborted) {
      const set = { ...baseSet, ...changes };
      const isWarm =
        !options.cold && from.result.feasible && !Object.keys(changes).some((name) => name.endsWith(".start"));
      const start = isWarm ? toWarmStart(problem, from.result) : undefined;
      let outcome = await session.run({ set, start }, { timeout });
      if (isWarm && !outcome.ok && outcome.reason === "crash") outcome = await session.run({ set }, { timeout });
      result = settle(key, outcome);
    }
    if (result) onCase?.(stored);
    return result && { key, result };
  }

  async function solveChain(chain: readonly Case[], base: Origin): Promise<CaseResult[]> {
    const timeout =
      timeLimit < Infinity ? overdue(timeLimit) : Math.max(HANG_SECONDS, HANG_BASES * base.result.seconds);
    const rows: CaseResult[] = [];
    let from = base;
    for (const each of chain) {
      const solved = await solveCase(each, from, timeout);
      if (solved) rows.push(toCaseResult(each, solved.result, base.result));
      from = solved?.result.status === "optimal" ? solved : base;
    }
    return rows;
  }

  try {
    const result = await solveBase();
    if (!result) return;
    options.onBase?.(result);
    const base = { key: signatureOf(result), result };
    const room = HELD_QUANTITIES / (problem.variables.names.length + problem.rows.names.length);
    const length = options.cold ? 1 : chainLength(cases.length ?? 0, room);
    const window = { running: session.capacity, held: Math.ceil(room / length) };
    const solved = inOrder(chains(baseProblem, toCases(cases), length), (chain) => solveChain(chain, base), window);
    for await (const rows of solved) yield* rows;
  } finally {
    await session.close();
  }
}
