import assert from "node:assert/strict";
import { optimize } from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import { highs } from "@stepbound/lp-highs";
import { slpr } from "@stepbound/strategy-slpr";
import { field, near } from "./shared.js";

for (const strategy of [slpr(), slpr({ beta: 100 }), slpr({ preset: "published" })]) {
  const { feasible, objective } = await optimize(differentiate(field().compile()), { lp: await highs(), strategy });
  assert.deepEqual([strategy.name, feasible], ["slpr", true]);
  near(objective, 24);
}
