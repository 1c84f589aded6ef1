// For the command line and for case studies. It is not public API, and may change in any release.

export { lazyBackend } from "./default-lp.js";
export { solveByIndex } from "./solve.js";
