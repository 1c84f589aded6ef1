import assert from "node:assert/strict";
import {
  equilibrate,
  imbalanceOf,
  type LpSolution,
  reducedCostsOf,
  rescale,
  residualOf,
  screenProgram,
  unscale,
} from "@stepbound/lp";
import { randomProgram } from "@stepbound/lp/conformance";
import { highs } from "@stepbound/lp-highs";
import { near, program } from "./shared.js";

const duals = Float64Array.of(-2);
const reducedCosts = reducedCostsOf(program, duals);
assert.deepEqual([...reducedCosts], [-1, 0]);
const answer: LpSolution = { status: "optimal", objective: -12, primals: Float64Array.of(3, 1.5), duals, reducedCosts };
near(residualOf(program, answer), 0);
assert.ok(residualOf(program, { ...answer, primals: Float64Array.of(3, 3) }) > 0.01);
assert.equal(screenProgram(program), undefined);
assert.equal(screenProgram({ ...program, lower: Float64Array.of(5, 0) })?.status, "infeasible");
assert.deepEqual(imbalanceOf(program), { rows: 1, columns: 1 });

const random = randomProgram(1, 4, 6);
const scaling = equilibrate(random.program);
const instance = await (await highs()).open();
const scaled = await instance.solve(rescale(random.program, scaling));
assert.ok(scaled.status === "optimal");
near(unscale(scaled, scaling).objective, random.objective);
instance.dispose();
