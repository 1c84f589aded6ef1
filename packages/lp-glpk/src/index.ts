import type { LpBackend } from "@stepbound/lp";
import { loadEngine } from "./engine.js";
import { solve } from "./solve.js";

/** Loads GLPK, once a thread, and gives it as an LP back end. GLPK is under the GNU GPL, version 3. */
export async function glpk(): Promise<LpBackend> {
  await loadEngine();
  // glpk.js keeps nothing between solves, so an instance has nothing to hold or to free.
  return { name: "glpk", open: () => ({ solve, dispose() {} }) };
}
