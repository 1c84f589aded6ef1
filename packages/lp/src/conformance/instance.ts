import { type Checks, expectAllClose, expectClose, expectSolution, expectStatus, expectThat } from "./expectations.js";
import { dense, randomProgram } from "./programs.js";

export const instanceChecks: Checks = {
  "a run of LPs of one shape": async (lp) => {
    for (let seed = 0; seed < 20; seed++) {
      const { program, objective } = randomProgram(seed, 10, 15);
      expectClose("the objective", expectSolution(program, await lp.solve(program)).objective, objective);
    }
  },
  "a program changed in place is read again, and earlier results stay as they were": async (lp) => {
    const program = dense([-1], [[0, 10]], [[-Infinity, [1], 4]]);
    const first = expectSolution(program, await lp.solve(program));
    program.matrix.values[0] = 2;
    expectAllClose("primals", expectSolution(program, await lp.solve(program)).primals, [2]);
    expectAllClose("the earlier primals", first.primals, [4]);
    expectAllClose("the earlier duals", first.duals, [-1]);
  },
  "the program is left as it was": async (lp) => {
    const { program } = randomProgram(1, 6, 9);
    const text = (): string => JSON.stringify(program, (_, value) => (typeof value === "number" ? `${value}` : value));
    const before = text();
    await lp.solve(program);
    expectThat(text() === before, "the program was changed");
  },
  "numbers that are not numbers fail, and the instance goes on": async (lp) => {
    const sound = dense([1], [[0, 1]], [[0.5, [1], 1]]);
    for (const bad of [
      dense([Number.NaN], [[0, 1]], [[0, [1], 1]]),
      dense([1], [[Number.NaN, 1]], [[0, [1], 1]]),
      dense([1], [[0, 1]], [[0, [1], Number.NaN]]),
      dense([1], [[0, 1]], [[0, [Number.NaN], 1]]),
      dense([1], [[0, 1]], [[0, [Infinity], 1]]),
    ]) {
      expectStatus(await lp.solve(bad), "failed");
      expectSolution(sound, await lp.solve(sound));
    }
  },
  "a basis, if given, has one basic entry a row and can be passed back": async (lp) => {
    const { program } = randomProgram(2, 10, 15);
    expectSolution(program, await lp.solve(program));
    const basis = lp.basis?.();
    if (!basis) return;
    expectThat(basis.length === 25, "a basis has an entry for each column and each row");
    expectThat(basis.filter((status) => status === 1).length === 10, "a basis has as many basic entries as rows");
    expectSolution(program, await lp.solve(program, { basis }));
  },
  "a bad basis is survived": async (lp) => {
    const { program } = randomProgram(3, 10, 15);
    const arbitrary = Uint8Array.from({ length: 25 }, (_, k) => (k < 10 ? 1 : 2 + (k % 2)));
    const filled = [0, 1, 9].map((status) => new Uint8Array(25).fill(status));
    for (const basis of [new Uint8Array(3), arbitrary, ...filled]) {
      expectSolution(program, await lp.solve(program, { basis }));
    }
  },
  "a time limit of 0 stops a solve, and one of Infinity does not": async (lp) => {
    const { program } = randomProgram(4, 100, 150);
    expectStatus(await lp.solve(program, { timeLimit: 0 }), "limit");
    expectSolution(program, await lp.solve(program, { timeLimit: Infinity }));
  },
};
