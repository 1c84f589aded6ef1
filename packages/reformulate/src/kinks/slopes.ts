import type { DifferentiableProblem, Problem } from "@stepbound/model";
import type { KinkedModel } from "./analysis.js";
import { isConstant, type Node } from "./expressions.js";
import type { Reading } from "./values.js";
import { Writer } from "./writer.js";

export type Differentiate = (problem: Problem) => DifferentiableProblem;

/** The derivative of a node by each of its operands. */
export type Slopes = ReadonlyMap<Node, readonly number[]>;

/**
 * Of each smooth operation and each simulator's output that is defined at the point. They are the Jacobian of a problem
 * with a row for each, in which every operand is a variable of its own. `jacobianOf` gives that at its start.
 */
export async function slopesAt(
  model: KinkedModel,
  { values }: Reading,
  jacobianOf: (problem: Problem) => Promise<Float64Array>,
): Promise<Slopes> {
  const writer = new Writer();
  const { graph } = writer;
  const standIn = (operand: Node): number => {
    if (isConstant(operand)) return graph.literal(operand.constant);
    const start = values[operand.id];
    const [lower, upper] = [Math.min(operand.range[0], start), Math.max(operand.range[1], start)];
    return writer.variable({ name: "operand", lower, upper, start });
  };
  const simulations = model.algebra.simulations.map((simulation, k) => ({
    ...simulation,
    inputs: Int32Array.from(model.simulatorInputs[k], standIn),
    run: model.algebra.simulate[k],
  }));
  const isDefined = ({ id }: Node): boolean => Number.isFinite(values[id]);
  const nodes = model.nodes.filter(
    (node) => (node.kind === "smooth" || node.kind === "output") && isDefined(node) && node.operands.every(isDefined),
  );
  if (nodes.length === 0) return new Map();
  for (const { kind, code, operands } of nodes) {
    const [a, b] = kind === "smooth" ? operands.map(standIn) : [];
    const node = kind === "smooth" ? graph.apply(code, a, b) : graph.output(code);
    writer.rows.push({ name: "operation", lower: 0, upper: 0, node });
  }
  const problem = writer.finish(model.problem, graph.literal(0), simulations);
  const jacobian = await jacobianOf(problem);
  return new Map(
    nodes.map((node, i) => {
      let entry = problem.sparsity.starts[i];
      return [node, node.operands.map((operand) => (isConstant(operand) ? 0 : jacobian[entry++]))];
    }),
  );
}
