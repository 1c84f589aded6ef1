export { type CaseId, cases } from "./cases.js";
export { type PlantState, profit } from "./economics.js";
export { type AlkylationOptions, alkylation, descriptions } from "./plant.js";
export { type PublishedRun, published } from "./published.js";
export { type Component, type Stream, streams } from "./streams.js";
