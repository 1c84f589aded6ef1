import { InputError } from "../input-error.js";
import { describe } from "../messages.js";
import { Op } from "../tape/operations.js";
import { Expression, isComparison, isFaulty } from "./expression.js";
import type { Scope } from "./scope.js";

/** A constraint as nodes of a graph: `lower ≤ body ≤ upper`, where the limits hold no variables. */
export interface Row {
  readonly body: number;
  readonly lower: number;
  readonly upper: number;
}

/** A side that holds no variables becomes the limit. Otherwise the row is the left side less the right, against 0. */
export function toRow(scope: Scope, relation: Expression, context: () => string): Row {
  const { graph } = scope;
  const refuse = (reason: string) => new InputError(`${context()}: ${reason}`);
  if (!(relation instanceof Expression))
    throw refuse(`expected a comparison made with math, not ${describe(relation)}`);
  if (isFaulty(relation)) throw refuse(relation.text);
  const { op, operands } = relation;

  if (op === Op.and) {
    const [first, second] = operands as Expression[];
    const isRange = first.op === second.op && (first.op === Op.atMost || first.op === Op.atLeast);
    if (!isRange || first.operands[1] !== second.operands[0]) throw refuse("write a range as low <= formula <= high");
    const [from, body, to] = [...first.operands, second.operands[1]].map((side) => scope.nodeOf(side, context));
    if (scope.varies(from) || scope.varies(to))
      throw refuse("the ends of a range cannot hold variables; write two constraints");
    return first.op === Op.atMost ? { body, lower: from, upper: to } : { body, lower: to, upper: from };
  }
  if (op !== Op.atMost && op !== Op.atLeast && op !== Op.equal) {
    throw refuse(isComparison(op) ? "use <=, >= or =; a solver cannot keep <, > or !=" : "it needs a <=, >= or =");
  }

  let body = scope.nodeOf(operands[0], context);
  let limit = scope.nodeOf(operands[1], context);
  const isReversed = scope.varies(limit) && !scope.varies(body);
  if (isReversed) [body, limit] = [limit, body];
  else if (scope.varies(limit)) [body, limit] = [graph.apply(Op.subtract, body, limit), graph.literal(0)];
  if (op === Op.equal) return { body, lower: limit, upper: limit };
  return (op === Op.atMost) !== isReversed
    ? { body, lower: graph.literal(-Infinity), upper: limit }
    : { body, lower: limit, upper: graph.literal(Infinity) };
}
