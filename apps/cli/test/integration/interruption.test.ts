import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Model, math, sum } from "@stepbound/model";
import { writeNl } from "@stepbound/nl";
import { expect, test } from "vitest";
import { scratch } from "../scratch.js";
import { stepbound } from "../stepbound.js";

/** A market split problem (Cornuéjols and Dawande, 1999): plans come at once, and the proof takes days. */
function marketSplit() {
  const model = new Model();
  const picks = Array.from({ length: 60 }, (_, j) => model.variable(`x${j}`, { lower: 0, upper: 1, integer: true }));
  let state = 1;
  const misses = Array.from({ length: 7 }, (_, i) => {
    const shares = picks.map(() => {
      state = (state * 48271) % 2147483647;
      return state % 100;
    });
    const half = Math.floor(shares.reduce((total, share) => total + share) / 2);
    const [over, under] = ["over", "under"].map((side) => model.variable(`${side}${i}`, { lower: 0 }));
    const taken = sum(picks.map((pick, j) => math`${shares[j]} * ${pick}`));
    model.constraint(`half${i}`, math`${taken} - ${over} + ${under} = ${half}`);
    return math`${over} + ${under}`;
  });
  model.minimize(sum(misses));
  return writeNl(model.compile()).nl;
}

/** Sends one signal in mid-search, and kills a command that then keeps the user waiting. */
async function interrupt(line, signal) {
  const cwd = scratch({ "split.nl": marketSplit() });
  const watch = (child) => {
    setTimeout(() => child.kill(signal), 6000);
    const impatience = setTimeout(() => child.kill("SIGKILL"), 25_000);
    child.on("exit", () => clearTimeout(impatience));
  };
  return { cwd, ...(await stepbound(line, { cwd, watch })) };
}

test.each([
  ["SIGINT", "highs"],
  ["SIGTERM", "glpk"],
])("one %s stops a MILP of %s", async (signal, lp) => {
  const { code, stdout } = await interrupt(`solve split.nl --lp ${lp} --json`, signal);
  expect(code).toBe(1);
  // glpk.js tells of no point before its search ends.
  expect(JSON.parse(stdout)).toMatchObject({ status: "aborted", ...(lp === "highs" && { feasible: true }) });
});

test("under -AMPL too, with the MILP's best point", async () => {
  const { code, cwd } = await interrupt("split.nl -AMPL", "SIGINT");
  expect(code).toBe(0);
  expect(readFileSync(join(cwd, "split.sol"), "utf8")).toContain("\nobjno 0 401\n");
});
