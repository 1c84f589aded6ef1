export { type BoundedStep, boundedStep, propose, sideOfBound } from "./bounded-step.js";
export { type ClassicalOptions, type ClassicalSettings, classicalSettings } from "./settings.js";
