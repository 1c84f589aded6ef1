import { glpk } from "@stepbound/lp-glpk";
import { highs } from "@stepbound/solver";
import { describe, expect, test } from "vitest";
import { dense, whole } from "../../../packages/lp/src/conformance/programs.js";

const POSITIVE = [0, Infinity];

describe.each([highs, glpk])("%o", (load) => {
  async function solve(program) {
    const lp = await (await load()).open();
    const result = await lp.solve(program, { timeLimit: 10 });
    lp.dispose();
    return result;
  }

  /** Programs whose least cost is −`limit`, in units that scaling changes in either direction. */
  const reaching = (limit) => [
    dense([-1], [[0, limit]], []),
    dense([1], [[-limit, 0]], []),
    dense([-1e8], [POSITIVE], [[-Infinity, [1e8], limit]]),
    // biome-ignore format: a program
    dense([-1e-8, 0, 0], [POSITIVE, [0, 1], [0, 1]], [[-Infinity, [1e-8, 0, 0], limit], [0, [0, 1, 1], 1]]),
    // biome-ignore format: a program
    whole(dense([-1, 1], [[0, limit], [0, 1]], [[1, [1, 1], Infinity]]), 0, 1),
  ];

  test("a limit of 1e20 is none, and one below that holds, however the program is scaled", async () => {
    for (const program of [...reaching(1e20), ...reaching(1e30)])
      expect((await solve(program)).status).toBe("unbounded");
    for (const program of reaching(9e19)) expect((await solve(program)).objective / -9e19).toBeCloseTo(1, 9);
  });

  test("rows that leave an integer no whole value are infeasible", async () => {
    for (const program of [
      whole(dense([1], [[0, 1]], [[0.2, [1], 0.8]]), 1),
      whole(dense([1], [[-Infinity, Infinity]], [[0.02, [0.1], 0.08]]), 1),
      // biome-ignore format: a program
      whole(dense([1], [POSITIVE], [[0.2, [1], Infinity], [-Infinity, [1], 0.8]]), 1),
      whole(dense([0, -1], [POSITIVE, POSITIVE], [[0.2, [1, 0], 0.8]]), 1, 0),
      whole(dense([1, 1], [POSITIVE, POSITIVE], [[0.2, [1, -1], 0.8]]), 1, 1),
      whole(dense([1, 1], [POSITIVE, POSITIVE], [[1, [4, -6], 1]]), 1, 1),
    ]) {
      expect((await solve(program)).status).toBe("infeasible");
    }
    const rounded = whole(dense([1, 1], [POSITIVE, POSITIVE], [[2 + 1e-12, [4, -6], 2.5]]), 1, 1);
    expect(await solve(rounded)).toMatchObject({ status: "optimal", objective: 3 });
  });
});
