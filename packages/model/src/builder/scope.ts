import { InputError } from "../input-error.js";
import { quote, suggestion } from "../messages.js";
import { Graph } from "../tape/graph.js";
import { Expression, Form, faultOf, type Named, type Operand } from "./expression.js";
import { placed } from "./math.js";

/** A model's names, and the graph that its expressions go into. */
export class Scope {
  readonly graph: Graph = new Graph();
  readonly #symbols = new Map<string, Named>();

  has(name: string): boolean {
    return this.#symbols.has(name);
  }

  declare(name: string, node: number): Named {
    const symbol = Object.assign(new Expression(Form.symbol, [], name), { name });
    symbol.graph = this.graph;
    symbol.node = node;
    this.#symbols.set(name, symbol);
    return symbol;
  }

  varies(node: number): boolean {
    return this.graph.varies.items[node] === 1;
  }

  /** The node of an operand. `context` says whose it is, in a message. */
  nodeOf(root: Operand, context: () => string, needsCondition = false): number {
    const { graph } = this;
    const fault = faultOf(root, needsCondition);
    if (fault !== undefined) throw new InputError(`${context()}: ${fault}`);
    const known = (operand: Operand): number => (typeof operand === "number" ? graph.literal(operand) : operand.node);
    const pending = [root];
    while (pending.length > 0) {
      const top = pending[pending.length - 1];
      if (typeof top === "number" || top.graph === graph) {
        pending.pop();
        continue;
      }
      const { op, operands } = top;
      const depth = pending.length;
      for (let k = operands.length - 1; k >= 0; k--) {
        const operand = operands[k];
        if (typeof operand !== "number" && operand.graph !== graph) pending.push(operand);
      }
      if (pending.length > depth) continue;
      if (op === Form.symbol) throw new InputError(`${context()}: ${quote(top.text)} belongs to another model`);
      if (op === Form.name) top.node = this.#lookUp(top, context);
      else if (op === Form.choice) top.node = graph.choose(known(operands[0]), known(operands[1]), known(operands[2]));
      else top.node = graph.apply(op, known(operands[0]), known(operands[1] ?? 1));
      top.graph = graph;
    }
    return known(root);
  }

  #lookUp({ text, place }: Expression, context: () => string): number {
    const symbol = this.#symbols.get(text);
    if (symbol) return symbol.node;
    if (text === "pi" || text === "π") return this.graph.literal(Math.PI);
    const reason = `unknown name ${quote(text)}${suggestion(text, this.#symbols.keys())}`;
    throw new InputError(`${context()}: ${placed(reason, place?.() ?? "")}`);
  }
}
