import { BARRELS, FRACTION, type ProcessUnit } from "../process-unit.js";
import { start } from "../thesis-start.js";

/** Barrels of alkylate a barrel of olefin. The base case is the quadratic; the last two terms serve case H. */
const YIELD = `(yield.constant + yield.linear*ratio + yield.square*ratio^2
  + yield.root*sqrt(ratio) + yield.exponential*exp(-yield.decay*ratio))`;

/** Reacts olefins (F1) with isobutane (F2) over sulphuric acid (F3), giving the effluent (F4). */
export const reactor: ProcessUnit = {
  parameters: {
    "feed.C3": 0.005,
    "feed.iC4": 0.25,
    "feed.nC4": 0.045,
    "yield.constant": 1.12,
    "yield.linear": 0.132,
    "yield.square": -0.0067,
    "yield.root": 0,
    "yield.exponential": 0,
    "yield.decay": 0.11,
    isobutaneUse: 0.61,
    "quality.base": 90,
    "quality.isobutane": 8.75,
    "quality.baseIsobutane": 0.4,
    "quality.acid": 0.325,
    "quality.baseAcid": 89,
    "dilution.base": 65.35,
    "dilution.octane": 0.666,
    freshAcid: 99,
  },
  variables: {
    F1: { description: "olefin feed", unit: BARRELS, lower: 2000, upper: 4500, start: start.F1 },
    F3: { description: "fresh acid", unit: "klb/day", start: 105.57 },
    F4: { description: "reactor effluent", unit: BARRELS, start: start.F4 },
    Y1C3: { description: "propane in the feed", unit: FRACTION, fixed: "feed.C3" },
    Y1iC4: { description: "isobutane in the feed", unit: FRACTION, fixed: "feed.iC4" },
    Y1nC4: { description: "n-butane in the feed", unit: FRACTION, fixed: "feed.nC4" },
    Y1olefin: { description: "olefins in the feed", unit: FRACTION, fixed: "1 - (feed.C3 + feed.nC4 + feed.iC4)" },
    Y4C3: { description: "propane in the effluent", unit: FRACTION, start: 0.005 },
    Y4iC4: { description: "isobutane in the effluent", unit: FRACTION, start: start.Y4iC4 },
    Y4nC4: { description: "n-butane in the effluent", unit: FRACTION, start: start.Y4nC4 },
    Y4alkylate: { description: "alkylate in the effluent", unit: FRACTION, start: start.Y4alkylate },
    ratio: { description: "isobutane to olefin ratio", lower: 4, upper: 12, start: start.ratio },
    recycleRatio: { description: "external recycle ratio", lower: 1, upper: 13, start: 10 },
    acidStrength: { description: "strength of the spent acid", unit: "wt%", lower: 85, upper: 93, start: 92 },
    acidDilution: { description: "acid dilution factor", start: 3.793 },
    alkylateOctane: { description: "octane of the alkylate", start: 95 },
  },
  equations: {
    reactorPropane: "F4*Y4C3 = F1*Y1C3",
    reactorButane: "F4*Y4nC4 = F1*Y1nC4 + F2*Y2nC4",
    alkylateYield: `F4*Y4alkylate = F1*Y1olefin * ${YIELD}`,
    isobutaneRatio: "ratio = (F2*Y2iC4 + F1*Y1iC4) / (F1*Y1olefin)",
    externalRecycle: "recycleRatio = F2/F1",
    reactorIsobutane: "F4*Y4iC4 = F1*Y1iC4 + F2*Y2iC4 - isobutaneUse*F4*Y4alkylate",
    reactorBalance: "F4 = F1*Y1C3 + F1*Y1nC4 + F2*Y2nC4 + F4*(Y4iC4 + Y4alkylate)",
    alkylateQuality: `alkylateOctane = quality.base + quality.isobutane*(Y4iC4 - quality.baseIsobutane)
      + quality.acid*(acidStrength - quality.baseAcid)`,
    dilution: "acidDilution = dilution.base - dilution.octane*alkylateOctane",
    // The 1000 turns pounds into thousands of pounds.
    acidMakeup: "F3 = F4*Y4alkylate*acidStrength*acidDilution / (1000*(freshAcid - acidStrength))",
  },
};
