import { type ClassicalSettings, sideOfBound } from "@stepbound/core/classical";

export interface StepBounds {
  readonly sizes: Float64Array;
  /** Halves the bound of a variable that turned back, and doubles that of one that keeps running into it. */
  follow(step: Float64Array): void;
  halveAll(): void;
}

const STEPS_BEFORE_DOUBLING = 3;

export function createStepBounds(count: number, { firstStepBound, largestStepBound }: ClassicalSettings): StepBounds {
  const sizes = new Float64Array(count).fill(firstStepBound);
  const lastMoves = new Float64Array(count);
  const stepsAtBound = new Int8Array(count);
  return {
    sizes,
    follow(step) {
      for (let j = 0; j < count; j++) {
        const turned = step[j] * lastMoves[j] < 0;
        if (turned) stepsAtBound[j] = 0;
        stepsAtBound[j] = sideOfBound(step[j], sizes[j]) === 0 ? 0 : stepsAtBound[j] + 1;
        if (turned) sizes[j] /= 2;
        else if (stepsAtBound[j] === STEPS_BEFORE_DOUBLING) {
          sizes[j] = Math.min(2 * sizes[j], largestStepBound);
          stepsAtBound[j] = 0;
        }
        lastMoves[j] = step[j];
      }
    },
    halveAll() {
      for (let j = 0; j < count; j++) sizes[j] /= 2;
    },
  };
}
