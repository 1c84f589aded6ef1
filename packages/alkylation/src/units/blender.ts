import { BARRELS, type ProcessUnit } from "../process-unit.js";

const rvp = { description: "vapour pressure of the gasoline", unit: "psi", start: 10 };
const octane = { description: "octane of the gasoline", start: 92 };

/** Blends butane (F12), alkylate (F13), reformate (F14) and naphtha (F15) into gasoline (F16). */
export const blender: ProcessUnit = {
  parameters: {
    "rvp.iC4": 210,
    "rvp.nC4": 138,
    "rvp.alkylate": 3,
    "rvp.reformate": 4,
    "rvp.naphtha": 7.5,
    "octane.iC4": 92.7,
    "octane.nC4": 92.5,
    "octane.reformate": 91.8,
    "octane.naphtha": 64.5,
    "rvp.min": 5,
    "rvp.max": 10,
    "octane.min": 91.5,
    "octane.max": 100,
  },
  variables: {
    F12: { description: "butane to the blend", unit: BARRELS, start: 156 },
    F13: { description: "alkylate to the blend", unit: BARRELS, start: 4677.29 },
    F14: { description: "reformate", unit: BARRELS, upper: 3000, start: 300 },
    F15: { description: "naphtha", unit: BARRELS, upper: 2000, start: 320 },
    F16: { description: "gasoline", unit: BARRELS, fixed: 5000 },
    F17: { description: "butane sold", unit: BARRELS, upper: 1000, start: 100 },
    rvp: { ...rvp, lower: "rvp.min", upper: "rvp.max" },
    octane: { ...octane, lower: "octane.min", upper: "octane.max" },
  },
  equations: {
    butaneSplit: "F12 + F17 = F11",
    alkylateToBlend: "F13 = F8",
    blendBalance: "F12 + F13 + F14 + F15 = F16",
    blendRvp: `F12*(rvp.iC4*Y11iC4 + rvp.nC4*Y11nC4) + F13*(rvp.iC4*Y8iC4 + rvp.nC4*Y8nC4 + rvp.alkylate*Y8alkylate)
      + rvp.reformate*F14 + rvp.naphtha*F15 = F16*rvp`,
    blendOctane: `F12*(octane.iC4*Y11iC4 + octane.nC4*Y11nC4)
      + F13*(octane.iC4*Y8iC4 + octane.nC4*Y8nC4 + alkylateOctane*Y8alkylate)
      + octane.reformate*F14 + octane.naphtha*F15 = F16*octane`,
  },
};

/** The same blender, allowed to miss the gasoline's specifications at a price. */
export const softBlender: ProcessUnit = {
  parameters: { ...blender.parameters, "price.offSpec": 1000 },
  variables: {
    ...blender.variables,
    rvp,
    octane,
    rvpShort: { description: "vapour pressure below its specification", unit: "psi" },
    rvpExcess: { description: "vapour pressure above its specification", unit: "psi" },
    octaneShort: { description: "octane below its specification" },
    octaneExcess: { description: "octane above its specification" },
  },
  equations: {
    ...blender.equations,
    rvpSpec: "rvp.min <= rvp + rvpShort - rvpExcess <= rvp.max",
    octaneSpec: "octane.min <= octane + octaneShort - octaneExcess <= octane.max",
  },
};

export const OFF_SPEC_COST = "price.offSpec * (rvpShort + rvpExcess + octaneShort + octaneExcess)";
