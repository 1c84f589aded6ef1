import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { BIN } from "./stepbound.js";

/** Starts the CLI in `folder`, which also holds its journals. */
export function launch(folder, ...args) {
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd: folder,
    env: { ...process.env, STEPBOUND_CACHE: join(folder, "cache") },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const heard = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (heard[stream] += text));
  return { child, heard, ended: once(child, "close").then(([code]) => ({ code, ...heard })) };
}

/**
 * A simulator whose profit is price·x − x², at best price²/4. It logs the prices it sees, and waits at the price 6 while a
 * file named `hold` exists. Negative prices make it misbehave.
 */
export const SIMULATED = {
  "curve.mjs": "export const cost = (x) => x * x;",
  "stall.mjs": `
import { appendFileSync, existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Model } from "@stepbound/solver";
import { cost } from "./curve.mjs";

const model = new Model("stall");
const inputs = { price: model.parameter("price", 1), x: model.variable("x", { lower: 0, upper: 50, start: 1 }) };
async function run({ price, x }) {
  appendFileSync("seen", price + "\\n");
  while (price === 6 && existsSync("hold")) await sleep(20);
  if (price === -1) throw new Error("no convergence");
  if (price === -2) process.exit(9);
  if (price === -3) for (;;);
  return { profit: price * x - cost(x) };
}
model.maximize(model.simulator("market", { inputs, outputs: ["profit"], run }).profit);
export default model;`,
};

export function pricesSeen(folder) {
  const path = join(folder, "seen");
  return existsSync(path) ? [...new Set(readFileSync(path, "utf8").trim().split("\n").map(Number))] : [];
}
