// A thread that hears Ctrl-C while the main one is busy. Node gives signals to the main thread alone, with one
// exception: on any thread, SIGINT breaks off the innermost script that runs with `breakOnSigint`.
import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { runInNewContext } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";

const echoMilliseconds: number = workerData;
/** Outside every script SIGINT kills, so there are scripts to spare: one for each signal, echoes included. */
const MOST_SIGNALS = 6;
const STDERR = 2;

let firstAt: number | undefined;
let isRepeated = false;

function hear(): void {
  if (firstAt === undefined) {
    firstAt = performance.now();
    parentPort?.postMessage("interrupt");
    if (isatty(STDERR)) writeSync(STDERR, "\nStopping after the step in hand. Ctrl-C again stops at once.\n");
  }
  isRepeated = performance.now() - firstAt > echoMilliseconds;
}

/** Sleeps inside `depth` nested scripts, and comes out of one at each signal. */
function listen(depth: number): void {
  if (depth === 0) return;
  const sleep = (): void => {
    listen(depth - 1);
    if (!isRepeated) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  };
  try {
    runInNewContext("sleep()", { sleep }, { breakOnSigint: true });
  } catch {
    hear();
  }
}

listen(MOST_SIGNALS);
process.kill(process.pid, "SIGINT");
