import { compileBlend } from "@stepbound/blending";
import { solve } from "@stepbound/solver";
import { blendNetwork } from "./blend-network.js";

// One start on networks of 50 components, 10 pools, 20 products and 8 qualities, from the tables to the result.

const NETWORKS = [
  { seed: 1, density: 0.4 },
  { seed: 2, density: 0.4 },
  { seed: 3, density: 0.2 },
  { seed: 1, density: 1 },
];

const rows = [];
for (const options of NETWORKS) {
  const began = performance.now();
  const { problem } = compileBlend(blendNetwork(options));
  const { status, objective, iterations } = await solve(problem, { timeLimit: 120 });
  const seconds = Number(((performance.now() - began) / 1000).toFixed(1));
  const size = { variables: problem.variables.names.length, rows: problem.rows.names.length };
  rows.push({ ...options, ...size, status, profit: Math.round(objective), iterations, seconds });
  if (status !== "optimal") process.exitCode = 1;
}
console.table(rows);
