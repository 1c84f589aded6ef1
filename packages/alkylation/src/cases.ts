import type { Case } from "@stepbound/model";
import { BARRELS } from "./process-unit.js";

export type CaseId = "base" | "C1" | "C2" | "D" | "E" | "F" | "G" | "H";

const FREE_SPLITTER = { "Y10iC4.lower": 0.85, "Y10iC4.upper": 0.99, "Y11iC4.lower": 0.003, "Y11iC4.upper": 0.1 };

/** The thesis's eight cases. */
export const cases: Readonly<Record<CaseId, Case>> = {
  base: { description: "the plant as designed", set: {} },
  C1: { description: "a richer feed: 20% isobutane, 75% olefins", set: { "feed.iC4": 0.2 } },
  C2: { description: "a leaner feed: 30% isobutane, 65% olefins", set: { "feed.iC4": 0.3 } },
  D: { description: "the splitter's purities are free", set: FREE_SPLITTER },
  E: { description: "D, with the recycle limited", set: { ...FREE_SPLITTER, "F6.upper": 20000 } },
  F: {
    description: "D, making as much gasoline as possible",
    set: { ...FREE_SPLITTER, "F16.lower": 0, "F16.upper": Infinity, "weight.profit": 0, "weight.gasoline": 1 },
    objectiveUnit: BARRELS,
  },
  G: { description: "D, with a linear yield", set: { ...FREE_SPLITTER, "yield.square": 0 } },
  H: {
    description: "a yield curve with root and exponential terms",
    set: {
      "yield.constant": 1.6388,
      "yield.linear": -0.1394,
      "yield.square": 0,
      "yield.root": 0.6052,
      "yield.exponential": -1.1736,
    },
  },
};
