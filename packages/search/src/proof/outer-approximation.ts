// Outer approximation (Duran and Grossmann, 1986; Fletcher and Leyffer, 1994). The master is the relaxation as a MILP:
//
//   1. solve the master, which gives whole values,
//   2. solve the model with those values fixed, which gives a plan or a point of least violation,
//   3. add the tangents at both points, so that the master cannot offer those values again at a lower cost.
//
// Each term of a sum has its own column and its own tangents, which makes the master far tighter than with one tangent a
// row (Hijazi, Bonami and Ouorou, 2014). The masters only find plans: the tree proves them.

import { type Box, copyOf, FAR } from "../box.js";
import type { Interval } from "../factorable/curves.js";
import { curvatureOver, estimator, type Side } from "../factorable/estimators.js";
import { argumentAt, extend, type Row, sumAt } from "../factorable/model.js";
import { argumentRange } from "../factorable/propagation.js";
import type { StartContext } from "../start/context.js";
import { withCostsNearOne } from "../start/lp-solver.js";
import type { BoundingLp } from "./bounding-lp.js";
import type { MasterReport } from "./job.js";
import { boundOf, type NodeBound, probed } from "./node-bound.js";
import type { Prepared } from "./prepared.js";
import { cutAt, isPushedAgainst, relax, separate } from "./relaxation.js";
import { startPoint } from "./start-point.js";

export interface Master {
  /** Absent in the first iteration. */
  readonly cuts?: readonly Row[];
  /** The best plan so far. */
  readonly incumbent?: { readonly x: Float64Array; readonly objective: number };
  /** The gap to which the MILP is solved, as a share of max(1, |objective|). */
  readonly gap: number;
}

/** The first master only has to give a good plan. */
export const FIRST_GAP = 1e-2;
const NODE_LIMIT = 1000;
const SHARE_OF_TIME = 0.5;
/** The first master has so many tangents to each curve, and about so many in all at most. */
const FIRST_TANGENTS = { each: 12, all: 1000 };
const ROOT_ROUNDS = 24;
/** The MILP solver would lose a tangent that is flatter than this, and mistrust one that is steeper than its inverse. */
const FLATTEST = 1e-8;

const SIDES: readonly Side[] = [1, -1];

/** The tangents at the model's point `x`. */
function tangentsAt({ model, curves, pushes }: Prepared, box: Box, x: Float64Array): Row[] {
  const z = extend(model, x);
  return curves.flatMap((relation) =>
    SIDES.flatMap((side) => (isPushedAgainst(pushes[relation.result], side) && cutAt(relation, box, side, z)) || []),
  );
}

/** Points at which tangents enclose a curve well: the interval with the largest error is halved each time (Rote, 1992). */
function sandwich(slope: (t: number) => number, range: Interval, count: number): number[] {
  const points = [...range];
  const errorOf = (k: number): number => {
    const [from, width] = [points[k], points[k + 1] - points[k]];
    // The slope may be infinite at an end.
    return width * Math.abs(slope(from + 0.95 * width) - slope(from + 0.05 * width));
  };
  while (points.length < count + 2) {
    const errors = points.slice(1).map((_, k) => errorOf(k) || 0);
    const worst = errors.indexOf(Math.max(...errors));
    points.splice(worst + 1, 0, (points[worst] + points[worst + 1]) / 2);
  }
  return points.slice(1, -1);
}

/** `z` is the optimum of the continuous relaxation. A range far wider than its value there is covered only near it. */
function spacedTangents({ curves, pushes }: Prepared, box: Box, z: Float64Array): Row[] {
  const count = Math.min(FIRST_TANGENTS.each, Math.floor(FIRST_TANGENTS.all / curves.length));
  return curves.flatMap((relation) => {
    const { curve, result } = relation;
    const [low, high] = argumentRange(relation, box);
    const side = curvatureOver(curve, [low, high]) as Side | 0;
    if (!curve.shape || side === 0 || !isPushedAgainst(pushes[result], side)) return [];
    const at = argumentAt(relation, z);
    const reach = (high - low < Infinity ? FAR : 4) * Math.max(1, Math.abs(at));
    const points = sandwich(curve.shape.slope, [Math.max(low, at - reach), Math.min(high, at + reach)], count);
    return points.flatMap((point) => estimator(relation, box, side, point) ?? []);
  });
}

/** Those of `added` that are not all but the same as an earlier one. */
function distinct(cuts: readonly Row[], added: readonly Row[]): Row[] {
  const keyOf = ({ columns, values }: Row): string => `${columns} ${values.map((value) => value.toPrecision(7))}`;
  const keys = new Set(cuts.map(keyOf));
  const isUsable = ({ values }: Row): boolean => values.every((value) => value === 0 || Math.abs(value) > FLATTEST);
  return added.filter((cut) => isUsable(cut) && !keys.has(keyOf(cut)) && keys.add(keyOf(cut)));
}

/** The relaxation with no integers, and with the cuts of probing. */
async function firstBound(prepared: Prepared, lp: BoundingLp, root: Box): Promise<NodeBound> {
  const found = await boundOf(prepared, lp, root, { cuts: [] }, Infinity, ROOT_ROUNDS);
  return probed(prepared, lp, copyOf(root), found, { cutoff: Infinity, target: Infinity, isRoot: true });
}

/** One iteration. */
export async function iterate(
  context: StartContext,
  prepared: Prepared,
  root: Box,
  lp: BoundingLp,
  master: Master,
): Promise<MasterReport> {
  const { model, propagator } = prepared;
  const { sense } = context.structure;
  const { incumbent } = master;
  const cutoff = incumbent ? sense * incumbent.objective : Infinity;
  let cuts = master.cuts ?? [];
  const add = (more: readonly Row[]): void => {
    cuts = [...cuts, ...distinct(cuts, more)];
  };
  const first = master.cuts ? undefined : await firstBound(prepared, lp, root);
  if (first?.z) add([...first.cuts, ...spacedTangents(prepared, root, first.z)]);
  if (incumbent) add(tangentsAt(prepared, root, incumbent.x));
  const count = cuts.length;

  // The incumbent stays well inside the box, so that the MILP solver can start from it.
  const box = copyOf(root);
  const hasRoom = propagator.tighten(box, cutoff + 1e-3 * Math.max(1, Math.abs(cutoff)));
  const { program, unit } = withCostsNearOne(relax(prepared, hasRoom ? box : root, cuts));
  const hint = incumbent && extend(model, incumbent.x);
  // The MILP's gap is a share of its own objective, which lacks the constant.
  const gap = master.gap * (hint ? Math.min(1, Math.max(1, Math.abs(cutoff)) / Math.abs(sumAt(model.cost, hint))) : 1);
  const limits = { gap, nodeLimit: NODE_LIMIT, incumbent: hint };
  const result = await context.lp.solve({ ...program, integer: model.integer }, limits, SHARE_OF_TIME);
  if (!("primals" in result)) return { kind: "master", cuts, isStuck: true };

  const z = result.primals;
  add(separate(prepared, root, z));
  const plan = await context.plans.solve({ x: startPoint(context.structure, z) });
  add(tangentsAt(prepared, root, plan.x));
  const value = unit * result.objective;
  const claim = result.status === "optimal" ? value - gap * Math.abs(value) + model.constant : undefined;
  return { kind: "master", claim, cuts, isStuck: cuts.length === count };
}
