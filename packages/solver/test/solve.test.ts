import { describe, expect, test, vi } from "vitest";
import { lazyBackend } from "../src/default-lp.js";
import { check, highs, InputError, Model, math, prepare, pslp, solve } from "../src/index.js";

vi.setConfig({ testTimeout: 60_000 });

/** The largest rectangle with a given perimeter, and a limit on one side. */
function field() {
  const model = new Model("field");
  model.parameter("fence", 20);
  model.variable("width", { lower: 0, upper: 4, start: 1 });
  model.variable("length", { lower: 0, start: 1 });
  model.constraint("perimeter", math`2 * (width + length) <= fence`);
  model.maximize(math`width * length`, { unit: "m²" });
  model.case("narrow", { set: { "width.lower": 1, "width.upper": 2 }, objectiveUnit: "plots" });
  return model;
}

const handWritten = (changes = {}) => ({
  name: "root",
  sense: "minimize",
  variables: {
    names: ["x"],
    lower: Float64Array.of(0),
    upper: Float64Array.of(9),
    start: Float64Array.of(3),
    linear: new Uint8Array(1),
  },
  rows: { names: ["square"], lower: Float64Array.of(2), upper: Float64Array.of(Infinity), linear: new Uint8Array(1) },
  sparsity: { starts: Int32Array.of(0, 1), columns: Int32Array.of(0) },
  evaluate([x], rows) {
    rows[0] = x * x;
    return x;
  },
  ...changes,
});

describe("solve", () => {
  test.each([{}, { method: "map" }, { method: "slpr" }, { method: "pslp" }, { strategy: pslp({ penalty: 50 }) }])(
    "finds the optimum with %o",
    async (options) => {
      const { status, objective, constraints, variables } = await solve(field(), options);
      expect(status).toBe("optimal");
      expect(objective).toBeCloseTo(24, 6);
      expect(constraints.perimeter.marginal).toBeCloseTo(2, 5);
      expect(variables.width.marginal).toBeCloseTo(2, 5);
    },
  );

  test("takes a problem with no derivatives", async () => {
    expect((await solve(handWritten())).objective).toBeCloseTo(Math.SQRT2, 6);
  });

  test("applies a case, and then the settings", async () => {
    expect(await solve(field(), { case: "narrow" })).toMatchObject({
      objective: expect.closeTo(16),
      objectiveUnit: "plots",
    });
    expect((await solve(field(), { case: "narrow", set: { "width.fixed": 3, fence: 30 } })).objective).toBeCloseTo(36);
  });

  test("starts from a result that went through JSON, or from a point", async () => {
    const saved = JSON.parse(JSON.stringify(await solve(field())));
    for (const start of [saved, { x: Float64Array.of(4, 6) }]) {
      const events = [];
      await solve(field(), { start, onIteration: (event) => events.push(event) });
      expect(events[0].objective).toBeCloseTo(24, 6);
    }
  });

  test.each([
    [{ case: "narow" }, 'unknown case "narow"; did you mean narrow?'],
    [{ case: "Z" }, "expected one of narrow"],
    [{ method: "constructor" }, "unknown method"],
    [{ method: "map", strategy: pslp() }, "not both"],
    [{ strategy: "pslp" }, 'method: "pslp"'],
    [{ signal: new AbortController() }, "controller.signal"],
    [{ set: new Map([["fence", 1]]) }, "set must be an object"],
    [{ timeLimit: "5" }, "timeLimit must be a number"],
    [null, "the options must be an object"],
    [{ strategy: pslp }, "such as `pslp()`"],
    [{ lp: highs() }, "await"],
    [{ timelimit: 1 }, "did you mean timeLimit?"],
    [{ start: { formatVersion: 2 } }, "format version 1"],
    [{ set: { fense: 1 } }, '"fence"'],
  ])("refuses %o", async (options, message) => {
    const refusal = solve(field(), options);
    await expect(refusal).rejects.toThrow(message);
    await expect(refusal).rejects.toBeInstanceOf(InputError);
  });

  test.each([
    [{ evaluate: undefined }, "evaluate must be a function"],
    [{ sense: "max" }, "sense must be"],
    [{ variables: { ...handWritten().variables, start: [3] } }, "variables.start must be a Float64Array"],
    [{ rows: { ...handWritten().rows, names: ["a", "a"] } }, 'duplicate name "a"'],
    [{ sparsity: { starts: Int32Array.of(0, 1), columns: Int32Array.of(1) } }, 'row "square"'],
  ])("names the slip in a problem with %o", (changes, message) => {
    expect(() => prepare(handWritten(changes))).toThrow(message);
  });
});

describe("the default back end", () => {
  test("is loaded once", async () => {
    expect(await highs()).toBe(await highs());
  });

  test("waits for the first LP", async () => {
    const load = vi.fn(highs);
    const lp = lazyBackend("highs", load);
    expect((await solve(field(), { lp, signal: AbortSignal.abort() })).status).toBe("aborted");
    expect(load).not.toHaveBeenCalled();
    expect((await solve(field(), { lp })).status).toBe("optimal");
    expect(load).toHaveBeenCalledTimes(1);
  });
});

describe("check", () => {
  test("counts the structure, and finds the extremes", async () => {
    expect(await check(field(), { set: { "width.start": 7, "length.start": 8 } })).toMatchObject({
      variables: { count: 2, nonlinear: 2, fixed: 0 },
      constraints: { count: 1, nonlinear: 0, equalities: 0, nonzeros: 2 },
      start: { objective: 32, outsideBounds: ["width"], violations: [{ name: "perimeter", amount: 4 }] },
      scaling: { gradient: { smallest: { size: 4, name: "length" }, largest: { size: 8, name: "width" } } },
      derivatives: { wrong: [] },
    });
  });

  test("refuses a misspelt option", async () => {
    await expect(check(field(), { cse: "narrow" })).rejects.toThrow("did you mean case?");
  });

  test("names what is undefined at the start", async () => {
    const model = field();
    model.constraint("root", math`sqrt(length - 1) <= 5`);
    model.constraint("logarithm", math`log(width - 1) <= 5`);
    const { start, derivatives } = await check(model);
    expect(start.undefinedValues).toContain("constraint logarithm is -Infinity");
    expect(start.undefinedValues).toContain("d(root)/d(length) is Infinity");
    expect(derivatives).toBeUndefined();
  });

  test("names a wrong derivative", async () => {
    const derivatives = ([x], gradient, jacobian) => {
      gradient[0] = 1;
      jacobian[0] = 3 * x;
    };
    const diagnosis = await check(handWritten({ derivatives }));
    expect(diagnosis.derivatives.wrong).toMatchObject([{ constraint: "square", variable: "x", given: 9 }]);
  });
});
