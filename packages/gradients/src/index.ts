export { checkDerivatives, type DerivativeCheck, type DerivativeCheckOptions, type WrongDerivative } from "./check.js";
export { differentiate, type GradientKind, type GradientOptions } from "./differentiate.js";
