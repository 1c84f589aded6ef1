// What each kind of start does: it finds a point, and makes a plan of it. Where an LP gives no point, a draw stands in.

import { inside } from "../box.js";
import { searchIntegers } from "../integer/first-start.js";
import { searchNeighbours } from "../integer/local-search.js";
import { nearestWholePoint } from "../integer/projection.js";
import { improveAssignment, solveAssignment } from "../integer/successive-milp.js";
import { solveRelaxation } from "../relaxation/solve-relaxation.js";
import type { StartContext } from "../start/context.js";
import type { Findings } from "../start/job.js";
import { proposeNeighbour, searchNeighbourhoods } from "./large-neighbourhood.js";
import { perturb } from "./perturbation.js";
import { recurse } from "./recursion.js";

async function fromDraw(context: StartContext, centre: Float64Array, scope: "global" | "local"): Promise<Findings> {
  const { problem, box, integers } = context.structure;
  const x = inside(problem.variables, perturb(box, centre, scope, context.random));
  if (integers.length === 0) await context.plans.solve({ x });
  else {
    const plan = await solveAssignment(context, await nearestWholePoint(context, x));
    // Tangents say little about a function that is curved in an integer, so its neighbours are tried first.
    const isCurved = integers.some((j) => !problem.variables.linear[j]);
    await improveAssignment(context, plan.feasible && isCurved ? await searchNeighbours(context, plan) : plan);
  }
  return {};
}

/** For a continuous model. With integers, the first start has solved the relaxation. */
async function fromRelaxation(context: StartContext, centre: Float64Array): Promise<Findings> {
  const { isQuadratic, pools } = context.structure;
  const { x, bound, claim } = await solveRelaxation(context, centre);
  if (!x) await fromDraw(context, centre, "global");
  else await context.plans.solve({ x: isQuadratic && pools.length > 0 ? await recurse(context, x, claim ?? 0) : x });
  return { bound, claim };
}

async function fromNeighbourhood(context: StartContext, incumbent: Float64Array): Promise<Findings> {
  const hasIntegers = context.structure.integers.length > 0;
  // With integers each step costs a MILP, so a start takes only one.
  const found = await (hasIntegers ? proposeNeighbour : searchNeighbourhoods)(context, incumbent);
  if (!found) return fromDraw(context, incumbent, "local");
  if (hasIntegers) await improveAssignment(context, await solveAssignment(context, found.x));
  else await context.plans.solve({ x: found.x });
  return {};
}

export async function makeMove(context: StartContext): Promise<Findings> {
  const { structure, job } = context;
  const { variables } = structure.problem;
  const centre = inside(variables, job.from?.x ?? variables.start);
  switch (job.move) {
    case "given":
      if (structure.integers.length > 0 && job.index === 0) return searchIntegers(context);
      await context.plans.solve(job.from);
      return {};
    case "relax":
      return fromRelaxation(context, centre);
    case "spread":
      return fromDraw(context, centre, "global");
    case "perturb":
      return fromDraw(context, centre, "local");
    case "rebuild":
      return fromNeighbourhood(context, centre);
  }
}
