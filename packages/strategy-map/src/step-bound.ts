import type { Standing, Trial } from "@stepbound/core";
import { type Settings, sideOfBound } from "@stepbound/core/classical";

/** MAP's one step bound, and the rule that moves it. */
export interface StepBound {
  size: number;
  /** Whether to take the step. `trial` is undefined where the model is. */
  judge(from: Standing, trial: Trial | undefined): boolean;
}

/** The thesis takes a violation that changes by less than this as the sign of a cycle. */
const CYCLING = 1e-4;
const STEPS_BEFORE_DOUBLING = 3;

function strays(from: Standing, to: Standing): boolean {
  return to.violation > 0.5 * (1 + from.violation);
}

/** As published: the bound only ever shrinks. */
export function publishedStepBound({ firstStepBound }: Settings): StepBound {
  return {
    size: firstStepBound,
    judge(from, trial) {
      const rejects = !trial || strays(from, trial) || Math.abs(trial.violation - from.violation) < CYCLING;
      if (rejects) this.size /= 2;
      return !rejects;
    },
  };
}

/**
 * The published rule collapses on a large violation, which short steps cannot halve, and misses cycles in which the
 * violation changes. This one takes any step that lowers the violation, sees a cycle in a step that turns back, and
 * doubles the bound when steps keep running into it.
 */
export function adaptiveStepBound({ firstStepBound, largestStepBound }: Settings): StepBound {
  let lastStep: Float64Array | undefined;
  let stepsOnward = 0;
  return {
    size: firstStepBound,
    judge(from, trial) {
      if (!trial || (strays(from, trial) && trial.violation >= from.violation)) {
        this.size /= 2;
        stepsOnward = 0;
        return false;
      }
      const { step } = trial;
      const turnsBack = lastStep !== undefined && lastStep.reduce((sum, move, j) => sum + move * step[j], 0) < 0;
      const isHeldBack = step.some((move) => sideOfBound(move, this.size) !== 0);
      stepsOnward = !turnsBack && isHeldBack ? stepsOnward + 1 : 0;
      if (turnsBack) this.size /= 2;
      else if (stepsOnward === STEPS_BEFORE_DOUBLING) {
        this.size = Math.min(2 * this.size, largestStepBound);
        stepsOnward = 0;
      }
      lastStep = step;
      return true;
    },
  };
}
