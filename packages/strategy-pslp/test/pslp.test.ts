import { expect, test } from "vitest";
import { pslp } from "../src/index.js";

/** The penalties of three LPs, none of which reduces the violation. */
async function penalties(options) {
  const asked = [];
  const stepper = pslp(options).start({
    problem: { variables: { start: [0], linear: [0] } },
    async solveLp(_, { penalty }) {
      asked.push(penalty);
      return { status: "optimal", step: Float64Array.of(0.1), multipliers: Float64Array.of(penalty), violation: 1 };
    },
  });
  for (let k = 0; k < 3; k++) await stepper.propose({ feasible: false, violation: 1 });
  return asked;
}

test("the penalty rises while deviations stand, unless it was given or is the preset's", async () => {
  expect(await penalties({})).toEqual([1000, 2000, 4000]);
  expect(await penalties({ penalty: 5 })).toEqual([5, 5, 5]);
  expect(await penalties({ preset: "published" })).toEqual([1000, 1000, 1000]);
});

test("bad options are named", () => {
  expect(() => pslp({ penalty: -1 })).toThrow('The option "penalty" must be a positive number, not -1');
  expect(() => pslp({ preset: "thesis" })).toThrow('There is no preset "thesis"');
});
