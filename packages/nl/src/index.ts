export { type NlHeader, readNlHeader } from "./header.js";
export type { NameList } from "./names.js";
export { type NlOptions, type NlProblem, readNl } from "./read.js";
export { type SolAnswer, writeSol } from "./sol.js";
export { type NlFiles, writeNl } from "./write.js";
