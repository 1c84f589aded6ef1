export { InputError } from "./input-error.js";
export type { DifferentiableProblem, Hessian, Problem, Quantities, Sparsity, Variables } from "./problem.js";
