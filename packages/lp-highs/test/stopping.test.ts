import { afterEach, expect, test, vi } from "vitest";
import { marketSplit } from "../../lp/src/conformance/programs.js";
import { highs } from "../src/index.js";
import { runtime } from "../src/runtime.js";

afterEach(() => vi.restoreAllMocks());

test("a search that runs on past its time limit is broken off, and leaves its best point", async () => {
  const [lp, before] = [await (await highs()).open(), await runtime()];
  const native = Object.getPrototypeOf(before.raw.createModel());
  const { setOptionValue } = native;
  vi.spyOn(native, "setOptionValue").mockImplementation(function (name, value) {
    return setOptionValue.call(this, name, name === "time_limit" ? 1e9 : value);
  });
  const program = marketSplit();
  expect((await lp.solve(program, { timeLimit: 1 })).status).toBe("feasible");
  expect(await runtime()).not.toBe(before);
  expect(await lp.solve({ ...program, integer: undefined })).toMatchObject({ status: "optimal", objective: 0 });
}, 60_000);
