export type { SearchWorker, StartTask } from "./crew.js";
export { type SearchEvent, type SearchOptions, search } from "./search.js";
export { type StartHandler, startHandler } from "./start.js";
