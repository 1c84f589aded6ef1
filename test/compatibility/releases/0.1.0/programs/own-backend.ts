// An adapter that gives only what the interface demands: no basis, no integers, and nothing that came later.
import assert from "node:assert/strict";
import { type LpBackend, reducedCostsOf, screenProgram } from "@stepbound/lp";
import { conformanceChecks } from "@stepbound/lp/conformance";
import { highs } from "@stepbound/lp-highs";
import { solve } from "@stepbound/solver";
import { field, hyperbola, near, wells } from "./shared.js";

const engine = await highs();
const count = { open: 0, solved: 0 };
const lp: LpBackend = {
  name: "mine",
  async open() {
    const inner = await engine.open();
    count.open++;
    return {
      async solve(program, { timeLimit = Infinity } = {}) {
        count.solved++;
        const screened = screenProgram(program);
        if (screened) return screened;
        if (timeLimit <= 0) return { status: "limit" };
        if (program.integer?.includes(1)) return { status: "failed", message: "mine has no integers" };
        const found = await inner.solve(program, { timeLimit });
        if (!("primals" in found)) return { status: found.status, message: found.message };
        const { objective, primals, duals } = found;
        return { status: "optimal", objective, primals, duals, reducedCosts: reducedCostsOf(program, duals) };
      },
      dispose() {
        count.open--;
        inner.dispose();
      },
    };
  },
};

near((await solve(field(), { lp })).objective, 24);
assert.ok(count.solved > 0);
near((await solve(hyperbola, { lp, method: "pslp" })).objective, 8);
near((await solve(wells(), { lp, starts: 12 })).objective, -32);
assert.equal((await solve(field(), { lp, set: { "length.lower": 12 } })).status, "infeasible");
assert.equal(count.open, 0);

for (const check of conformanceChecks({ integers: false })) await check.run(lp);
