import type { Sparsity } from "./problem.js";

/** Where a lower triangle keeps the diagonal entry of row `j`, or −1 if it has none. */
export function diagonalEntry({ starts, columns }: Sparsity, j: number): number {
  const last = starts[j + 1] - 1;
  return last >= starts[j] && columns[last] === j ? last : -1;
}
