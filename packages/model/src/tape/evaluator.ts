import { run } from "./operations.js";
import { firstOperation, type Tape } from "./tape.js";

/** The values of a tape's nodes, for one set of parameters, at the point last loaded. */
export class Evaluator {
  readonly tape: Tape;
  readonly values: Float64Array;
  /** Changes whenever `values` do, so that what is derived from them can be kept until then. */
  version = 0;

  constructor(tape: Tape, parameters: ArrayLike<number>) {
    this.tape = tape;
    this.values = new Float64Array(tape.ops.length).fill(Number.NaN, 0, tape.inputCount);
    this.values.set(parameters, tape.inputCount);
    this.values.set(tape.literals, tape.inputCount + tape.parameterCount);
    run(tape.ops, tape.left, tape.right, this.values, firstOperation(tape), tape.firstVarying);
  }

  /** Computes every node, unless `inputs` is the point already loaded. */
  load(inputs: Float64Array): void {
    const { tape, values } = this;
    let input = 0;
    while (input < tape.inputCount && values[input] === inputs[input]) input++;
    if (input === tape.inputCount) return;
    for (; input < tape.inputCount; input++) values[input] = inputs[input];
    run(tape.ops, tape.left, tape.right, values, tape.firstVarying, values.length);
    this.version++;
  }

  /** Fills `rows` and returns the objective. */
  evaluate(inputs: Float64Array, rows: Float64Array): number {
    this.load(inputs);
    const { values } = this;
    const { termStarts, termWeights, termNodes } = this.tape;
    const rowCount = termStarts.length - 2;
    for (let f = 0, term = 0; ; f++) {
      let total = 0;
      for (const end = termStarts[f + 1]; term < end; term++)
        total += values[termWeights[term]] * values[termNodes[term]];
      if (f === rowCount) return total;
      rows[f] = total;
    }
  }
}
