import type { Strategy } from "@stepbound/core";
import { map } from "@stepbound/strategy-map";
import { pslp } from "@stepbound/strategy-pslp";
import { slpr } from "@stepbound/strategy-slpr";
import { slqp } from "@stepbound/strategy-slqp";
import { unknownName } from "./unknown-name.js";

export type Method = "slqp" | "map" | "slpr" | "pslp";

const METHODS: Readonly<Record<Method, () => Strategy>> = { slqp, map, slpr, pslp };

export function toStrategy(choice: Strategy | Method = "slqp"): Strategy {
  if (typeof choice !== "string") return choice;
  if (!Object.hasOwn(METHODS, choice)) throw unknownName("method", choice, Object.keys(METHODS));
  return METHODS[choice]();
}
