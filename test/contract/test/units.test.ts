import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { problemOf, run, setups } from "./harness.js";
import { textbook } from "./textbook.js";

/** The same problem with each variable, each row and the objective multiplied by its factor. */
function rescaled({ variables, objective, rows }, factors) {
  const names = Object.keys(variables);
  const factorOf = (name) => factors.variables[names.indexOf(name)];
  const inUnits = (formula, factor) =>
    `${factor} * (${formula.replace(/\b[xyz]\b/g, (name) => `(${name} / ${factorOf(name)})`)})`;
  const scaledVariables = names.map((name) => {
    const given = Object.entries(variables[name]).filter(([, value]) => value !== undefined);
    return [name, Object.fromEntries(given.map(([key, value]) => [key, value * factorOf(name)]))];
  });
  const scaledRows = rows.map(([formula, lower, upper], i) => {
    const factor = factors.rows[i];
    const ends = [lower * factor, inUnits(formula, factor), upper * factor];
    return [`row${i}`, ends.filter((end) => Math.abs(end) !== Infinity).join(" <= ")];
  });
  return problemOf(
    Object.fromEntries(scaledVariables),
    objective.slice(0, 4) + inUnits(objective.slice(4), factors.objective),
    Object.fromEntries(scaledRows),
  );
}

const factor = fc.constantFrom(1, 1e-6, 1e-3, 1e3, 1e6);
const three = fc.tuple(factor, factor, factor);
const units = fc.record({ variables: three, rows: three, objective: factor });
const all = (value) => [{ variables: [value, value, value], rows: [value, value, value], objective: value }];

describe.each(setups)("with %s", (_, setup) => {
  test.each(Object.keys(textbook))("units make no difference to %s", (name) =>
    fc.assert(
      fc.asyncProperty(units, async (factors) => {
        const { status, objective } = await run(rescaled(textbook[name], factors), { ...setup, explain: false });
        expect({ status, ratio: objective / factors.objective / textbook[name].optimum }).toEqual({
          status: "optimal",
          ratio: expect.closeTo(1, 5),
        });
      }),
      { seed: 1, numRuns: 12, examples: [all(1), all(1e-6), all(1e6)] },
    ),
  );

  const times = [0, 1, 2, 3, 4, 5];
  const squares = (residual) => `min ${times.map((t) => `(${residual(t)})^2`).join(" + ")}`;

  test.each([0, 1e-8, 1])("a decay of size 1e-8 is fitted from an amplitude of %d", async (start) => {
    const objective = squares((t) => `size * exp(-rate * ${t}) - ${3e-8 * Math.exp(-0.5 * t)}`);
    const { status, variables } = await run(problemOf({ size: { start }, rate: { start: 1 } }, objective), setup);
    expect(status).toBe("optimal");
    expect([variables.size.value / 1e-8, variables.rate.value]).toEqual([expect.closeTo(3, 4), expect.closeTo(0.5, 4)]);
  });

  test.each([1e-4, 1e-10])("a saturation curve of size %d is fitted from a start of 1", async (size) => {
    const objective = squares((t) => `most * ${t} / (half + ${t}) - ${(3 * size * t) / (0.5 + t)}`);
    const problem = problemOf({ most: { start: 1 }, half: { start: 1, lower: 0.01 } }, objective);
    for (const gradients of [setup.gradients, "forward"]) {
      const { status, variables } = await run(problem, { ...setup, gradients });
      expect(status).toBe("optimal");
      expect([variables.most.value / size, variables.half.value]).toEqual([
        expect.closeTo(3, 3),
        expect.closeTo(0.5, 3),
      ]);
    }
  });

  test("a line is fitted to noisy data of size 1e-8", async () => {
    // The noise is at right angles to both 1 and t, so it leaves the line where it was.
    const noise = [1, -2, 1, 1, -2, 1];
    const objective = squares((t) => `a + b * ${t} - ${1e-8 * (2 + 3 * t + 0.1 * noise[t])}`);
    const { status, variables } = await run(problemOf({ a: {}, b: {} }, objective), setup);
    expect(status).toBe("optimal");
    expect([variables.a.value / 1e-8, variables.b.value / 1e-8]).toEqual([expect.closeTo(2, 4), expect.closeTo(3, 4)]);
  });
});

describe.each(setups)("with %s", (_, setup) => {
  test("what an earlier solve left of 0 is not taken for a small unit", async () => {
    const tiny = { start: 1e-13, lower: 0 };
    const problem = problemOf({ x: tiny, y: tiny, z: { start: 1 } }, "min (z - 2)^2 + (x - 3)^2", { link: "x = y" });
    const { status, variables } = await run(problem, setup);
    expect([status, variables.x.value]).toEqual(["optimal", expect.closeTo(3, 5)]);
  });
});
