import type { Linearization, Strategy } from "@stepbound/core";
import { boundedStep, type ClassicalOptions, classicalSettings, propose } from "@stepbound/core/classical";
import { createStepBounds } from "./step-bounds.js";

export interface PslpOptions extends ClassicalOptions {
  /** The cost of a unit of deviation from a row, in scaled units. */
  readonly penalty?: number;
}

const PENALTY = 1000;

/**
 * Exxon's penalty SLP (Baker and Lasdon, 1985). Nonlinear rows may be missed at a price, so the LP always has an
 * answer; every step is taken; and each variable's step bound follows that variable's own moves.
 */
export function pslp(options: PslpOptions = {}): Strategy {
  const settings = classicalSettings(options, { penalty: options.penalty });
  return {
    name: "pslp",
    ...settings.strategy,
    start(context) {
      const bounds = createStepBounds(context.problem.variables.start.length, settings);
      const stopRule = settings.stopRule();
      const penalty = options.penalty ?? PENALTY;
      let current: Linearization;
      return {
        async propose(at) {
          current = at;
          const lp = await boundedStep(context, settings, at, bounds.sizes, penalty);
          return propose(lp, bounds.sizes, stopRule);
        },
        judge(trial) {
          if (!trial) {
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
