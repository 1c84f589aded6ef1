import assert from "node:assert/strict";
import type { Linearization, Standing, Strategy } from "@stepbound/core";
import { boundedStep, classicalSettings, propose, sideOfBound } from "@stepbound/core/classical";
import { solve } from "@stepbound/solver";
import { field, hyperbola, near } from "./shared.js";

function trustRegion(penalty: number): Strategy {
  const merit = ({ objective, violation }: Standing) => objective + penalty * violation;
  return {
    name: "trust-region",
    maxIterations: 500,
    start({ solveLp }) {
      let radius = 0.5;
      let current: Linearization;
      let predicted = 0;
      return {
        async propose(at) {
          current = at;
          const lp = await solveLp(at, { stepBounds: at.x.map(() => radius), penalty, ignoreObjective: false });
          if (lp.status !== "optimal") return { multipliers: [], stepBound: radius };
          const slope = lp.step.reduce((total, move, j) => total + move * at.gradient[j], 0);
          predicted = penalty * (at.violation - lp.violation) - slope;
          return { step: predicted > 1e-15 ? lp.step : undefined, multipliers: [lp.multipliers], stepBound: radius };
        },
        judge(trial) {
          const ratio = trial ? (merit(current) - merit(trial)) / predicted : -1;
          if (ratio < 0.25) radius /= 2;
          if (ratio > 0.75) radius = Math.min(2 * radius, 1);
          return ratio > 0;
        },
        escapes: () => [],
      };
    },
  };
}

const curved = await solve(hyperbola, { strategy: trustRegion(10) });
assert.equal(curved.status, "optimal");
near(curved.objective, 8);
near(curved.constraints.area.marginal, 1, 1e-3);

// One built from the parts of the classical methods, with a scale of its own.
const settings = classicalSettings({});
const sides: number[] = [];
const steady: Strategy = {
  name: "steady",
  scale: () => ({ objective: 1, rows: Float64Array.of(1), variables: Float64Array.of(1, 1) }),
  start(context) {
    const bounds = new Float64Array(2).fill(settings.firstStepBound);
    const stopRule = settings.stopRule();
    return {
      propose: async (at) => propose(await boundedStep(context, settings, at, bounds), bounds, stopRule),
      async judge(trial) {
        if (trial) sides.push(sideOfBound(trial.step[0], bounds[0]));
        return trial !== undefined;
      },
    };
  },
};
const vertex = await solve(field(), { strategy: steady });
assert.deepEqual([vertex.status, sides[0]], ["optimal", 1]);
near(vertex.objective, 24);

const quitter: Strategy = {
  name: "quitter",
  start: () => ({ propose: () => ({ multipliers: [], stepBound: 0, stop: "That will do." }), judge: () => false }),
};
const stopped = await solve(field(), { strategy: quitter });
assert.equal(stopped.status, "stalled");
assert.match(stopped.message, /That will do/);
