import { residualOf } from "@stepbound/lp";
import { randomProgram } from "@stepbound/lp/conformance";
import { expect, test } from "vitest";
import { backends } from "./plant.js";

/** Solves each program on both back ends, and gives the statuses that occurred. */
async function expectAgreement(programs, tolerance) {
  const [first, second] = await Promise.all(backends.map((backend) => backend.open()));
  const statuses = new Set();
  for (const [seed, program] of programs.entries()) {
    const [one, other] = [await first.solve(program, { gap: 0 }), await second.solve(program, { gap: 0 })];
    expect(other.status, `seed ${seed}`).toBe(one.status);
    statuses.add(one.status);
    if (one.status !== "optimal") continue;
    const difference = Math.abs(one.objective - other.objective) / Math.max(1, Math.abs(one.objective));
    expect(Math.max(difference, residualOf(program, one), residualOf(program, other)), `seed ${seed}`).toBeLessThan(
      tolerance,
    );
  }
  first.dispose();
  second.dispose();
  return [...statuses].sort();
}

test("HiGHS and GLPK agree on seeded random LPs, solvable or not", async () => {
  // The costs of another LP and shifted limits take away the optimum that the generator built in.
  const programs = Array.from({ length: 200 }, (_, seed) => {
    const { program } = randomProgram(seed, 2 + (seed % 20), 15);
    const shift = (limit, i) => limit + (seed % 3) * Math.sin(seed + i);
    const { cost } = randomProgram(-seed, 5, 15).program;
    return { ...program, cost, rowLower: program.rowLower.map(shift), rowUpper: program.rowUpper.map(shift) };
  });
  expect(await expectAgreement(programs, 1e-8)).toEqual(["infeasible", "optimal", "unbounded"]);
});

test("HiGHS and GLPK agree on seeded random MILPs", async () => {
  const programs = Array.from({ length: 40 }, (_, seed) => {
    const { program } = randomProgram(seed, 8, 14);
    const lower = program.lower.map((limit) => Math.max(limit, -9));
    const upper = program.upper.map((limit) => Math.min(limit, 9));
    return { ...program, lower, upper, integer: Uint8Array.from(lower, (_, j) => (j % 3 === 0 ? 1 : 0)) };
  });
  expect(await expectAgreement(programs, 1e-5)).toEqual(["infeasible", "optimal"]);
});
