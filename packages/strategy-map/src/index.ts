import type { Linearization, Strategy } from "@stepbound/core";
import { boundedStep, type ClassicalOptions, classicalSettings, propose } from "@stepbound/core/classical";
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
      return {
        async propose(at) {
          current = at;
          const bounds = at.x.map(() => bound.size);
          return propose(await boundedStep(context, settings, at, bounds), bounds, stopRule);
        },
        judge(trial) {
          const accepts = bound.judge(current, trial);
          if (accepts && trial) stopRule.record(current, trial);
          return accepts;
        },
      };
    },
  };
}
