import { BARRELS, FRACTION, type ProcessUnit } from "../process-unit.js";
import { start } from "../thesis-start.js";

/** Separates the effluent (F4) into propane (F5), the recycle (F6), n-butane (F7) and alkylate (F8). */
export const deisobutanizer: ProcessUnit = {
  parameters: { steamUse: 5 },
  variables: {
    F5: { description: "propane", unit: BARRELS, start: start.F5 },
    F6: { description: "isobutane recycle", unit: BARRELS, lower: 500, start: start.F6 },
    F7: { description: "n-butane", unit: BARRELS, start: start.F7 },
    F8: { description: "alkylate", unit: BARRELS, start: start.F8 },
    F6iC4: { description: "isobutane flow in the recycle", unit: BARRELS, start: start.F6iC4 },
    F6nC4: { description: "n-butane flow in the recycle", unit: BARRELS, start: start.F6nC4 },
    Y6iC4: { description: "isobutane in the recycle", unit: FRACTION, start: 0.9 },
    Y6nC4: { description: "n-butane in the recycle", unit: FRACTION, lower: 0.001, upper: 0.2, start: 0.1 },
    Y8iC4: { description: "isobutane in the alkylate", unit: FRACTION, fixed: 0, start: 0.01 },
    Y8nC4: { description: "n-butane in the alkylate", unit: FRACTION, lower: 0.001, upper: 0.02, start: 0.02 },
    Y8alkylate: { description: "purity of the alkylate", unit: FRACTION, start: 0.98 },
    steamDib: { description: "deisobutanizer boil-up", unit: BARRELS, start: start.steamDib },
  },
  equations: {
    propaneProduct: "F5 = F4*Y4C3",
    alkylateProduct: "F8*Y8alkylate = F4*Y4alkylate",
    alkylateFractions: "Y8alkylate + Y8iC4 + Y8nC4 = 1",
    butaneProduct: "F7 = F4*Y4nC4 - F6nC4 - F8*Y8nC4",
    dibSteam: "steamDib = steamUse*F4*(Y4iC4 + Y4nC4)",
    dibFractions: "Y6iC4 + Y6nC4 = 1",
    dibRecycle: "F6iC4 + F6nC4 = F6",
    dibIsobutane: "F4*Y4iC4 = F6iC4 + F8*Y8iC4",
    dibButane: "F6nC4/F6 = Y6nC4",
  },
};
