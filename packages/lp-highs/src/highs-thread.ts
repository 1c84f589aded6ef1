// The entry of the thread that solves long MILPs.
import { serveIntegers } from "@stepbound/lp";
import { HighsInstance } from "./instance.js";
import { runtime } from "./runtime.js";

serveIntegers(async (program, options) => {
  const instance = new HighsInstance(await runtime());
  try {
    return await instance.solveUnchecked(program, options);
  } finally {
    instance.dispose();
  }
});
