import { expect, test, vi } from "vitest";
import { dense, whole } from "../src/conformance/programs.js";
import { IntegerThread, solveIntegers } from "../src/index.js";

/** The stand-in solver tells of the point [1], and then spins for ever if the cost is negative. */
const open = (file = "./spinning-thread.js") => new IntegerThread(file, import.meta.url);
const withCost = (cost, rowCount = 2001) =>
  whole(dense([cost], [[0, 5]], Array(rowCount).fill([-Infinity, [1], 9])), 1);
const HERE = { status: "failed", message: "here" };
const never = new AbortController().signal;

test("an abort ends a search that never pauses, keeps its point, and leaves the next one a new thread", async () => {
  const thread = open();
  const stop = new AbortController();
  const through = {
    solve: (program, options, here) =>
      thread.solve(
        program,
        {
          ...options,
          onPoint(point) {
            options.onPoint(point);
            stop.abort();
          },
        },
        here,
      ),
  };
  const stuck = solveIntegers(
    withCost(-1),
    { signal: stop.signal },
    { solve: () => HERE, trustedM: 9, thread: through },
  );
  await new Promise((resume) => setTimeout(resume));
  const next = thread.solve(withCost(1), { signal: never }, () => HERE);
  expect(await stuck).toMatchObject({ status: "feasible", objective: -1 });
  expect(await next).toEqual({ status: "infeasible", message: "there" });
});

test("an abort does not wait for another caller's search", async () => {
  const [thread, first, second] = [open(), new AbortController(), new AbortController()];
  const [running, waiting] = [first, second].map(({ signal }) => thread.solve(withCost(-1), { signal }, () => HERE));
  second.abort();
  expect(await waiting).toEqual({ status: "limit" });
  first.abort();
  expect(await running).toEqual({ status: "limit" });
});

test("a small program moves only if its trial runs out of time", async () => {
  const thread = open();
  const small = withCost(1, 1);
  expect(await thread.solve(small, { signal: never }, () => HERE)).toBe(HERE);
  expect(await thread.solve(small, { signal: never }, () => ({ status: "limit" }))).toEqual({ status: "limit" });
  const slow = (_, { timeLimit }) => new Promise((end) => setTimeout(end, 1000 * timeLimit, { status: "limit" }));
  expect(await thread.solve(small, { signal: never }, slow)).toMatchObject({ message: "there" });
});

test("it stays here without a signal, without its module, and without Node", async () => {
  expect(await open().solve(withCost(1), {}, () => HERE)).toBe(HERE);
  expect(await open("./absent.js").solve(withCost(1), { signal: never }, () => HERE)).toBe(HERE);
  const builtin = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  const result = open().solve(withCost(1), { signal: never }, () => HERE);
  builtin.mockRestore();
  expect(await result).toBe(HERE);
});
