import assert from "node:assert/strict";
import { checkDerivatives, differentiate, type GradientKind } from "@stepbound/gradients";
import type { Problem } from "@stepbound/model";
import { hyperbola, near } from "./shared.js";

const kinds: GradientKind[] = ["auto", "analytic", "forward", "central"];
for (const gradients of kinds) {
  const [gradient, jacobian] = [new Float64Array(2), new Float64Array(2)];
  await differentiate(hyperbola, { gradients, concurrency: 1 }).derivatives(Float64Array.of(2, 3), gradient, jacobian);
  for (const [k, slope] of [1, 4, 3, 2].entries()) near([...gradient, ...jacobian][k], slope);
}

const slipped: Problem = {
  ...hyperbola,
  hessian: undefined,
  derivatives([x, y], gradient, jacobian) {
    gradient.set([1, 4]);
    jacobian.set([y, -x]);
  },
};
const { checked, wrong } = await checkDerivatives(slipped, { at: [2, 3], tolerance: 1e-4, concurrency: 2 });
assert.ok(checked >= 4);
assert.deepEqual(
  wrong.map(({ kind, constraint, variable, given }) => [kind, constraint, variable, given]),
  [["wrong", "area", "y", -2]],
);
near(wrong[0].estimate, 2);
