export type * from "./backend.js";
export { withoutFarLimits } from "./far-limits.js";
export { solveIntegers, type UncheckedSolver } from "./integer/checked-search.js";
export { IntegerThread, type SearchOptions, serveIntegers } from "./integer/thread.js";
export { errorOf, reducedCostsOf, residualOf } from "./optimality.js";
export { equilibrate, imbalanceOf, rescale, type Scaling, unscale } from "./scaling.js";
export { screenProgram } from "./screen.js";
