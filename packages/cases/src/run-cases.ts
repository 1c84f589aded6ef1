import { type Result, type Solution, toResult, toWarmStart } from "@stepbound/core";
import { type Executor, inline, type Outcome, type Session, type Task } from "@stepbound/executor";
import { adjust, InputError, type Model, type Problem, type ProblemData, toData } from "@stepbound/model";
import { overlay } from "@stepbound/model/internal";
import { prepare, type SolveOptions } from "@stepbound/solver";
import { type Case, type CaseInput, type Settings, toCases } from "./case.js";
import { type CaseResult, lostResult, toCaseResult } from "./case-result.js";
import { type CaseJob, type CaseSolveOptions, caseHandler, caseTask } from "./case-task.js";
import { chainLength, chains } from "./chains.js";
import { inOrder } from "./in-order.js";

/** Keeps finished cases from one run to the next. A `Map` will do. Use one store for one model and one set of options. */
export interface CaseStore {
  get(key: string): Solution | undefined;
  set(key: string, solution: Solution): unknown;
}

export interface RunCasesOptions<Shared = unknown> extends CaseSolveOptions {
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
  readonly worker?: { readonly task: Task<Shared, CaseJob, Solution>; readonly shared: Shared };
  readonly store?: CaseStore;
  /** Ends the run early. The cases that had finished are still yielded. */
  readonly signal?: AbortSignal;
  readonly onBase?: (base: Result) => void;
  /** Called as each case finishes, in any order. `stored` tells that the store had it. */
  readonly onCase?: (stored: boolean) => void;
}

/** How a job ended, and its key in the store, which covers everything that led to it. */
interface Answer {
  readonly key: string;
  readonly outcome: Outcome<Solution>;
}

/** A case hangs when it goes this long without an iteration, and also this many times as long as the whole base took. */
const HANG_SECONDS = 15;
const HANG_BASES = 20;
/** A solve keeps its time limit to within 10% or a second; the other second is for a busy machine. */
const overdue = (timeLimit: number): number => 1.1 * timeLimit + 2;
/** Results that wait behind a slow case may hold this many variables and constraints between them, some 10 MB. */
const HELD_QUANTITIES = 500_000;
/** With fewer constraints, an LP from no basis costs next to nothing. */
const ROWS_WORTH_A_BASIS = 200;
const BASE_KEY = "base";
/** A worker's `solve` would take these, and the rows would not show it. */
const OF_ONE_SOLVE = ["case", "onIteration", "onProgress"] as const;

