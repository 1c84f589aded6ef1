export { type CheckOptions, checkDerivatives, type DerivativeCheck, type WrongDerivative } from "./check.js";
export { differentiate, type GradientKind, type GradientOptions } from "./differentiate.js";
