import { type ClassicalSettings, sideOfBound } from "@stepbound/core/classical";

export interface StepBounds {
  readonly sizes: Float64Array;
  /** After a step is taken: doubles the bound of each variable that keeps running into it. */
  follow(step: Float64Array): void;
  halveAll(): void;
}

const COUNT_BEFORE_DOUBLING = 3;

export function createStepBounds(count: number, { firstStepBound, largestStepBound }: ClassicalSettings): StepBounds {
  const sizes = new Float64Array(count).fill(firstStepBound);
  const counters = new Int8Array(count);
  return {
    sizes,
    follow(step) {
      for (let j = 0; j < count; j++) {
        const side = sideOfBound(step[j], sizes[j]);
        counters[j] = side === 0 ? 0 : counters[j] + side;
        if (Math.abs(counters[j]) < COUNT_BEFORE_DOUBLING) continue;
        sizes[j] = Math.min(2 * sizes[j], largestStepBound);
        counters[j] = 0;
      }
    },
    halveAll() {
      for (let j = 0; j < count; j++) sizes[j] /= 2;
    },
  };
}
