import { describe, expect, test } from "vitest";
import { boundedStep, classicalSettings, propose } from "../src/classical/index.js";

const published = classicalSettings({ preset: "published" });
const automatic = classicalSettings({});
const one = Float64Array.of(1);

describe("the published preset", () => {
  test("divides flows, and the rows and objective made of them, by 10,000", () => {
    const problem = {
      variables: { lower: [0, 0, 0], upper: [Infinity, 1, 3000] },
      sparsity: { starts: Int32Array.of(0, 2, 4), columns: [0, 1, 0, 1] },
    };
    // A flow times a fraction, and a fraction's ratio to a flow.
    const start = {
      x: Float64Array.of(2000, 0.5, 0),
      gradient: Float64Array.of(0, 0, 30),
      jacobian: [0.5, 2000, 1e-3, 1],
    };
    const { variables, rows, objective } = published.strategy.scale(problem, start);
    expect([[...variables], [...rows], objective]).toEqual([[1e4, 1, 1e4], [1e4, 1], 1e4]);
  });

  test("stops on a short step or on small bounds", () => {
    expect(published.stopRule().reason(one, one)).toBeUndefined();
    expect(published.stopRule().reason(Float64Array.of(9e-5), one)).toMatch("a short step");
    expect(published.stopRule().reason(one, Float64Array.of(9e-7))).toMatch("small step bounds");
  });

  test("stops once the objective has been quiet for as many steps running as asked", () => {
    const rule = published.stopRule(2);
    const stops = [1e-4, 1, 1e-4, 1e-4].map((change) => {
      rule.record({ objective: 1 }, { objective: 1 + change });
      return rule.reason(one, one) !== undefined;
    });
    expect(stops).toEqual([false, false, false, true]);
  });
});

describe("the shared LP", () => {
  /** The requests made when the LP solver answers with these statuses in turn. */
  async function requests(settings, ...statuses) {
    const made = [];
    const solveLp = async (_, { stepBounds, penalty }) => ({
      status: statuses[made.push([...stepBounds, penalty]) - 1],
    });
    const lp = await boundedStep(
      { problem: { variables: { linear: [0, 1] } }, solveLp },
      settings,
      {},
      Float64Array.of(1, 1),
    );
    return { made, keepsRows: lp?.keepsRows };
  }

  test("bounds linear variables only under the preset, or when it is unbounded", async () => {
    expect((await requests(published, "optimal")).made).toEqual([[1, 1, Infinity]]);
    expect((await requests(automatic, "unbounded", "optimal")).made).toEqual([
      [1, Infinity, Infinity],
      [1, 1, Infinity],
    ]);
  });

  test("minimizes the violation when it is infeasible", async () => {
    expect(await requests(published, "infeasible", "optimal")).toEqual({
      made: [
        [1, 1, Infinity],
        [1, 1, 1e5],
      ],
      keepsRows: false,
    });
  });

  test("offers no step that is too short to matter to the violation", () => {
    const offered = (violation) => propose({ step: Float64Array.of(1e-8), violation }, one, automatic.stopRule()).step;
    expect(offered(0)).toBeDefined();
    expect(offered(0.5)).toBeUndefined();
  });
});
