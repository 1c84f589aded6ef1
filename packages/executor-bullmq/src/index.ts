export { RedisError } from "./connection.js";
export { type BullmqOptions, bullmq } from "./submitter.js";
export { type ServeOptions, type Service, serve } from "./worker.js";
