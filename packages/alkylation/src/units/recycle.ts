import { BARRELS, FRACTION, type ProcessUnit } from "../process-unit.js";
import { start } from "../thesis-start.js";

/** Joins the splitter's top (F10) and the recycle (F6) into the reactor's isobutane feed (F2). */
export const recycle: ProcessUnit = {
  parameters: {},
  variables: {
    F2: { description: "isobutane to the reactor", unit: BARRELS, start: start.F2 },
    Y2iC4: { description: "isobutane in F2", unit: FRACTION, start: 0.9 },
    Y2nC4: { description: "n-butane in F2", unit: FRACTION, start: 0.1 },
  },
  equations: {
    recycleBalance: "F6 + F10 = F2",
    recycleIsobutane: "F6*Y6iC4 + F10*Y10iC4 = F2*Y2iC4",
    recycleFractions: "Y2iC4 + Y2nC4 = 1",
  },
};
