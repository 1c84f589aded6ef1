export { type SearchEvent, type SearchOptions, type SearchWorker, search } from "./search.js";
export { type StartHandler, type StartJob, type StartOutcome, startHandler } from "./start.js";
