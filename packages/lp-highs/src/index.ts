import type { LpBackend } from "@stepbound/lp";
import { HighsInstance } from "./instance.js";
import { runtime } from "./runtime.js";

/** Loads HiGHS, once a thread, and gives it as an LP back end. */
export async function highs(): Promise<LpBackend> {
  await runtime();
  return { name: "highs", open: async () => new HighsInstance(await runtime()) };
}
