import type { Sparsity } from "@stepbound/model";
import {
  cutIntoSegments,
  type Evaluator,
  groupByKey,
  IntList,
  type Segments,
  type Tape,
} from "@stepbound/model/internal";
import { type Bends, BOTH, findAdjoints, findBends, weighBends } from "./curvature.js";
import { LEFT, type Partials, RIGHT } from "./partials.js";
import { Sweep } from "./sweep.js";

/** Past these, a quasi-Newton model is the better buy: entries held, and multiplications in one evaluation. */
const MAX_ENTRIES = 3_000_000;
const MAX_PRODUCTS = 400_000_000;
/** Bounds the memory for the gradients of operands and for the list of strips, a few words each. */
const MAX_OPERAND_ENTRIES = 6_000_000;

/**
 * A strip is one row of one outer product, cut off at the diagonal: a bend's weight, times one entry of a gradient,
 * times a run of entries of another. Each takes four numbers, and they are stored by row of the Hessian.
 */
interface Strips {
  readonly starts: Int32Array;
  readonly fields: Int32Array;
}

function findStrips(tape: Tape, bends: Bends, { owner, starts, columns }: Segments): Strips | undefined {
  const rows = new IntList();
  const found = new IntList();
  let products = 0;
  const add = (bend: number, first: number, second: number): void => {
    let end = starts[second];
    for (let entry = starts[first]; entry < starts[first + 1]; entry++) {
      while (end < starts[second + 1] && columns[end] <= columns[entry]) end++;
      if (end === starts[second]) continue;
      rows.push(columns[entry]);
      found.push(bend);
      found.push(entry);
      found.push(starts[second]);
      found.push(end);
      products += end - starts[second];
    }
  };
  for (let bend = 0; bend < bends.nodes.length; bend++) {
    const operands = bends.operands[bend];
    const first = owner[(operands === RIGHT ? tape.right : tape.left)[bends.nodes[bend]]];
    const second = owner[(operands === LEFT ? tape.left : tape.right)[bends.nodes[bend]]];
    add(bend, first, second);
    if (operands === BOTH) add(bend, second, first);
    if (products > MAX_PRODUCTS || rows.length > MAX_OPERAND_ENTRIES) return undefined;
  }
  const byRow = groupByKey(rows.toArray(), tape.inputCount);
  const fields = new Int32Array(found.length);
  for (let k = 0; k < fields.length; k++) fields[k] = found.items[4 * byRow.members[k >> 2] + (k & 3)];
  return { starts: byRow.starts, fields };
}

function findSparsity(strips: Strips, operandColumns: Int32Array): Sparsity | undefined {
  const size = strips.starts.length - 1;
  const starts = new Int32Array(size + 1);
  const columns = new IntList();
  const lastRow = new Int32Array(size).fill(-1);
  for (let row = 0; row < size; row++) {
    for (let strip = strips.starts[row]; strip < strips.starts[row + 1]; strip++) {
      for (let entry = strips.fields[4 * strip + 2], end = strips.fields[4 * strip + 3]; entry < end; entry++) {
        const column = operandColumns[entry];
        if (lastRow[column] !== row) columns.push(column);
        lastRow[column] = row;
      }
    }
    if (columns.length > MAX_ENTRIES) return undefined;
    columns.sortFrom(starts[row]);
    starts[row + 1] = columns.length;
  }
  return { starts, columns: columns.toArray() };
}

function addStrips(
  { starts, fields }: Strips,
  sparsity: Sparsity,
  columns: Int32Array,
  slopes: Float64Array,
  weights: Float64Array,
  dense: Float64Array,
  values: Float64Array,
): void {
  for (let row = 0; row < dense.length; row++) {
    for (let field = 4 * starts[row], last = 4 * starts[row + 1]; field < last; field += 4) {
      const weight = weights[fields[field]];
      const slope = slopes[fields[field + 1]];
      if (weight === 0 || slope === 0) continue;
      const factor = weight * slope;
      for (let entry = fields[field + 2], end = fields[field + 3]; entry < end; entry++) {
        if (slopes[entry] !== 0) dense[columns[entry]] += factor * slopes[entry];
      }
    }
    for (let entry = sparsity.starts[row], end = sparsity.starts[row + 1]; entry < end; entry++) {
      values[entry] = dense[sparsity.columns[entry]];
      dense[sparsity.columns[entry]] = 0;
    }
  }
}

export interface HessianPlan {
  readonly sparsity: Sparsity;
  /** Works at the point that the evaluator holds. */
  evaluate(evaluator: Evaluator, objectiveWeight: number, rowWeights: Float64Array, values: Float64Array): void;
}

/**
 * All curvature arises in single operations φ(u, v). The Hessian of the Lagrangian is the sum over them of the adjoint
 * of φ times φ_uu·∇u∇uᵀ + φ_uv·(∇u∇vᵀ + ∇v∇uᵀ) + φ_vv·∇v∇vᵀ, so sums cost nothing and nothing dense is formed.
 * There is no plan for a Hessian that would be too large.
 */
export function planHessian(tape: Tape, partials: Partials): HessianPlan | undefined {
  const bends = findBends(tape, partials);
  const wanted = new Uint8Array(tape.ops.length);
  for (let bend = 0; bend < bends.nodes.length; bend++) {
    if (bends.operands[bend] & LEFT) wanted[tape.left[bends.nodes[bend]]] = 1;
    if (bends.operands[bend] & RIGHT) wanted[tape.right[bends.nodes[bend]]] = 1;
  }
  const segments = cutIntoSegments(tape, wanted, MAX_OPERAND_ENTRIES);
  const strips = segments && findStrips(tape, bends, segments);
  const sparsity = strips && findSparsity(strips, segments.columns);
  if (!sparsity) return undefined;

  const sweep = new Sweep(tape, segments);
  const adjoints = new Float64Array(tape.ops.length);
  const weights = new Float64Array(bends.nodes.length);
  const dense = new Float64Array(tape.inputCount);
  return {
    sparsity,
    evaluate(evaluator, objectiveWeight, rowWeights, values) {
      sweep.run(evaluator, partials);
      findAdjoints(evaluator, partials, objectiveWeight, rowWeights, adjoints);
      weighBends(evaluator, partials, bends, adjoints, weights);
      addStrips(strips, sparsity, segments.columns, sweep.sums, weights, dense, values);
    },
  };
}
