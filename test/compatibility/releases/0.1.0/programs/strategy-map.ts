import assert from "node:assert/strict";
import { optimize } from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import { highs } from "@stepbound/lp-highs";
import { map } from "@stepbound/strategy-map";
import { field, near } from "./shared.js";

for (const strategy of [map(), map({})]) {
  const { feasible, objective } = await optimize(differentiate(field().compile()), { lp: await highs(), strategy });
  assert.deepEqual([strategy.name, feasible], ["map", true]);
  near(objective, 24);
}
assert.equal(map({ preset: "published" }).maxIterations, 100);
