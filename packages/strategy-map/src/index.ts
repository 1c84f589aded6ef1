import type { Linearization, Strategy } from "@stepbound/core";
import {
  type BoundedStep,
  boundedStep,
  type ClassicalOptions,
  classicalSettings,
  propose,
} from "@stepbound/core/classical";
import { outcomeOf } from "./outcome.js";
import { adaptiveStepBound, publishedStepBound } from "./step-bound.js";

export type MapOptions = ClassicalOptions;

/**
 * The method of approximation programming (Griffith and Stewart, 1961), the first SLP. One step bound holds every
 * variable, and is halved when a step strays too far from the rows or the steps go round in a cycle.
 */
export function map(options: MapOptions = {}): Strategy {
  const settings = classicalSettings(options);
  return {
    name: "map",
    ...settings.strategy,
    start(context) {
      const bound = settings.published ? publishedStepBound(settings) : adaptiveStepBound(settings);
      const stopRule = settings.stopRule();
      let current: Linearization;
      let lp: BoundedStep | undefined;
      return {
        async propose(at) {
          current = at;
          const bounds = at.x.map(() => bound.size);
          lp = await boundedStep(context, settings, at, bounds);
          return propose(lp, bounds, stopRule);
        },
        judge(trial) {
          const accepts = bound.judge(trial && lp && outcomeOf(context.problem, current, lp, trial, bound.size));
          if (accepts && trial) stopRule.record(current, trial);
          return accepts;
        },
      };
    },
  };
}
