import type { Standing } from "@stepbound/core";
import type { ClassicalSettings } from "@stepbound/core/classical";

/** What came of a step. */
export interface Outcome {
  readonly from: Standing;
  readonly to: Standing;
  /** The share of the LP's promised gain that the step delivered. */
  readonly gainRatio: number;
  /** Whether the step ran into the step bound. */
  readonly heldBack: boolean;
}

/** MAP's one step bound, and the rule that moves it. */
export interface StepBound {
  size: number;
  /** Whether to take the step. There is no outcome where the model is undefined. */
  judge(outcome: Outcome | undefined): boolean;
}

/** The thesis takes a violation that changes by less than this as the sign of a cycle. */
const CYCLING = 1e-4;

/** On a parabola, a step to the mirror image of its start has the ratio 0, and a step to the minimum 0.5. */
const POOR_RATIO = 0.25;
const GOOD_RATIO = 0.75;

/** A step that lowers the violation never strays: no short step can halve a large one, so the bound would collapse. */
function strays({ from, to }: Outcome): boolean {
  return to.violation > 0.5 * (1 + from.violation) && to.violation >= from.violation;
}

/** Whether a step leaves the violation as it was, or swings back to the objective and violation of the point `before`. */
function cycles({ from, to }: Outcome, before: Standing | undefined): boolean {
  const isSame = (one: number, other: number): boolean => Math.abs(one - other) < CYCLING;
  if (isSame(to.violation, from.violation)) return true;
  return before !== undefined && isSame(to.violation, before.violation) && isSame(to.objective, before.objective);
}

/** As published, the bound only ever shrinks. */
export function publishedStepBound({ firstStepBound }: ClassicalSettings): StepBound {
  let before: Standing | undefined;
  return {
    size: firstStepBound,
    judge(outcome) {
      if (!outcome || strays(outcome) || cycles(outcome, before)) {
        this.size /= 2;
        return false;
      }
      before = outcome.from;
      return true;
    },
  };
}

/**
 * The published test misses longer cycles, and sees one in every run of feasible points. This
 * rule knows a cycle by steps that gain little, and lets the bound grow again when they gain what was promised.
 */
export function adaptiveStepBound({ firstStepBound, largestStepBound }: ClassicalSettings): StepBound {
  return {
    size: firstStepBound,
    judge(outcome) {
      if (!outcome || strays(outcome)) {
        this.size /= 2;
        return false;
      }
      // A step inside the bound is Newton's on the active rows, and is doing well as long as the violation falls fast.
      const converges = !outcome.heldBack && outcome.to.violation <= 0.5 * outcome.from.violation;
      if (outcome.gainRatio < POOR_RATIO && !converges) this.size /= 2;
      if (outcome.gainRatio > GOOD_RATIO && outcome.heldBack) this.size = Math.min(2 * this.size, largestStepBound);
      return true;
    },
  };
}
