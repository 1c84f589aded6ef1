export { analyseKinks, type Choice, type KinkedModel } from "./kinks/analysis.js";
export type { Axis } from "./kinks/axes.js";
export {
  agrees,
  type Border,
  bordersAt,
  clearanceOf,
  functionValues,
  jumpsToWorse,
  withCells,
} from "./kinks/borders.js";
export { keyOf, liveAxes, type Rewriting, rewrite } from "./kinks/piece.js";
export { piecewiseModel, type Scope } from "./kinks/piecewise-model.js";
export { type Differentiate, slopesAt } from "./kinks/slopes.js";
export { type Reading, read, readIn } from "./kinks/values.js";
