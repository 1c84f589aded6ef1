import { compileBlend } from "@stepbound/blending";
import { solve } from "@stepbound/solver";
import { blendNetwork } from "./blend-network.js";
import { demand, round, tableWriter } from "./figures.js";
import type { Settings } from "./settings.js";

const NETWORKS = [
  { seed: 1, density: 0.4 },
  { seed: 2, density: 0.4 },
  { seed: 3, density: 0.2 },
  { seed: 1, density: 1 },
];

/** One start on networks of 50 components, 10 pools, 20 products and 8 qualities, from the tables to the result. */
export async function blend({ limit }: Settings): Promise<void> {
  const write = tableWriter();
  for (const options of NETWORKS) {
    const began = performance.now();
    const { problem } = compileBlend(blendNetwork(options));
    const { status, objective, iterations } = await solve(problem, { timeLimit: limit });
    const seconds = round((performance.now() - began) / 1000);
    const size = { variables: problem.variables.names.length, rows: problem.rows.names.length };
    write({ ...options, ...size, status, profit: Math.round(objective), iterations, seconds });
    demand(status === "optimal", `the network of seed ${options.seed} ends ${status}`);
  }
}
