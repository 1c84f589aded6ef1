import type { Linearization } from "@stepbound/core";
import { irregular, type Problem } from "./algebra.js";

/** A scaled slope below this is none. */
const NO_SLOPE = 1e-8;

/**
 * Other values for the variables that at present affect nothing nonlinear, such as the quality of an empty pool. They
 * cost nothing to change, yet they set the slopes of the variables that they multiply.
 */
export function* idleMoves({ variables, rows, sparsity }: Problem, at: Linearization): Iterable<Float64Array> {
  const isIdle = variables.linear.map((linear, j) =>
    !linear && at.lower[j] < at.upper[j] && Math.abs(at.gradient[j]) <= NO_SLOPE ? 1 : 0,
  );
  const isInProduct = new Uint8Array(isIdle.length);
  for (let i = 0; i < rows.linear.length; i++) {
    if (rows.linear[i]) continue;
    for (let k = sparsity.starts[i]; k < sparsity.starts[i + 1]; k++) {
      isInProduct[sparsity.columns[k]] = 1;
      if (Math.abs(at.jacobian[k]) > NO_SLOPE) isIdle[sparsity.columns[k]] = 0;
    }
  }
  // Each move is a share of the way from the lower bound to the upper.
  for (const share of [(): number => 0, (): number => 1, (j: number): number => (1 + irregular(j)) / 2]) {
    const step = at.x.map((_, j) => {
      if (!isIdle[j] || !isInProduct[j]) return 0;
      const isBounded = at.upper[j] - at.lower[j] < 1e3;
      const lower = isBounded ? at.lower[j] : Math.max(at.lower[j], -1);
      return lower + share(j) * ((isBounded ? at.upper[j] : Math.min(at.upper[j], 1)) - lower);
    });
    if (step.some((move) => move !== 0)) yield step;
  }
}
