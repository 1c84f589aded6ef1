import type { LinearProgram, Scaling } from "@stepbound/lp";

/** GLPK scales down any objective whose largest cost is above 1000, so nothing is gained beyond this. */
const LARGEST_COST = 2 ** 9;

export function unitScaling({ cost, rowLower }: LinearProgram): Scaling {
  return { rows: rowLower.map(() => 1), columns: cost.map(() => 1), objective: 1 };
}

/**
 * glpk.js cannot set GLPK's tolerances, which are absolute and 1e-7. Making every value `factor` times larger, and the
 * costs as large as they may be, tightens them all the same.
 */
export function magnify(program: LinearProgram, scaling: Scaling, factor: number): Scaling {
  const columns = scaling.columns.map((unit, j) => (program.integer?.[j] ? 1 : unit / factor));
  const largestCost = program.cost.reduce((largest, cost, j) => Math.max(largest, Math.abs(cost * columns[j])), 0);
  const objective = 2 ** Math.round(Math.log2(LARGEST_COST / largestCost));
  return { rows: scaling.rows.map((row) => row * factor), columns, objective: objective < Infinity ? objective : 1 };
}
