import type { Linearization, Strategy } from "@stepbound/core";
import { boundedStep, type ClassicalOptions, classicalSettings, propose } from "@stepbound/core/classical";
import { createStepBounds } from "./step-bounds.js";

export interface PslpOptions extends ClassicalOptions {
  /** The cost of a unit of deviation from a row, in scaled units. By default it starts at 1000 and rises as needed. */
  readonly penalty?: number;
}

const PENALTY = 1000;

/** An LP that leaves this share of the violation standing may find deviations too cheap, so the penalty doubles. */
const STANDING_SHARE = 0.9;
/** Beyond this the objective is lost in the LP's tolerances. */
const LARGEST_PENALTY = 1e8;

/**
 * Exxon's penalty SLP (Baker and Lasdon, 1985). Nonlinear rows may be missed at a price, so the LP always has an
 * answer; every step is taken; and each variable's step bound follows that variable's own moves.
 */
export function pslp(options: PslpOptions = {}): Strategy {
  const settings = classicalSettings(options, { penalty: options.penalty });
  const isPenaltyFixed = settings.published || options.penalty !== undefined;
  return {
    name: "pslp",
    ...settings.strategy,
    start(context) {
      const bounds = createStepBounds(context.problem.variables.start.length, settings);
      const stopRule = settings.stopRule();
      let penalty = options.penalty ?? PENALTY;
      let current: Linearization;
      return {
        async propose(at) {
          current = at;
          const lp = await boundedStep(context, settings, at, bounds.sizes, penalty);
          if (!isPenaltyFixed && !at.feasible && lp && lp.violation > STANDING_SHARE * at.violation) {
            penalty = Math.min(2 * penalty, LARGEST_PENALTY);
          }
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
