// Reads the functions of a tape as forms in the columns of a factorable program.

import type { Problem } from "@stepbound/model";
import { type Algebra, isCondition, isUnary, Op, operate, varies } from "@stepbound/model/internal";
import type { Builder } from "./builder.js";
import { CURVES, type Curve, POSITIVE_PART, power, STEP } from "./curves.js";
import { Form } from "./form.js";
import { singularitiesOf, usesOf } from "./singularities.js";

/** A shared sum longer than this gets a column, so that it is not copied into each use. */
const LONGEST_SHARED = 20;

/** 1 where `form` is above 0, or at least 0 unless `isStrict`. Only for whole values does that make a difference. */
function isPositive(build: Builder, form: Form, isStrict: boolean): Form {
  if (form.size === 0) return new Form(Number(isStrict ? form.constant > 0 : form.constant >= 0));
  return Form.of(build.curve(STEP, build.isWhole(form) ? form.plus(isStrict ? -1 / 2 : 1 / 2) : form));
}

const not = (truth: Form): Form => truth.times(-1).plus(1);
const minus = (a: Form, b: Form): Form => a.plus(0).add(b, -1);
const isZero = (build: Builder, form: Form): Form =>
  build.multiply(isPositive(build, form, false), isPositive(build, form.times(-1), false));

function raised(build: Builder, base: Form, exponent: number): Form {
  if (exponent === 0 || exponent === 1) return exponent === 0 ? new Form(1) : base;
  const isPlainSquare = exponent === 2 && base.linear.size === 1 && base.size === 1 && base.constant === 0;
  return isPlainSquare ? build.multiply(base, base) : Form.of(build.curve(power(exponent), base));
}

const curved = (build: Builder, op: number, form: Form): Form => Form.of(build.curve(CURVES.get(op) as Curve, form));

/** A nonlinear operation. The operands of logic are 0 or 1. Gives nothing for one of which only the range is known. */
function formOf(build: Builder, op: number, a: Form, b: Form, isBasePositive: () => boolean): Form | undefined {
  switch (op) {
    case Op.multiply:
    case Op.when:
    case Op.and:
      return a === b ? raised(build, a, 2) : build.multiply(a, b);
    case Op.divide:
      return b.size === 0 ? a.times(1 / b.constant) : build.divide(a, b);
    case Op.square:
      return raised(build, a, 2);
    case Op.sqrt:
      return raised(build, a, 1 / 2);
    case Op.power: {
      if (b.size === 0) return Number.isFinite(b.constant) ? raised(build, a, b.constant) : undefined;
      if (!isBasePositive()) return undefined;
      const log = a.size === 0 ? new Form(Math.log(a.constant)) : curved(build, Op.log, a);
      return curved(build, Op.exp, build.multiply(b, log));
    }
    case Op.log10:
      return curved(build, Op.log, a).times(Math.LOG10E);
    case Op.log1p:
      return curved(build, Op.log, a.plus(1));
    case Op.hypot: {
      const [first, second] = [a, b].map((each) =>
        each.size === 0 ? new Form(each.constant ** 2) : raised(build, each, 2),
      );
      return raised(build, first.add(second), 1 / 2);
    }
    case Op.max:
      return Form.of(build.curve(POSITIVE_PART, minus(b, a))).add(a);
    case Op.min:
      return Form.of(build.curve(POSITIVE_PART, minus(a, b)), -1).add(a);
    case Op.not:
      return not(a);
    case Op.or:
      return not(build.multiply(not(a), not(b)));
    case Op.less:
    case Op.atMost:
      return isPositive(build, minus(b, a), op === Op.less);
    case Op.greater:
    case Op.atLeast:
      return isPositive(build, minus(a, b), op === Op.greater);
    case Op.equal:
      return isZero(build, minus(a, b));
    case Op.unequal:
      return not(isZero(build, minus(a, b)));
    case Op.floor:
    case Op.ceil: {
      const whole = curved(build, op, a);
      build.addRow(op === Op.floor ? -1 : 0, minus(whole, a), op === Op.floor ? 0 : 1);
      return whole;
    }
    default:
      return CURVES.has(op) ? curved(build, op, a) : undefined;
  }
}

/** The forms of the functions `wanted`, where the objective follows the rows. */
export function readTape(problem: Problem, algebra: Algebra, build: Builder, wanted: readonly number[]): Form[] {
  const { tape, evaluator } = algebra;
  const { ops, left, right, termStarts, termNodes, termWeights } = tape;
  const { uses, forgiven } = usesOf(algebra, wanted);
  const { rangeAt, treatmentOf } = singularitiesOf(algebra, problem.variables, uses, forgiven);
  const forms = new Array<Form | undefined>(ops.length);
  for (let node = 0; node < tape.inputCount; node++) {
    if (uses[node] === 0) continue;
    const [low, high] = rangeAt(node);
    forms[node] = low === high ? new Form(low) : Form.of(node < tape.variableCount ? node : build.addColumn());
  }
  const at = (node: number): Form => forms[node] ?? new Form(evaluator.values[node]);

  function truthAt(node: number): Form {
    return varies(tape, node) && isCondition(ops[node]) ? at(node) : not(isZero(build, at(node)));
  }

  function read(node: number): Form {
    const [op, first, second] = [ops[node], left[node], right[node]];
    const [a, b] = [at(first), at(second)];
    if (op === Op.add || op === Op.subtract) {
      // A form with no other use grows in place, so that a long sum takes linear time.
      if (op === Op.add && uses[second] === 1 && b.size > a.size) return b.add(a);
      return (uses[first] === 1 ? a : a.plus(0)).add(b, op === Op.add ? 1 : -1);
    }
    if (op === Op.negate) return a.times(-1);
    if (a.size === 0 && b.size === 0) {
      const value = operate(op, a.constant, b.constant);
      return Number.isFinite(value) ? new Form(value) : Form.of(build.addColumn());
    }
    if (op === Op.multiply && (a.size === 0 || b.size === 0)) {
      return a.size === 0 ? b.times(a.constant) : a.times(b.constant);
    }
    const idle = op === Op.min ? Infinity : op === Op.max ? -Infinity : undefined;
    if (a.constant === idle || b.constant === idle) return (a.constant === idle ? b : a).plus(0);
    const treatment = treatmentOf(node);
    if (treatment === "unknown") return Form.of(isCondition(op) ? build.addColumn(0, 1, true) : build.addColumn());
    const isLogic = op === Op.not || op === Op.and || op === Op.or;
    const operands = [isLogic || op === Op.when ? truthAt(first) : a, isLogic && !isUnary(op) ? truthAt(second) : b];
    const isBasePositive = (): boolean => rangeAt(first)[0] > 0;
    const form = treatment === "relation" ? formOf(build, op, operands[0], operands[1], isBasePositive) : undefined;
    return form === a ? a.plus(0) : (form ?? Form.of(build.opaque(op, a, b, treatment === "range off the pole")));
  }

  for (let node = tape.firstVarying; node < ops.length; node++) {
    if (uses[node] === 0) continue;
    const form = read(node);
    forms[node] = uses[node] > 1 && form.size > LONGEST_SHARED ? Form.of(build.column(form)) : form;
  }
  return wanted.map((f) => {
    const form = new Form();
    for (let term = termStarts[f]; term < termStarts[f + 1]; term++) {
      form.add(at(termNodes[term]), evaluator.values[termWeights[term]]);
    }
    return form;
  });
}
