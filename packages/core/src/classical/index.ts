export { type BoundedStep, boundedStep, sideOfBound, propose } from "./bounded-step.js";
export { type ClassicalOptions, classicalSettings, type Settings } from "./settings.js";
