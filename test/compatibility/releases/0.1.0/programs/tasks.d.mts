import type { Task } from "@stepbound/executor";

export const power: Task<{ exponent: number }, number, number>;
