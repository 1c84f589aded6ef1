import type { Linearization } from "@stepbound/core";
import { largest } from "./algebra.js";
import type { Forecast } from "./local-model.js";
import type { Memory } from "./plan.js";
import { LARGEST_PENALTY } from "./steering.js";
import { P } from "./tune.js";

/** Sets both costs of violation for a step that meets the linearized rows, or a fixed share of each. */
export function followMultipliers(
  memory: Memory,
  at: Linearization,
  step: Forecast,
  multipliers: Float64Array,
  ceiling: number,
): void {
  const need = at.objectiveWeight === 0 ? 1 : largest(multipliers);
  let weight = Math.min(Math.max(P("WM", 1.5) * need, P("WD", 0.5) * memory.weight, 1e-4), ceiling);
  const progress = at.violation - step.violation;
  if (progress > 1e-10 * largest(step.step) + 1e-14)
    weight = Math.max(weight, Math.min(step.objectiveChange / (0.7 * progress), 1e3 * weight));
  memory.weight = weight;
  const wanted = Math.max(Math.min(P("PM", 10) * need, memory.penalty), memory.penalty * P("PD", 0.5), 1);
  memory.penalty = Math.min(Math.max(wanted, Math.min(need, ceiling)), LARGEST_PENALTY);
}
