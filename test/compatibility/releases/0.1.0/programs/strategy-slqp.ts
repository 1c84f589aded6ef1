import assert from "node:assert/strict";
import { optimize } from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import { highs } from "@stepbound/lp-highs";
import { slqp } from "@stepbound/strategy-slqp";
import { field, near } from "./shared.js";

for (const strategy of [slqp()]) {
  const { feasible, objective } = await optimize(differentiate(field().compile()), { lp: await highs(), strategy });
  assert.deepEqual([strategy.name, feasible], ["slqp", true]);
  near(objective, 24);
}
