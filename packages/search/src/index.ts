export { type SearchEvent, type SearchOptions, type SearchWorker, type StartTask, search } from "./search.js";
export { type StartHandler, startHandler } from "./start.js";
