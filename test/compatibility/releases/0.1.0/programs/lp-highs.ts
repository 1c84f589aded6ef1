import assert from "node:assert/strict";
import { highs } from "@stepbound/lp-highs";
import { near, program } from "./shared.js";

const backend = await highs();
assert.equal(backend.name, "highs");
const instance = await backend.open();

const relaxed = await instance.solve(program, { timeLimit: 60, basis: instance.basis?.() });
assert.ok(relaxed.status === "optimal");
near(relaxed.objective, -12);
near(relaxed.duals[0], -2);
near(relaxed.reducedCosts[0], -1);

const options = { gap: 0, nodeLimit: 100, incumbent: Float64Array.of(0, 0) };
const whole = await instance.solve({ ...program, integer: Uint8Array.of(1, 1) }, options);
assert.ok(whole.status === "optimal");
near(whole.objective, -11);

assert.equal((await instance.solve({ ...program, rowUpper: Float64Array.of(-1) })).status, "infeasible");
assert.equal((await instance.solve({ ...program, rowUpper: Float64Array.of(Infinity) })).status, "unbounded");
instance.dispose();
