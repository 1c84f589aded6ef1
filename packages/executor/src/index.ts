export { asFinished, type Finished } from "./as-finished.js";
export type { Executor, Failure, Handler, JobOptions, Outcome, Session, SessionOptions, Task } from "./executor.js";
export { inline } from "./inline.js";
