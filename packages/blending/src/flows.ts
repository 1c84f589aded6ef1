import type { Expression, Model } from "@stepbound/model";
import type { Figure, Trial } from "./figures.js";
import type { Arc, Network, Node, Source, Tank } from "./network.js";

/** The parts of the model that the specifications are written in. */
export interface Flows {
  readonly model: Model;
  readonly network: Network;
  readonly trial?: Trial;
  parameter(figure: Figure): Expression;
  /** Absent in a trial. */
  readonly impliedUpper?: (of: Node | Arc) => Expression;
  startOf(of: Node | Arc): number;
  amount(of: Node | Arc): Expression;
  /** The volume fraction of one of a pool's sources in it. */
  share(component: Source, pool: Tank): Expression;
  /** The volume of a component that enters a node, straight or through pools. */
  inflow(component: Source, node: Node): Expression;
}