function openSession<Shared>(
  problem: Problem,
  data: ProblemData | undefined,
  expectedJobs: number,
  { executor = inline(), worker, signal, set, start, cold, store, onBase, onCase, ...options }: RunCasesOptions<Shared>,
): Promise<Session<CaseJob, Solution>> {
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

/** Nothing if there is no usable point, or if the case asks for a start of its own. */
function startFor(changes: Settings, { outcome }: Answer): CaseJob["start"] {
  if (!outcome.ok || !outcome.value.feasible) return undefined;
  if (Object.keys(changes).some((name) => name.endsWith(".start"))) return undefined;
  const { x, rowMarginals, basis } = outcome.value;
  return { x, rowMarginals, basis };
}

const isOptimum = (outcome: Outcome<Solution>): boolean => outcome.ok && outcome.value.status === "optimal";

/**
 * Solves the base, then every case from the base's solution or its neighbour's, and yields a result a case in the order
 * given. The results do not depend on the executor. A case that fails, hangs or crashes gets a result that says so.
 */
export async function* runCases<Shared>(
  model: Model | Problem,
  cases: Iterable<CaseInput> & { readonly length?: number },
  options: RunCasesOptions<Shared> = {},
): AsyncGenerator<CaseResult> {
  const { set: baseSet = {}, store, timeLimit = Infinity, signal, onCase } = options;
  const misplaced = OF_ONE_SOLVE.find((name) => (options as SolveOptions)[name] !== undefined);
  if (misplaced) throw new InputError(`${misplaced} is an option of solve; runCases has set, onBase and onCase`);
  const problem = prepare(model);
  const baseProblem = adjust(problem, baseSet);
  const data = toData(problem);
  const session = await openSession(problem, data, cases?.length ?? 1, options);

  /** Undefined when the run was aborted first. Only what the solver itself returned is stored. */
  function settle(key: string, outcome: Outcome<Solution>): Answer | undefined {
    const isAborted = (outcome.ok ? outcome.value.status : outcome.reason) === "aborted";
    // Ctrl-C also reaches a simulator's child process, and the failure that follows is not the case's own.
    if (isAborted || (signal?.aborted && !isOptimum(outcome))) return undefined;
    if (outcome.ok) store?.set(key, outcome.value);
    return { key, outcome };
  }

  function recall(key: string): Answer | undefined {
    const value = store?.get(key);
    return value && { key, outcome: { ok: true, value } };
  }

  function resultOf(changes: Settings, { outcome }: Answer): Result {
    if (!outcome.ok) return lostResult(problem, outcome);
    return toResult(adjust(problem, overlay(baseSet, changes)), outcome.value);
  }

  async function solveBase(): Promise<Answer | undefined> {
    // What a JavaScript function does can change unseen, so such a base is solved afresh and vouches for the store.
    const stored = data && recall(BASE_KEY);
    if (stored) return stored;
    const start = options.start && toWarmStart(problem, options.start);
    const outcome = await session.run({ set: baseSet, start }, { timeout: overdue(timeLimit) });
    if (!outcome.ok && outcome.reason === "error") throw new InputError(outcome.message);
    return settle(BASE_KEY, outcome);
  }

  /** A presolved optimum has no basis, and each case's first LP would go astray. One warm solve of the base finds it. */
  async function withBasis(answer: Answer, timeout: number): Promise<Outcome<Solution>> {
    const { outcome } = answer;
    const isWanted = data && !options.cold && problem.rows.names.length >= ROWS_WORTH_A_BASIS && isOptimum(outcome);
    if (!isWanted || !outcome.ok || outcome.value.basis) return outcome;
    const again = await session.run({ set: baseSet, start: startFor({}, answer) }, { timeout });
    return again.ok ? { ok: true, value: { ...outcome.value, basis: again.value.basis } } : outcome;
  }

  async function solveCase({ set: changes }: Case, from: Answer, timeout: number): Promise<Answer | undefined> {
    const key = `${from.key} ${JSON.stringify(Object.entries(changes).map(([name, value]) => `${name}=${value}`))}`;
    let answer = recall(key);
    const stored = answer !== undefined;
    if (!stored && !signal?.aborted) {
      const set = overlay(baseSet, changes);
      const start = options.cold ? undefined : startFor(changes, from);
      let outcome = await session.run({ set, start }, { timeout });
      if (start && !outcome.ok && outcome.reason === "crash") outcome = await session.run({ set }, { timeout });
      answer = settle(key, outcome);
    }
    if (answer) onCase?.(stored);
    return answer;
  }

  async function solveChain(chain: readonly Case[], base: Answer, timeout: number): Promise<[Case, Answer][]> {
    const answers: [Case, Answer][] = [];
    let from = base;
    for (const each of chain) {
      const answer = await solveCase(each, from, timeout);
      if (answer) answers.push([each, answer]);
      from = answer && isOptimum(answer.outcome) ? answer : base;
    }
    return answers;
  }

  try {
    const answer = await solveBase();
    if (!answer) return;
    const base = resultOf({}, answer);
    options.onBase?.(base);
    const timeout = timeLimit < Infinity ? overdue(timeLimit) : Math.max(HANG_SECONDS, HANG_BASES * base.seconds);
    const origin = { key: signatureOf(base), outcome: await withBasis(answer, timeout) };
    const room = HELD_QUANTITIES / (problem.variables.names.length + problem.rows.names.length);
    const length = options.cold ? 1 : chainLength(cases?.length ?? 0, room);
    const window = { running: session.capacity, held: Math.ceil(room / length) };
    const work = (chain: Case[]): Promise<[Case, Answer][]> => solveChain(chain, origin, timeout);
    for await (const answers of inOrder(chains(baseProblem, toCases(cases), length), work, window)) {
      for (const [each, answer] of answers) yield toCaseResult(each, resultOf(each.set, answer), base);
    }
  } finally {
    await session.close();
  }
}
