// HiGHS's integer search has been seen to run on without end, never looking at its clock. Node can break off even
// WebAssembly, when it runs under a script with a time-out.

interface Vm {
  createContext(sandbox: object): object;
  runInContext(code: string, context: object, options: { timeout: number }): void;
}

export class Overrun extends Error {}

/** HiGHS may pass its time limit by this many seconds, and this share of it, as it winds up. */
const GRACE = { seconds: 1, share: 0.05 };
const LONGEST_TIMEOUT = 2 ** 31 - 1;

const sandbox: { work?: () => void } = {};
let context: object | undefined;

/** Runs `work`. On Node, throws an `Overrun` if it goes on well past `seconds`; what it worked on is then damaged. */
export function breakOffAfter(seconds: number, work: () => void): void {
  const { process } = globalThis as { process?: { getBuiltinModule?(id: string): Vm } };
  const timeout = Math.ceil(1000 * (seconds * (1 + GRACE.share) + GRACE.seconds));
  const vm = timeout < LONGEST_TIMEOUT && process?.getBuiltinModule?.("node:vm");
  if (!vm) {
    work();
    return;
  }
  context ??= vm.createContext(sandbox);
  sandbox.work = work;
  try {
    vm.runInContext("work()", context, { timeout });
  } catch (error) {
    throw (error as { code?: unknown } | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new Overrun() : error;
  } finally {
    sandbox.work = undefined;
  }
}
