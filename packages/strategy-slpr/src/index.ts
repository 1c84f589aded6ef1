import type { Linearization, Strategy, Trial } from "@stepbound/core";
import {
  type BoundedStep,
  boundedStep,
  type ClassicalOptions,
  classicalSettings,
  propose,
} from "@stepbound/core/classical";
import { betasFor, isNearlyFeasible, meritChange } from "./acceptance.js";
import { createStepBounds } from "./step-bounds.js";

export interface SlprOptions extends ClassicalOptions {
  /** The weight of the violation in the merit function. By default it follows the multipliers; the preset's is 1. */
  readonly beta?: number;
}

/**
 * SLP with rejection (Palacios-Gomez, Lasdon and Engquist, 1982). Phase I takes steps that lower the violation, and
 * phase II those that lower f + β · violation. A rejection halves every step bound.
 */
export function slpr(options: SlprOptions = {}): Strategy {
  const settings = classicalSettings(options, { beta: options.beta });
  const fixedBeta = options.beta ?? (settings.published ? 1 : undefined);
  return {
    name: "slpr",
    ...settings.strategy,
    start(context) {
      const { variables, rows } = context.problem;
      const bounds = createStepBounds(variables.start.length, settings);
      const stopRule = settings.stopRule(3);
      let inPhaseTwo = false;
      let current: Linearization;
      let lp: BoundedStep | undefined;

      function improves(trial: Trial): boolean {
        if (!inPhaseTwo || !lp?.keepsRows) return trial.violation < current.violation;
        const betas = fixedBeta === undefined ? betasFor(lp.multipliers) : lp.multipliers.map(() => fixedBeta);
        return meritChange(current, trial, betas) < 0;
      }

      return {
        async propose(at) {
          current = at;
          lp = await boundedStep(context, settings, at, bounds.sizes);
          return propose(lp, bounds.sizes, stopRule);
        },
        judge(trial) {
          inPhaseTwo ||= trial !== undefined && isNearlyFeasible(rows, current, trial);
          if (!trial || !improves(trial)) {
            bounds.halveAll();
            return false;
          }
          bounds.follow(trial.step);
          stopRule.record(current, trial);
          return true;
        },
      };
    },
  };
}
