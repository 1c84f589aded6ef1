import { Graph, IntList, isUnary, Op, quote } from "@stepbound/model/internal";
import { EXCESS, IF, LIST_OPCODES, MULTIPLY, PLAIN_OPCODES, REFUSED_OPCODES, SUM } from "./opcodes.js";
import { readCount, readFinite, readIndex, type Source } from "./source.js";

// An item is a code and an argument: an opcode and its count of operands, or one of these.
const NODE = -1;
const SHARED = -2;
const END = -3;

const UNBUILT = -1;
const BUILDING = -2;

/**
 * The expressions of a file. They are kept in the file's prefix order until all are read, since a shared one may be
 * defined after its use, and only then become nodes of the graph. Neither step recurses.
 */
export class Expressions {
  readonly graph: Graph = new Graph();
  readonly #source: Source;
  readonly #variableCount: number;
  readonly #firstVariable: number;
  readonly #codes = new IntList();
  readonly #arguments = new IntList();
  readonly #sharedStarts: Int32Array;
  readonly #sharedNodes: Int32Array;
  readonly #stack: number[] = [];

  constructor(source: Source, variableCount: number, sharedCount: number) {
    this.#source = source;
    this.#variableCount = variableCount;
    this.#firstVariable = this.graph.ops.length;
    for (let j = 0; j < variableCount; j++) this.graph.variable(j);
    this.#sharedStarts = new Int32Array(sharedCount).fill(-1);
    this.#sharedNodes = new Int32Array(sharedCount).fill(UNBUILT);
  }

  #push(code: number, argument: number): void {
    this.#codes.push(code);
    this.#arguments.push(argument);
  }

  #readVariable(): void {
    const index = readIndex(this.#source, this.#variableCount + this.#sharedStarts.length, "variable");
    if (index < this.#variableCount) this.#push(NODE, this.#firstVariable + index);
    else this.#push(SHARED, index - this.#variableCount);
  }

  /** Reads an operator, and gives its count of operands. */
  #readOperator(): number {
    const source = this.#source;
    const code = source.integer();
    const op = PLAIN_OPCODES.get(code);
    let count: number;
    if (op !== undefined) count = isUnary(op) ? 1 : 2;
    else if (code === IF || code === EXCESS) count = code === IF ? 3 : 2;
    else if (LIST_OPCODES.has(code)) {
      source.endLine();
      count = readCount(source);
      if (count === 0 && code !== SUM) throw source.error(`operator o${code} has no operands`);
    } else {
      const name = REFUSED_OPCODES.get(code);
      throw source.error(name ? `${name} (o${code}) is not supported` : `unknown operator o${code}`);
    }
    this.#push(code, count);
    return count;
  }

  /** Reads one expression, and gives the handle that `build` takes. */
  read(): number {
    const source = this.#source;
    const start = this.#codes.length;
    for (let missing = 1; missing > 0; missing--) {
      const letter = source.letter();
      if (letter === "o") missing += this.#readOperator();
      else if (letter === "v") this.#readVariable();
      else if (letter === "n") this.#push(NODE, this.graph.literal(readFinite(source)));
      else if (letter === "l") this.#push(NODE, this.graph.literal(source.integer()));
      else if (letter === "s") this.#push(NODE, this.graph.literal(source.shortInteger()));
      else if (letter === "f") throw source.error("external functions are not supported");
      else if (letter === "h") throw source.error("strings in expressions are not supported");
      else throw source.error(`expected an operator, a variable or a number, but found ${quote(letter)}`);
      source.endLine();
    }
    this.#push(END, 0);
    return start;
  }

  /** Reads the rest of a V segment: linear terms, and an expression to add to them. */
  readShared(): void {
    const source = this.#source;
    const number = source.integer();
    const index = number - this.#variableCount;
    if (index < 0 || index >= this.#sharedStarts.length)
      throw source.error(`the header has no shared expression V${number}`);
    if (this.#sharedStarts[index] >= 0) throw source.error(`V${number} is defined twice`);
    this.#sharedStarts[index] = this.#codes.length;
    const termCount = readCount(source);
    source.integer();
    source.endLine();
    this.#push(SUM, termCount + 1);
    for (let term = 0; term < termCount; term++) {
      this.#push(MULTIPLY, 2);
      this.#readVariable();
      this.#push(NODE, this.graph.literal(readFinite(source)));
      source.endLine();
    }
    this.read();
  }

  /** Reads `count` pairs of a variable and its coefficient, and gives the node of their sum. */
  readLinear(count: number): number {
    const { graph } = this;
    const source = this.#source;
    const zero = graph.literal(0);
    let total = zero;
    for (let term = 0; term < count; term++) {
      const variable = this.#firstVariable + readIndex(source, this.#variableCount, "variable");
      const coefficient = readFinite(source);
      source.endLine();
      if (coefficient === 0) continue;
      const product = graph.apply(Op.multiply, graph.literal(coefficient), variable);
      total = total === zero ? product : graph.apply(Op.add, total, product);
    }
    return total;
  }

  /** The node of an expression that was read, after those of the shared expressions that it needs. */
  build(start: number): number {
    const codes = this.#codes.items;
    const sharedNodes = this.#sharedNodes;
    const suspended: number[] = [];
    for (let item = start, from = start; ; ) {
      const shared = this.#arguments.items[item];
      if (codes[item] === END) {
        const node = this.#assemble(from, item);
        if (suspended.length === 0) return node;
        item = suspended.pop() as number;
        from = suspended.pop() as number;
        sharedNodes[this.#arguments.items[item]] = node;
      } else if (codes[item] === SHARED && sharedNodes[shared] < 0) {
        const name = `V${this.#variableCount + shared}`;
        if (this.#sharedStarts[shared] < 0) throw this.#source.error(`the file ends without defining ${name}`);
        if (sharedNodes[shared] === BUILDING) throw this.#source.error(`${name} is defined in terms of itself`);
        sharedNodes[shared] = BUILDING;
        suspended.push(from, item);
        item = from = this.#sharedStarts[shared];
      } else item++;
    }
  }

  /** Prefix order, read backward, is a program for a stack. */
  #assemble(start: number, end: number): number {
    const { graph } = this;
    const stack = this.#stack;
    const pop = () => stack.pop() as number;
    for (let item = end - 1; item >= start; item--) {
      const code = this.#codes.items[item];
      const argument = this.#arguments.items[item];
      if (code === NODE) stack.push(argument);
      else if (code === SHARED) stack.push(this.#sharedNodes[argument]);
      else if (code === IF) stack.push(graph.choose(pop(), pop(), pop()));
      else if (code === EXCESS)
        stack.push(graph.apply(Op.max, graph.apply(Op.subtract, pop(), pop()), graph.literal(0)));
      else {
        const op = PLAIN_OPCODES.get(code) ?? (LIST_OPCODES.get(code) as number);
        let node = argument === 0 ? graph.literal(0) : pop();
        if (isUnary(op)) node = graph.apply(op, node);
        for (let operand = 1; operand < argument; operand++) node = graph.apply(op, node, pop());
        stack.push(node);
      }
    }
    return pop();
  }
}
