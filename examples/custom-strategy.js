// A method of your own: the textbook trust region on an ℓ1 merit function. Scaling, limits, counting and the test for
// optimality stay with the solver.
//   node examples/custom-strategy.js
import { Model, math, solve } from "@stepbound/solver";

/** @returns {import("@stepbound/solver").Strategy} */
function trustRegion(penalty) {
  const merit = ({ objective, violation }) => objective + penalty * violation;
  return {
    name: "trust region",
    start({ problem, solveLp }) {
      let radius = 0.5;
      let before;
      let promised;
      return {
        async propose(at) {
          const stepBounds = Float64Array.from(problem.variables.linear, (linear) => (linear ? Infinity : radius));
          const lp = await solveLp(at, { stepBounds, penalty });
          if (lp.status !== "optimal") return { multipliers: [], stepBound: radius };
          const objective = at.gradient.reduce((total, slope, j) => total + slope * lp.step[j], at.objective);
          before = merit(at);
          promised = before - merit({ objective, violation: lp.violation });
          return { step: promised > 0 ? lp.step : undefined, multipliers: [lp.multipliers], stepBound: radius };
        },
        judge(trial) {
          const share = trial ? (before - merit(trial)) / promised : 0;
          if (share < 0.25) radius /= 2;
          if (share > 0.75) radius *= 2;
          return share > 0;
        },
      };
    },
  };
}

const model = new Model("lens");
const x = model.variable("x", { start: 3 });
const y = model.variable("y", { start: 0.5 });
model.constraint("left", math`(${x} + 3)^2 + ${y}^2 <= 25`);
model.constraint("right", math`(${x} - 3)^2 + ${y}^2 <= 25`);
model.maximize(y);

const { status, objective, iterations } = await solve(model, { strategy: trustRegion(100) });
console.log(`${status}: the lens reaches y = ${objective.toFixed(5)}, found in ${iterations} iterations`);
