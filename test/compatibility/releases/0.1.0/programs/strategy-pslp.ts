import assert from "node:assert/strict";
import { optimize } from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import { highs } from "@stepbound/lp-highs";
import { pslp } from "@stepbound/strategy-pslp";
import { field, near } from "./shared.js";

for (const strategy of [pslp(), pslp({ penalty: 500 }), pslp({ preset: "published" })]) {
  const { feasible, objective } = await optimize(differentiate(field().compile()), { lp: await highs(), strategy });
  assert.deepEqual([strategy.name, feasible], ["pslp", true]);
  near(objective, 24);
}
