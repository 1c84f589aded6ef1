import type { LinearProgram } from "@stepbound/lp";
import { type Box, copyOf } from "../box.js";
import { type Convexity, convexityOf } from "../factorable/convexity.js";
import { hasIndivisibleRow } from "../factorable/divisibility.js";
import { factor } from "../factorable/factor.js";
import { type Factorable, operandsOf, type Product, type Univariate } from "../factorable/model.js";
import { Propagator } from "../factorable/propagation.js";
import { type Multiplied, multiplyRows } from "../factorable/rlt.js";
import { type Structure, withWholeBounds } from "../structure.js";

/** What every part of a proof needs of a problem. Each worker derives it once. */
export interface Prepared extends Convexity {
  readonly model: Factorable;
  readonly propagator: Propagator;
  /** The bounds of all columns, tightened by the constraints. Absent if that leaves no point. */
  readonly box: Box | undefined;
  readonly products: readonly Product[];
  readonly curves: readonly Univariate[];
  readonly multiplied: readonly Multiplied[];
  readonly integers: readonly number[];
  /** The operands of the nonlinear relations that matter. Their ranges decide how tight the relaxation is. */
  readonly operands: readonly number[];
  /** Whether the objective, less its constant, takes only whole values, and none so large that rounding blurs them. */
  readonly hasWholeCost: boolean;
}

const known = new WeakMap<Structure, Prepared | undefined>();
const LARGEST_WHOLE = 1e10;

function hasWholeCost({ cost: { columns, values }, constant, integer }: Factorable, { lower, upper }: Box): boolean {
  const size = columns.reduce((sum, j, k) => sum + Math.abs(values[k]) * Math.max(-lower[j], upper[j]), 0);
  return (
    size + Math.abs(constant) < LARGEST_WHOLE && columns.every((j, k) => integer[j] && Number.isInteger(values[k]))
  );
}

function preparedOf(model: Factorable, box: Box, multiplied: readonly Multiplied[]): Prepared {
  const propagator = new Propagator(model);
  const hasPoint = propagator.tighten(box, Infinity) && !hasIndivisibleRow(model);
  const convexity = convexityOf(model, box);
  const pushed = model.relations.filter(({ kind, result }) => kind !== "sum" && convexity.pushes[result] !== 0);
  return {
    ...convexity,
    model,
    propagator,
    box: hasPoint ? box : undefined,
    products: model.relations.filter((relation) => relation.kind === "product"),
    curves: model.relations.filter((relation) => relation.kind === "curve"),
    multiplied,
    integers: [...model.integer.keys()].filter((j) => model.integer[j]),
    operands: [...new Set(pushed.flatMap(operandsOf))],
    hasWholeCost: model.cost.columns.length > 0 && hasWholeCost(model, box),
  };
}

function derive(structure: Structure): Prepared | undefined {
  let multiplied: Multiplied[] = [];
  const model = factor(structure.problem, (build) => {
    multiplied = multiplyRows(build);
  });
  return model && preparedOf(model, withWholeBounds(structure, model.box), multiplied);
}

/** Gives nothing for a problem with no expressions. */
export function prepare(structure: Structure): Prepared | undefined {
  if (!known.has(structure)) known.set(structure, derive(structure));
  return known.get(structure);
}

/** A MILP is a factorable program with no relations. */
export function prepareMilp(milp: LinearProgram, constant: number): Prepared {
  const { cost, rowLower, rowUpper, matrix, integer = new Uint8Array(cost.length) } = milp;
  const rows = Array.from(rowLower, (lower, i) => {
    const entries = Array.from({ length: matrix.starts[i + 1] - matrix.starts[i] }, (_, k) => matrix.starts[i] + k);
    const kept = entries.filter((k) => matrix.values[k] !== 0);
    const [columns, values] = [matrix.columns, matrix.values].map((list) => kept.map((k) => list[k]));
    return { columns, values, lower, upper: rowUpper[i] };
  });
  const columns = [...cost.keys()].filter((j) => cost[j] !== 0);
  const objective = { cost: { columns, values: columns.map((j) => cost[j]) }, constant };
  const linear = { relations: [], pushes: new Uint8Array(cost.length), hasUnknowns: false };
  return preparedOf({ box: copyOf(milp), integer, rows, ...objective, ...linear }, copyOf(milp), []);
}
