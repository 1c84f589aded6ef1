// Mends a crawl on a smooth but ill-conditioned model. Secant updates cannot correct a curvature that is too high: it
// makes the steps so short that the change in the gradient is lost in the error of the differences. So a slow solve
// goes on as a discrete Newton method (Nocedal and Wright, section 8.1), at a gradient for each variable and Hessian.
// That does not always pay, so the two methods take turns, in spells that double.
import type { Hessian } from "@stepbound/model";
import type { Linearization, Stepper, Strategy, StrategyContext } from "../../strategy.js";
import type { Context } from "./context.js";
import { curvedVariables, measureCurvature, type SecondOrderTerm } from "./curvature.js";

/** The first wait. By its end the noise has been estimated. */
const SLOW_AFTER = { steps: 100, perVariable: 2 };
/** A spell of Newton steps may take this many gradients for each step of the wait before it. */
const SPELL = 3;
/** For one Hessian. The wait has cost more than twice as many. */
const MOST_CALLS = 30_000;
/** In sizes. A central difference keeps ten digits, and a difference of two such keeps half of them. */
const STEP = 1e-5;
/** In sizes: a Hessian serves every point this near. */
const REACH = 1e-3;

/** A dense Hessian in the curved variables, from the terms that were measured last. */
function hessianFrom(context: Context, terms: () => readonly SecondOrderTerm[]): Hessian {
  const curved = curvedVariables(context);
  const places = new Map(curved.map((j, place) => [j, place]));
  const starts = new Int32Array(context.sizes.length + 1);
  for (let j = 0; j < context.sizes.length; j++) starts[j + 1] = starts[j] + (places.get(j) ?? -1) + 1;
  return {
    sparsity: { starts, columns: Int32Array.from(curved.flatMap((_, place) => curved.slice(0, place + 1))) },
    evaluate(_, objectiveWeight, rowWeights, values) {
      values.fill(0);
      for (const { f, j, k, value } of terms()) {
        const entry = starts[Math.max(j, k)] + (places.get(Math.min(j, k)) as number);
        values[entry] += (rowWeights[f] ?? objectiveWeight) * (j === k ? 2 * value : value);
      }
    },
  };
}

/** Gives a differenced Hessian to a strategy that looks for one and has none, once the solve is slow or has stalled. */
export class HessianSupply {
  readonly #context: Context;
  /** Whether the strategy has looked for a Hessian, and one has not proved too costly or undefined. */
  #isWanted = false;
  #isRefused = false;
  #wait: number;
  #stepsToWait: number;
  /** What is left for the present spell, or the next. */
  #gradients: number;
  #measured?: { readonly x: Float64Array; readonly terms: readonly SecondOrderTerm[] };

  constructor(context: Context) {
    this.#context = context;
    this.#stepsToWait = this.#wait = SLOW_AFTER.steps + SLOW_AFTER.perVariable * context.free.length;
    this.#gradients = SPELL * this.#wait;
  }

  /** Ends the first wait. Says whether that changes anything. */
  hasten(): boolean {
    if (!this.#isWanted || this.#measured || this.#stepsToWait <= 0) return false;
    this.#stepsToWait = 0;
    return true;
  }

  /** Whether there is a Hessian for this step. */
  async #isReady({ x }: Linearization): Promise<boolean> {
    const context = this.#context;
    if (--this.#stepsToWait > 0 || !this.#isWanted || context.isNoisy || context.hasKink) return false;
    if (--this.#gradients < 0) {
      this.#stepsToWait = this.#wait *= 2;
      this.#gradients = SPELL * this.#wait;
      return false;
    }
    if (this.#measured && context.distance(x, this.#measured.x) <= REACH) return true;
    const values = await context.evaluator.values(x);
    const point = values && (await context.linearize(values));
    const terms = point && (await measureCurvature(context, point, new Float64Array(x.length).fill(STEP), MOST_CALLS));
    this.#gradients -= curvedVariables(context).length;
    if (terms) this.#measured = { x, terms };
    else [this.#isRefused, this.#isWanted] = [true, false];
    return terms !== undefined;
  }

  supplied(strategy: Strategy): Strategy {
    return {
      name: strategy.name,
      scale: strategy.scale?.bind(strategy),
      // The explanation of a conflict solves other problems.
      start: (setting) =>
        setting.problem === this.#context.guard.problem ? this.#start(strategy, setting) : strategy.start(setting),
    };
  }

  #start(strategy: Strategy, setting: StrategyContext): Stepper {
    const startWith = (get: () => Hessian | undefined, multipliers?: Float64Array): Stepper =>
      strategy.start({ ...setting, multipliers, problem: Object.create(setting.problem, { hessian: { get } }) });
    const own = (): Hessian | undefined => {
      this.#isWanted = !setting.problem.hessian && !this.#isRefused;
      return setting.problem.hessian;
    };
    let { multipliers } = setting;
    let stepper = startWith(own, multipliers);
    let hessian: Hessian | undefined;
    return {
      propose: async (at) => {
        if ((await this.#isReady(at)) !== (hessian !== undefined)) {
          hessian = hessian ? undefined : hessianFrom(this.#context, () => this.#measured?.terms ?? []);
          stepper = startWith(() => hessian, multipliers);
        }
        const proposal = await stepper.propose(at);
        multipliers = proposal.multipliers[0];
        return proposal;
      },
      judge: (trial) => stepper.judge(trial),
      escapes: (at, estimates) => stepper.escapes?.(at, estimates) ?? [],
    };
  }
}
