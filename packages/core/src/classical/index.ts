export { type BoundedStep, boundedStep, propose, sideOfBound } from "./bounded-step.js";
export { type ClassicalOptions, classicalSettings, type Settings } from "./settings.js";
