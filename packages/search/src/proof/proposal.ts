// A MILP of the relaxation as a source of plans for a model that is not convex. It proves nothing: its nodes are limited,
// assignments that it has offered are cut off (Balas and Jeroslow, 1972), and it may be held near the best plan ȳ by local
// branching (Fischetti and Lodi, 2003; Nannicini, Belotti and Liberti, 2008):
//
//   Σ |yⱼ − ȳⱼ| ≤ radius   over the binaries.

import { type Box, copyOf } from "../box.js";
import type { Row } from "../factorable/model.js";
import { around } from "../relaxation/regions.js";
import type { StartContext } from "../start/context.js";
import { SHORT_SOLVE } from "../start/nlp-solver.js";
import type { BoundingLp } from "./bounding-lp.js";
import { type ProposalReport, type ProposalTask, targetFor } from "./job.js";
import { boundOf } from "./node-bound.js";
import type { Prepared } from "./prepared.js";
import { relax } from "./relaxation.js";
import { startPoint } from "./start-point.js";

const LIMITS = { gap: 1e-3, nodeLimit: 200 };
const SHARE_OF_TIME = 0.6;
const CUT_ROUNDS = 8;
const RADIUS = 4;
const NEAR = 0.1;
const MOST_TRIED = 100;

/** `least ≤ Σ |yⱼ − xⱼ| ≤ most`. */
function distance(binaries: readonly number[], x: Float64Array, least: number, most: number): Row {
  const values = binaries.map((j) => (x[j] > 1 / 2 ? -1 : 1));
  const ones = values.filter((value) => value < 0).length;
  return { columns: binaries, values, lower: least - ones, upper: most - ones };
}

export async function propose(
  context: StartContext,
  prepared: Prepared,
  root: Box,
  lp: BoundingLp,
  task: ProposalTask,
  gap: number,
): Promise<ProposalReport> {
  const { structure, job, plans, ranking, budget } = context;
  const binaries = structure.integers.filter((j) => root.lower[j] === 0 && root.upper[j] === 1);
  // Near a plan, the relaxation of these is far tighter.
  const continuous = prepared.operands.filter((j) => j < structure.box.lower.length && !prepared.model.integer[j]);
  const tried = [...task.tried];
  for (const scope of task.scopes) {
    const own = plans.incumbent;
    const best = own && ranking.beats(own.objective, job.cutoff) ? own : { x: job.from?.x, objective: job.cutoff };
    if (budget.limit || (!best.x && scope !== "anywhere")) continue;
    const cutoff = best.objective === undefined ? Infinity : structure.sense * best.objective;
    const box = best.x && scope === "near values" ? around(structure, best.x, continuous, NEAR, root) : copyOf(root);
    if (!prepared.propagator.tighten(box, cutoff)) continue;
    const { cuts, bound } = await boundOf(prepared, lp, box, { cuts: [] }, cutoff, CUT_ROUNDS);
    if (bound >= targetFor(cutoff, gap)) continue;
    // With general integers, other plans have the same binaries. That loses only proposals.
    const rows = tried.map((x) => distance(binaries, x, 1, Infinity));
    if (best.x) rows.push(distance(binaries, best.x, 1, scope === "near binaries" ? RADIUS : Infinity));
    const program = relax(prepared, box, [...cuts, ...(binaries.length > 0 ? rows : [])]);
    const result = await context.lp.solve({ ...program, integer: prepared.model.integer }, LIMITS, SHARE_OF_TIME);
    if (!("primals" in result)) continue;
    const x = startPoint(structure, result.primals);
    tried.push(x);
    await plans.solve({ x }, 4 * SHORT_SOLVE);
  }
  return { kind: "proposal", tried: tried.slice(-MOST_TRIED) };
}
