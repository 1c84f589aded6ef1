import {
  type Basis,
  equilibrate,
  errorOf,
  IntegerThread,
  imbalanceOf,
  type LinearProgram,
  type LpInstance,
  type LpOptions,
  type LpResult,
  type LpSolution,
  rescale,
  type SearchOptions,
  screenProgram,
  solveIntegers,
  unscale,
  withoutFarLimits,
} from "@stepbound/lp";
import type { Highs } from "highs";
import { HighsModel } from "./model.js";
import { Overrun } from "./overrun.js";
import { discard, isDiscarded, runtime } from "./runtime.js";
import { type Attempt, FIXED_SETTINGS, hasFaintEntry, settingsFor } from "./settings.js";

/** HiGHS scales by itself, but its tolerances are absolute, and mean little for rows further than this from 1. */
const MAX_ROW_IMBALANCE = 1e5;
/** Rows this close to 1 have been scaled by the caller. */
const SCALED_ROW_IMBALANCE = 16;

/** An LP's answer with this error ends the attempts. After the last, the best is taken if it is usable. */
const GOOD_ERROR = 1e-6;
const USABLE_ERROR = 1e-5;

/** HiGHS takes a value within 1e-6 of a whole one for whole. */
const TRUSTED_M = 1e5;

const thread = new IntegerThread("./highs-thread.js", import.meta.url);

/** Solves a run of LPs in one native model, each from the last one's basis. */
export class HighsInstance implements LpInstance {
  #highs: Highs;
  #model: HighsModel | undefined;
  #basis: Basis | undefined;
  #disposed = false;

  constructor(highs: Highs) {
    this.#highs = highs;
  }

  solve(given: LinearProgram, options: LpOptions = {}): LpResult | Promise<LpResult> {
    const screened = this.#disposed ? undefined : screenProgram(given);
    if (screened) return screened;
    const program = withoutFarLimits(given);
    if (!program.integer?.includes(1)) return this.solveUnchecked({ ...program, integer: undefined }, options);
    return solveIntegers(program, options, { solve: this.solveUnchecked.bind(this), trustedM: TRUSTED_M, thread });
  }

  /** Solves a screened LP, or a MILP to HiGHS's own tolerances. */
  solveUnchecked(program: LinearProgram, options: SearchOptions): LpResult | Promise<LpResult> {
    if (this.#disposed) return { status: "failed", message: "the LP instance has been disposed of" };
    if (isDiscarded(this.#highs)) return this.#reload().then(() => this.solveUnchecked(program, options));
    try {
      return this.#solveWithRetries(program, options);
    } catch (error) {
      const isBadOption = error instanceof RangeError || error instanceof this.#highs.errors.HighsError;
      if (!isBadOption) discard(this.#highs);
      if (error instanceof Overrun) return { status: "limit" };
      return { status: "failed", message: `HiGHS stopped: ${error instanceof Error ? error.message : "it aborted"}` };
    }
  }

  basis(): Basis | undefined {
    return this.#basis?.slice();
  }

  dispose(): void {
    if (!isDiscarded(this.#highs)) this.#model?.dispose();
    this.#model = undefined;
    this.#disposed = true;
  }

  async #reload(): Promise<void> {
    this.#highs = await runtime();
    this.#model = undefined;
  }

  #solveWithRetries(program: LinearProgram, options: SearchOptions): LpResult {
    const deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
    const imbalance = imbalanceOf(program).rows;
    const equilibrated = program.integer !== undefined || imbalance > MAX_ROW_IMBALANCE;
    const attempts: Attempt[] = [
      { warm: true, equilibrated, trustsScale: imbalance <= SCALED_ROW_IMBALANCE, lastResort: false },
      { warm: false, equilibrated: !equilibrated, lastResort: false },
      { warm: false, equilibrated, lastResort: true },
    ];
    let failure: LpResult = { status: "failed", message: "HiGHS found no accurate solution under any scaling" };
    let verdict: LpResult | undefined;
    let best: LpSolution | undefined;
    let bestError = USABLE_ERROR;
    for (const attempt of attempts) {
      const result = attempt.equilibrated
        ? this.#solveEquilibrated(program, options, attempt, deadline)
        : this.#solveOnce(program, options, attempt, deadline);
      if ("primals" in result) {
        // `solveIntegers` checks the answers of MILPs.
        const error = program.integer ? 0 : errorOf(program, result);
        if (error <= GOOD_ERROR) return result;
        if (error < bestError) [best, bestError] = [result, error];
      } else if (result.status === "failed") failure = result;
      else if (result.status === "limit" || attempt.equilibrated || !hasFaintEntry(program)) return best ?? result;
      // Without its faint entries this was another program, so the verdict waits for units in which they count.
      else verdict = result;
    }
    return best ?? verdict ?? failure;
  }

  #solveEquilibrated(program: LinearProgram, options: SearchOptions, attempt: Attempt, deadline: number): LpResult {
    const scaling = equilibrate(program);
    const incumbent = options.incumbent?.map((value, j) => value / scaling.columns[j]);
    const onPoint = (point: Float64Array) => options.onPoint?.(point.map((value, j) => value * scaling.columns[j]));
    const scaled = rescale(program, scaling);
    const result = this.#solveOnce(scaled, { ...options, incumbent, onPoint }, attempt, deadline);
    if ("primals" in result) return unscale(result, scaling);
    if (result.status === "unbounded" && withoutFarLimits(scaled) !== scaled) {
      return { status: "failed", message: "scaling took a limit beyond what HiGHS counts as finite" };
    }
    return result.ray ? { ...result, ray: result.ray.map((value, i) => value * scaling.rows[i]) } : result;
  }

  #solveOnce(program: LinearProgram, options: SearchOptions, attempt: Attempt, deadline: number): LpResult {
    const seconds = (deadline - performance.now()) / 1000;
    if (seconds <= 0) return { status: "limit" };
    this.#model ??= new HighsModel(this.#highs);
    const model = this.#model;
    model.configure(FIXED_SETTINGS);
    if (!model.load(program)) return { status: "failed", message: "HiGHS refused a number as too large" };

    const { incumbent } = options;
    const basis = attempt.warm && !program.integer ? (options.basis ?? this.#basis) : undefined;
    const warm = basis !== undefined && model.startFromBasis(basis, program);
    model.configure(settingsFor(program, options, { ...attempt, warm }, seconds));
    if (program.integer && incumbent?.length === program.cost.length && incumbent.every(Number.isFinite)) {
      model.startFromPoint(incumbent);
    }

    const result = model.run(program, options.onPoint);
    if (result.status === "undecided") {
      if (!program.cost.some((cost) => cost !== 0)) return { status: "infeasible" };
      // Without costs it cannot be unbounded, so this tells the two apart.
      const costless = this.#solveOnce({ ...program, cost: program.cost.map(() => 0) }, options, attempt, deadline);
      return "primals" in costless ? { status: "unbounded" } : costless;
    }
    if (result.status === "infeasible" && options.wantsRay) return { ...result, ray: model.ray() };
    if (result.status === "optimal" && !program.integer) this.#basis = model.basis();
    return result;
  }
}
