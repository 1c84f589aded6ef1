export type {
  ConflictingLimit,
  IterationEvent,
  Quantity,
  Result,
  Solution,
  Status,
  Verdict,
  WarmStart,
} from "./result.js";
export { toResult, toWarmStart } from "./result.js";
