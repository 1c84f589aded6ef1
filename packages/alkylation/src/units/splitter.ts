import { BARRELS, FRACTION, type ProcessUnit } from "../process-unit.js";
import { start } from "../thesis-start.js";

/** Splits mixed butanes (F9) into isobutane (F10) and n-butane (F11), by the Fenske–Underwood–Eduljee shortcut. */
export const splitter: ProcessUnit = {
  parameters: {
    volatility: 1.4,
    trays: 40,
    "eduljee.factor": 0.75,
    "eduljee.exponent": 0.5668,
    "reflux.margin": 0.1,
  },
  variables: {
    F9: { description: "mixed butanes", unit: BARRELS, upper: 10000, start: 1100 },
    F10: { description: "splitter top", unit: BARRELS, start: start.F10 },
    F11: { description: "splitter bottoms", unit: BARRELS, start: 220 },
    Y9iC4: { description: "isobutane in the mixed butanes", unit: FRACTION, fixed: 0.8 },
    Y10iC4: { description: "isobutane in the splitter top", unit: FRACTION, fixed: 0.97 },
    Y11iC4: { description: "isobutane in the splitter bottoms", unit: FRACTION, fixed: 0.05 },
    Y11nC4: { description: "n-butane in the splitter bottoms", unit: FRACTION, start: 0.95 },
    vapor: { description: "splitter boil-up", unit: BARRELS, upper: 10000, start: 3173.5 },
    reflux: { description: "splitter reflux", unit: BARRELS, start: 2293.5 },
    R: { description: "reflux ratio", start: 2.60625 },
    Rmin: { description: "least reflux ratio", start: 2.50625 },
    Nmin: { description: "least number of trays", start: "log(0.97/0.03 * 0.95/0.05) / log(1.4)" },
  },
  equations: {
    underwood: "(Y10iC4/Y9iC4 - volatility*(1-Y10iC4)/(1-Y9iC4)) / (volatility-1) = Rmin",
    eduljee: "(trays-Nmin)/(trays+1) = eduljee.factor * (1 - ((R-Rmin)/(R+1))^eduljee.exponent)",
    fenske: "log(Y10iC4/(1-Y10iC4) * (1-Y11iC4)/Y11iC4) / log(volatility) = Nmin",
    towerBalance: "F10 + F11 = F9",
    towerIsobutane: "F10*Y10iC4 + F11*Y11iC4 = F9*Y9iC4",
    towerVapor: "vapor - F10 = reflux",
    bottomsFractions: "Y11iC4 + Y11nC4 = 1",
    refluxRatio: "reflux/F10 = R",
    refluxMargin: "R - Rmin >= reflux.margin",
  },
};
