export type * from "./backend.js";
export { reducedCostsOf, residualOf } from "./optimality.js";
export { equilibrate, imbalanceOf, rescale, type Scaling, unscale } from "./scaling.js";
export { screenProgram } from "./screen.js";
